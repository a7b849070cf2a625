import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { HRVData, turbulence } from '../../../src/index.js';
import type { Case, Suite } from '../cases.js';

function analyse({ input, steps }: Case) {
  let rows: [number, string][];
  if (input!.endsWith('.csv')) {
    const lines = readFileSync(input!, 'utf8').trim().split('\n').slice(1);
    rows = lines.map((line) => [Number(line.split(',')[0]), line.split(',')[1]!.trim()]);
  } else {
    const { intervals, beats } = HRVData.load(input!);
    rows = intervals.rr.toArray().map((rr, i) => [rr, beats.label!.at(i + 1)!]);
  }
  for (const { call, args } of steps) {
    if (call === 'take_rows') rows = rows.slice(args.start, args.start + args.count);
    if (call === 'edit') for (const [row, rr, label] of args.rows) rows[row] = [rr, label];
  }
  const { BeatsBefore = 5, BeatsAfter = 16, filtMethod } = steps.at(-1)!.args;
  return turbulence.calculateTurbulence(
    rows.map(([rr]) => rr),
    rows.map(([, label]) => label),
    {
      before: BeatsBefore,
      after: BeatsAfter,
      filter: filtMethod === 'mean5before' ? 'mean' : 'previous',
      reference: 'previous',
      minCount: 1,
      normalLabels: ['N'],
      pvcLabels: ['V'],
    },
  );
}

const EVERY_FIELD = ['TO', 'TS', 'nPVCs', 'TOsingle', 'TSsingle', 'avgTachogram', 'PVCidxs'];

const pauseIsNoSinusInterval = {
  under: 'pause-as-sinus',
  fields: EVERY_FIELD,
  rightValue(reference: Case) {
    // The toolbox's own PVCs, less the one whose two "sinus" intervals begin on an earlier PVC.
    const { label } = HRVData.load(reference.input!).beats;
    const { PVCidxs, TOsingle }: Record<string, number[]> = reference.expected;
    const isSound = (_: number, i: number) => label!.at(PVCidxs![i]! - 3) !== 'V';
    const onsets = TOsingle!.filter(isSound);
    const { pvcs, indices } = analyse(reference);
    expect(pvcs.flatMap(({ beat, rejection }) => (rejection ? [] : beat))).toEqual(PVCidxs!.filter(isSound));
    expect(indices.turbulenceOnset).toBeCloseTo(onsets.reduce((a, b) => a + b) / onsets.length, 9);
  },
};

export default {
  claims: ({ peer }) => peer === 'turbulence',
  replay(reference) {
    const { indices, pvcs, tachogram, options } = analyse(reference);
    const accepted = pvcs.filter(({ rejection }) => rejection === null);
    // With no PVC at all, the toolbox writes NaN where it otherwise gives an empty list.
    const list = (values: unknown[], length = 1) => (pvcs.length > 0 ? values : Array(length).fill(null));
    return {
      TO: indices.turbulenceOnset,
      TS: indices.turbulenceSlope,
      nPVCs: indices.turbulenceCount,
      TOsingle: list(accepted.map(({ onset }) => onset)),
      TSsingle: list(accepted.map(({ slope }) => slope)),
      avgTachogram: list(tachogram.toArray(), options.before + options.after + 2),
      PVCidxs: list(accepted.map(({ beat }) => beat)),
    };
  },
  departures: {
    'turbulence/mitdb-116: 2/16 mean5before (the toolbox pipeline)': pauseIsNoSinusInterval,
    'turbulence/mitdb-116: 2/15 other': pauseIsNoSinusInterval,
    'turbulence/pvc-1h: tachogram ends on the last interval': {
      under: 'last-tachogram-dropped',
      fields: EVERY_FIELD,
      rightValue(reference) {
        // What the toolbox gives for the same tachogram when one more interval follows it.
        const { indices } = analyse(reference);
        expect(indices.turbulenceOnset).toBeCloseTo(-5.061728395061729, 9);
        expect(indices.turbulenceSlope).toBeCloseTo(22.7, 9);
      },
    },
    'turbulence/pvc-1h: intervals shorten throughout': {
      under: 'slope-of-zero',
      fields: ['TS', 'TSsingle'],
      rightValue(reference) {
        expect(analyse(reference).indices).toMatchObject({ turbulenceSlope: null, turbulenceCategory: 2 });
      },
    },
  },
} satisfies Suite;
