import { describeIndex, type Domain, type IndexName, listIndices } from '../analysis/catalogue.js';
import { option, type Option, conflictingOptions } from '../core/options.js';
import { either, listOf, orNull, text } from '../core/rules.js';
import type { SessionState } from '../session/state.js';
import { calculatePowerBand, calculatePSD } from '../session/steps/frequency.js';
import * as nonlinear from '../session/steps/nonlinear.js';
import { createTimeAnalysis } from '../session/steps/time.js';
import { calculateTurbulence } from '../session/steps/turbulence.js';

/** Indices by name, where a domain such as `'time'` stands for all of its own. */
export type IndexChoice = IndexName | Domain | readonly (IndexName | Domain)[];

/** Whether band powers come from `calculatePSD`, or are means over time of wavelet power. */
export type SpectrumType = 'fourier' | 'wavelet';

/** A session step, and the indices that it is run for. */
export interface Calculation {
  readonly names: readonly IndexName[];
  readonly run: (state: SessionState) => SessionState;
}

/** The step that gives some indices, by their names or their domain. */
interface Provider {
  readonly gives: readonly (IndexName | Domain)[];
  readonly run: (state: SessionState, names: readonly IndexName[], spectrum: SpectrumType) => SessionState;
}

function withThresholds(state: SessionState, names: readonly IndexName[]): SessionState {
  const pnn = names.filter((name) => /^pnn\d/.test(name)).map((name) => Number(name.slice(3)));
  return createTimeAnalysis(state, { pnn });
}

/** An index comes from the first entry that names it or its domain. */
const PROVIDERS: readonly Provider[] = [
  { gives: ['time'], run: withThresholds },
  {
    gives: ['frequency'],
    run: (state, _, spectrum) =>
      spectrum === 'fourier' ? calculatePSD(state) : calculatePowerBand(state, { type: spectrum }),
  },
  { gives: ['sd1', 'sd2', 'sd1sd2'], run: (state) => nonlinear.calculatePoincare(state) },
  { gives: ['dfaAlpha1', 'dfaAlpha2'], run: (state) => nonlinear.calculateDFA(state) },
  { gives: ['sampEn'], run: (state) => nonlinear.calculateSampleEntropy(state) },
  { gives: ['turbulence'], run: (state) => calculateTurbulence(state) },
];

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

function providerOf(name: IndexName): Provider | undefined {
  const { domain } = describeIndex(name);
  return PROVIDERS.find(({ gives }) => gives.includes(name) || gives.includes(domain));
}

/** The checked names of the chosen indices, each once. */
export function chooseIndices(call: string, choice: IndexChoice): IndexName[] {
  const catalogue = listIndices().rows as readonly { name: IndexName; domain: string }[];
  const names = [choice].flat().flatMap((chosen) => {
    const members = catalogue.filter(({ domain }) => domain === chosen).map(({ name }) => name);
    return members.length > 0 ? members.filter(providerOf) : [describeIndex(chosen).name];
  });
  if (names.length === 0) throw conflictingOptions(call, 'indices must name at least one index.');
  const refused = names.find((name) => !providerOf(name));
  if (refused) throw conflictingOptions(call, `${refused} cannot be computed here.`);
  return [...new Set(names)];
}

/** The calculations that the indices need, and no others. */
export function planCalculations(
  names: readonly IndexName[],
  spectrum: SpectrumType = 'fourier',
): Calculation[] {
  const providers = names.map(providerOf);
  return PROVIDERS.filter((provider) => providers.includes(provider)).map((provider) => {
    const own = names.filter((_, i) => providers[i] === provider);
    return { names: own, run: (state) => provider.run(state, own, spectrum) };
  });
}
