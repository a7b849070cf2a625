import { expect } from 'vitest';
import type { Plot } from '../../src/index.js';
import { withInteraction } from '../../src/plot/zoom.js';

/** Runs a spec, and compiles that of its page. Neither may draw a warning from Vega-Lite or Vega. */
export async function expectNoWarning(spec: object) {
  const [{ compile }, vega] = await Promise.all([import('vega-lite'), import('vega')]);
  const warnings: unknown[] = [];
  const logger = vega.logger(2, undefined, (...message: unknown[]) => void warnings.push(message));
  vega.parse(compile(withInteraction(spec) as any, { logger }).spec);
  const view = new vega.View(vega.parse(compile(spec as any, { logger }).spec), { renderer: 'none', logger });
  (await view.runAsync()).finalize();
  expect(warnings).toEqual([]);
}

/** The layers of one type of mark, through all panels, each with its data as `rows`. */
export function layersOf(plot: Plot, type: string): any[] {
  const visit = (chart: any): any[] =>
    chart.mark
      ? [{ ...chart, rows: chart.data.values }]
      : (chart.layer ?? chart.vconcat ?? chart.concat).flatMap(visit);
  return visit(plot.spec).filter(({ mark }) => mark.type === type);
}

/** The pieces of text in a picture, as a reader sees them. */
export async function textsOf(plot: Plot) {
  const pieces = [...(await plot.toSVG()).matchAll(/>([^<>]+)<\/t(?:ext|span)>/g)].map(([, text]) => text!);
  return pieces.map((text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&'));
}
