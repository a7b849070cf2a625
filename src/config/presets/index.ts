import { HRVError, type Place } from '../../core/errors.js';
import { quote } from '../../core/format.js';
import { mergeValues } from '../values.js';
import type { ConfigValues } from '../sections.js';
import { BEAT_PRESETS } from './beats.js';
import { ECG_PRESETS } from './ecg.js';
import { PEERS, type Preset, type PresetName, type PresetTable, SPECIES } from './names.js';
import { NONLINEAR_PRESETS } from './nonlinear.js';
import { SPECTRUM_PRESETS } from './spectra.js';
import { STUDY_PRESETS } from './studies.js';

/** A table for each domain. */
// prettier-ignore
const TABLES: readonly PresetTable[] = [
  BEAT_PRESETS,
  SPECTRUM_PRESETS,
  NONLINEAR_PRESETS,
  ECG_PRESETS,
  STUDY_PRESETS,
];

/** The presets in the order in which they apply: the peer, then the species. */
export function presetNames(preset: Preset | null, place?: Place): PresetName[] {
  const given = [preset ?? []].flat();
  return [PEERS, SPECIES].flatMap((kind) => {
    const names = kind.filter((name) => given.includes(name));
    if (names.length < 2) return names;
    throw new HRVError(
      'INVALID_OPTION',
      `The presets ${names.map(quote).join(' and ')} do not go together. Give at most one peer and one species.`,
      place,
    );
  });
}

/** The last peer and the last species that the lists name. */
export function combinePresets(...lists: readonly (readonly PresetName[])[]): PresetName[] {
  return [PEERS, SPECIES].flatMap(
    (kind: readonly PresetName[]) => lists.flat().findLast((name) => kind.includes(name)) ?? [],
  );
}

/** All that the presets set. */
export function presetValues(names: readonly PresetName[]): ConfigValues {
  return mergeValues(...names.flatMap((name) => TABLES.map((table) => table[name] ?? {})));
}
