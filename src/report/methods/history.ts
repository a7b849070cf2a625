import { VERSION } from '../../core/version.js';
import type { HistoryEntry } from '../../session/state.js';
import { BEAT_WRITERS, describeInterpolation } from './beats.js';
import { EPISODE_WRITERS } from './episodes.js';
import { FREQUENCY_WRITERS } from './frequency.js';
import { describeNoiseReduction, NONLINEAR_WRITERS } from './nonlinear.js';
import { describeStart, START_STEPS } from './start.js';
import { TIME_WRITERS } from './time.js';
import { describeUnknown, listed, type Writer } from './writer.js';

/** These change no number themselves. What they set shows in the options of the steps that follow. */
const SILENT_STEPS = [
  'analyze',
  'buildNIHR',
  'configure',
  'createFreqAnalysis',
  'createNonLinearAnalysis',
  'setVerbose',
];

const CHANGERS = { ...BEAT_WRITERS, nonLinearNoiseReduction: describeNoiseReduction };

const WRITERS = new Map<string, Writer>([
  ...SILENT_STEPS.map((step) => [step, () => ''] as const),
  ...START_STEPS.map((step) => [step, describeStart] as const),
  ...Object.entries({
    ...CHANGERS,
    interpolateNIHR: describeInterpolation,
    ...EPISODE_WRITERS,
    ...TIME_WRITERS,
    ...FREQUENCY_WRITERS,
    ...NONLINEAR_WRITERS,
  }),
]);

/** Whether a step only attaches a result, and leaves the beats and episodes as they are. */
export function isAnalysis({ step }: HistoryEntry): boolean {
  return /^(calculate|estimate|createTime|rqa$|nonlinearityTests$|surrogateTest$)/.test(step);
}

/** The sentence that opens a methods paragraph. */
export function describeSoftware(history: readonly HistoryEntry[]): string {
  const presets = [...new Set(history.flatMap(({ options }) => (options.preset as string[] | null) ?? []))];
  const preset =
    presets.length > 0 ? `, starting from the preset${presets.length > 1 ? 's' : ''} ${listed(presets)}` : '';
  return `Heart rate variability was analysed with hrvkit ${VERSION}${preset}.`;
}

/** The sentence for one step; '' for one that bears on no result. */
export function describeStep(entry: HistoryEntry): string {
  const write = WRITERS.get(entry.step);
  try {
    const sentence = write?.(entry.options);
    if (sentence !== undefined && !/\bundefined\b/.test(sentence)) return sentence;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  // Also for a session from another program or version, whose step has other options than its writer reads.
  return describeUnknown(entry);
}

/** A sentence or two for each step, in order. An analysis that is repeated on the same beats is told once. */
export function describeHistory(history: readonly HistoryEntry[]): string[] {
  const told = new Set<string>();
  return history.flatMap((entry) => {
    const sentence = describeStep(entry);
    if (Object.hasOwn(CHANGERS, entry.step)) told.clear();
    if (!sentence || told.has(sentence)) return [];
    told.add(sentence);
    return [sentence];
  });
}

/** What was done in each window of a study, where that is not among the sentences `told` already. */
export function describeWindowSteps(history: readonly HistoryEntry[], told: readonly string[]): string[] {
  const others = describeHistory(history).filter((sentence) => !told.includes(sentence));
  const lead = 'Each window was analysed as above';
  const except = ', except as follows; values that depend on the data are those of the first window';
  return [`${lead}${others.length > 0 ? except : ''}.`, ...others];
}
