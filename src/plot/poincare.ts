import type { PoincareEllipse, PoincareResult } from '../analysis/nonlinear/types.js';
import { laggedPairs, type NIHR, toSeries } from '../beats/series.js';
import { HRVError } from '../core/errors.js';
import { formatCount, formatShare } from '../core/format.js';
import { extent, sum } from '../math/descriptive.js';
import { plausibleDomain } from './axis.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { dots, type Layer, line } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR } from './theme.js';
import { type Cell, type Point, pointsOf, thinDots, trim } from './thin.js';

/** Up to this many pairs are each drawn. More are counted in cells, and coloured by their number. */
const MOST_PAIRS = 2500;
const CELLS = 90;

/** The point that lies so many ms from `centre` along a direction, and across it. */
function turned([x, y]: readonly number[], angle: number, along: number, across: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: trim(x! + along * cos - across * sin), y: trim(y! + along * sin + across * cos) };
}

function outline(centre: readonly number[], { along, across, angle }: PoincareEllipse): Point[] {
  return Array.from({ length: 65 }, (_, step) =>
    turned(centre, angle, along * Math.cos((step * Math.PI) / 32), across * Math.sin((step * Math.PI) / 32)),
  );
}

function densityDots(cells: Cell[]): Layer {
  const most = Math.max(extent(cells.map(({ count }) => count))[1], 10);
  const color = {
    field: 'count',
    type: 'quantitative',
    title: 'Pairs',
    scale: { type: 'log', domain: [1, most], range: ['#b5d8ee', COLOUR.blue, '#03213a'], nice: false },
    legend: {
      values: [1, 10, 100, 1e3, 1e4, 1e5].filter((count) => count <= most),
      format: ',d',
      gradientLength: 110,
    },
  };
  const fullestOnTop = cells
    .toSorted((a, b) => a.count - b.count)
    .map(({ x, y, count }) => ({ x, y, count }));
  return { ...dots(fullestOnTop, { size: 20 }), encoding: { color } };
}

export function poincarePlot(nihr: NIHR, result: PoincareResult, options: PlotOptions): Plot {
  const { centre, ellipse, indices } = result;
  const { sd1, sd2 } = indices;
  const { timeLag, acrossGaps, confidence, confidenceEstimation } = result.options;
  if (sd1 === null || sd2 === null || centre === null || ellipse === null) {
    throw new HRVError('INSUFFICIENT_DATA', 'A Poincaré plot needs at least 2 pairs of adjacent intervals.');
  }
  const series = toSeries(nihr);
  const [earlier, later] = laggedPairs(series, timeLag, acrossGaps);
  const x = options.xlim ?? options.ylim ?? plausibleDomain(series.rr);
  const y = options.ylim ?? x;
  const isDense = earlier.length > MOST_PAIRS;
  const fineness = isDense ? CELLS : 1000;
  const cells = thinDots(earlier, later, { x, y, columns: fineness, rows: fineness });
  const beyond = earlier.length - sum(cells.map(({ count }) => count));
  const angle = confidenceEstimation ? ellipse.angle : Math.PI / 4;
  const axes = [turned(centre, angle, 0, sd1), turned(centre, angle, 0, 0), turned(centre, angle, sd2, 0)];
  const size = options.width ?? options.height ?? 360;
  const chart = drawPanel(
    {
      x: { title: 'RR[n] (ms)', domain: x },
      y: { title: `RR[n + ${timeLag}] (ms)`, domain: y },
      width: size,
      height: size,
      legends: { lines: 'Ellipse' },
      layers: [
        line(pointsOf(x, x), { colour: COLOUR.grey, size: 1 }),
        isDense
          ? densityDots(cells)
          : dots(
              cells.map(({ x, y }) => ({ x, y })),
              { size: 14, opacity: 0.5 },
            ),
        line(axes, { colour: COLOUR.red }),
        line(outline(centre, { along: sd2, across: sd1, angle }), {
          name: 'SD1, SD2',
          colour: COLOUR.red,
          size: 2,
        }),
        line(outline(centre, ellipse), {
          name: formatShare(confidence),
          colour: COLOUR.black,
          size: 1,
          dashed: true,
        }),
      ],
    },
    options,
  );
  return framePlot(
    chart,
    'Poincaré plot',
    options,
    caption(
      quoteIndices(indices, ['sd1', 'sd2']),
      beyond > 0 && `${formatCount(beyond, 'pair')} beyond the axes`,
    ),
  );
}
