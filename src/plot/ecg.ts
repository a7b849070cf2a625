import { type BeatRecord, FATE } from '../beats/beat-record.js';
import { rawValues } from '../core/column.js';
import { formatNumber } from '../core/format.js';
import { rawLabels } from '../core/label-column.js';
import { BLOCK_LENGTH } from '../ecg/blocks.js';
import type { Quality } from '../ecg/quality.js';
import type { Signal } from '../ecg/signal.js';
import { lowerBound } from '../math/search.js';
import { withUnit } from './axis.js';
import { framePlot } from './frame.js';
import { dots, line, rules } from './layers.js';
import type { Plot } from './plot.js';
import { COLOUR } from './theme.js';
import { type Point, thinLine, trim, X_DIGITS } from './thin.js';
import { drawTimePanels, type TimeFrame, timeLine, type TimePanel } from './time-panel.js';

/** The quality to show beneath an ECG, and the level under which a stretch may be poor. */
export interface JudgedQuality extends Quality {
  readonly minQuality: number;
}

/** With less than this many pixels for each beat, the marks would hide the ECG. */
const PIXELS_PER_BEAT = 1.5;

/** The signal in the frame's span, thinned a block at a time so that any span fits in memory. */
function traceOf({ fs, length, read }: Signal, { span, width }: TimeFrame): Point[] {
  const last = Math.min(Math.ceil(span[1] * fs) + 1, length);
  const blockLength = Math.max(BLOCK_LENGTH, 4 * width);
  const parts: Point[][] = [];
  for (let start = Math.max(Math.floor(span[0] * fs), 0); start < last; start += blockLength) {
    const values = read(start, Math.min(start + blockLength, last));
    const time = new Float64Array(values.length);
    for (let i = 0; i < time.length; i++) time[i] = (start + i) / fs;
    parts.push(thinLine(time, values, { span, columns: width }));
  }
  return parts.flat();
}

/** The beats in the span, by whether the interval that each ends was removed. */
function beatMarks(
  record: BeatRecord,
  signal: Signal,
  { span, width }: TimeFrame,
): [Point[], Point[]] | null {
  const time = rawValues(record.time);
  const fates = rawLabels(record.fate).codes;
  const [from, to] = [lowerBound(time, span[0]), lowerBound(time, span[1])];
  if ((to - from) * PIXELS_PER_BEAT > width) return null;
  const [kept, removed]: [Point[], Point[]] = [[], []];
  for (let beat = from; beat < to; beat++) {
    const sample = Math.round(time[beat]! * signal.fs);
    const height = sample >= 0 && sample < signal.length ? signal.read(sample, sample + 1)[0]! : NaN;
    const point = { x: trim(time[beat]!, X_DIGITS), y: Number.isNaN(height) ? null : trim(height) };
    (fates[beat - 1] === FATE.removed ? removed : kept).push(point);
  }
  return [kept, removed];
}

function qualityPanel({ time, value, minQuality }: JudgedQuality, frame: TimeFrame): TimePanel {
  return {
    y: { title: 'bSQI', domain: [-0.05, 1.05] },
    ownY: true,
    height: 70,
    layers: [
      rules([{ y: minQuality }], { dashed: true }),
      timeLine(frame, rawValues(time), rawValues(value), Infinity, { colour: COLOUR.green, size: 1.5 }),
    ],
  };
}

export function ecgPlot(
  signal: Signal,
  record: BeatRecord,
  quality: JudgedQuality | null,
  frame: TimeFrame,
): Plot {
  const marks = beatMarks(record, signal, frame);
  const [kept, removed] = marks ?? [[], []];
  const size = kept.length + removed.length > frame.width / 8 ? 10 : 30;
  const trace: TimePanel = {
    y: { title: withUnit(signal.name, signal.unit) },
    height: 220,
    layers: [
      line(traceOf(signal, frame), { size: 0.8 }),
      dots(kept, { name: 'Beat', colour: COLOUR.black, size }),
      dots(removed, {
        name: 'Ends a removed interval',
        colour: COLOUR.red,
        shape: 'diamond',
        size: 1.5 * size,
      }),
    ],
  };
  return framePlot(
    drawTimePanels(frame, quality ? [trace, qualityPanel(quality, frame)] : [trace]),
    'ECG',
    frame,
    `${formatNumber(signal.fs)} Hz${marks ? '' : '; a narrower xlim shows the beats'}`,
  );
}
