import { standardise } from '../../../src/analysis/nonlinear/input.js';
import { presetValues } from '../../../src/config/presets/index.js';
import { type Column, nonlinear } from '../../../src/index.js';
import { sum } from '../../../src/math/descriptive.js';
import { squaresTest, thresholdTest } from '../../../src/math/nonlinearity.js';
import type { Case } from '../cases.js';
import { rhrvBeats, type RHRVBeats } from './rhrv-beats.js';

export const PRESET = presetValues(['rhrv']);

/** What RHRV held, with the arguments of each call of a name and of the last such call. */
export interface Run extends RHRVBeats {
  each: (call: string) => any[];
  args: (call: string) => any;
}

export function runOf(reference: Case): Run {
  const each = (name: string) =>
    reference.steps.filter(({ call }) => call === name).map(({ args }) => ({ ...args }));
  const beats = rhrvBeats(reference);
  // A segment's intervals are built anew, so its first is a copy too.
  for (const column of [beats.rr, beats.niHR]) column[0] = column[1]!;
  return { ...beats, each, args: (name) => each(name).at(-1) };
}

/** The middle stretch that RHRV takes for a size, which is one value longer. */
export function middleStretch(values: number[], size: number) {
  const start = Math.floor((values.length - size) / 2);
  return size > values.length ? values : values.slice(Math.max(start - 1, 0), start + size);
}

const falling = (column: Column) => column.toArray().reverse();
const dimensions = (curves: readonly { embeddingDim: number }[]) =>
  curves.map(({ embeddingDim }) => embeddingDim);
const named = (run: Run, { Data }: any) => (Data === 'RR' ? run.rr : run.niHR);

export function estimateOptions({ regressionRange, useEmbeddings }: any = {}) {
  return { ...PRESET.scaling, regressionRange, useEmbeddings: useEmbeddings && [useEmbeddings].flat() };
}

export function corrDim(run: Run) {
  const args = run.args('CalculateCorrDim');
  // RHRV's automatic dimension is Cao's alone, where ours adds the two above it.
  const minEmbeddingDim =
    args.minEmbeddingDim ?? nonlinear.buildTakens(run.rr, { timeLag: args.timeLag }).options.embeddingDim;
  return nonlinear.calculateCorrDim(run.rr, { ...PRESET.corrDim, ...args, minEmbeddingDim });
}

function correlationSums(run: Run) {
  const sums = corrDim(run);
  const args = run.args('EstimateCorrDim');
  // RHRV's range is in radii to the power q − 1.
  const regressionRange = args?.regressionRange?.map(
    (end: number) => end ** (1 / (sums.options.corrOrder - 1)),
  );
  return {
    embeddingDims: dimensions(sums.curves),
    radius: falling(sums.radius),
    corrMatrix: sums.curves.map((curve) => falling(curve.sum)),
    statistic:
      args && nonlinear.estimateCorrDim(sums, estimateOptions({ ...args, regressionRange })).indices.corrDim,
  };
}

export function infDim(run: Run) {
  const { radius, increasingRadiusFactor, ...args } = run.args('CalculateInfDim');
  return nonlinear.calculateInfDim(run.rr, { ...PRESET.infDim, ...args });
}

export const lyapunov = (run: Run) =>
  nonlinear.calculateMaxLyapunov(run.rr, { ...PRESET.maxLyapunov, ...run.args('CalculateMaxLyapunov') });

export const fracDim = (values: number[], { m, tau, Cra = 0.005, Crb = 0.75 }: any) =>
  nonlinear.calculateFracDim(values, { m, timeLag: tau, levels: [Cra, Crb], numberPoints: values.length });

export const rqa = (run: Run, args: any = run.args('RQA')) =>
  nonlinear.rqa(run.rr, { ...PRESET.rqa, ...args });

