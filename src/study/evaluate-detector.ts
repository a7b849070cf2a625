import { presetNames, presetValues } from '../config/presets/index.js';
import { checkConfig, mergeValues } from '../config/values.js';
import { rawValues } from '../core/column.js';
import { HRVError } from '../core/errors.js';
import { formatCount, quote } from '../core/format.js';
import { INSPECT } from '../core/inspect.js';
import type { Notice } from '../core/notice.js';
import { checkValue, option, type OptionSpecs, resolveOptions } from '../core/options.js';
import { baseName, extensionOf, withoutExtension } from '../core/paths.js';
import { PROGRESS_OPTION, type ProgressOption } from '../core/progress.js';
import { either, flag, listOf, type Range, text } from '../core/rules.js';
import { type Row, Table } from '../core/table.js';
import {
  BEAT_COMPARISON_OPTIONS,
  type BeatComparison,
  compareBeats,
  type DetectionScore,
  scoreOf,
} from '../ecg/compare.js';
import { surveyECG, type SurveyOptions } from '../ecg/survey.js';
import { listRecordings } from '../io/folder.js';
import { READER_OPTIONS, type ReaderOptions } from '../io/read-options.js';
import { readSignal, readWFDBAnnotations, type WFDBAnnotations } from '../io/standalone.js';
import { BEAT_LETTERS } from '../io/wfdb/annotations.js';
import { mean, sum } from '../math/descriptive.js';
import { fileSize } from '../platform/node.js';
import { surveyOptionsOf } from '../session/steps/ecg.js';
import { START_OPTIONS, type StartOptions } from '../session/steps/start.js';

/** Options of `evaluateDetector`. `preset` and `config` set the detector, as they do in `HRVData.load`. */
export interface DetectorEvaluationOptions
  extends Pick<ReaderOptions, 'channel'>, Pick<StartOptions, 'preset' | 'config'>, ProgressOption {
  /** The extension of the reference annotations. Default `'atr'`. */
  readonly annotator: string;
  /** A detection at most this far from a reference beat finds it, in s. Default 0.15. */
  readonly tolerance: number;
  /** Whether to leave out ventricular flutter, from `[` to `]`, where no beats are marked. Default true. */
  readonly skipFlutter: boolean;
}

const EVALUATION_OPTIONS: OptionSpecs<DetectorEvaluationOptions> = {
  annotator: option(text, 'atr', '', 'The reference annotations'),
  channel: READER_OPTIONS.channel,
  tolerance: BEAT_COMPARISON_OPTIONS.tolerance,
  skipFlutter: option(flag, true, '', 'Whether to leave out ventricular flutter'),
  preset: START_OPTIONS.preset,
  config: START_OPTIONS.config,
  ...PROGRESS_OPTION,
};

/** How well the beats that a session would hold agree with reference annotations. */
export interface DetectorEvaluation {
  /** A row for each record. */
  readonly records: Table<
    {
      /** The record's name. */
      readonly record: string;
    } & DetectionScore
  >;
  /** The score of all beats pooled. */
  readonly gross: DetectionScore;
  /** The means over the records that have each figure, in %. */
  readonly mean: Pick<DetectionScore, 'sensitivity' | 'ppv' | 'f1'>;
  /** The records of a folder that could not be scored, and why. */
  readonly notices: readonly Notice[];
}

const CALL = 'evaluateDetector';

/**
 * Detects the beats of WFDB records and scores them against their annotations, of which only beats count.
 * It takes a record, a folder of them, or a list of records.
 *
 * @example
 * evaluateDetector('mitdb').gross.f1;
 */
