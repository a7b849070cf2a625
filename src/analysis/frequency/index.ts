export { calculatePowerBand } from './power-band.js';
export { calculatePSD } from './psd.js';
