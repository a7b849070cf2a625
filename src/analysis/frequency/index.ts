export { detectBands } from './detect-bands.js';
export { calculateEnergyInPSDBands } from './energy.js';
export { getNormSpectralUnits } from './normalised-units.js';
export { calculatePowerBand } from './power-band.js';
export { calculatePSD } from './psd.js';
export { estimatePSDSlope } from './slope.js';
export { calculateSpectrogram } from './spectrogram.js';
