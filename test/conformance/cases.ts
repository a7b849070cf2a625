import { readdirSync } from 'node:fs';
import { readReference, sharedPath } from '../support/shared.js';
import type { Tolerance } from './compare.js';

/** One run of a peer, from ../shared/reference. */
export interface Case {
  /** `rhrv-core/rest-5min: name of the case`. */
  id: string;
  peer: Peer;
  /** The path of the input file, if there is one. */
  input: string | null;
  steps: { call: string; args: any }[];
  /** The call of the last step, which `expected` describes. */
  call: string;
  expected: any;
  rtol: number;
  atol?: number;
}

/** A case that hrvkit does not reproduce. */
export interface Departure {
  /** The name of the fault or choice in docs/differences.md. */
  under: string;
  /** The paths in `expected` that it touches. They must differ, and the rest must match. Without them, the case is not replayed. */
  fields?: string[];
  /** Asserts the right value, from a closed form, a brute-force version or the peers' conventions. */
  rightValue: (reference: Case) => void | Promise<void>;
}

/** The default export of each file in suites/. */
export interface Suite {
  claims: (reference: Case) => boolean;
  /** hrvkit's result in the shape of `expected`. An HRVError counts as `{ error: true }`. */
  replay: (reference: Case) => unknown;
  /** By case id. */
  departures?: Record<string, Departure>;
}

const plain =
  (reference: Case): Tolerance =>
  (actual, expected) =>
    Math.abs(actual - expected) <= (reference.atol ?? 0) + reference.rtol * Math.abs(expected);

/** Each reference's own rule of comparison. */
export const TOLERANCES = {
  'rhrv-core':
    ({ rtol }: { rtol: number }): Tolerance =>
    (actual, expected, scale) =>
      Math.abs(actual - expected) <= rtol * (Math.abs(expected) + 1e-6 * scale),
  'rhrv-nonlinear': (reference: Case): Tolerance => plain({ atol: 1e-12, ...reference }),
  mhrv: plain,
  pypsg: plain,
  turbulence: plain,
  'rhrv-cohorts': plain,
};

export type Peer = 'rhrv-core' | 'rhrv-nonlinear' | 'mhrv' | 'pypsg' | 'turbulence' | 'rhrv-cohorts';

/** rhrv-cohorts.json is one file, with whole studies, the nonlinear chain on six records, and R's plain tests. */
function readCohortCases(): Case[] {
  const { cases, nonlinear, vectors, tests } = readReference('rhrv-cohorts.json');
  const chains = nonlinear.runs[0].map((expected: any, record: number) => ({
    name: `nonlinear, ${expected.file}`,
    steps: [{ call: 'RHRVEasyNonlinear', args: { runs: nonlinear.runs.map((run: any[]) => run[record]) } }],
    expected,
    rtol: 1e-9,
  }));
  const plainTests = tests.map(({ test, data, args, ...rest }: any) => ({
    ...rest,
    name: `${test}(${[...data, ...Object.entries(args).map((entry) => entry.join(' = '))].join(', ')})`,
    steps: [
      {
        call: test,
        args: { ...args, data: Object.fromEntries(data.map((name: string) => [name, vectors[name]])) },
      },
    ],
  }));
  return [...cases, ...chains, ...plainTests].map((each) => ({
    ...each,
    id: `rhrv-cohorts: ${each.name}`,
    peer: 'rhrv-cohorts',
    input: null,
    call: each.steps.at(-1).call,
  }));
}

export function readCases(): Case[] {
  const folders = Object.keys(TOLERANCES).filter((peer) => peer !== 'rhrv-cohorts');
  const cases = folders.flatMap((peer) =>
    readdirSync(sharedPath(`reference/${peer}`)).flatMap((file) => {
      const { input, cases } = readReference(`${peer}/${file}`);
      return cases.map((each: any) => ({
        ...each,
        id: `${peer}/${file.replace('.json', '')}: ${each.name}`,
        peer,
        input: input ? sharedPath(input) : null,
        call: each.steps.at(-1).call,
      }));
    }),
  );
  return [...cases, ...readCohortCases()];
}
