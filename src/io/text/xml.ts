import { HRVError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import { libraries } from '../../platform/node.js';
import { damaged } from '../damage.js';
import { decodeText } from './decode.js';

/** An element that has just closed. Names have no namespace prefix. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Element | undefined;
  /** Where it opens, counted from 1. */
  readonly line: number;
  /** Its own text, without its children's. */
  text: string;
}

/** The deepest that XML, JSON and R's lists may nest. Real files stay below 15. */
export const MAX_DEPTH = 64;

/** Visits each element as it closes, and builds no tree. There may be several roots. No entity is ever defined. */
export function walkXml(
  bytes: Uint8Array,
  file: string | undefined,
  visit: (element: Element) => void,
): void {
  const parser = new (libraries.saxes().SaxesParser)({ fragment: true, xmlns: false });
  const open: Element[] = [];
  const addText = (text: string): void => {
    if (open.length > 0) open.at(-1)!.text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      parent: open.at(-1),
      line: parser.line,
      text: '',
    };
    checkLimit(open.push(element), MAX_DEPTH, 'levels of nesting', 'Export the file again.', { file });
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => visit(open.pop()!));
  // A fragment may have no declaration. Its line breaks stay, for the sake of line numbers.
  const text = decodeText(bytes).replace(/^\s*<\?xml[^>]*>(\s*<!DOCTYPE[^>[]*>)?/, (found) =>
    found.replace(/[^\n]/g, ''),
  );
  try {
    parser.write(text).close();
  } catch (error) {
    if (error instanceof HRVError) throw error;
    const cause = (error as Error).message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 80);
    throw damaged(`The XML is not well formed (${cause})`, file, parser.line);
  }
}
