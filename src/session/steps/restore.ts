import { freeze } from 'immer';
import * as v from 'valibot';
import { FATE } from '../../beats/beat-record.js';
import { PRESET } from '../../config/presets/names.js';
import { checkConfig } from '../../config/values.js';
import { Column, rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { LabelColumn, rawLabels } from '../../core/label-column.js';
import { DATETIME } from '../../io/clock.js';
import { damaged } from '../../io/damage.js';
import type { Input } from '../../io/input.js';
import { decodeSession } from '../../io/saved-session.js';
import { createState, type SessionState } from '../state.js';

/** What every step relies on. The results inside analyses are vouched for by the file's checksum. */
function stateSchema(): v.GenericSchema {
  const finite = v.pipe(v.number(), v.finite());
  const column = v.custom<Column>((value) => value instanceof Column);
  const labels = v.custom<LabelColumn>((value) => value instanceof LabelColumn);
  const fields = v.looseObject({});
  const analyses = v.array(v.looseObject({ label: v.nullable(v.string()), revision: finite }));
  return v.looseObject({
    source: v.looseObject({
      name: v.nullable(v.string()),
      format: v.string(),
      kind: v.string(),
      unit: v.string(),
      datetime: v.nullable(DATETIME.schema),
    }),
    preset: v.intersect([v.array(v.string()), PRESET.schema]),
    overrides: fields,
    config: fields,
    record: v.object({ time: column, label: v.nullable(labels), rr: column, fate: labels, reason: labels }),
    ecg: v.nullable(v.looseObject({ fs: finite, length: finite, samples: column, quality: fields })),
    revision: finite,
    interpolated: v.nullable(v.looseObject({ options: fields })),
    episodes: v.array(
      v.object({
        tag: v.string(),
        start: finite,
        duration: v.pipe(finite, v.minValue(0)),
        value: v.nullable(v.number()),
      }),
    ),
    timeAnalyses: analyses,
    freqAnalyses: analyses,
    nonLinearAnalyses: analyses,
    turbulenceAnalyses: analyses,
    apneaAnalyses: analyses,
    history: v.array(v.object({ step: v.string(), options: fields })),
    notices: v.array(v.object({ code: v.string(), message: v.string() })),
    verbose: v.boolean(),
  });
}

function hasSoundBeats({ record: { time, label, rr, fate, reason } }: SessionState): boolean {
  const [times, intervals] = [rawValues(time), rawValues(rr)];
  for (let i = 0; i < intervals.length; i++)
    if (!Number.isFinite(intervals[i]! + times[i]! + times[i + 1]!) || times[i + 1]! < times[i]!)
      return false;
  return (
    rr.length > 0 &&
    [time.length - 1, (label ?? time).length - 1, fate.length, reason.length].every(
      (count) => count === rr.length,
    ) &&
    rawLabels(fate).levels.join() === Object.keys(FATE).join()
  );
}

/** The session in a saved file. Opening is no step, so the history stays as it was. */
export function restore(input: Input): SessionState {
  const file = input.name;
  const state = decodeSession(input) as SessionState;
  const { issues } = v.safeParse(stateSchema(), state, { abortEarly: true });
  if (issues) throw damaged(`The saved session's ${v.getDotPath(issues[0]) ?? 'content'} is malformed`, file);
  if (!hasSoundBeats(state)) throw damaged("The saved session's beats do not fit together", file);
  try {
    checkConfig(state.config);
    checkConfig(state.overrides);
  } catch (error) {
    if (!(error instanceof HRVError)) throw error;
    // Options are added without a new version of the format.
    if (error.code !== 'UNKNOWN_OPTION') throw new HRVError('INVALID_DATA', error.message, { file });
    throw new HRVError(
      'NEWER_VERSION',
      `The session has settings from a later hrvkit, so update yours. ${error.message}`,
      { file },
    );
  }
  // A part that was added to sessions after this one was saved starts empty.
  return freeze({ ...createState(state), ...state }, true);
}
