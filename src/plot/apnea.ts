import type { ApneaResult } from '../analysis/apnea/types.js';
import { rawValues } from '../core/column.js';
import type { Range } from '../core/rules.js';
import { caption, quoteIndices } from './captions.js';
import { framePlot } from './frame.js';
import { rules } from './layers.js';
import type { Plot } from './plot.js';
import { COLOUR } from './theme.js';
import { drawTimePanels, frameTime, timeLine, type TimeView } from './time-panel.js';

const MINUTE = 60;

export function apneaPlot({ time, score, indices, options }: ApneaResult, span: Range, view: TimeView): Plot {
  const frame = frameTime(view, span);
  const middles = rawValues(time).map((start) => start + MINUTE / 2);
  const layers = [
    timeLine(frame, middles, rawValues(score), 1.5 * MINUTE, { name: 'Score', size: 1.5 }),
    rules([{ y: options.threshold }], { name: 'Threshold', colour: COLOUR.red, dashed: true }),
  ];
  return framePlot(
    drawTimePanels(frame, [
      { y: { title: 'Probability of apnea', domain: [-0.03, 1.03] }, height: 180, layers },
    ]),
    'Apnea screening',
    view,
    caption(quoteIndices(indices, ['apneaMinutesPerHour']), 'a screening aid and no diagnosis'),
  );
}
