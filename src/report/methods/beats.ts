import { CORRECTION_OPTIONS } from '../../beats/cleaning/correct.js';
import { FILTER_OPTIONS, THRESHOLD_LEVELS } from '../../beats/cleaning/options.js';
import { INTERPOLATION_OPTIONS } from '../../beats/interpolate.js';
import { DETREND_OPTIONS } from '../../beats/shaping/detrend.js';
import { FREQUENCY_FILTER_OPTIONS } from '../../beats/shaping/frequency-filter.js';
import { SINES_OPTIONS } from '../../beats/shaping/sines.js';
import type * as Types from '../../beats/types.js';
import { formatCount } from '../../core/format.js';
import type { WindowOptions } from '../../session/steps/beats.js';
import { figure, listed, type Writer, writer } from './writer.js';

const RULES: Readonly<Record<Exclude<Types.FilterRule, 'range'>, (options: Types.FilterOptions) => string>> =
  {
    rhythm: ({ tolerance }) =>
      `a rule that finds premature, extra and missed beats by their departure from the local rhythm, with a least tolerance of ${tolerance} %`,
    labels: ({ normalLabels }) =>
      `the beat labels, which had to be ${listed(normalLabels, 'or')} at both ends of an interval`,
    adaptive: ({ long, last }) =>
      `RHRV's adaptive rule over ${long} beats, with an initial threshold of ${last} %`,
    movingAverage: ({ neighbours, maxDeviation }) =>
      `a departure of more than ${maxDeviation} % from the moving average of ${neighbours} intervals on either side`,
    quotient: ({ maxChange }) => `a change of more than ${maxChange} % between successive intervals`,
    lipponen: () => 'the classification of Lipponen and Tarvainen (2019)',
    threshold: ({ level }) =>
      `a departure from the local median of more than ${typeof level === 'number' ? level : THRESHOLD_LEVELS[level]} ms at 60 bpm, scaled to the mean interval`,
  };

/** How artefacts were found, to follow "by". */
function criteria(options: Types.FilterOptions): string {
  const { minBpm, maxBpm, method } = options;
  const limits = [
    minBpm !== null && `below ${figure(minBpm)} bpm`,
    maxBpm !== null && `above ${figure(maxBpm)} bpm`,
  ];
  const range = limits.some(Boolean) ? [`a rate ${limits.filter(Boolean).join(' or ')}`] : [];
  const rules = [method]
    .flat()
    .flatMap((rule) => (rule === 'range' || rule === 'auto' ? [] : RULES[rule](options)));
  return [...range, ...rules].join(', and by ') || 'no criterion';
}

const CURVES = {
  spline: 'a natural cubic spline',
  monotone: 'a monotone cubic spline',
  notAKnot: 'a not-a-knot cubic spline',
  linear: 'linear interpolation',
};

/** The steps that change the beats. */
export const BEAT_WRITERS: Readonly<Record<string, Writer>> = {
  window: writer<WindowOptions>({}, ({ start, end }) => {
    const [from, to] = [
      start === null ? 'its start' : `${figure(start)} s`,
      end === null ? 'its end' : `${figure(end)} s`,
    ];
    return `The recording was cut to the span from ${from} to ${to}`;
  }),
  filterNIHR: writer<Types.FilterOptions>(
    FILTER_OPTIONS,
    (options) => `Artefacts were identified by ${criteria(options)}; the affected intervals were removed`,
  ),
  correctNIHR: writer<Types.CorrectionOptions>(
    CORRECTION_OPTIONS,
    (options) =>
      `Artefacts were identified by ${criteria(options)}; they were repaired with the duration of the recording kept, but a stretch that needed more than ${formatCount(options.maxRun, 'new interval')} was removed instead`,
  ),
  editNIHR: writer<Types.Edits>(
    {},
    ({ remove, restore }) =>
      `A list of edits marked ${formatCount(new Set(remove).size, 'interval')} for removal and ${new Set(restore).size} for restoring`,
  ),
  detrendNIHR: writer<Types.DetrendOptions>(DETREND_OPTIONS, (options) => {
    const trend =
      options.method === 'polynomial'
        ? `a polynomial of degree ${options.degree}`
        : `smoothness priors with λ = ${options.lambda}`;
    return `The intervals were detrended by ${trend}, and their mean was kept`;
  }),
  frequencyFilterNIHR: writer<Types.FrequencyFilterOptions>(
    FREQUENCY_FILTER_OPTIONS,
    ({ type, cutoff, freqHR }) => {
      const filter = type === 'exponential' ? 'an exponential moving average' : `a ${type}-pass filter`;
      return `The intervals were resampled at ${freqHR} Hz and passed through ${filter} with a cutoff of ${cutoff} Hz, and their mean was kept`;
    },
  ),
  addSinesNIHR: writer<Types.SinesOptions>(
    SINES_OPTIONS,
    ({ frequencies, mix, snr }) =>
      `Simulated sines of ${listed([frequencies].flat())} Hz were added at ${mix} times the standard deviation of the intervals, ${snr === null ? 'without noise' : `with white noise at an amplitude ratio of ${snr}`}`,
  ),
};

export const describeInterpolation = writer<Types.InterpolationOptions>(
  INTERPOLATION_OPTIONS,
  ({ quantity, freqHR, method, maxGap }) =>
    `The ${quantity === 'rr' ? 'interval' : 'heart rate'} series was resampled at ${freqHR} Hz by ${CURVES[method]}, and gaps of up to ${maxGap} s were bridged`,
);
