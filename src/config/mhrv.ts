// mhrv's parameter files, and PhysioZoo's, in terms of our sections.
import { HRVError, placePrefix } from '../core/errors.js';
import type { Notice } from '../core/notice.js';
import { checkValue } from '../core/options.js';
import {
  either,
  flag,
  integer,
  listOf,
  nonNegative,
  numberThat,
  oneOf,
  positive,
  type Range,
  rangeOf,
  type Rule,
  satisfying,
  text,
} from '../core/rules.js';
import { TAPERS, type TaperName } from '../math/tapers.js';
import { SPECIES } from './presets/names.js';
import type { Entry, Settings } from './read-yaml.js';
import type { ConfigValues } from './sections.js';
import { checkConfig, mergeValues } from './values.js';

const parameter = <Value>(
  rule: Rule<Value>,
  fallback: NoInfer<Value>,
): { rule: Rule<Value>; fallback: Value } => ({ rule, fallback });
const orEmpty = <Value>(rule: Rule<Value>): Rule<Value | []> =>
  either(
    rule,
    satisfying<[]>('[]', (value) => Array.isArray(value) && value.length === 0),
  );

const ANYTHING = parameter(
  satisfying<unknown>('anything', () => true),
  null,
);
const METHOD = oneOf('lomb', 'ar', 'welch', 'fft');
const METHODS = either(METHOD, listOf(METHOD));
const BAND = rangeOf(positive);
const WINDOWS: Readonly<Record<string, TaperName>> = {
  ...Object.fromEntries(Object.keys(TAPERS).map((name) => [name.toLowerCase(), name as TaperName])),
  bartlett: 'triangular',
  rectwin: 'rectangular',
};

/** What mhrv accepts under each id, and its default. */
const PARAMETERS = {
  'filtrr.range.enable': parameter(flag, true),
  'filtrr.range.rr_min': parameter(nonNegative, 0.32),
  'filtrr.range.rr_max': parameter(positive, 1.5),
  'filtrr.moving_average.enable': parameter(flag, true),
  'filtrr.moving_average.win_length': parameter(integer(1), 10),
  'filtrr.moving_average.win_threshold': parameter(positive, 20),
  'filtrr.quotient.enable': parameter(flag, true),
  'filtrr.quotient.rr_max_change': parameter(positive, 25),
  'filtrr.detrending.enable': parameter(flag, false),
  'filtrr.detrending.lambda': parameter(positive, 10),
  'hrv_time.pnn_thresh_ms': parameter(positive, 50),
  'hrv_freq.methods': parameter(METHODS, ['lomb', 'ar', 'welch']),
  'hrv_freq.power_methods': parameter(METHODS, []),
  'hrv_freq.norm_method': parameter(oneOf('total', 'lf_hf'), 'total'),
  'hrv_freq.vlf_band': parameter(BAND, [0.003, 0.04]),
  'hrv_freq.lf_band': parameter(BAND, [0.04, 0.15]),
  'hrv_freq.hf_band': parameter(BAND, [0.15, 0.4]),
  'hrv_freq.beta_band': parameter(orEmpty(BAND), []),
  'hrv_freq.extra_bands': parameter(listOf(rangeOf(nonNegative)), []),
  'hrv_freq.band_factor': parameter(positive, 1),
  'hrv_freq.window_minutes': parameter(orEmpty(positive), 5),
  'hrv_freq.welch_overlap': parameter(
    numberThat('a percentage from 0 to 99', (value) => value >= 0 && value <= 99),
    50,
  ),
  'hrv_freq.ar_order': parameter(integer(1), 24),
  'hrv_freq.osf': parameter(positive, 4),
  'hrv_freq.resample_factor': parameter(
    numberThat('a number of 2 or more', (value) => value >= 2),
    2.25,
  ),
  'hrv_freq.win_func': parameter(oneOf(...Object.keys(WINDOWS)), 'hamming'),
  'dfa.n_min': parameter(integer(3), 4),
  'dfa.n_max': parameter(integer(3), 64),
  'dfa.n_incr': parameter(
    numberThat(
      'a whole number, or 1/k for k sizes in each doubling',
      (value) =>
        value > 0 &&
        (value < 1 ? Math.abs(1 / value - Math.round(1 / value)) < 0.01 : Number.isInteger(value)),
    ),
    2,
  ),
  'dfa.alpha1_range': parameter(rangeOf(integer(3)), [4, 15]),
  'dfa.alpha2_range': parameter(rangeOf(integer(3)), [16, 64]),
  'mse.mse_max_scale': parameter(integer(1), 15),
  'mse.sampen_r': parameter(positive, 0.2),
  'mse.sampen_m': parameter(integer(0), 2),
  'mse.normalize_std': parameter(flag, true),
  'mse.mse_metrics': parameter(flag, false),
  'rqrs.window_size_sec': parameter(nonNegative, 0.056),
  'rqrs.use_gqpost': parameter(flag, false),
  'rqrs.gqconf': ANYTHING,
  'mhrv.paths.wfdb_path': ANYTHING,
  'parameters_type.mammal': parameter(text, 'human'),
  'parameters_type.integration_level': ANYTHING,
};