function recurrenceMeasures(run: Run) {
  // RHRV ignores numberPoints, so the whole series is the one that it used.
  const { indices, diagonalHistogram, verticalHistogram, ...result } = rqa(run, {
    ...run.args('RQA'),
    numberPoints: null,
  });
  return {
    ...{ REC: indices.rqaRec, RATIO: indices.rqaRatio, DET: indices.rqaDet, DIV: indices.rqaDiv },
    ...{ Lmax: indices.rqaLmax, Lmean: indices.rqaLmean, ENTR: indices.rqaEntr, TREND: indices.rqaTrend },
    ...{ LAM: indices.rqaLam, Vmax: indices.rqaVmax, Vmean: indices.rqaVmean },
    LmeanWithoutMain: result.lmeanWithoutMain,
    vectors: result.vectors,
    diagonalHistogram,
    verticalHistogram,
    diagonalHistogramFirst20: diagonalHistogram.toArray().slice(0, 20),
    verticalHistogramFirst20: verticalHistogram.toArray().slice(0, 20),
    recurrenceRate: result.recurrenceRate.toArray().map((rate) => 2 * rate),
  };
}

export const tests = (run: Run, seed?: number) =>
  nonlinear.nonlinearityTests(run.rr, { ...PRESET.nonlinearityTests, seed });

/** Two kernels get the series that RHRV gave its own: raw values for McLeod-Li, and levels that part equal values. */
function nonlinearityTests(run: Run) {
  const { terasvirta, white, keenan, tsay, options } = tests(run);
  const rr = Float64Array.from(run.rr);
  const levels = new Float64Array(rr.length);
  [...rr.keys()].sort((a, b) => rr[a]! - rr[b]!).forEach((position, rank) => (levels[position] = rank));
  const threshold = thresholdTest(standardise(rr), options.order!, levels, 0)!;
  return {
    Terasvirta: { statistic: terasvirta!.statistic, df: terasvirta!.df[0], 'p.value': terasvirta!.pValue },
    White: { df: white!.df[0] },
    Keenan: {
      'test.stat': keenan!.statistic,
      df1: keenan!.df[0],
      df2: keenan!.df[1],
      'p.value': keenan!.pValue,
      order: options.order,
    },
    McLeodLi: { 'p.values': squaresTest(rr, Math.floor(10 * Math.log10(rr.length)))!.pValues },
    Tsay: { 'test.stat': tsay!.statistic, 'p.value': tsay!.pValue, order: options.productLags },
    TarTest: {
      percentiles: threshold.percentiles,
      'test.statistic': threshold.statistic,
      'p.value': threshold.pValue,
    },
  };
}

export function surrogateTest(run: Run, more = {}) {
  const { useFunction, tau, K, ...args } = run.args('SurrogateTest');
  return nonlinear.surrogateTest(run.rr, { ...args, statistic: useFunction, timeLag: tau, k: K, ...more });
}

function takens(values: number[], embeddingDim: number, timeLag: number) {
  const { columns } = nonlinear.buildTakens(values, { embeddingDim, timeLag });
  return { rows: columns[0]!.length, columns };
}

const integralCorrelation = (run: Run, args: any) =>
  nonlinear.integralCorrelation(named(run, args), {
    m: args.m,
    timeLag: args.tau,
    r: args.r,
    relative: false,
  });

