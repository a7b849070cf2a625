import type { Interpolated } from '../../beats/interpolate.js';
import { type Intervals, toSeries } from '../../beats/series.js';
import { adoptColumn } from '../../core/column.js';
import { formatDuration, formatShare } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions, resolveOptions, withoutIdle } from '../../core/options.js';
import type { Range } from '../../core/rules.js';
import { planAutoregressive } from './autoregressive.js';
import { bandCandidates, type Candidate, candidateIn, judgeCandidates } from './band-indices.js';
import { NO_POINT_IN_BAND } from './band-power.js';
import { bandRange, mapBands, measuredRanges } from './bands.js';
import { powerIn } from './energy.js';
import { isInterpolated, toInterpolated } from './even-segments.js';
import { planLomb } from './lomb.js';
import { planPeriodograms } from './periodogram.js';
import {
  PSD_OPTIONS,
  type PSDOptions,
  type PSDResultOptions,
  type PSDSettings,
  settingsOf,
} from './psd-options.js';
import type { PSDResult } from './psd-result.js';
import { CALL, type Layout, type SegmentPlan } from './segment-plan.js';
import {
  scaleNotices,
  type SegmentCount,
  segmentNotices,
  type SegmentSpectrum,
  storedWindow,
} from './segments.js';
import { type Curve, fitPowerLaw, peaksIn } from './shape.js';

/**
 * The power spectral density of intervals in ms, with the power and the peaks of its bands. Plain intervals are
 * interpolated with the defaults where the method needs that.
 *
 * @example
 * // A sine of 40 ms at 0.1 Hz has the variance 40² / 2.
 * frequency.calculatePSD(intervals, { method: 'lomb' }).indices.lf; // 800
 */
export function calculatePSD(input: Intervals | Interpolated, given?: Partial<PSDOptions>): PSDResult {
  const settings = settingsOf(resolveOptions(CALL, PSD_OPTIONS, given));
  const isWhole = settings.size === 'whole';
  // Leaving out the only segment would leave nothing, so its gaps are reported instead.
  const plan = planMethod(input, isWhole ? { ...settings, maxGapShare: 1 } : settings);
  const { segments, ...average } = averageSegments(plan);
  const gapNotices = [
    ...segmentNotices(segments, settings.maxGapShare),
    ...(isWhole ? wholeNotices(plan, settings) : []),
  ];
  const { density, chosen, details, notices = [] } = plan.finish(average.density);
  const options = withoutIdle<PSDResultOptions>(PSD_OPTIONS, {
    ...settings,
    ...chosen,
    size: isWhole ? 'whole' : plan.size,
    window: storedWindow(settings.window),
  });
  const spectrum = {
    smoothing: null,
    models: null,
    significance: null,
    ...details,
    options,
    trendPower: average.trendPower,
  };

  const curve = { frequency: plan.frequency, density };
  const powers = mapBands(measuredRanges(settings), (range) => powerIn(curve, spectrum, range, settings));
  const { candidates, peaks, betaFit } = describeShape(curve, settings);
  const judged = judgeCandidates(
    { ...bandCandidates(powers, settings, NO_POINT_IN_BAND), ...candidates },
    plan.seconds,
    plan.size,
  );
  return {
    ...spectrum,
    indices: judged.indices,
    notices: [...judged.notices, ...gapNotices, ...notices, ...scaleNotices(settings)],
    frequency: adoptColumn(plan.frequency),
    density: adoptColumn(density),
    peaks: {
      lf: judged.indices.lfPeak === null ? [] : peaks.lf,
      hf: judged.indices.hfPeak === null ? [] : peaks.hf,
    },
    betaFit: judged.indices.beta === null ? null : betaFit,
    segments,
    segmentSize: plan.size,
    usableTime: plan.seconds,
  };
}

function planMethod(input: Intervals | Interpolated, settings: PSDSettings): SegmentPlan {
  if (settings.method === 'ar') return planAutoregressive(toInterpolated(input), settings);
  if (settings.method !== 'lomb') return planPeriodograms(toInterpolated(input), settings);
  if (!isInterpolated(input)) return planLomb(toSeries(input), settings);
  throw conflictingOptions(CALL, "method 'lomb' takes the intervals themselves, not an interpolated series.");
}

function averageSegments(plan: SegmentPlan): SegmentSpectrum & { segments: SegmentCount } {
  const density = new Float64Array(plan.frequency.length);
  let used = 0;
  let trendTotal = 0;
  for (const start of plan.starts) {
    const spectrum = plan.spectrumAt(start);
    if (!spectrum) continue;
    used++;
    trendTotal += spectrum.trendPower;
    addTo(density, spectrum.density);
  }
  for (let k = 0; k < density.length; k++) density[k]! /= used;
  const segments = { used, leftOut: plan.starts.length - used };
  return { density, trendPower: Math.max(trendTotal / used, 0), segments };
}

function addTo(totals: Float64Array, values: Float64Array): void {
  for (let k = 0; k < totals.length; k++) totals[k]! += values[k]!;
}

/** Gaps that add up to this many seconds are worth a notice, however long the recording. */
const NOTABLE_GAPS = 300;

function wholeNotices({ span, seconds }: Layout, { maxGapShare }: PSDSettings): Notice[] {
  const lost = span - seconds;
  if (lost <= Math.min(maxGapShare * span + 1e-6, NOTABLE_GAPS)) return [];
  const message = `The spectrum spans ${formatDuration(lost)} of gaps (${formatShare(lost / span)} of the recording). Long ones got no weight; method 'welch' leaves out the segments that they touch.`;
  return [{ code: 'GAPS_IN_SPECTRUM', message }];
}

function describeShape(
  curve: Curve,
  settings: PSDSettings,
): Pick<PSDResult, 'peaks' | 'betaFit'> & { candidates: Record<'lfPeak' | 'hfPeak' | 'beta', Candidate> } {
  const [lf, hf] = [bandRange(settings, 'lf'), bandRange(settings, 'hf')];
  const peaks = { lf: peaksIn(curve, lf, settings.peakCount), hf: peaksIn(curve, hf, settings.peakCount) };
  const [low, high] = settings.betaRange ?? [settings.vlfMin, settings.vlfMax];
  const betaRange: Range = [settings.bandFactor * low, settings.bandFactor * high];
  const betaFit = fitPowerLaw(curve, betaRange);
  const noPeak = 'the spectrum has no peak in the band';
  const candidates = {
    lfPeak: candidateIn('lfPeak', 'lf', lf, peaks.lf[0]?.frequency ?? NaN, noPeak),
    hfPeak: candidateIn('hfPeak', 'hf', hf, peaks.hf[0]?.frequency ?? NaN, noPeak),
    beta: candidateIn(
      'beta',
      'vlf',
      betaRange,
      betaFit?.slope ?? NaN,
      'betaRange needs two points of the spectrum, all with power',
    ),
  };
  return { candidates, peaks, betaFit };
}
