// Two pages are made from the code. After a change to an index or an option, `npm test -- -u` rewrites them.
import { expect, it } from 'vitest';
import { Config, listIndices, type Row, Table } from '../src/index.js';

/** A heading and a table for each group of rows. */
function sections(rows: readonly Row[], groupOf: (row: Row) => string, columns: string[]) {
  const table = (group: string) =>
    new Table(
      rows.filter((row) => groupOf(row) === group),
      columns,
    ).toMarkdown();
  return [...new Set(rows.map(groupOf))].map((group) => `\n## ${group}\n\n${table(group)}`).join('');
}

it('lists the catalogue in docs/indices.md', async () => {
  const introduction = `# Indices

The catalogue, as \`listIndices()\` gives it. With less usable recording than *least* an index is null, and with less than
*advised* it comes with a notice. The lengths hold for the default options and scale with band limits and box sizes.
Compare an index only between recordings of like length.
`;
  const heading = ({ domain }: Row) => String(domain).replace(/^./, (letter) => letter.toUpperCase());
  const columns = ['name', 'label', 'unit', 'meaning', 'least', 'advised', 'source'];
  await expect(introduction + sections(listIndices().rows, heading, columns)).toMatchFileSnapshot(
    '../docs/indices.md',
  );
});

it('lists the defaults in docs/parameters.md', async () => {
  const introduction = `# Parameters

Every parameter of the [configuration](configuration.md), as \`Config.from().toTable()\` gives it. Each is also an option
of the step that reads its section.
`;
  const rows = Config.from()
    .toTable()
    .rows.map(({ parameter, value, unit, description }) => {
      const [section, name] = parameter.split('.') as [string, string];
      return { section, name, default: value, unit, description };
    });
  await expect(
    introduction +
      sections(rows, ({ section }) => String(section), ['name', 'default', 'unit', 'description']),
  ).toMatchFileSnapshot('../docs/parameters.md');
});
