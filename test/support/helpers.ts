import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { type ErrorCode, HRVError } from '../../src/index.js';

/** |actual − expected| ≤ tolerance·|expected|. */
export function expectWithin(actual: number | null | undefined, expected: number, tolerance: number) {
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual! - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}

/** Runs `action`, which must throw an HRVError with this code and a matching message. */
export function expectError(action: () => unknown, code: ErrorCode, message: RegExp): HRVError {
  let thrown: unknown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(HRVError);
  expect((thrown as HRVError).message).toMatch(message);
  expect((thrown as HRVError).code).toBe(code);
  return thrown as HRVError;
}

/** An empty folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hrvkit-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path of a new file with this content. */
export function scratchFile(name: string, content: string | Uint8Array) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export const readNumberFile = (path: string) => readFileSync(path, 'utf8').trim().split(/\s+/).map(Number);
export const noticeCodes = (holder: { notices: readonly { code: string }[] }) =>
  holder.notices.map(({ code }) => code);
export const noticeText = (holder: { notices: readonly { message: string }[] }) =>
  holder.notices.map(({ message }) => message).join('\n');
