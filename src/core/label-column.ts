import { previewColumn } from './column.js';
import { INSPECT } from './inspect.js';
import { checkLimit } from './limits.js';

/** Labels as kernels see them: label i is `levels[codes[i]]`. */
export interface CodedLabels<Label extends string = string> {
  readonly codes: Uint8Array;
  readonly levels: readonly Label[];
}

const MAX_LEVELS = 256;

/** Wraps codes without copying them. The caller must never write to them again. */
export let adoptLabels: <Label extends string>(coded: CodedLabels<Label>) => LabelColumn<Label>;

/** The codes inside a column, for kernels. They must never be written to or handed to a user. */
export let rawLabels: <Label extends string>(column: LabelColumn<Label>) => CodedLabels<Label>;

/** A read-only series of labels from a small set, such as beat types, at one byte each. */
export class LabelColumn<Label extends string = string> implements Iterable<Label> {
  readonly #coded: CodedLabels<Label>;
  /** The number of labels. */
  readonly length: number;

  static {
    adoptLabels = (coded) => new LabelColumn(coded);
    rawLabels = (column) => column.#coded;
  }

  private constructor(coded: CodedLabels<Label>) {
    this.#coded = coded;
    this.length = coded.codes.length;
    Object.freeze(this);
  }

  /** A column that holds a copy of `labels`, of which at most 256 may differ. */
  static from<Label extends string>(labels: ArrayLike<Label>): LabelColumn<Label> {
    const codeOf = new Map<Label, number>();
    const codes = new Uint8Array(labels.length);
    for (let i = 0; i < labels.length; i++) {
      const label = labels[i]!;
      if (!codeOf.has(label)) codeOf.set(label, codeOf.size);
      codes[i] = codeOf.get(label)!;
    }
    checkLimit(codeOf.size, MAX_LEVELS, 'different labels', 'Labels are beat types, such as N and V.');
    return new LabelColumn({ codes, levels: [...codeOf.keys()] });
  }

  /** The label at `index`; a negative index counts from the end. */
  at(index: number): Label | undefined {
    const code = this.#coded.codes.at(index);
    return code === undefined ? undefined : this.#coded.levels[code];
  }

  /** How often each label occurs. */
  counts(): Partial<Record<Label, number>> {
    const { codes, levels } = this.#coded;
    const totals = new Uint32Array(levels.length);
    for (let i = 0; i < codes.length; i++) totals[codes[i]!]!++;
    const present = levels
      .map((label, code) => [label, totals[code]!] as const)
      .filter(([, total]) => total > 0);
    return Object.fromEntries(present) as Partial<Record<Label, number>>;
  }

  /** A copy as a plain array. */
  toArray(): Label[] {
    return Array.from(this.#coded.codes, (code) => this.#coded.levels[code]!);
  }

  /** Makes `JSON.stringify` write the labels. */
  toJSON(): Label[] {
    return this.toArray();
  }

  /** Yields the labels in order. */
  *[Symbol.iterator](): IterableIterator<Label> {
    for (const code of this.#coded.codes) yield this.#coded.levels[code]!;
  }

  /** @hidden */
  [INSPECT](): string {
    return previewColumn('LabelColumn', this.length, (index) => `'${this.at(index)}'`);
  }
}

/** The labels from `start` up to `end`, sharing their storage. */
export function sliceLabels<Label extends string>(
  column: LabelColumn<Label>,
  start: number,
  end: number,
): LabelColumn<Label> {
  const { codes, levels } = rawLabels(column);
  return adoptLabels({ codes: codes.subarray(start, end), levels });
}
