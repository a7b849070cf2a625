import type { IndexDefinition } from '../index-definition.js';

// No standard sets lengths for these: the least is what the method needs, and the advice is hrvkit's own.
const POINCARE = { least: { intervals: 3 }, source: 'Brennan et al. 2001' };
const DFA = { unit: '', source: 'Peng et al. 1995' };

// prettier-ignore
export const NONLINEAR_INDICES = {
  sd1: { ...POINCARE, label: 'SD1', unit: 'ms', meaning: 'Poincaré spread across the identity line' },
  sd2: { ...POINCARE, label: 'SD2', unit: 'ms', meaning: 'Poincaré spread along the identity line' },
  sd1sd2: { ...POINCARE, label: 'SD1/SD2', unit: '', meaning: 'SD1 over SD2' },
  dfaAlpha1: { ...DFA, label: 'DFA α1', meaning: 'Short-term scaling exponent', least: { intervals: 32 }, advised: { intervals: 64 } },
  dfaAlpha2: { ...DFA, label: 'DFA α2', meaning: 'Long-term scaling exponent', least: { intervals: 128 }, advised: { intervals: 256 } },
  sampEn: { label: 'SampEn', unit: '', meaning: 'Sample entropy: how irregular the intervals are', least: { intervals: 10 }, advised: { intervals: 200 }, source: 'Richman and Moorman 2000' },
} satisfies Record<string, IndexDefinition>;