type Id = keyof typeof PARAMETERS;
type Values = { readonly [Name in Id]: (typeof PARAMETERS)[Name]['fallback'] };

/** Every id of mhrv's that is understood. */
export const MHRV_IDS: readonly string[] = Object.keys(PARAMETERS);

/** Our values for each group of ids. A group applies if the file has any of its ids; the rest keep mhrv's defaults. */
const TRANSLATIONS: readonly (readonly [ids: RegExp, translate: (values: Values) => ConfigValues])[] = [
  [
    /range\.(enable|rr_min)$/,
    (v) => ({
      filter: {
        maxBpm:
          v['filtrr.range.enable'] && v['filtrr.range.rr_min'] > 0 ? 60 / v['filtrr.range.rr_min'] : null,
      },
    }),
  ],
  [
    /range\.(enable|rr_max)$/,
    (v) => ({ filter: { minBpm: v['filtrr.range.enable'] ? 60 / v['filtrr.range.rr_max'] : null } }),
  ],
  [/(moving_average|quotient)\.enable$/, filterRules],
  [/win_length$/, (v) => ({ filter: { neighbours: v['filtrr.moving_average.win_length'] } })],
  [/win_threshold$/, (v) => ({ filter: { maxDeviation: v['filtrr.moving_average.win_threshold'] } })],
  [/rr_max_change$/, (v) => ({ filter: { maxChange: v['filtrr.quotient.rr_max_change'] } })],
  [/lambda$/, (v) => ({ detrend: { lambda: v['filtrr.detrending.lambda'] } })],
  [/pnn_thresh_ms$/, (v) => ({ time: { pnn: v['hrv_time.pnn_thresh_ms'] } })],
  [/methods$/, spectralMethod],
  [
    /\.vlf_band$/,
    ({ 'hrv_freq.vlf_band': [low, high] }) => ({ bands: { ulfMax: low, vlfMin: low, vlfMax: high } }),
  ],
  [/\.lf_band$/, ({ 'hrv_freq.lf_band': [lfMin, lfMax] }) => ({ bands: { lfMin, lfMax } })],
  [/\.hf_band$/, ({ 'hrv_freq.hf_band': [hfMin, hfMax] }) => ({ bands: { hfMin, hfMax } })],
  [
    /beta_band$/,
    ({ 'hrv_freq.beta_band': band }) => ({ psd: { betaRange: band.length === 2 ? band : null } }),
  ],
  [/extra_bands$/, (v) => ({ bands: { extraBands: v['hrv_freq.extra_bands'] } })],
  [/band_factor$/, (v) => ({ bands: { bandFactor: v['hrv_freq.band_factor'] } })],
  [
    /(hf_band|resample_factor|band_factor)$/,
    (v) => ({
      interpolation: {
        freqHR: v['hrv_freq.resample_factor'] * v['hrv_freq.hf_band'][1] * v['hrv_freq.band_factor'],
      },
    }),
  ],
  [/(window_minutes|vlf_band|beta_band|band_factor|osf)$/, segments],
  [/welch_overlap$/, (v) => ({ psd: { overlap: { lomb: 0, welch: v['hrv_freq.welch_overlap'] / 100 } } })],
  [/ar_order$/, (v) => ({ psd: { order: v['hrv_freq.ar_order'] } })],
  [/win_func$/, taper],
  [/n_(min|max|incr)$/, boxes],
  [/alpha1_range$/, (v) => ({ dfa: { alpha1Range: v['dfa.alpha1_range'] } })],
  [/alpha2_range$/, (v) => ({ dfa: { alpha2Range: v['dfa.alpha2_range'] } })],
  [/(sampen_r|sampen_m|normalize_std)$/, entropy],
  [/mse_max_scale$/, (v) => ({ multiscaleEntropy: { maxScale: v['mse.mse_max_scale'] } })],
  [/window_size_sec$/, (v) => ({ detector: { searchWindow: v['rqrs.window_size_sec'] } })],
];

