import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
import type * as Vega from 'vega' with { 'resolution-mode': 'import' };
import type * as VegaLite from 'vega-lite' with { 'resolution-mode': 'import' };

// Without a font of its own, resvg silently drops all text on a machine that has none.
const FONT_FILE = join(__dirname, 'fonts', 'DejaVuSans.ttf');
const FONT_FAMILY = 'DejaVu Sans';

/** Rasterises a picture at `scale` pixels for each SVG unit. */
export async function svgToPng(svg: string, scale: number): Promise<Uint8Array> {
  const { renderAsync } = await import('@resvg/resvg-js');
  const font = {
    loadSystemFonts: false,
    fontFiles: [FONT_FILE],
    defaultFontFamily: FONT_FAMILY,
    sansSerifFamily: FONT_FAMILY,
  };
  return (await renderAsync(svg, { font, fitTo: { mode: 'zoom', value: scale } })).asPng();
}

type DrawSvg = (document: PDFKit.PDFDocument, svg: string, x: number, y: number, options: object) => void;

/** A picture as one page of vector PDF, with its font embedded. A pixel is 1/96 inch, as in a browser. */
export async function svgToPdf(svg: string, title: string): Promise<Uint8Array> {
  const { default: PDFDocument } = await import('pdfkit');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it has no types to import
  const drawSvg = require('svg-to-pdfkit') as DrawSvg;
  const [width, height] = /viewBox="0 0 (\S+) (\S+)"/
    .exec(svg)!
    .slice(1)
    .map((pixels) => 0.75 * Number(pixels)) as [number, number];
  const document = new PDFDocument({ size: [width, height], font: FONT_FILE, info: { Title: title } });
  drawSvg(document, svg, 0, 0, { width, height, fontCallback: () => FONT_FILE });
  document.end();
  const chunks: Buffer[] = [];
  for await (const chunk of document) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}

/** The source of Vega and Vega-Lite, to inline in a page that works offline. */
export function vegaScripts(): string[] {
  // Their `exports` omit the minified builds, which lie beside the entry points.
  return ['vega', 'vega-lite'].map((name) =>
    readFileSync(join(dirname(require.resolve(name)), `${name}.min.js`), 'utf8'),
  );
}

type Renderers = [vega: typeof Vega, vegaLite: typeof VegaLite];

let renderers: Renderers | undefined;

/** Vega and Vega-Lite. Their single-file builds load in a third of the time that their many modules take. */
export function loadVega(): Promise<Renderers> {
  const loaded: object[] = [];
  renderers ??= vegaScripts().map((source) => {
    const exports = {};
    const run = compileFunction(source, ['exports', 'module', 'require']) as (...parts: unknown[]) => void;
    // Vega-Lite asks for Vega, and for nothing else.
    run(exports, { exports }, () => loaded[0]);
    loaded.push(exports);
    return exports;
  }) as Renderers;
  return Promise.resolve(renderers);
}
