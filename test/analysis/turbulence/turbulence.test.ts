import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { datasets, HRVData, turbulence } from '../../../src/index.js';
import { expectError, expectWithin, noticeCodes, noticeText } from '../../support/helpers.js';

const { calculateTurbulence } = turbulence;
const RESPONSE = [780, 770, 770, 780, 790, 800, 810, 810, 810, 805, 800, 800, 800, 800, 800];

/** Tachograms with an onset of 100·(775 − 800)/800 % and a slope of 10 ms a beat. Position 6 is the PVC. */
function pvcs(count: number, edit: Record<number, number | string | null> = {}, response = RESPONSE) {
  const rr: (number | null)[] = Array(count)
    .fill([800, 800, 800, 800, 800, 800, 500, 1100, ...response])
    .flat();
  const labels: string[] = rr.map((interval) => (interval === 500 ? 'V' : 'N'));
  for (const [index, value] of Object.entries(edit)) {
    if (typeof value === 'string') labels[Number(index)] = value;
    else rr[Number(index)] = value;
  }
  return [rr, labels] as const;
}

describe('calculateTurbulence', () => {
  it('gives the onset, slope and tachogram of a known response', () => {
    const result = calculateTurbulence(...pvcs(5));
    expect(result.indices).toEqual({
      turbulenceOnset: -3.125,
      turbulenceSlope: 10,
      turbulenceCategory: 0,
      turbulenceCount: 5,
    });
    expect(result.tachogram.toArray()).toEqual([800, 800, 800, 800, 800, 500, 1100, ...RESPONSE]);
    expect(result.slopeStart).toBe(9);
    expect(result.pvcs[0]).toEqual({ beat: 7, time: 5.3, onset: -3.125, slope: 10, rejection: null });
    expect(result.notices).toEqual([]);
  });

  it.each([
    [1, (i: number) => 790 + 2.5 * i],
    [1, (i: number) => 800 + 5 * i],
    [2, () => 800],
  ])('counts the abnormal values, limits included, as category %i', (category, at) => {
    const response = RESPONSE.map((_, i) => at(i));
    expect(calculateTurbulence(...pvcs(5, {}, response)).indices.turbulenceCategory).toBe(category);
  });

  it.each([
    ['gap', { 12: null }],
    ['ectopy', { 12: 'A' }],
    ['ectopy', { 0: 'V' }],
    ['range', { 12: 2001 }],
    ['jump', { 20: 975 }],
    ['step', { 19: 700, 20: 910 }],
    ['prematurity', { 6: 641 }],
    ['pause', { 7: 959 }],
    [null, { 6: 640, 7: 960 }],
    ['prematurity', { 5: 900, 6: 700 }],
  ])('gives the rejection %s for %o', (rejection, edit) => {
    expect(calculateTurbulence(...pvcs(1, edit)).pvcs.at(-1)!.rejection).toBe(rejection);
  });

  it('rejects a PVC too near an end, and says why too few are left', () => {
    const result = calculateTurbulence(...pvcs(5), { after: 16 });
    expect(result.indices).toMatchObject({
      turbulenceOnset: -3.125,
      turbulenceSlope: null,
      turbulenceCategory: null,
    });
    expect(noticeText(result)).toMatch(
      /4 of 5 PVCs could be used \(rejected: 1 for edge\) and minCount is 5/,
    );
    expect(noticeCodes(result)).toContain('FEW_PVCS');
  });

  it('keeps the onset and scales the slope when time is stretched', () => {
    fc.assert(
      fc.property(fc.double({ min: 0.5, max: 2, noNaN: true }), (factor) => {
        const [rr, labels] = pvcs(5);
        const { indices } = calculateTurbulence(
          rr.map((interval) => interval! * factor),
          labels,
        );
        expectWithin(indices.turbulenceOnset, -3.125, 1e-9);
        expectWithin(indices.turbulenceSlope, 10 * factor, 1e-9);
      }),
    );
  });

  it('says what it needs', () => {
    expectError(
      () => datasets.load('rest').calculateTurbulence(),
      'INSUFFICIENT_DATA',
      /no labels\. Load WFDB/,
    );
    expectError(() => calculateTurbulence([800, 800], ['N']), 'INVALID_DATA', /each of the 2 intervals/);
    expectError(() => calculateTurbulence(...pvcs(1), { pvcLabels: ['N'] }), 'INVALID_OPTION', /in both/);
    expect(noticeText(calculateTurbulence([800, 800], ['N', 'N']))).toMatch(/no beat is labelled V or r/);
  });
});

describe('turbulence in a session', () => {
  const hrv = datasets.load('pvc');

  it('is the same after cleaning and after repair', () => {
    const { pvcs: found, indices } = hrv.calculateTurbulence().turbulenceAnalyses[0]!;
    expect(indices.turbulenceCount).toBe(36);
    for (const later of [hrv.filterNIHR(), hrv.filterNIHR().correctNIHR(), hrv.detrendNIHR()])
      expect(later.calculateTurbulence().turbulenceAnalyses[0]).toMatchObject({ pvcs: found, indices });
  });

  it('shows in indices() until the beats change', () => {
    const [rr, labels] = pvcs(5);
    const analysed = HRVData.fromRR(rr, { labels }).calculateTurbulence();
    expect(analysed.indices().turbulenceSlope).toBe(10);
    const cut = analysed.window({ end: 60 });
    expect(cut.indices().turbulenceSlope).toBeNull();
    expect(noticeCodes(cut)).toContain('ANALYSES_OUT_OF_DATE');
    expectError(() => cut.plotTurbulence(), 'MISSING_STEP', /beats have changed/);
  });

  it('is plotted with its onset levels and its slope line', () => {
    const [rr, labels] = pvcs(5);
    const { layer } = HRVData.fromRR(rr, { labels }).calculateTurbulence().plotTurbulence().spec as any;
    const named = (name: string) =>
      layer.flatMap(({ data }: any) => data.values).filter(({ lines }: any) => lines === name);
    expect(named('Onset levels').map(({ y }: any) => y)).toEqual([800, 775]);
    expect(named('Slope')).toMatchObject([
      { x: 2, y: 760 },
      { x: 8, y: 820 },
    ]);
    const without = HRVData.fromRR([800, 810], { labels: ['N', 'N'] }).calculateTurbulence();
    expectError(() => without.plotTurbulence(), 'INSUFFICIENT_DATA', /no beat is labelled/);
  });
});