/** What to tell a user of the ids that ask for more than a parameter can give; null where there is nothing to say. */
const REMARKS: { readonly [Name in Id]?: (value: Values[Name]) => string | null } = {
  'filtrr.detrending.enable': (isOn) => (isOn ? 'detrends nothing by itself. Call detrendNIHR().' : null),
  'hrv_freq.norm_method': (method) =>
    `changes no index, as both forms are given. Read LF_NORM and HF_NORM from ${method === 'total' ? 'lfPercent and hfPercent' : 'lfnu and hfnu'}.`,
  'hrv_freq.power_methods': (methods) =>
    [methods].flat().length > 1
      ? 'sets only the first method. Call calculatePSD({ method }) for each other.'
      : null,
  'mse.mse_metrics': (isOn) => (isOn ? 'adds no index by itself. Call calculateMultiscaleEntropy().' : null),
  'rqrs.use_gqpost': (isOn) => (isOn ? 'has no effect, since beats are not detected by gqrs.' : null),
};

function filterRules(values: Values): ConfigValues {
  const method = [
    ...(values['filtrr.moving_average.enable'] ? (['movingAverage'] as const) : []),
    ...(values['filtrr.quotient.enable'] ? (['quotient'] as const) : []),
  ];
  return { filter: { method: method.length > 0 ? method : 'range' } };
}

function spectralMethod(values: Values): ConfigValues {
  const [first = 'lomb'] = [values['hrv_freq.power_methods'], values['hrv_freq.methods']].flat();
  return { psd: { method: first === 'fft' ? 'bartlett' : first } };
}

/** mhrv stretches its window to one period of the lowest frequency, and its total power starts at its first frequency. */
function segments(values: Values): ConfigValues {
  const {
    'hrv_freq.window_minutes': minutes,
    'hrv_freq.osf': oversampling,
    'hrv_freq.band_factor': factor,
  } = values;
  const [vlfMin] = values['hrv_freq.vlf_band'];
  const lowest = factor * Math.min(vlfMin, (values['hrv_freq.beta_band'] as Partial<Range>)[0] ?? vlfMin);
  if (typeof minutes !== 'number') return { psd: { size: 'whole', oversampling }, bands: { ulfMin: 0 } };
  const size = Math.max(60 * minutes, 1 / lowest);
  return {
    psd: { size, oversampling },
    bands: { ulfMin: Math.min(1 / (oversampling * size * factor), vlfMin / 2) },
  };
}

function taper(values: Values): ConfigValues {
  const name = WINDOWS[values['hrv_freq.win_func']]!;
  return { psd: { window: { welch: name, bartlett: name, lomb: name } } };
}

function boxes({ 'dfa.n_min': least, 'dfa.n_max': greatest, 'dfa.n_incr': step }: Values): ConfigValues {
  const spacing =
    step < 1 ? { step: null, stepsPerOctave: Math.round(1 / step) } : { step, stepsPerOctave: null };
  return { dfa: { windowSizeRange: [least, greatest], npoints: null, ...spacing } };
}

function entropy({
  'mse.sampen_m': m,
  'mse.sampen_r': r,
  'mse.normalize_std': relative,
}: Values): ConfigValues {
  const tolerance = { m, r: relative ? r : 1000 * r, relative };
  return { sampleEntropy: tolerance, multiscaleEntropy: tolerance };
}

/** The entries of a file that have mhrv's ids. In mhrv the ids that a file leaves out keep their defaults, so they bring its preset. */
export function translateMhrv(entries: readonly Entry[]): Settings {
  if (entries.length === 0) return { preset: [], overrides: {}, notices: [] };
  const values = Object.fromEntries([
    ...Object.entries(PARAMETERS).map(([id, { fallback }]) => [id, fallback]),
    ...entries.map(({ id, value, place }) => [
      id,
      checkValue<unknown>(id, PARAMETERS[id as Id].rule, value, place),
    ]),
  ]) as Values;

  const layers = TRANSLATIONS.flatMap(([ids, translate]) => {
    const entry = entries.find(({ id }) => ids.test(id));
    try {
      return entry ? [checkConfig(translate(values))] : [];
    } catch (error) {
      throw new HRVError(
        'INVALID_OPTION',
        `${entry!.id} cannot be followed: ${(error as Error).message}`,
        entry!.place,
      );
    }
  });
  const notices = entries.flatMap(({ id, place }): Notice[] => {
    const remark = REMARKS[id as Id]?.(values[id as Id] as never);
    return remark ? [{ code: 'MHRV_PARAMETER', message: `${placePrefix(place)}${id} ${remark}` }] : [];
  });
  const species = SPECIES.filter((name) => values['parameters_type.mammal'].toLowerCase().startsWith(name));
  return { preset: ['mhrv', ...species], overrides: mergeValues(...layers), notices };
}
