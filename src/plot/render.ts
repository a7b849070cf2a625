import { loadVega } from '../platform/node.js';
import type { Spec } from './plot.js';

/** The advance of each printable ASCII character in DejaVu Sans, in hundredths of the font's size. */
const ADVANCES = [
  32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34,
  34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64, 62, 74,
  69, 99, 69, 62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64,
  64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
];

type Measure = (item: { fontSize?: number; limit?: number }, text: unknown) => number;

const measureText: Measure = ({ fontSize = 11, limit }, text) => {
  let width = 0;
  for (const character of String(text).trim()) {
    const code = character.codePointAt(0)!;
    width += ((ADVANCES[code - 32] ?? (code < 0x2e80 ? 75 : 100)) * fontSize) / 100;
  }
  return limit && limit > 0 ? Math.min(width, limit) : width;
};

let renderings = 0;

/** Draws a spec as SVG text. The same spec always gives the same text. */
export async function renderSvg(json: string): Promise<string> {
  const [vega, { compile }] = await loadVega();
  // With no canvas, Vega takes every letter to be as wide as an M, which leaves wide margins and drops labels.
  const metrics = (vega as unknown as { textMetrics: Record<'width' | 'estimateWidth', Measure> })
    .textMetrics;
  const view = new vega.View(vega.parse(compile(JSON.parse(json) as Spec).spec), { renderer: 'none' });
  if (metrics.width === metrics.estimateWidth) metrics.width = measureText;
  renderings++;
  try {
    // XML cannot hold control characters, which a tag from a file may. PDF cannot hold dashes with no gaps.
    const svg = (await view.toSVG()).replace(/\p{Cc}/gu, ' ').replaceAll(' stroke-dasharray="1,0"', '');
    return withOwnIds(svg, json);
  } finally {
    if (--renderings === 0 && metrics.width === measureText) metrics.width = metrics.estimateWidth;
    view.finalize();
  }
}

/** Vega numbers clips and gradients through the life of the process. Names from the spec can share a page. */
function withOwnIds(svg: string, json: string): string {
  let hash = 0;
  for (let i = 0; i < json.length; i++) hash = (Math.imul(hash, 31) + json.charCodeAt(i)) >>> 0;
  const names = new Map<string, string>();
  return svg.replace(/( id="|="url\(#)((?:clip|gradient_)\d+)/g, (_, before: string, id: string) => {
    if (!names.has(id)) names.set(id, `p${hash.toString(36)}-${names.size}`);
    return before + names.get(id)!;
  });
}
