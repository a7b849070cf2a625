import { checkValue } from './core/options.js';
import { oneOf } from './core/rules.js';
import { Table } from './core/table.js';
import { HRVData } from './hrv-data.js';
import { bundledPath } from './platform/node.js';
import type { LoadOptions } from './session/steps/open.js';

interface Dataset {
  readonly file: string;
  readonly episodes?: string;
  readonly description: string;
}

const DATASETS = {
  rest: { file: 'rest-30min.rr.txt', description: 'Simulated: 30 min at rest, with no artefacts' },
  shortRest: { file: 'rest-5min.rr.txt', description: 'Simulated: 5 min at rest, with no artefacts' },
  apnea: {
    file: 'apnea-2h.beats.txt',
    episodes: 'apnea-2h.episodes.txt',
    description: 'Simulated: 2 h of a night with 3 apnea episodes and 24 artefacts',
  },
  pvc: { file: 'pvc-1h.csv', description: 'Simulated: 1 h with 36 labelled ventricular beats' },
  twoTones: {
    file: 'two-tones.beats.txt',
    description: 'Simulated: two sines, with LF 800 ms² and HF 200 ms²',
  },
  ecg: {
    file: 'mitdb208.hea',
    description: 'Real: 5 min of ECG with ventricular beats and artefacts, from MIT-BIH record 208 (ODC-By)',
  },
} satisfies Record<string, Dataset>;

/** The name of a bundled recording. @useDeclaredType */
export type DatasetName = keyof typeof DATASETS;

function find(name: DatasetName): Dataset {
  return DATASETS[
    checkValue('The name of a dataset', oneOf(...(Object.keys(DATASETS) as DatasetName[])), name)
  ];
}

/** The name and description of each bundled recording. */
export function list(): Table {
  return new Table(Object.entries(DATASETS).map(([name, { description }]) => ({ name, description })));
}

/** Where a bundled recording's file lies. */
export function path(name: DatasetName): string {
  return bundledPath('datasets', find(name).file);
}

/** Opens a bundled recording, with its episodes if it has any. */
export function load(name: DatasetName, options?: Partial<LoadOptions>): HRVData {
  const session = HRVData.load(path(name), options);
  const { episodes } = find(name);
  return episodes ? session.loadEpisodes(bundledPath('datasets', episodes)) : session;
}
