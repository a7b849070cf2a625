import type { Document } from 'yaml';
import { HRVError, type Place } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { libraries } from '../platform/node.js';

/** A YAML file as plain data. */
export interface YAMLDocument {
  readonly data: unknown;
  /** The line of the key at a path of keys, or of the nearest above it. */
  readonly placeOf: (path: readonly string[]) => Place;
  /** Whether nothing at all is written after that key, as against `null`. */
  readonly isBlank: (path: readonly string[]) => boolean;
}

// A configuration with every parameter and comment takes a tenth of these.
const MAX_CHARACTERS = 200_000;
const MAX_ALIASES = 100;
export const MAX_DEPTH = 32;

const REMEDY = 'Check that this is the configuration file.';

/** Parses YAML within limits on its size, nesting and aliases, so that a wrong file cannot exhaust the memory. */
export function parseYAML(content: string, file: string | undefined): YAMLDocument {
  checkLimit(content.length, MAX_CHARACTERS, 'characters', REMEDY, { file });
  if (content.trim() === '') throw new HRVError('INVALID_DATA', `The YAML is empty. ${REMEDY}`, { file });
  // The parser takes a lone carriage return for part of the line, and so of a comment.
  const text = content.replace(/\r\n?/g, '\n');
  checkNesting(text, file);
  const yaml = libraries.yaml();
  const lineCounter = new yaml.LineCounter();
  const document = yaml.parseDocument(text, {
    lineCounter,
    merge: true,
    prettyErrors: false,
    stringKeys: true,
  });
  const placeAt = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = fault.code === 'MULTIPLE_DOCS' ? 'A second document starts here' : fault.message;
    throw new HRVError('INVALID_DATA', `${cause}. Correct the YAML.`, placeAt(fault.pos[0]));
  }

  const keyOffset = (path: readonly string[]): number | undefined => {
    if (path.length === 0) return undefined;
    const parent = document.getIn(path.slice(0, -1), true);
    const pair =
      yaml.isMap(parent) && parent.items.find(({ key }) => yaml.isScalar(key) && key.value === path.at(-1));
    return pair && yaml.isScalar(pair.key) ? pair.key.range?.[0] : keyOffset(path.slice(0, -1));
  };
  return {
    data: expandAliases(document, file),
    placeOf(path) {
      const offset = keyOffset(path);
      return offset === undefined ? { file } : placeAt(offset);
    },
    isBlank(path) {
      const node = document.getIn(path, true);
      return yaml.isScalar(node) && node.value === null && !node.source;
    },
  };
}

/** The parser itself keeps a stack; it is composing its output that recurses. */
function checkNesting(text: string, file: string | undefined): void {
  const yaml = libraries.yaml();
  const parser = new yaml.Parser();
  for (const lexeme of new yaml.Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length <= MAX_DEPTH) continue;
    throw tooDeep({ file, line: text.slice(0, parser.offset).split('\n').length });
  }
}

/** The error for nesting, written or through an alias, that no configuration needs. */
export function tooDeep(place: Place): HRVError {
  return new HRVError(
    'LIMIT_EXCEEDED',
    `The nesting is over the limit of ${MAX_DEPTH} levels. ${REMEDY}`,
    place,
  );
}

function expandAliases(document: Document, file: string | undefined): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    const { message } = error as Error;
    throw /excessive alias/i.test(message)
      ? new HRVError(
          'LIMIT_EXCEEDED',
          `The aliases expand past the limit of ${MAX_ALIASES}. Write the values out.`,
          { file },
        )
      : new HRVError('INVALID_DATA', `${message}. Correct the YAML.`, { file });
  }
}
