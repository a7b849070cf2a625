/** Okabe and Ito's palette, which readers with any common colour blindness can tell apart. */
export const COLOUR = {
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  pink: '#cc79a7',
  sky: '#56b4e9',
  red: '#d55e00',
  yellow: '#f0e442',
  black: '#000000',
  grey: '#888888',
} as const;

/** The order in which lines and dots take colours. Yellow is too faint for them. */
const INKS = (['blue', 'red', 'green', 'pink', 'orange', 'sky', 'black', 'grey'] as const).map(
  (name) => COLOUR[name],
);

/** The order in which shaded spans take colours. Blue comes last, since the line on top is blue. */
const SHADES = (['orange', 'green', 'pink', 'sky', 'yellow', 'red', 'grey', 'blue'] as const).map(
  (name) => COLOUR[name],
);

const SHAPES = ['circle', 'diamond', 'square', 'cross', 'triangle-right', 'triangle-left'] as const;

/** The colour of the series at a position. */
export const inkAt = (position: number): string => INKS[position % INKS.length]!;

/** The colour of the kind of span at a position. */
export const shadeAt = (position: number): string => SHADES[position % SHADES.length]!;

/** The symbol of the series at a position, for print without colour. */
export const shapeAt = (position: number): string => SHAPES[position % SHAPES.length]!;

/** Stops along viridis, whose lightness rises evenly. */
export const RAMP = [
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
] as const;

/** Red, green and blue at a share of the way along the ramp. */
export function rampAt(share: number): number[] {
  const place = share * (RAMP.length - 1);
  const stop = Math.min(Math.floor(place), RAMP.length - 2);
  return [1, 3, 5].map((at) => {
    const [from, to] = [stop, stop + 1].map((i) => parseInt(RAMP[i]!.slice(at, at + 2), 16));
    return Math.round(from! + (to! - from!) * (place - stop));
  });
}

/** The colour of one of `count` ordered series, such as embedding dimensions. It stops short of yellow. */
export function orderedInk(position: number, count: number): string {
  return `rgb(${rampAt((0.85 * position) / Math.max(count - 1, 1)).join()})`;
}

/** Each kind of mark has a legend of its own, whose symbols then look like the marks. */
export const LEGEND_KINDS = ['lines', 'dots', 'boxes'] as const;

const GUIDE = { titleFontWeight: 'normal', titleFontSize: 12, labelFontSize: 11, labelLimit: 400 };

export const THEME = {
  font: 'DejaVu Sans, Verdana, sans-serif',
  background: 'white',
  padding: 10,
  // A description of each of thousands of marks helps nobody, and doubles the size of an SVG.
  aria: false,
  title: {
    anchor: 'start',
    frame: 'group',
    fontWeight: 'normal',
    fontSize: 14,
    offset: 8,
    subtitleFontSize: 11,
    subtitlePadding: 5,
    subtitleColor: '#555',
  },
  axis: {
    ...GUIDE,
    gridColor: '#eee',
    domainColor: '#555',
    tickColor: '#555',
    labelSeparation: 4,
    titlePadding: 7,
  },
  legend: { ...GUIDE, titleLimit: 400, symbolLimit: 20 },
  view: { stroke: '#ccc' },
  concat: { spacing: 12 },
};
