import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

// Without a font of its own, resvg silently drops all text on a machine that has none.
const FONT_FILE = join(__dirname, 'fonts', 'DejaVuSans.ttf');
const FONT_FAMILY = 'DejaVu Sans';

/** Rasterises a picture at `scale` pixels for each SVG unit. */
export async function svgToPng(svg: string, scale: number): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const font = {
    loadSystemFonts: false,
    fontFiles: [FONT_FILE],
    defaultFontFamily: FONT_FAMILY,
    sansSerifFamily: FONT_FAMILY,
  };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: scale } }).render().asPng();
}

/** The source of Vega and Vega-Lite, to inline in a page that works offline. */
export function vegaScripts(): string[] {
  // Their `exports` omit the minified builds, which lie beside the entry points.
  return ['vega', 'vega-lite'].map((name) =>
    readFileSync(join(dirname(require.resolve(name)), `${name}.min.js`), 'utf8'),
  );
}
