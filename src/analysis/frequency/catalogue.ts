import { FIVE_MINUTES, type IndexDefinition, TASK_FORCE, WHOLE_DAY } from '../index-definition.js';

// The lengths hold for the default bands, and scale with other limits.
const POWER = { unit: 'ms²', source: TASK_FORCE };

// prettier-ignore
export const FREQUENCY_INDICES = {
  ulf: { ...POWER, label: 'ULF', meaning: 'Ultra-low-frequency power', least: { seconds: 3300 }, advised: WHOLE_DAY },
  vlf: { ...POWER, label: 'VLF', meaning: 'Very-low-frequency power', least: { seconds: 240 }, advised: { seconds: 600 } },
  lf: { ...POWER, label: 'LF', meaning: 'Low-frequency power', least: { seconds: 120 }, advised: { seconds: 250 } },
  hf: { ...POWER, label: 'HF', meaning: 'High-frequency power', least: { seconds: 60 } },
  totalPower: { ...POWER, label: 'Total power', meaning: 'Power from the foot of ULF to the top of HF', least: { seconds: 120 } },
  lfhf: { ...POWER, unit: '', label: 'LF/HF', meaning: 'LF over HF', least: { seconds: 120 }, advised: FIVE_MINUTES },
} satisfies Record<string, IndexDefinition>;
