import { describe, expect, it } from 'vitest';
import { datasets, HRVData, type IndexName, listIndices } from '../../src/index.js';
import { planCalculations } from '../../src/study/calculations.js';
import { noticeText } from '../support/helpers.js';

const NAMES = listIndices().column('name') as IndexName[];
const whole = { size: 1e6, partial: 'keep' } as const;

describe('the table from index to step', () => {
  it('gives every index of the catalogue, on a recording that suits it', { timeout: 60_000 }, () => {
    const hour = datasets.load('pvc').filterNIHR();
    const isSlow = (name: string) => ['ulf', 'ulfPercent'].includes(name) || name.startsWith('turbulence');
    const [long] = hour.analyzeWindows({ ...whole, indices: NAMES.filter(isSlow) });
    const [short] = hour.analyzeWindows({
      size: 900,
      limit: 1,
      indices: NAMES.filter((name) => !isSlow(name)),
    });
    const row = { ...long!, ...short! };
    expect(NAMES.filter((name) => typeof row[name] !== 'number')).toEqual([]);
  });

  it('gives null and a reason for every index that a few beats cannot support', () => {
    const table = HRVData.fromRR([800, 800, 800, 800]).analyzeWindows({
      ...whole,
      indices: [...NAMES, 'extra1'],
    });
    const missing = [...NAMES, 'extra1' as const].filter((name) => table.rows[0]![name] === null);
    expect(missing).toEqual(expect.arrayContaining(['lf', 'rqaDet', 'spectralIndex', 'extra1']));
    expect(
      missing.filter(
        (name) =>
          !noticeText(table)
            .split(/[^\w]+/)
            .includes(name),
      ),
    ).toEqual([]);
  });

  it('runs no step that the indices do not need', () => {
    expect(planCalculations(['dfaAlpha1']).map(({ names }) => names)).toEqual([['dfaAlpha1']]);
    expect(planCalculations(['lf', 'sdnn', 'hf']).map(({ names }) => names)).toEqual([
      ['sdnn'],
      ['lf', 'hf'],
    ]);
  });

  it('gives an index the same value whatever else is asked for, and the lag that was used', () => {
    const rest = datasets.load('rest');
    const [alone] = rest.analyzeWindows({ ...whole, indices: 'rqaDet' });
    const [among] = rest.analyzeWindows({
      ...whole,
      indices: ['timeLag', 'embeddingDim', 'corrDim', 'rqaDet'],
    });
    expect(among!.rqaDet).toBe(alone!.rqaDet);
    expect(rest.rqa({ timeLag: among!.timeLag, embeddingDim: among!.embeddingDim }).indices().rqaDet).toBe(
      alone!.rqaDet,
    );
  });
});
