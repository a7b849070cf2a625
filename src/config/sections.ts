import { APNEA_OPTIONS } from '../analysis/apnea/detect.js';
import { BAND_OPTIONS } from '../analysis/frequency/bands.js';
import { POWER_BAND_METHOD_OPTIONS } from '../analysis/frequency/power-band-options.js';
import { PSD_METHOD_OPTIONS } from '../analysis/frequency/psd-options.js';
import { PSD_SLOPE_OPTIONS } from '../analysis/frequency/slope.js';
import { SPECTROGRAM_METHOD_OPTIONS } from '../analysis/frequency/spectrogram.js';
import { NONLINEAR_SECTIONS } from '../analysis/nonlinear/sections.js';
import { TIME_OPTIONS } from '../analysis/time/time-analysis.js';
import { TURBULENCE_OPTIONS } from '../analysis/turbulence/options.js';
import { REPAIR_OPTIONS } from '../beats/cleaning/correct.js';
import { FILTER_OPTIONS } from '../beats/cleaning/options.js';
import { INTERPOLATION_OPTIONS } from '../beats/interpolate.js';
import { DETREND_OPTIONS } from '../beats/shaping/detrend.js';
import { FILTER_DESIGN_OPTIONS } from '../beats/shaping/frequency-filter.js';
import { INPUT_OPTIONS } from '../beats/units.js';
import type { OptionSpecs } from '../core/options.js';
import { DETECTOR_OPTIONS, ECG_OPTIONS, JQRS_OPTIONS, QUALITY_OPTIONS } from '../ecg/options.js';
import { WINDOWS_SECTION } from '../episodes/windows.js';
import { GROUP_TEST_OPTIONS } from '../math/statistics/groups.js';

/** The configuration is the methods' own options, a section for each, so nothing is declared twice. */
export const SECTIONS = {
  input: INPUT_OPTIONS,
  filter: FILTER_OPTIONS,
  repair: REPAIR_OPTIONS,
  detrend: DETREND_OPTIONS,
  frequencyFilter: FILTER_DESIGN_OPTIONS,
  interpolation: INTERPOLATION_OPTIONS,
  apnea: APNEA_OPTIONS,
  time: TIME_OPTIONS,

  bands: BAND_OPTIONS,
  psd: PSD_METHOD_OPTIONS,
  powerBand: POWER_BAND_METHOD_OPTIONS,
  spectrogram: SPECTROGRAM_METHOD_OPTIONS,
  psdSlope: PSD_SLOPE_OPTIONS,

  ...NONLINEAR_SECTIONS,

  ecg: ECG_OPTIONS,
  detector: DETECTOR_OPTIONS,
  jqrs: JQRS_OPTIONS,
  quality: QUALITY_OPTIONS,
  turbulence: TURBULENCE_OPTIONS,

  windows: WINDOWS_SECTION,
  statistics: GROUP_TEST_OPTIONS,
};

/** The name of a section of the configuration. @useDeclaredType */
export type SectionName = keyof typeof SECTIONS;

/**
 * Values that replace the defaults, by section: `{ bands: { hfMax: 0.5 } }`. A section holds the options of its
 * method, and `Config.toTable` lists them all.
 */
export type ConfigValues = {
  readonly [Name in SectionName]?: (typeof SECTIONS)[Name] extends OptionSpecs<infer Options>
    ? Partial<Options>
    : never;
};
