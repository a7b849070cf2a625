import { adoptColumn, Column, rawValues } from '../../core/column.js';
import { HRVError } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { option, type OptionSpecs, resolveOptions } from '../../core/options.js';
import { flag } from '../../core/rules.js';
import { ratio } from '../result.js';
import type { PowerBandResult } from './power-band.js';

/** Options of `getNormSpectralUnits`. */
export interface NormUnitOptions {
  /** Whether VLF shares in the whole, beside LF and HF (RHRV's `VLFnormalization = FALSE`). Default false. */
  readonly includeVLF: boolean;
}

export const NORM_UNIT_OPTIONS: OptionSpecs<NormUnitOptions> = {
  includeVLF: option(flag, false, '', 'Whether VLF shares in the whole'),
};

/** Band power through time in normalised units, which add up to 100 in each frame. A frame with no power is NaN. */
export interface NormSpectralUnits {
  /** The middle of each frame, in s. */
  readonly time: Column;
  /** Null unless `includeVLF`. */
  readonly vlf: Column | null;
  /** 100·LF over the whole. */
  readonly lf: Column;
  /** 100·HF over the whole. */
  readonly hf: Column;
}

/** The frames of `calculatePowerBand` in normalised units (Task Force 1996). */
export function getNormSpectralUnits(
  bands: PowerBandResult,
  given?: Partial<NormUnitOptions>,
): NormSpectralUnits {
  const { includeVLF } = resolveOptions('getNormSpectralUnits', NORM_UNIT_OPTIONS, given);
  if (!(bands?.lf instanceof Column))
    throw new HRVError('INVALID_DATA', `Expected a result of calculatePowerBand(), but got ${quote(bands)}.`);
  const unresolved = (includeVLF ? (['vlf', 'lf'] as const) : (['lf'] as const)).find(
    (band) => bands.indices[band] === null,
  );
  if (unresolved) {
    throw new HRVError(
      'INSUFFICIENT_DATA',
      `Normalised units need ${unresolved}, which is null: the frames or the recording are too short. The notices say how long they must be.`,
    );
  }
  const [vlf, lf, hf] = [rawValues(bands.vlf), rawValues(bands.lf), rawValues(bands.hf)];
  const normalise = (power: Float64Array): Column => {
    const units = new Float64Array(power.length);
    for (let i = 0; i < units.length; i++)
      units[i] = 100 * ratio(power[i]!, (includeVLF ? vlf[i]! : 0) + lf[i]! + hf[i]!);
    return adoptColumn(units);
  };
  return { time: bands.time, vlf: includeVLF ? normalise(vlf) : null, lf: normalise(lf), hf: normalise(hf) };
}
