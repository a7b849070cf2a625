import type { Interpolated } from '../../beats/interpolate.js';
import { adoptColumn, rawValues } from '../../core/column.js';
import { formatDuration } from '../../core/format.js';
import type { Notice } from '../../core/notice.js';
import { conflictingOptions } from '../../core/options.js';
import type { Range } from '../../core/rules.js';
import { autoregressivePower, fitAutoregression } from '../../math/autoregression.js';
import { mean } from '../../math/descriptive.js';
import { bandRange } from './bands.js';
import { paddedLength, planGrid } from './fourier-segments.js';
import { planPlainSegments } from './plain-segments.js';
import type { PSDSettings } from './psd-options.js';
import type { ARModel } from './psd-result.js';
import { CALL, layOutSamples, oversampledLength, type SegmentPlan } from './segment-plan.js';

/** The default step of the drawn spectrum is at most this, in Hz. Band powers do not depend on it. */
const FREQUENCY_STEP = 0.0005;

/** An autoregressive model for each segment. */
export function planAutoregressive(series: Interpolated, settings: PSDSettings): SegmentPlan {
  const { freqHR } = series.options;
  const { length, ...layout } = layOutSamples(series, settings);
  if (settings.order !== null && settings.maxOrder !== null)
    throw conflictingOptions(
      CALL,
      'maxOrder limits the choice by AIC, which order replaces. Set one to null.',
    );
  const most =
    settings.order ?? settings.maxOrder ?? Math.min(Math.floor(10 * Math.log10(length)), length - 1);
  if (most >= length)
    throw conflictingOptions(
      CALL,
      `an order of ${most} needs more than a segment's ${length} samples. Lower it.`,
    );
  const period =
    oversampledLength(length, settings) ??
    (typeof settings.fftSize === 'number'
      ? settings.fftSize
      : paddedLength(CALL, freqHR / FREQUENCY_STEP, settings.fftSize));
  const grid = planGrid(most + 1, period, freqHR);
  const prepare = planPlainSegments(series, length, settings);
  const models: ARModel[] = [];

  return {
    ...layout,
    frequency: grid.frequency,
    spectrumAt(first) {
      const prepared = prepare(first);
      if (!prepared) return null;
      const { coefficients, variance } = fitAutoregression(
        prepared.values,
        settings.estimator,
        most,
        settings.order === null,
        prepared.centre,
      );
      models.push({ order: coefficients.length, coefficients: adoptColumn(coefficients), variance, freqHR });
      grid.input.fill(0, 0, most + 1).set(coefficients, 1);
      grid.input[0] = -1;
      const density = grid.transform();
      const level = (2 * settings.powerFactor * variance) / freqHR;
      for (let k = 0; k < density.length; k++) density[k] = level / density[k]!;
      return { density, trendPower: settings.powerFactor * prepared.trendPower };
    },
    finish: (density) => ({
      density,
      chosen: {
        fftSize: settings.oversampling === null ? period : null,
        // Segments each choose their own order, so then only the limit is common to them.
        ...(settings.order === null &&
          (models.length === 1 && models[0]!.order > 0
            ? { order: models[0]!.order, maxOrder: null }
            : { maxOrder: most })),
      },
      details: { models },
      notices: memoryNotices(layout.size, most / freqHR, bandRange(settings, 'ulf')[1]),
    }),
  };
}

/** With more periods of ULF's upper limit than this in a segment, ULF can be most of its power. */
const MANY_PERIODS = 9;

/** A model cannot part frequencies whose periods are far longer than the time that it remembers. */
function memoryNotices(size: number, memory: number, ulfTop: number): Notice[] {
  if (size * ulfTop < MANY_PERIODS || memory * ulfTop >= 1) return [];
  const message = `One AR model remembers at most ${formatDuration(memory)} of ${formatDuration(size)}, so it smears ULF into the bands above. For vlf, average shorter models: give size 300 and estimator 'burg'.`;
  return [{ code: 'MODEL_TOO_SHORT', message }];
}

/** The mean variance that the models have in a range of Hz, in ms². */
export function modelPower(models: readonly ARModel[], [low, high]: Range): number {
  return mean(
    models.map(({ coefficients, variance, freqHR }) =>
      autoregressivePower({ coefficients: rawValues(coefficients), variance }, low / freqHR, high / freqHR),
    ),
  );
}
