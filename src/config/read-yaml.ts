import { HRVError, type Place, placePrefix } from '../core/errors.js';
import { quote } from '../core/format.js';
import type { Notice } from '../core/notice.js';
import { checkValue } from '../core/options.js';
import { baseName } from '../core/paths.js';
import { suggestion } from '../core/suggest.js';
import { MHRV_IDS, translateMhrv } from './mhrv.js';
import { listParameters } from './parameters.js';
import { combinePresets, presetNames } from './presets/index.js';
import { PRESET, type PresetName } from './presets/names.js';
import { type ConfigValues, SECTIONS } from './sections.js';
import { mergeValues } from './values.js';
import { MAX_DEPTH, parseYAML, tooDeep, type YAMLDocument } from './yaml-document.js';

/** What a source of configuration says. */
export interface Settings {
  /** The presets in force: none, a peer, a species, or both in that order. */
  readonly preset: readonly PresetName[];
  /** The values that were set over them. */
  readonly overrides: ConfigValues;
  /** Keys of a file that had no effect, and the like. */
  readonly notices: readonly Notice[];
}

/** One value of a file, under its keys joined by dots. */
export interface Entry {
  readonly id: string;
  readonly value: unknown;
  readonly place: Place;
  /** Whether nothing is written after the key. */
  readonly isBlank: boolean;
}

const MOST_UNKNOWN_KEYS = 20;

/** Reads our own layout, mhrv's, or both at once. */
export function readYAML(text: string, file?: string): Settings {
  const document = parseYAML(text, file);
  const data = document.data ?? {};
  if (!isMapping(data)) {
    throw new HRVError(
      'INVALID_DATA',
      `A configuration is sections of parameters, such as "bands: { hfMax: 0.5 }", but the file holds ${quote(data)}.`,
      { file, line: 1 },
    );
  }
  const parameters = listParameters();
  const entries = entriesOf(document, data, [], (id) => parameters.has(id) || id === 'preset');
  const mhrv = translateMhrv(entries.filter(({ id }) => MHRV_IDS.includes(id)));

  let preset: readonly PresetName[] = [];
  const layers = [mhrv.overrides];
  const unknown: Entry[] = [];
  const seen = new Set<string>();
  for (const entry of entries) {
    const { id, value, place, isBlank } = entry;
    const refuse = (message: string): HRVError => new HRVError('INVALID_OPTION', `${id} ${message}`, place);
    if (seen.has(id)) throw refuse('is set twice. Remove one of the two.');
    seen.add(id);
    const parameter = parameters.get(id);
    if (id === 'preset') {
      preset = presetNames(checkValue(id, PRESET, value, place), place);
    } else if (parameter) {
      if (isBlank) throw refuse('has no value. Give one, or remove the line.');
      layers.push({
        [parameter.section]: { [parameter.name]: checkValue(id, parameter.rule, value, place) },
      });
    } else if (Object.hasOwn(SECTIONS, id) || MHRV_IDS.some((known) => known.startsWith(`${id}.`))) {
      if (value !== null)
        throw refuse(`must hold parameters, each as "name: value", but got ${quote(value)}.`);
    } else if (!MHRV_IDS.includes(id)) {
      unknown.push(entry);
    }
  }
  const known = ['preset', ...parameters.keys(), ...MHRV_IDS];
  return {
    preset: combinePresets(mhrv.preset, preset),
    overrides: mergeValues(...layers),
    // Notices travel with saved sessions and reports, so they name the file without its folder.
    notices: [...mhrv.notices, ...unknownKeyNotices(unknown, known, file)].map(({ code, message }) => ({
      code,
      message: file ? baseName(file) + message.slice(file.length) : message,
    })),
  };
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** The leaves of a mapping. As in mhrv, a mapping with the key `value` is a leaf, and its other keys are remarks. */
function entriesOf(
  document: YAMLDocument,
  mapping: Record<string, unknown>,
  above: readonly string[],
  isParameter: (id: string) => boolean,
): Entry[] {
  if (above.length > MAX_DEPTH) throw tooDeep(document.placeOf(above));
  return Object.entries(mapping).flatMap(([key, node]) => {
    const path = [...above, key];
    const id = path.join('.');
    const isWrapped = isMapping(node) && 'value' in node && !isParameter(`${id}.value`);
    if (isMapping(node) && !isWrapped && !isParameter(id) && !MHRV_IDS.includes(id))
      return entriesOf(document, node, path, isParameter);
    const at = isWrapped ? [...path, 'value'] : path;
    return [
      {
        id,
        value: isWrapped ? node.value : node,
        place: document.placeOf(at),
        isBlank: document.isBlank(at),
      },
    ];
  });
}

function unknownKeyNotices(unknown: readonly Entry[], known: readonly string[], file?: string): Notice[] {
  const notices = unknown.slice(0, MOST_UNKNOWN_KEYS).map(({ id, place }) => {
    // A right name that lost its indentation, or stands in the wrong section, is nearer than any misspelling.
    const namesakes = known.filter((each) => each.endsWith(`.${id.split('.').at(-1)}`));
    const hint =
      suggestion(id, namesakes) ||
      (namesakes[0] ? ` Did you mean '${namesakes[0]}'?` : suggestion(id, known));
    return `${placePrefix(place)}${quote(id)} is no parameter, and has no effect.${hint}`;
  });
  const more = unknown.length - MOST_UNKNOWN_KEYS;
  if (more > 0) notices.push(`${placePrefix({ file })}Another ${more} keys are no parameters either.`);
  return notices.map((message) => ({ code: 'UNKNOWN_PARAMETER', message }));
}
