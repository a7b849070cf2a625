import type { PoincareResult } from '../analysis/nonlinear/types.js';
import { laggedPairs, type NIHR, toSeries } from '../beats/series.js';
import { HRVError } from '../core/errors.js';
import { formatCount } from '../core/format.js';
import { extent, sum } from '../math/descriptive.js';
import { plausibleDomain } from './axis.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot, type PlotOptions } from './frame.js';
import { dots, type Layer, line } from './layers.js';
import { drawPanel } from './panel.js';
import type { Plot } from './plot.js';
import { COLOUR } from './theme.js';
import { type Point, pointsOf, thinDots, trim } from './thin.js';

/** Up to this many pairs are each drawn. More are counted in cells, and coloured by their number. */
const MOST_PAIRS = 2500;
const CELLS = 90;

/** The point that lies so many ms from `centre` along the identity line, and across it. */
function turned([x, y]: readonly number[], along: number, across: number): Point {
  return { x: trim(x! + (along - across) / Math.SQRT2), y: trim(y! + (along + across) / Math.SQRT2) };
}

function densityDots(cells: Point[]): Layer {
  const most = Math.max(extent(cells.map(({ count }) => count as number))[1], 10);
  const color = {
    field: 'count',
    type: 'quantitative',
    title: 'Pairs',
    scale: { type: 'log', domain: [1, most], range: ['#b5d8ee', COLOUR.blue, '#03213a'], nice: false },
    legend: { values: [1, 10, 100, 1e3, 1e4, 1e5].filter((count) => count <= most), format: ',d' },
  };
  const fullestOnTop = cells.toSorted((a, b) => (a.count as number) - (b.count as number));
  return { ...dots(fullestOnTop, { size: 20 }), encoding: { color } };
}

export function poincarePlot(nihr: NIHR, result: PoincareResult, options: PlotOptions): Plot {
  const { centre, indices } = result;
  const { sd1, sd2 } = indices;
  const { timeLag, acrossGaps } = result.options;
  if (sd1 === null || sd2 === null || centre === null) {
    throw new HRVError('INSUFFICIENT_DATA', 'A Poincaré plot needs at least 2 pairs of adjacent intervals.');
  }
  const series = toSeries(nihr);
  const [earlier, later] = laggedPairs(series, timeLag, acrossGaps);
  const x = options.xlim ?? options.ylim ?? plausibleDomain(series.rr);
  const y = options.ylim ?? x;
  const isDense = earlier.length > MOST_PAIRS;
  const fineness = isDense ? CELLS : 1000;
  const cells = thinDots(earlier, later, { x, y, columns: fineness, rows: fineness });
  const beyond = earlier.length - sum(cells.map(({ count }) => count as number));
  const ellipse = Array.from({ length: 65 }, (_, step) =>
    turned(centre, sd2 * Math.cos((step * Math.PI) / 32), sd1 * Math.sin((step * Math.PI) / 32)),
  );
  const axes = [turned(centre, 0, sd1), turned(centre, 0, 0), turned(centre, sd2, 0)];
  const size = options.width ?? options.height ?? 360;
  const chart = drawPanel(
    {
      x: { title: 'RR[n] (ms)', domain: x },
      y: { title: `RR[n + ${timeLag}] (ms)`, domain: y },
      width: size,
      height: size,
      layers: [
        line(pointsOf(x, x), { colour: COLOUR.grey, size: 1, dashed: true }),
        isDense ? densityDots(cells) : dots(cells, { size: 14, opacity: 0.5 }),
        line(axes, { colour: COLOUR.red }),
        line(ellipse, { colour: COLOUR.red, size: 2 }),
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