/** Our result for each of RHRV's calls, in the shape of the reference. `args` are those of the last step. */
export const CALLS: Record<string, (run: Run, args: any) => unknown> = {
  BuildTakens: (run, args) => takens(run.rr, args.embeddingDim, args.timeLag),
  BuildTakensVector: (run, args) => takens(named(run, args), args.m, args.tau),
  CalculateTimeLag(run, args) {
    const { indices, curve } = nonlinear.calculateTimeLag(run.rr, args);
    return { value: indices.timeLag, curve };
  },
  CalculateEmbeddingDim(run, args) {
    const { indices, e, eStar } = nonlinear.calculateEmbeddingDim(run.rr, {
      ...PRESET.embeddingDim,
      ...args,
    });
    return {
      value: indices.embeddingDim,
      EFrom5: e.toArray().slice(4),
      EstarFrom5: eStar.toArray().slice(4),
    };
  },
  EstimateDFA(run) {
    const result = nonlinear.calculateDFA(run.rr, { ...PRESET.dfa, ...run.args('CalculateDFA') });
    const estimates = run
      .each('EstimateDFA')
      .map((args) => nonlinear.estimateDFA(result, { ...PRESET.scaling, ...args }));
    return {
      windowSizes: result.windowSize,
      fluctuation: result.fluctuation,
      statistic: estimates.map(({ indices }) => indices.dfaAlpha),
    };
  },
  PoincarePlot(run, args) {
    const { sd1, sd2 } = nonlinear.calculatePoincare(run.rr, { ...PRESET.poincare, ...args }).indices;
    return { SD1: sd1, SD2: sd2 };
  },
  CalculateCorrDim: correlationSums,
  EstimateCorrDim: correlationSums,
  EstimateSampleEntropy(run, args) {
    const options = { ...PRESET.corrEntropy, ...estimateOptions(args) };
    const { radius, curves, levels } = nonlinear.estimateSampleEntropy(corrDim(run), options);
    return {
      embeddingDims: dimensions(curves),
      radius: falling(radius),
      sampleEntropy: curves.map(({ entropy }) => falling(entropy)),
      statistic: levels.map(({ entropy }) => entropy),
    };
  },
  EstimateInfDim(run, args) {
    const result = infDim(run);
    return {
      embeddingDims: dimensions(result.curves),
      fixedMass: result.curves[0]!.fixedMass,
      logRadius: result.curves.map(({ logRadius }) => logRadius),
      statistic: nonlinear.estimateInfDim(result, estimateOptions(args)).indices.infDim,
    };
  },
  EstimateMaxLyapunov(run, args) {
    const result = lyapunov(run);
    return {
      embeddingDims: dimensions(result.curves),
      time: result.time,
      divergence: result.curves.map(({ divergence }) => divergence),
      statistic: nonlinear.estimateMaxLyapunov(result, estimateOptions(args)).indices.maxLyapunov,
    };
  },
  RQA: recurrenceMeasures,
  RecurrencePlot(run, args) {
    const { vectors, pointsPerRow } = nonlinear.calculateRecurrencePlot(middleStretch(run.rr, 1000), {
      ...args,
      numberPoints: null,
    });
    return { vectors, pointsPerRow, recurrencePoints: sum(pointsPerRow.toArray()) };
  },
  // The cases give a huge sampling rate only to turn RHRV's dither off.
  NonLinearNoiseReduction(run, { ECGsamplingFreq, ...args }) {
    const rr = nonlinear.nonLinearNoiseReduction(run.rr, args).values.toArray();
    // RHRV rebuilds the times from the intervals, and copies the first interval again.
    const RR = [rr[1]!, ...rr.slice(1)];
    let time = run.time[0]!;
    return {
      RR,
      niHR: RR.map((each) => 60000 / each),
      Time: RR.map((each, i) => (i > 0 ? (time += each / 1000) : time)),
    };
  },
  NonlinearityTests: nonlinearityTests,
  SurrogateTest(run) {
    const { dataStatistic, surrogateStatistics } = surrogateTest(run);
    return { dataStatistic, surrogates: surrogateStatistics.length };
  },
  IntegralCorrelation: (run, args) => ({ value: integralCorrelation(run, args).shares }),
  AvgIntegralCorrelation: (run, args) => ({ value: integralCorrelation(run, args).logOfMean }),
  CalculateApEn: (run, { m, tau, r, N = 1000 }) => ({
    ApEn: nonlinear.calculateApEn(middleStretch(run.niHR, N), { m, timeLag: tau, r }).indices.apEn,
  }),
  CalculateFracDim: (run, args) => ({
    FracDim: fracDim(middleStretch(run.niHR, args.N ?? 1000), args).indices.fracDim,
  }),
  CalculateRfromCorrelation(run, args) {
    const { radii, shares } = fracDim(named(run, args), args);
    return { ra: radii![0], rb: radii![1], Cra: shares![0], Crb: shares![1] };
  },
};

export const replay = (reference: Case): any =>
  CALLS[reference.call]!(runOf(reference), { ...reference.steps.at(-1)!.args });
