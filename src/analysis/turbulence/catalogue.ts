import type { IndexDefinition } from '../index-definition.js';

// What limits these is the number of usable PVCs, which the analysis judges itself.
const TURBULENCE = { least: { intervals: 1 }, source: 'Bauer et al. 2008' };

// prettier-ignore
export const TURBULENCE_INDICES = {
  turbulenceOnset: { ...TURBULENCE, label: 'TO', unit: '%', meaning: 'Change from the two sinus intervals before a PVC to the two after; normal below 0' },
  turbulenceSlope: { ...TURBULENCE, label: 'TS', unit: 'ms/beat', meaning: 'Steepest rise over five sinus intervals after a PVC; normal above 2.5' },
  turbulenceCategory: { ...TURBULENCE, label: 'HRT category', unit: '', meaning: 'How many of turbulence onset and slope are abnormal' },
  turbulenceCount: { ...TURBULENCE, label: 'HRT PVCs', unit: '', meaning: 'Number of PVCs that turbulence was measured on' },
} satisfies Record<string, IndexDefinition>;
