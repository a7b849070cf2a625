import type { PresetTable } from './names.js';

/** The band of an animal's QRS takes in the mains, wherever the recording was made. */
const notch = [50, 60];

/** Beat detection. The species' waves, rates and jqrs settings are PhysioZoo's (Behar et al. 2018). */
export const ECG_PRESETS: PresetTable = {
  mhrv: { detector: { peak: 'rqrs' } },
  dog: {
    detector: { qrsWidth: 0.04, qt: 0.19, typicalBpm: 109.5, refractory: 0.14, notch },
    jqrs: { lowCut: 3, highCut: 125, refractory: 0.17, notch },
  },
  rabbit: {
    detector: { qrsWidth: 0.02, qt: 0.12, typicalBpm: 264, refractory: 0.08, notch },
    jqrs: { lowCut: 3, highCut: 150, refractory: 0.088, notch },
    quality: { tolerance: 0.025 },
  },
  mouse: {
    detector: { qrsWidth: 0.00718, qt: 0.03, typicalBpm: 608, refractory: 0.03, notch },
    jqrs: { lowCut: 3, highCut: 300, refractory: 0.03, notch },
    quality: { tolerance: 0.01 },
  },
};
