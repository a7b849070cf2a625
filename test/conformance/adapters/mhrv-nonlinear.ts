import { presetValues } from '../../../src/config/presets/index.js';
import { nonlinear } from '../../../src/index.js';
import { asIntervals, type MhrvBeats } from './mhrv-beats.js';

/** The intervals in s, with what the case changed of mhrv's defaults. */
type Beats = Pick<MhrvBeats, 'rr'> & Partial<MhrvBeats>;
type Peer = 'mhrv' | 'pypsg';

const inMs = ({ rr }: Beats) => rr.map((interval) => 1000 * interval);

/** SD1 and SD2 in ms. */
export const mhrvPoincare = (beats: Beats) =>
  nonlinear.calculatePoincare(inMs(beats), presetValues(['mhrv']).poincare);

/** Our options for mhrv's DFA parameters. Those that the case leaves alone come from the preset. */
export function dfaOptions({ parameters = {} }: Beats, args: any = {}) {
  const preset = presetValues(['mhrv']).dfa!;
  const setting = (name: string) => args[name] ?? parameters[`dfa.${name}`];
  const increment = setting('n_incr') ?? preset.step;
  return {
    ...preset,
    windowSizeRange: [setting('n_min') ?? 4, setting('n_max') ?? 64] as const,
    step: increment >= 1 ? increment : null,
    stepsPerOctave: increment >= 1 ? null : 1 / increment,
    alpha1Range: setting('alpha1_range') ?? preset.alpha1Range,
    alpha2Range: setting('alpha2_range'),
  };
}

/** mhrv's `dfa`, with F in s. Without times it rebuilds them from the intervals. */
export function mhrvDFA({ t, ...beats }: Beats, args: any = {}) {
  const abscissa = args.t === 'index' ? 'index' : t ? 'time' : 'joinedTime';
  const series =
    abscissa === 'time'
      ? asIntervals({ rr: beats.rr, t: t!.map((start, i) => start + beats.rr[i]!) })
      : inMs(beats);
  const { windowSize, fluctuation, indices } = nonlinear.calculateDFA(series, {
    ...dfaOptions(beats, args),
    abscissa,
  });
  return {
    n: windowSize,
    fn: fluctuation.toArray().map((ms) => ms / 1000),
    alpha1: indices.dfaAlpha1,
    alpha2: indices.dfaAlpha2,
  };
}

/** The multiscale entropy at each scale, null where it is undefined. */
export function mhrvMSE({ rr, parameters = {} }: Beats, args: any = {}, peer: Peer = 'mhrv') {
  const preset = presetValues([peer]).multiscaleEntropy!;
  const setting = (name: string) => args[name] ?? parameters[`mse.${name}`];
  const { options, scale, entropy } = nonlinear.calculateMultiscaleEntropy(rr, {
    ...preset,
    m: setting('sampen_m'),
    r: setting('sampen_r') ?? preset.r,
    relative: setting('normalize_std'),
    maxScale: setting('mse_max_scale') ?? preset.maxScale,
  });
  const byScale = new Map(scale.toArray().map((each, k) => [each, entropy.at(k)!]));
  return Array.from({ length: options.maxScale }, (_, k) => byScale.get(k + 1) ?? null);
}

/** mhrv's `hrv_nonlinear`, or with `peer` the same indices as pyPSG has them. */
export function hrvNonlinear({ rr, parameters }: Beats, args: any = {}, peer: Peer = 'mhrv') {
  const beats = { rr, parameters };
  const { sd1, sd2 } = mhrvPoincare(beats).indices;
  const { alpha1, alpha2 } = mhrvDFA(beats);
  const entropies = mhrvMSE(beats, args.mse_metrics ? args : { ...args, mse_max_scale: 1 }, peer);
  const columns = args.mse_metrics
    ? Object.fromEntries(entropies.map((each, k) => [`MSE${k + 1}`, each]))
    : {};
  return { SD1: sd1, SD2: sd2, alpha1, alpha2, SampEn: entropies[0], ...columns };
}
