import type { IndexDefinition } from '../index-definition.js';

const SCREENING = {
  least: { seconds: 600 },
  advised: { seconds: 4 * 3600 },
  source: 'hrvkit, fitted on Penzel et al. 2000',
};

// prettier-ignore
export const APNEA_INDICES = {
  apneaMinutes: { ...SCREENING, label: 'Apnea minutes', unit: 'min', meaning: 'Minutes that the screening model scores as apnea' },
  apneaMinutesPerHour: { ...SCREENING, label: 'Time in apnea', unit: 'min/h', meaning: 'The same for each scored hour; not the apnea-hypopnea index' },
} satisfies Record<string, IndexDefinition>;
