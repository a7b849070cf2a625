import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { HRVError, Table } from '../../src/index.js';
import { describeShared } from '../support/shared.js';
import { type Case, type Departure, readCases, type Suite, TOLERANCES } from './cases.js';
import { differences } from './compare.js';

// @ts-expect-error Vite fills this in.
const suites: Suite[] = Object.values(import.meta.glob('./suites/*.ts', { eager: true, import: 'default' }));

async function replay(suite: Suite, reference: Case) {
  try {
    return await suite.replay(reference);
  } catch (error) {
    if (error instanceof HRVError && reference.expected?.error) return { error: true };
    throw error;
  }
}

async function check(suite: Suite, reference: Case, departure?: Departure) {
  if (departure) {
    const documented = readFileSync(resolve(__dirname, '../../docs/differences.md'), 'utf8').includes(
      `\`${departure.under}\``,
    );
    expect(documented, `${departure.under} in docs/differences.md`).toBe(true);
    const assertions = expect.getState().assertionCalls;
    await departure.rightValue(reference);
    expect(expect.getState().assertionCalls, 'assertions of the right value').toBeGreaterThan(assertions);
    if (!departure.fields) return;
  }
  const found = differences(
    await replay(suite, reference),
    reference.expected,
    TOLERANCES[reference.peer](reference),
  );
  const fields = departure?.fields ?? [];
  const isUnder = (path: string, field: string) =>
    path === field || path.startsWith(`${field}.`) || path.startsWith(`${field}[`);
  expect(found.filter(([path]) => !fields.some((field) => isUnder(path, field))).slice(0, 5)).toEqual([]);
  expect(
    fields.filter((field) => !found.some(([path]) => isUnder(path, field))),
    'listed, but matching',
  ).toEqual([]);
}

describeShared('the peers’ reference cases', () => {
  const cases = readCases();
  const outcomes: { peer: string; outcome: string }[] = [];

  for (const reference of cases) {
    const claimants = suites.filter((suite) => suite.claims(reference));
    it(reference.id, async () => {
      const entry = { peer: reference.peer, outcome: 'FAILED' };
      outcomes.push(entry);
      expect(claimants).toHaveLength(1);
      const departure = claimants[0]!.departures?.[reference.id];
      await check(claimants[0]!, reference, departure);
      entry.outcome = departure ? `under ${departure.under}` : 'match';
    });
  }

  it('lists no departure for a case that does not exist', () => {
    const strays = suites.flatMap((suite) =>
      Object.keys(suite.departures ?? {}).filter(
        (id) => !cases.some((each) => each.id === id && suite.claims(each)),
      ),
    );
    expect(strays).toEqual([]);
  });

  afterAll(() => {
    const keys = outcomes.map(({ peer, outcome }) => `${peer}\t${outcome}`);
    const rows = [...new Set(keys)].sort().map((key) => ({
      reference: key.split('\t')[0]!,
      outcome: key.split('\t')[1]!,
      cases: keys.filter((each) => each === key).length,
    }));
    process.stdout.write(`\n${new Table(rows)}\n\n`);
  });
});
