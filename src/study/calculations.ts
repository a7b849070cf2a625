import {
  describeIndex,
  type Domain,
  type IndexName,
  type Indices,
  listIndices,
} from '../analysis/catalogue.js';
import { BAND_INDICES } from '../analysis/frequency/catalogue.js';
import { HRVError } from '../core/errors.js';
import { conflictingOptions, option, type Option } from '../core/options.js';
import { either, listOf, orNull, text } from '../core/rules.js';
import { currentIndices } from '../session/analyses.js';
import type { SessionState } from '../session/state.js';
import { detectApnea } from '../session/steps/apnea.js';
import * as estimates from '../session/steps/estimates.js';
import { calculatePowerBand, calculatePSD, estimatePSDSlope } from '../session/steps/frequency.js';
import * as nonlinear from '../session/steps/nonlinear.js';
import { createTimeAnalysis } from '../session/steps/time.js';
import { calculateTurbulence } from '../session/steps/turbulence.js';

/** Indices by name, where a domain such as `'time'` stands for all of its own. */
export type IndexChoice = IndexName | Domain | readonly (IndexName | Domain)[];

/** Whether band powers come from `calculatePSD`, or are means over time of wavelet power. */
export type SpectrumType = 'fourier' | 'wavelet';

type Step = (state: SessionState) => SessionState;

/** A session step, and the indices that it is run for: none, if it only prepares for another. */
export interface Calculation {
  readonly names: readonly IndexName[];
  readonly run: Step;
  /** The indices in the state that the step leaves. */
  readonly read: (state: SessionState) => Indices;
}

/** The step that gives some indices, and the step that it builds on. */
interface Provider {
  /** The names of the indices, where a `*` stands for any ending, or their domain. */
  readonly gives: string;
  readonly run: Step;
  readonly after?: Step;
  readonly read?: Calculation['read'];
}

/**
 * Finds the lag and dimension once for all the methods that embed. The lag is their own automatic one, unless
 * the configuration has a rule for it: `calculateTimeLag`'s default follows the drift of a long recording.
 */
function embed(state: SessionState): SessionState {
  if (!state.config.timeLag) return nonlinear.calculateEmbeddingDim(state);
  const lagged = nonlinear.calculateTimeLag(state);
  return nonlinear.calculateEmbeddingDim(lagged, { timeLag: currentIndices(lagged).timeLag });
}

function readEmbedding(state: SessionState): Indices {
  const { options, indices } = state.nonLinearAnalyses.findLast((each) => each.embeddingDim)!.embeddingDim!;
  return { ...indices, timeLag: options.timeLag };
}

/** In the order in which they run. An index comes from the first that names it, or else from that of its domain. */
// prettier-ignore
const PROVIDERS: readonly Provider[] = [
  { gives: 'time', run: createTimeAnalysis },
  { gives: 'frequency', run: calculatePSD },
  { gives: 'spectralIndex spectralHurst', run: estimatePSDSlope, after: calculatePSD },
  { gives: 'sd1* sd2* csi* cvi guzikIndex portaIndex slopeIndex areaIndex sdnnd sdnna c1d c2d cd', run: nonlinear.calculatePoincare },
  { gives: 'dfaAlpha1 dfaAlpha2', run: nonlinear.calculateDFA },
  { gives: 'dfaAlpha', run: estimates.estimateDFA },
  { gives: 'sampEn', run: nonlinear.calculateSampleEntropy },
  { gives: 'apEn', run: nonlinear.calculateApEn },
  { gives: 'fuzzyEn', run: nonlinear.calculateFuzzyEntropy },
  { gives: 'complexityIndex', run: nonlinear.calculateMultiscaleEntropy },
  { gives: 'permEn*', run: nonlinear.calculatePermutationEntropy },
  { gives: 'sym*', run: nonlinear.calculateSymbolicDynamics },
  { gives: 'fracDim', run: nonlinear.calculateFracDim },
  { gives: 'timeLag embeddingDim', run: embed, read: readEmbedding },
  { gives: 'corrDim', run: estimates.estimateCorrDim, after: embed },
  { gives: 'corrEntropy', run: estimates.estimateSampleEntropy, after: embed },
  { gives: 'infDim', run: estimates.estimateInfDim, after: embed },
  { gives: 'maxLyapunov', run: estimates.estimateMaxLyapunov, after: embed },
  { gives: 'rqa*', run: nonlinear.rqa, after: embed },
  { gives: 'terasvirtaP whiteP keenanP mcLeodLiP tsayP thresholdP', run: nonlinear.nonlinearityTests },
  { gives: 'surrogateP', run: nonlinear.surrogateTest },
  { gives: 'turbulence', run: calculateTurbulence },
  { gives: 'apnea', run: detectApnea },
];

/** It runs before any spectrum, whose band powers would take the place of its own. */
const WAVELET_PROVIDER: Provider = {
  gives: [...Object.keys(BAND_INDICES), 'extra*'].join(' '),
  run: (state) => calculatePowerBand(state, { type: 'wavelet' }),
};

/** What windows of `size` s give unless asked for others. */
export function shortTermIndices(size: number): IndexName[] {
  return [
    'meanNN',
    'meanHR',
    'sdnn',
    'rmssd',
    'pnn50',
    ...(size >= 240 ? (['vlf'] as const) : []),
    'lf',
    'hf',
    'lfhf',
  ];
}

export const INDICES_OPTION = option(
  orNull({
    ...either(text, listOf(text)),
    expects: "the name of an index or a domain, or a list such as ['sdnn', 'lf']",
  }),
  null,
  '',
  'The indices to compute',
) as Option<IndexChoice | null>;

function providerOf(name: IndexName, providers: readonly Provider[]): Provider {
  const covers = (word: string): boolean =>
    word.endsWith('*') ? name.startsWith(word.slice(0, -1)) : word === name;
  const { domain } = describeIndex(name);
  const provider =
    providers.find(({ gives }) => gives.split(' ').some(covers)) ??
    providers.find(({ gives }) => gives === domain);
  if (provider) return provider;
  throw new HRVError('NOT_FOUND', `No step gives ${name} for a window or a record.`);
}

/** The checked names of the chosen indices, each once. */
export function chooseIndices(call: string, choice: IndexChoice): IndexName[] {
  const catalogue = listIndices().rows as readonly { name: IndexName; domain: string }[];
  const names = [choice].flat().flatMap((chosen) => {
    const members = catalogue.filter(({ domain }) => domain === chosen).map(({ name }) => name);
    return members.length > 0 ? members : [describeIndex(chosen).name];
  });
  if (names.length === 0) throw conflictingOptions(call, 'indices must name at least one index.');
  return [...new Set(names)];
}

/** The calculations that the indices need, and no others. */
export function planCalculations(
  names: readonly IndexName[],
  spectrum: SpectrumType = 'fourier',
): Calculation[] {
  const providers = spectrum === 'wavelet' ? [WAVELET_PROVIDER, ...PROVIDERS] : PROVIDERS;
  const chosen = names.map((name) => providerOf(name, providers));
  const needed = chosen.flatMap(({ run, after }) => [run, after]);
  const pnn = names.filter((name) => /^pnn\d/.test(name)).map((name) => Number(name.slice(3)));
  return providers
    .filter(({ run }) => needed.includes(run))
    .map((provider) => ({
      names: names.filter((_, i) => chosen[i] === provider),
      read: provider.read ?? currentIndices,
      run: provider.gives === 'time' ? (state) => createTimeAnalysis(state, { pnn }) : provider.run,
    }));
}
