// A typedoc plugin. The keys of `indices` come from mapped types and have no TSDoc, so it gives them the catalogue's.
import { Comment, Converter, ReflectionKind } from 'typedoc';
import { listIndices } from '../dist/index.js';

export function load({ converter }) {
  const catalogue = new Map(listIndices().rows.map((row) => [row.name, row]));
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const property of project.getReflectionsByKind(ReflectionKind.Property)) {
      const index = property.parent.parent?.name === 'indices' && catalogue.get(property.name);
      if (!index) continue;
      const text = `${index.meaning}.${index.unit && ` In ${index.unit}.`}`;
      property.comment ??= new Comment([{ kind: 'text', text }]);
    }
  });
}