export function evaluateDetector(
  records: string | readonly string[],
  given?: Partial<DetectorEvaluationOptions>,
): DetectorEvaluation {
  const source = checkValue(`${CALL}: the records`, either(text, listOf(text)), records);
  const options = resolveOptions(CALL, EVALUATION_OPTIONS, given);
  const survey = surveyOptionsOf(
    mergeValues(presetValues(presetNames(options.preset)), checkConfig(options.config)),
  );
  const isFolder =
    typeof source === 'string' && fileSize(source) === null && fileSize(`${source}.hea`) === null;
  const paths = isFolder ? headersIn(source) : [source].flat();
  const scores: [record: string, score: BeatComparison][] = [];
  const notices: Notice[] = [];
  for (const [done, path] of paths.entries()) {
    const stem = fileSize(`${path}.hea`) === null ? withoutExtension(path) : path;
    try {
      scores.push([baseName(stem), scoreRecord(stem, options, survey)]);
    } catch (error) {
      if (!isFolder || !(error instanceof HRVError)) throw error;
      notices.push({ code: 'RECORD_SKIPPED', message: `${baseName(stem)} was left out. ${error.message}` });
    }
    options.onProgress?.(done + 1, paths.length);
  }
  if (scores.length === 0) {
    const cause =
      notices[0]?.message ?? `It takes WFDB records with a .hea and a .${options.annotator} file.`;
    throw new HRVError('NOT_FOUND', `There is no record to score in ${quote(source)}. ${cause}`);
  }
  return summarise(scores, notices);
}

function headersIn(folder: string): string[] {
  const headers = listRecordings(folder).recordings.filter((name) => extensionOf(name) === 'hea');
  return headers.map((name) => `${folder}/${name}`);
}

function scoreRecord(
  stem: string,
  options: DetectorEvaluationOptions,
  survey: SurveyOptions,
): BeatComparison {
  const annotations = readWFDBAnnotations(`${stem}.${options.annotator}`);
  const isBeat = annotations.label
    .toArray()
    .map((letter) => letter.length === 1 && BEAT_LETTERS.includes(letter));
  const samples = rawValues(annotations.sample).filter((_, i) => isBeat[i]);
  const { time } = surveyECG(readSignal(`${stem}.hea`, { channel: options.channel }), survey, null);
  return compareBeats(
    samples.map((sample) => sample / annotations.fs),
    time,
    {
      tolerance: options.tolerance,
      exclude: options.skipFlutter ? flutterSpans(annotations) : [],
    },
  );
}

/** From each `[` to its `]`, or else to the end of the record, in s. */
function flutterSpans({ sample, label, fs }: WFDBAnnotations): Range[] {
  const spans: [number, number][] = [];
  for (const [index, letter] of label.toArray().entries()) {
    const time = sample.at(index)! / fs;
    const isOpen = spans.at(-1)?.[1] === Number.MAX_VALUE;
    if (letter === '[' && !isOpen) spans.push([time, Number.MAX_VALUE]);
    if (letter === ']' && isOpen) spans.at(-1)![1] = time;
  }
  return spans.filter(([start, end]) => start < end);
}

function summarise(
  scores: readonly [string, BeatComparison][],
  notices: readonly Notice[],
): DetectorEvaluation {
  const rows = scores.map(([record, { errors, falsePositives, falseNegatives }]) => ({
    record,
    ...scoreOf(rawValues(errors), falsePositives, falseNegatives),
  }));
  const all = (name: keyof DetectionScore): number[] => rows.flatMap((row) => row[name] ?? []);
  const meanOf = (name: keyof DetectionScore): number | null =>
    all(name).length > 0 ? mean(all(name)) : null;
  const errors = new Float64Array(scores.flatMap(([, score]) => score.errors.toArray()));
  const gross = scoreOf(errors, sum(all('falsePositives')), sum(all('falseNegatives')));
  const means = { sensitivity: meanOf('sensitivity'), ppv: meanOf('ppv'), f1: meanOf('f1') };
  const show = (): string => {
    const table = new Table<Row>([...rows, { record: 'gross', ...gross }, { record: 'mean', ...means }]);
    return `${table.toString()}${notices.length > 0 ? `\n${formatCount(notices.length, 'record')} left out: see .notices` : ''}`;
  };
  const evaluation = { records: new Table(rows), gross, mean: means, notices };
  return Object.defineProperties(evaluation, { toString: { value: show }, [INSPECT]: { value: show } });
}
