import { FIVE_MINUTES, type IndexDefinition, TASK_FORCE, WHOLE_DAY } from '../index-definition.js';

// The lengths hold for the default bands, and scale with other limits.
const ULF = { least: { seconds: 3000 }, advised: WHOLE_DAY, source: TASK_FORCE };
const VLF = { least: { seconds: 240 }, advised: { seconds: 600 }, source: TASK_FORCE };
const LF = { least: { seconds: 120 }, advised: { seconds: 250 }, source: TASK_FORCE };
const HF = { least: { seconds: 60 }, source: TASK_FORCE };
const TOTAL = { least: LF.least, source: TASK_FORCE };
const BALANCE = { ...LF, advised: FIVE_MINUTES };
const POWER_LAW = { least: VLF.least, advised: { seconds: 3600 }, source: 'Eke et al. 2000' };

/** What follows from the power in the bands. */
// prettier-ignore
export const BAND_INDICES = {
  ulf: { ...ULF, unit: 'ms²', label: 'ULF', meaning: 'Ultra-low-frequency power' },
  vlf: { ...VLF, unit: 'ms²', label: 'VLF', meaning: 'Very-low-frequency power' },
  lf: { ...LF, unit: 'ms²', label: 'LF', meaning: 'Low-frequency power' },
  hf: { ...HF, unit: 'ms²', label: 'HF', meaning: 'High-frequency power' },
  totalPower: { ...TOTAL, unit: 'ms²', label: 'Total power', meaning: 'Power from the foot of ULF to the top of HF' },
  lfhf: { ...BALANCE, unit: '', label: 'LF/HF', meaning: 'LF over HF' },
  lfnu: { ...BALANCE, unit: 'n.u.', label: 'LF norm', meaning: 'LF in normalised units: 100·LF / (LF + HF)' },
  hfnu: { ...BALANCE, unit: 'n.u.', label: 'HF norm', meaning: 'HF in normalised units: 100·HF / (LF + HF)' },
  ulfPercent: { ...ULF, unit: '%', label: 'ULF share', meaning: 'ULF as a percentage of total power' },
  vlfPercent: { ...VLF, unit: '%', label: 'VLF share', meaning: 'VLF as a percentage of total power' },
  lfPercent: { ...LF, unit: '%', label: 'LF share', meaning: 'LF as a percentage of total power' },
  hfPercent: { ...TOTAL, unit: '%', label: 'HF share', meaning: 'HF as a percentage of total power' },
} satisfies Record<string, IndexDefinition>;

/** What follows from the shape of a spectrum. */
// prettier-ignore
export const SHAPE_INDICES = {
  lfPeak: { ...LF, unit: 'Hz', label: 'LF peak', meaning: 'Frequency of the most prominent peak in LF' },
  hfPeak: { ...HF, unit: 'Hz', label: 'HF peak', meaning: 'Frequency of the most prominent peak in HF' },
  beta: { ...VLF, unit: '', label: 'β', meaning: 'Slope of log density on log frequency over VLF; −1 for 1/f noise', source: 'Behar et al. 2018' },
} satisfies Record<string, IndexDefinition>;

// prettier-ignore
export const FREQUENCY_INDICES = {
  ...BAND_INDICES,
  ...SHAPE_INDICES,
  spectralIndex: { ...POWER_LAW, unit: '', label: 'Spectral index', meaning: 'Exponent of the power law at the lowest frequencies; 1 for 1/f noise' },
  spectralHurst: { ...POWER_LAW, unit: '', label: 'Hurst (spectral)', meaning: 'Hurst exponent that the spectral index implies' },
} satisfies Record<string, IndexDefinition>;

/** The power of one of `extraBands`, counted from 1, or its percentage of total power. */
export type ExtraIndexName = `extra${number}` | `extra${number}Percent`;

/** The definition of `extra1`, `extra1Percent`, `extra2`, …; null for any other name. */
export function extraBandDefinition(name: string): IndexDefinition | null {
  const [, number, isPercent] = /^extra([1-9]\d*)(Percent)?$/.exec(name) ?? [];
  if (!number) return null;
  const [label, meaning] = [`Extra band ${number}`, `Power in band ${number} of extraBands`];
  return isPercent
    ? { ...TOTAL, unit: '%', label: `${label} share`, meaning: `${meaning}, as a percentage of total power` }
    : { ...HF, unit: 'ms²', label, meaning };
}
