import { quote } from '../../core/format.js';
import { checkLimit, MAX_SAMPLES } from '../../core/limits.js';
import { damaged } from '../damage.js';
import { MAX_DEPTH } from '../text/xml.js';

/** A vector or list of R's. NA and NULL are null, and a name or a piece of code is left out. */
export interface RValue {
  readonly items: (RValue | string | number | boolean | null)[];
  /** The position of each named item. */
  readonly names: Map<string, number>;
  readonly attributes: Map<string, RValue>;
}

const TOKEN =
  /\s*("[^"\\]*(?:\\[^][^"\\]*){0,999}"|`[^`]*`|-?(?:\d[\d.]*(?:e[+-]?\d+)?L?|[A-Za-z.][\w.]*)|\S|$)/y;
const CONSTANTS = new Map<string, boolean | number>([
  ['TRUE', true],
  ['FALSE', false],
  ['Inf', Infinity],
  ['-Inf', -Infinity],
]);
const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
]);

const vector = (items: RValue['items']): RValue => ({ items, names: new Map(), attributes: new Map() });

function unquote(token: string): string {
  return token
    .slice(1, -1)
    .replace(/\\(?:u([\da-f]{4})|([^]))/gi, (_, code?: string, character: string = '') =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES.get(character) ?? character),
    );
}

/** Parses what R's `dput` writes, as data. Nothing is evaluated: a call that makes no data is passed over. */
export function parseRData(text: string, file: string | undefined): RValue {
  let [at, token, size] = [0, '', 0];
  const next = (): string => {
    const last = token;
    TOKEN.lastIndex = at;
    token = TOKEN.exec(text)![1]!;
    at = TOKEN.lastIndex;
    return last;
  };
  const fail = (): never => {
    const line = text.slice(0, at).split('\n').length;
    throw damaged(
      token === '' ? "R's data end too early" : `${quote(token)} is out of place in R's data`,
      file,
      line,
    );
  };
  const grow = (count: number): void =>
    checkLimit((size += count), MAX_SAMPLES, 'values', 'Split the recording.', { file });

  /** Passes over the rest of an argument that is code, such as a model's formula. */
  const skipCode = (): RValue => {
    for (let depth = 0; depth > 0 || (token !== ',' && token !== ')'); next()) {
      if (token === '') fail();
      depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    }
    return vector([]);
  };

  const parseCall = (name: string, depth: number): RValue => {
    checkLimit(depth, MAX_DEPTH, 'levels of nesting', 'Write the file again with RHRV.', { file });
    let result = vector([]);
    for (let position = 0; token !== ')'; position++) {
      if (position > 0 && next() !== ',') fail();
      let first = next();
      const key = token === '=' ? first.replace(/^["`]|["`]$/g, '') : null;
      if (key !== null) first = (next(), next());
      let value = parseValue(first, depth);
      if (token !== ',' && token !== ')') value = skipCode();
      if (name === 'structure' && position === 0) result = value;
      else if (name === 'structure') result.attributes.set(key ?? '', value);
      else {
        if (key !== null) result.names.set(key, result.items.length);
        if (name === 'list') result.items.push(value);
        else if (name === 'c')
          for (const item of value.items.length > 0 ? value.items : [null]) result.items.push(item);
      }
    }
    next();
    // Before version 4, R wrote names as an attribute.
    result.attributes
      .get('.Names')
      ?.items.forEach((key, position) => typeof key === 'string' && result.names.set(key, position));
    return result;
  };

  const parseValue = (first: string, depth: number): RValue => {
    grow(1);
    if (first.length > 1 && first.startsWith('"')) return vector([unquote(first)]);
    if (/^-?\d/.test(first)) {
      const from = Number(first.replace('L', ''));
      if (token !== ':') return vector([from]);
      const to = Number((next(), next()).replace('L', ''));
      if (!Number.isInteger(to - from)) fail();
      checkLimit(Math.abs(to - from), text.length, 'values in a run', 'Write the file again with RHRV.', {
        file,
      });
      grow(Math.abs(to - from));
      return vector(
        Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => from + i * Math.sign(to - from)),
      );
    }
    if (!/^-?[\w.`]/.test(first)) return first === '' || ',()'.includes(first) ? fail() : skipCode();
    if (token === '(') return parseCall(first, (next(), depth + 1));
    return vector([CONSTANTS.get(first) ?? null]);
  };

  next();
  const value = parseValue(next(), 0);
  return token === '' ? value : fail();
}
