import type { ConfigValues } from '../sections.js';
import type { PresetTable } from './names.js';

const MHRV = {
  poincare: { acrossGaps: true },
  dfa: { step: 2, alpha1Range: [4, 15], abscissa: 'joinedTime', averageOver: 'all' },
  sampleEntropy: { strict: true },
  multiscaleEntropy: { r: 0.2, strict: true, maxScale: 15 },
} satisfies ConfigValues;

const animal = (maxScale: number): ConfigValues => ({
  dfa: { windowSizeRange: null, npoints: null, step: 1, alpha1Range: [4, 15], alpha2Range: [16, 128] },
  multiscaleEntropy: { r: 0.2, maxScale },
});

/** The nonlinear methods. The species' box sizes and scales are PhysioZoo's (Behar et al. 2018). */
export const NONLINEAR_PRESETS: PresetTable = {
  rhrv: {
    poincare: { acrossGaps: true, sd2From: 'sdnn' },
    dfa: { quantity: 'hr', windowSizeRange: [10, 300], npoints: 25 },
    apEn: { quantity: 'hr', numberPoints: 1000 },
    fracDim: { quantity: 'hr' },
    embeddingDim: { timeLag: 1 },
    corrDim: { theilerWindow: 100 },
    corrEntropy: { perBeat: false },
    infDim: {
      theilerWindow: 100,
      minFixedMass: 1e-4,
      maxFixedMass: 0.005,
      maxNeighbours: 200,
      references: 'first',
    },
    maxLyapunov: { theilerWindow: 100, references: 'first' },
    scaling: { findRegion: false },
    rqa: { mainDiagonal: true },
    nonlinearityTests: { networkLags: 1 },
  },
  mhrv: MHRV,
  pypsg: { ...MHRV, multiscaleEntropy: { ...MHRV.multiscaleEntropy, populationSD: true } },
  dog: animal(15),
  rabbit: animal(20),
  mouse: animal(20),
};
