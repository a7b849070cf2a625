import { detrend, DETREND_OPTIONS, type DetrendOptions } from '../../beats/shaping/detrend.js';
import {
  filterFrequencies,
  FREQUENCY_FILTER_OPTIONS,
  type FrequencyFilterOptions,
} from '../../beats/shaping/frequency-filter.js';
import { reshapeRecord, type Shaper } from '../../beats/shaping/reshape.js';
import { addSines, SINES_OPTIONS, type SinesOptions } from '../../beats/shaping/sines.js';
import { formatCount } from '../../core/format.js';
import { resolveOptions } from '../../core/options.js';
import { commitBeats, type SessionState } from '../state.js';
import { withNIHR } from './beats.js';
import { withCleaningNotice } from './calculate.js';

/** The indices no longer describe the heart alone, so a notice says what was done to the intervals. */
function reshape<Options extends object>(
  state: SessionState,
  step: string,
  shaper: Shaper<Options>,
  asked: Options,
  effect: string,
): SessionState {
  const { record, options } = reshapeRecord(step, state.record, shaper, asked);
  const lost = (record.fate.counts().removed ?? 0) - (state.record.fate.counts().removed ?? 0);
  const edges =
    lost > 0 ? ` It removed ${formatCount(lost, 'interval')} at the edges of the recording or its gaps.` : '';
  const message = `${step} ${effect}.${edges} The intervals as they were are in .measured.`;
  const { notices } = withCleaningNotice(state, { notices: [{ code: 'INTERVALS_ALTERED', message }] });
  return commitBeats(withNIHR(state), record, { step, options, notices });
}

export function detrendNIHR(state: SessionState, given?: Partial<DetrendOptions>): SessionState {
  const options = resolveOptions('detrendNIHR', DETREND_OPTIONS, given, state.config.detrend);
  const effect =
    'took off slow changes and kept the mean interval, so SDNN, SDANN, ULF, VLF and the least and greatest heart rate describe only what is left';
  return reshape(state, 'detrendNIHR', detrend, options, effect);
}

export function frequencyFilterNIHR(
  state: SessionState,
  given?: Partial<FrequencyFilterOptions>,
): SessionState {
  const step = 'frequencyFilterNIHR';
  const options = resolveOptions(step, FREQUENCY_FILTER_OPTIONS, given, state.config.frequencyFilter);
  const effect = `kept the mean interval and the variation ${options.type === 'high' ? 'above' : 'below'} ${options.cutoff} Hz, so the indices describe only that`;
  return reshape(state, step, filterFrequencies, options, effect);
}

export function addSinesNIHR(state: SessionState, given?: Partial<SinesOptions>): SessionState {
  const options = resolveOptions('addSinesNIHR', SINES_OPTIONS, given);
  return reshape(
    state,
    'addSinesNIHR',
    addSines,
    options,
    'added sines to the intervals, which are now partly simulated',
  );
}
