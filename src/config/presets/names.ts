import { either, oneOf, orNull, type Rule, listOf } from '../../core/rules.js';
import type { ConfigValues } from '../sections.js';

export const PEERS = ['rhrv', 'mhrv', 'pypsg'] as const;
export const SPECIES = ['dog', 'rabbit', 'mouse'] as const;

/** A package whose choices are followed, so that a study begun with it can be continued. @useDeclaredType */
export type Peer = (typeof PEERS)[number];

/** An animal whose rates and bands replace the human ones. @useDeclaredType */
export type Species = (typeof SPECIES)[number];

/** The name of a preset. */
export type PresetName = Peer | Species;

/** One preset, or a peer and a species together: `['mhrv', 'dog']`. Where both set a value, the species wins. */
export type Preset = PresetName | readonly PresetName[];

/** What each preset sets in one domain. */
export type PresetTable = { readonly [Name in PresetName]?: ConfigValues };

const NAME = oneOf(...PEERS, ...SPECIES);

export const PRESET: Rule<Preset | null> = {
  ...orNull(either(NAME, listOf(NAME))),
  expects: `${NAME.expects}, or a list of a peer and a species`,
};
