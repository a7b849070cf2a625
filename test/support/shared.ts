import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it } from 'vitest';

const SHARED = resolve(__dirname, '../../../shared');

export const hasShared = existsSync(join(SHARED, 'data/public'));

export const sharedPath = (path: string) => join(SHARED, path);
export const publicPath = (path: string) => join(SHARED, 'data/public', path);
export const readReference = (path: string) =>
  JSON.parse(readFileSync(join(SHARED, 'reference', path), 'utf8'));

/** Tests that need ../shared. Without it they are skipped aloud, and their body is never run; under .ci/run they fail. */
export function describeShared(name: string, body: () => void) {
  if (hasShared) return describe(name, body);
  it(name, (context) => {
    if (process.env.HRVKIT_REQUIRE_SHARED)
      throw new Error(`${name} must run here, but ../shared/data/public is missing.`);
    console.warn(`Skipped, since ../shared/data/public is missing: ${name}`);
    context.skip();
  });
}
