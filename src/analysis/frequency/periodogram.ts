import type { Interpolated } from '../../beats/interpolate.js';
import { conflictingOptions } from '../../core/options.js';
import { daniellWeights, smoothSpectrum } from '../../math/daniell.js';
import { taperEnds, taperWeights } from '../../math/tapers.js';
import { paddedLength, planFourierSegments, planGrid } from './fourier-segments.js';
import type { PSDSettings } from './psd-options.js';
import type { Smoothing } from './psd-result.js';
import { CALL, layOutSamples, oversampledLength, type SegmentPlan } from './segment-plan.js';
import { taperOf } from './segments.js';

/** Welch's and Bartlett's methods, and the periodogram, which is one segment that may be smoothed. */
export function planPeriodograms(series: Interpolated, settings: PSDSettings): SegmentPlan {
  const { freqHR } = series.options;
  const { length, ...layout } = layOutSamples(series, settings);
  const isSingle = settings.method === 'pgram';
  const taper = settings.taper ?? (isSingle && settings.window === 'rectangular' ? 0.1 : 0);
  const weights = taperEnds(
    taperWeights(taperOf(CALL, settings.window), length, settings.symmetricWindow),
    taper,
  );
  const period = oversampledLength(length, settings) ?? paddedLength(CALL, length, settings.fftSize);
  const grid = planGrid(length, period, freqHR);
  const spans = [settings.spans].flat();
  const width = spans.reduce((total, span) => total + span - 1, 1);
  if (width > grid.frequency.length)
    throw conflictingOptions(
      CALL,
      `spans cover ${width} points, but the spectrum has ${grid.frequency.length}. Narrow them.`,
    );
  const fftSize = settings.oversampling === null ? period : null;
  return {
    ...layout,
    frequency: grid.frequency,
    spectrumAt: planFourierSegments(series, weights, grid, settings),
    finish(density) {
      if (!isSingle) return { density, chosen: { fftSize } };
      const kernel = daniellWeights(spans);
      return {
        density: kernel.length > 1 ? smoothSpectrum(density, Math.round(period), kernel) : density,
        chosen: { fftSize, taper },
        details: { smoothing: describeSmoothing(kernel, weights, period, freqHR) },
      };
    },
  };
}

/** Bloomfield (2000), chapter 9. His formula is for wide smoothers, and no point has fewer than 2 degrees of freedom. */
function describeSmoothing(
  kernel: Float64Array,
  weights: Float64Array,
  period: number,
  freqHR: number,
): Smoothing {
  let squares = 0;
  let spread = 0;
  kernel.forEach((weight, i) => {
    squares += weight ** 2;
    spread += weight * (1 / 12 + (i - (kernel.length - 1) / 2) ** 2);
  });
  let second = 0;
  let fourth = 0;
  for (let i = 0; i < weights.length; i++) {
    const square = weights[i]! * weights[i]!;
    second += square;
    fourth += square * square;
  }
  return {
    degreesOfFreedom: Math.max((2 * second ** 2) / (squares * fourth * period), 2),
    bandwidth: (freqHR / period) * Math.sqrt(spread),
  };
}
