import { type Locate, recordFromTimedIntervals, recordFromTimes } from '../../beats/build.js';
import { implausibility } from '../../beats/read-list.js';
import type { Notice } from '../../core/notice.js';
import type { Episode } from '../../episodes/episode.js';
import { datetimeOf } from '../clock.js';
import { damaged } from '../damage.js';
import type { Input } from '../input.js';
import { gapNotices } from '../lost-time.js';
import type { ReadContext } from '../read-options.js';
import type { Recording } from '../recording.js';
import { decodeText, headText } from '../text/decode.js';
import { parseRData, type RValue } from './r-data.js';

/** An interval that RHRV holds is the step between its beats to within this, in ms. */
const ROUNDING = 1e-3;

export const isRHRV = (input: Input): boolean =>
  /^\s*(structure\(\s*)?list\(\s*Ext\s*=\s*"hrv"/.test(headText(input));

function member(list: RValue | undefined, name: string): RValue | undefined {
  const item = list?.items[list.names.get(name) ?? -1];
  return typeof item === 'object' && item !== null ? item : undefined;
}

const numbersIn = (list: RValue | undefined, name: string): number[] =>
  (member(list, name)?.items ?? []).map((item) =>
    typeof item === 'number' && Number.isFinite(item) ? item : NaN,
  );

function episodesIn(table: RValue | undefined, file: string | undefined): Episode[] {
  const types = member(table, 'Type');
  const levels = types?.attributes.get('levels') ?? types?.attributes.get('.Label');
  const [durations, values] = [numbersIn(table, 'Duration'), numbersIn(table, 'Value')];
  return numbersIn(table, 'InitTime').map((start, row) => {
    const type = types?.items[row];
    const tag = levels && typeof type === 'number' ? levels.items[type - 1] : type;
    const [duration = NaN, value = NaN] = [durations[row], values[row]];
    if (!tag || typeof tag === 'object' || Number.isNaN(start) || !(duration >= 0))
      throw damaged(`Episode ${row + 1} lacks its start, its type or its duration`, file);
    return { tag: String(tag), start, duration, value: Number.isNaN(value) ? null : value };
  });
}

/** The beats, episodes and start in a file of RHRV's `WriteToFile`. */
export function readRHRV({ name: file, bytes }: Input, { typicalRR }: ReadContext): Recording {
  const data = parseRData(decodeText(bytes), file);
  const times = Float64Array.from(numbersIn(member(data, 'Beat'), 'Time'));
  const locate: Locate = (index) => ({ file, index });
  const beats = recordFromTimes(times, { ticksPerSecond: 1, locate });
  // RHRV's filter drops rows and leaves the next row its old interval, so a longer step in time shows the loss.
  // The first row's interval is only a copy of the second's.
  const stored = Float64Array.from(numbersIn(member(data, 'Beat'), 'RR')).fill(NaN, 0, 1);
  const isFiltered =
    stored.length === times.length && stored.some((rr, i) => beats.rr.at(i - 1)! - rr > ROUNDING);
  const record = isFiltered
    ? recordFromTimedIntervals(times, stored, ROUNDING / 1000, { ticksPerSecond: 1000, locate })
    : beats;
  const notices: Notice[] = [
    ...gapNotices(record),
    ...implausibility(record, 'the scale given to RHRV', typicalRR),
  ];
  if (['TimeAnalysis', 'FreqAnalysis', 'NonLinearAnalysis'].some((name) => member(data, name)?.items.length))
    notices.push({
      code: 'ANALYSES_NOT_IMPORTED',
      message:
        "RHRV's results were not imported. Run the analyses again; the preset 'rhrv' makes its choices.",
    });

  const clock = ['year', 'mon', 'mday', 'hour', 'min', 'sec'].map(
    (name) => numbersIn(member(data, 'datetime'), name)[0] ?? NaN,
  );
  // RHRV dates a recording 1900-01-01 unless told otherwise.
  const datetime = clock[0]! > 0 ? datetimeOf([clock[0]! + 1900, clock[1]! + 1, ...clock.slice(2)]) : null;
  return {
    record,
    kind: 'beats',
    unit: 's',
    datetime,
    episodes: episodesIn(member(data, 'Episodes'), file),
    notices,
  };
}
