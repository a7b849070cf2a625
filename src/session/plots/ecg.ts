import { recordSpan } from '../../beats/beat-record.js';
import { rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { formatCount, formatDuration, formatNumber } from '../../core/format.js';
import { conflictingOptions, option, resolveOptions } from '../../core/options.js';
import { orNull, type Range, satisfying } from '../../core/rules.js';
import { type ECGInput, toSignal } from '../../ecg/input.js';
import type { Signal } from '../../ecg/signal.js';
import { ecgPlot } from '../../plot/ecg.js';
import type { Plot } from '../../plot/plot.js';
import { frameTime } from '../../plot/time-panel.js';
import { turbulencePlot } from '../../plot/turbulence.js';

import type { SessionState } from '../state.js';
import { type ECG, POOR_SIGNAL } from '../steps/ecg.js';
import { findAnalysis, RESULT_PLOT_OPTIONS, type ResultPlotOptions } from './result.js';
import { resolveTimeView, type TimePlotOptions } from './time-view.js';

/** Options of `plotECG`. Without `xlim` it shows about the first 40 beats. */
export interface ECGPlotOptions extends TimePlotOptions {
  /**
   * The ECG to draw: `io.readSignal(path)`, or the samples that `fromECG` was given. It is needed past the part
   * that the session keeps, and for beats that came from annotations. Default null.
   */
  readonly signal: ECGInput | null;
}

const BEATS_SHOWN = 40;

export function plotECG(state: SessionState, given?: Partial<ECGPlotOptions>): Plot {
  const rule = satisfying<ECGInput>(
    'io.readSignal(path), or an array of samples',
    (value) => typeof value === 'object',
  );
  const own = { signal: option(orNull(rule), null, '', 'The ECG to draw') };
  const view = resolveTimeView<Pick<ECGPlotOptions, 'signal'>>('plotECG', state, own, given);
  const { ecg, record } = state;
  const signal = view.signal === null ? keptSignal(ecg) : givenSignal(view.signal, ecg);
  const duration = signal.length / signal.fs;
  const total = ecg ? ecg.length / ecg.fs : duration;
  const [first] = recordSpan(record);
  const xlim: Range = view.xlim ?? [
    Math.max(Math.floor(first - 0.1), 0),
    Math.min((record.time.at(BEATS_SHOWN) ?? recordSpan(record)[1]) + 0.5, total),
  ];
  const shown = new Set([...view.episodes, ...state.episodes.filter(({ tag }) => tag === POOR_SIGNAL)]);
  const episodes = state.episodes.filter((episode) => shown.has(episode));
  const frame = frameTime({ ...view, xlim, episodes }, [0, total]);
  if (Math.min(xlim[1], total) > duration) {
    throw new HRVError(
      'NOT_FOUND',
      `The session keeps the first ${formatDuration(duration)} of its ECG, up to ${formatNumber(duration)} s. To see more, give plotECG the option signal: io.readSignal(path), or the samples.`,
    );
  }
  return ecgPlot(signal, record, ecg && { ...ecg.quality, minQuality: ecg.options.ecg.minQuality }, frame);
}

function keptSignal(ecg: ECG | null): Signal {
  if (!ecg) {
    throw new HRVError(
      'MISSING_STEP',
      'These beats were not detected in an ECG, so the session holds none. Give plotECG the option signal: io.readSignal(path).',
    );
  }
  const samples = rawValues(ecg.samples);
  return { ...ecg, length: samples.length, read: (start, end) => samples.slice(start, end) };
}

/** Another lead of the same recording will do, even at another rate, but not another recording. */
function givenSignal(input: ECGInput, ecg: ECG | null): Signal {
  if (!('read' in input) && !ecg)
    throw conflictingOptions(
      'plotECG',
      'bare samples have no sampling rate here. Give signal: io.readSignal(path).',
    );
  const signal = toSignal('plotECG', input, 'read' in input ? null : ecg!.fs);
  if (!ecg || Math.abs(signal.length / signal.fs - ecg.length / ecg.fs) < 1e-9) return signal;
  throw conflictingOptions(
    'plotECG',
    `signal has ${formatCount(signal.length, 'sample')} at ${signal.fs} Hz, but the beats come from ${formatCount(ecg.length, 'sample')} at ${ecg.fs} Hz. Give the whole of the same recording.`,
  );
}

export function plotTurbulence(state: SessionState, given?: Partial<ResultPlotOptions>): Plot {
  const options = resolveOptions('plotTurbulence', RESULT_PLOT_OPTIONS, given);
  const result = findAnalysis(state, state.turbulenceAnalyses, 'calculateTurbulence', options.analysis);
  if (result.tachogram.length > 0) return turbulencePlot(result, options);
  throw new HRVError('INSUFFICIENT_DATA', `There is no tachogram to plot. ${result.notices[0]!.message}`);
}
