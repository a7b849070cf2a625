import type { IndexDefinition } from '../index-definition.js';

// No standard sets lengths for these: the least is what the method needs, and the advice is hrvkit's own.
const POINCARE = { least: { intervals: 3 }, source: 'Brennan et al. 2001' };
const TOICHI = { ...POINCARE, source: 'Toichi et al. 1997' };
const ASYMMETRY = { ...POINCARE, source: 'Piskorski and Guzik 2011' };
const DFA = { unit: '', source: 'Peng et al. 1995' };
const ENTROPY = { unit: '', least: { intervals: 10 }, advised: { intervals: 200 } };
const PERMUTATION = { least: { intervals: 4 }, advised: { intervals: 30 }, source: 'Bandt and Pompe 2002' };
const SYMBOLIC = {
  unit: '%',
  least: { intervals: 3 },
  advised: { intervals: 250 },
  source: 'Porta et al. 2007',
};
const EMBEDDED = { unit: '', least: { intervals: 10 } };
const RQA = { ...EMBEDDED, source: 'Marwan et al. 2007' };
const TEST = { unit: '', least: { intervals: 30 }, advised: { intervals: 100 } };

// prettier-ignore
export const NONLINEAR_INDICES = {
  sd1: { ...POINCARE, label: 'SD1', unit: 'ms', meaning: 'Poincaré spread across the identity line' },
  sd2: { ...POINCARE, label: 'SD2', unit: 'ms', meaning: 'Poincaré spread along the identity line' },
  sd1sd2: { ...POINCARE, label: 'SD1/SD2', unit: '', meaning: 'SD1 over SD2' },
  csi: { ...TOICHI, label: 'CSI', unit: '', meaning: 'Cardiac sympathetic index: SD2 over SD1' },
  csiModified: { ...POINCARE, label: 'Modified CSI', unit: 'ms', meaning: '4·SD2² over SD1', source: 'Jeppesen et al. 2014' },
  cvi: { ...TOICHI, label: 'CVI', unit: '', meaning: 'Cardiac vagal index: log₁₀(16·SD1·SD2)' },
  guzikIndex: { ...ASYMMETRY, label: 'GI', unit: '%', meaning: "Decelerations' share of the distance from the identity line", source: 'Yan et al. 2017' },
  portaIndex: { ...ASYMMETRY, label: 'PI', unit: '%', meaning: 'Share of accelerations among the changes', source: 'Yan et al. 2017' },
  slopeIndex: { ...ASYMMETRY, label: 'Slope index', unit: '%', meaning: "Decelerations' share of the angle to the identity line", source: 'Yan et al. 2017' },
  areaIndex: { ...ASYMMETRY, label: 'Area index', unit: '%', meaning: "Decelerations' share of the sectors to the identity line", source: 'Yan et al. 2017' },
  sd1d: { ...ASYMMETRY, label: 'SD1d', unit: 'ms', meaning: 'The part of SD1 from decelerations' },
  sd1a: { ...ASYMMETRY, label: 'SD1a', unit: 'ms', meaning: 'The part of SD1 from accelerations' },
  sd2d: { ...ASYMMETRY, label: 'SD2d', unit: 'ms', meaning: 'The part of SD2 from decelerations' },
  sd2a: { ...ASYMMETRY, label: 'SD2a', unit: 'ms', meaning: 'The part of SD2 from accelerations' },
  sdnnd: { ...ASYMMETRY, label: 'SDNNd', unit: 'ms', meaning: 'The part of SDNN from decelerations' },
  sdnna: { ...ASYMMETRY, label: 'SDNNa', unit: 'ms', meaning: 'The part of SDNN from accelerations' },
  c1d: { ...ASYMMETRY, label: 'C1d', unit: '', meaning: "Decelerations' share of the short-term variance" },
  c2d: { ...ASYMMETRY, label: 'C2d', unit: '', meaning: "Decelerations' share of the long-term variance" },
  cd: { ...ASYMMETRY, label: 'Cd', unit: '', meaning: "Decelerations' share of the whole variance" },

  dfaAlpha1: { ...DFA, label: 'DFA α1', meaning: 'Short-term scaling exponent', least: { intervals: 32 }, advised: { intervals: 64 } },
  dfaAlpha2: { ...DFA, label: 'DFA α2', meaning: 'Long-term scaling exponent', least: { intervals: 128 }, advised: { intervals: 256 } },
  dfaAlpha: { ...DFA, label: 'DFA α', meaning: 'Scaling exponent over the range of the last estimateDFA', least: { intervals: 4 } },

  sampEn: { ...ENTROPY, label: 'SampEn', meaning: 'Sample entropy: how irregular the intervals are', source: 'Richman and Moorman 2000' },
  apEn: { ...ENTROPY, label: 'ApEn', meaning: 'Approximate entropy, in which a run matches itself', source: 'Pincus 1991' },
  fuzzyEn: { ...ENTROPY, label: 'FuzzyEn', meaning: 'Fuzzy entropy, in which runs match by degrees', advised: { intervals: 100 }, source: 'Chen et al. 2007' },
  complexityIndex: { label: 'Complexity index', unit: '', meaning: 'Multiscale entropy summed over the scales', least: { intervals: 200 }, advised: { intervals: 4000 }, source: 'Costa et al. 2002' },
  permEn: { ...PERMUTATION, label: 'PermEn', unit: 'bits', meaning: 'Permutation entropy: how varied the orders within runs are' },
  permEnNormalised: { ...PERMUTATION, label: 'Normalised PermEn', unit: '', meaning: 'Permutation entropy as a share of its greatest value' },
  sym0V: { ...SYMBOLIC, label: '0V', meaning: 'Words of three levels with no change' },
  sym1V: { ...SYMBOLIC, label: '1V', meaning: 'Words with one change' },
  sym2LV: { ...SYMBOLIC, label: '2LV', meaning: 'Words with two changes the same way' },
  sym2UV: { ...SYMBOLIC, label: '2UV', meaning: 'Words with two opposite changes' },

  timeLag: { ...EMBEDDED, label: 'Time lag', unit: 'beats', meaning: 'Lag for the delay vectors', source: 'Fraser and Swinney 1986' },
  embeddingDim: { ...EMBEDDED, label: 'Embedding dimension', meaning: 'Least dimension that unfolds the dynamics', least: { intervals: 23 }, advised: { intervals: 200 }, source: 'Cao 1997' },
  corrDim: { ...EMBEDDED, label: 'Correlation dimension', meaning: 'How the share of close pairs grows with the radius', source: 'Grassberger and Procaccia 1983' },
  corrEntropy: { ...EMBEDDED, label: 'Correlation entropy', meaning: "Entropy from the correlation sums, RHRV's sample entropy", source: 'Grassberger and Procaccia 1983' },
  infDim: { ...EMBEDDED, label: 'Information dimension', meaning: 'How the mass around a vector grows with the radius', source: 'Badii and Politi 1985' },
  fracDim: { ...EMBEDDED, label: 'Fractal dimension', meaning: 'Slope of the correlation integral between two levels', least: { intervals: 47 }, advised: { intervals: 227 }, source: 'Grassberger and Procaccia 1983' },
  maxLyapunov: { ...EMBEDDED, label: 'Lyapunov exponent', unit: '1/beat', meaning: 'Rate at which neighbouring states part', source: 'Kantz 1994' },

  rqaRec: { ...RQA, label: 'REC', meaning: 'Share of the pairs of vectors that recur' },
  rqaDet: { ...RQA, label: 'DET', meaning: 'Share of the recurrences on diagonal lines' },
  rqaRatio: { ...RQA, label: 'RATIO', meaning: 'DET over REC' },
  rqaLmean: { ...RQA, label: 'Lmean', unit: 'beats', meaning: 'Mean diagonal line' },
  rqaLmax: { ...RQA, label: 'Lmax', unit: 'beats', meaning: 'Longest diagonal line but the main one' },
  rqaDiv: { ...RQA, label: 'DIV', unit: '1/beat', meaning: '1 over Lmax' },
  rqaEntr: { ...RQA, label: 'ENTR', meaning: 'Shannon entropy of the lengths of the diagonal lines' },
  rqaTrend: { ...RQA, label: 'TREND', unit: '1/beat', meaning: 'Slope of the recurrence rate away from the main diagonal' },
  rqaLam: { ...RQA, label: 'LAM', meaning: 'Share of the recurrences on vertical lines' },
  rqaVmean: { ...RQA, label: 'Vmean', unit: 'beats', meaning: 'Mean vertical line, the trapping time' },
  rqaVmax: { ...RQA, label: 'Vmax', unit: 'beats', meaning: 'Longest vertical line' },

  terasvirtaP: { ...TEST, label: 'Teräsvirta p', meaning: 'p-value of linearity against a cubic', source: 'Teräsvirta et al. 1993' },
  whiteP: { ...TEST, label: 'White p', meaning: 'p-value of linearity against a neural network', source: 'Lee et al. 1993' },
  keenanP: { ...TEST, label: 'Keenan p', meaning: 'p-value of linearity against the squared prediction', source: 'Keenan 1985' },
  mcLeodLiP: { ...TEST, label: 'McLeod-Li p', meaning: 'p-value of linearity against bursts in the residuals', source: 'McLeod and Li 1983' },
  tsayP: { ...TEST, label: 'Tsay p', meaning: 'p-value of linearity against products of lags', source: 'Tsay 1986' },
  thresholdP: { ...TEST, label: 'Threshold p', meaning: 'p-value of linearity against two regimes', source: 'Chan 1991' },
  surrogateP: { ...TEST, label: 'Surrogate p', meaning: 'p-value of linearity by the rank among surrogates', least: { intervals: 10 }, source: 'Theiler et al. 1992' },
} satisfies Record<string, IndexDefinition>;
