import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { presetValues } from '../../../src/config/presets/index.js';
import { analyzeCohort, nonlinear } from '../../../src/index.js';
import { scratchFile } from '../../support/helpers.js';
import { publicPath } from '../../support/shared.js';
import { easyBeats } from '../adapters/rhrv-easy.js';
import type { Case, Departure, Suite } from '../cases.js';

const textOf = ({ expected: { group, file } }: Case) =>
  readFileSync(publicPath(`cohort/${group}/${file}`), 'utf8')
    .split('\n')
    .slice(0, 1500)
    .join('\n');

const LAG_RULE = { method: 'first.minimum', lagMax: 30 } as const;

/** All that RHRVEasy finds after its random noise reduction, and the dimension, which hangs on how ties fall. */
const RANDOM = [
  ...['CorrelationStatistic', 'SampleEntropy', 'MaxLyapunov', 'embeddingDim'],
  ...'REC RATIO DET DIV Lmax Lmean LmeanWithoutMain ENTR TREND LAM Vmax Vmean'
    .split(' ')
    .map((name) => `RQA_${name}`),
];

const randomChain: Departure = {
  under: 'random-chain',
  fields: RANDOM,
  async rightValue(reference) {
    // RHRVEasy's own runs disagree, where ours give one answer.
    const theirs = reference.steps[0]!.args.runs.map((run: any) => run.CorrelationStatistic);
    expect(new Set(theirs).size).toBe(3);
    const groups = { only: scratchFile('record.txt', textOf(reference)) };
    const run = async () => (await analyzeCohort({ groups, indices: ['corrDim', 'rqaDet'] })).indices.rows;
    const first = await run();
    expect(first).toMatchObject([{ corrDim: expect.any(Number), rqaDet: expect.any(Number) }]);
    expect(await run()).toEqual(first);
  },
};

export default {
  claims: ({ call }) => call === 'RHRVEasyNonlinear',
  replay(reference) {
    const { rr } = easyBeats(null, textOf(reference));
    const { sd1, sd2 } = nonlinear.calculatePoincare(rr, presetValues(['rhrv']).poincare).indices;
    const { file, group } = reference.expected;
    return {
      file,
      group,
      PoincareSD1: sd1,
      PoincareSD2: sd2,
      ...nonlinear.calculateTimeLag(rr, LAG_RULE).indices,
    };
  },
  departures: Object.fromEntries(
    ['chf201', 'chf202', 'chf203', 'nsr001', 'nsr002', 'nsr003'].map((name) => [
      `rhrv-cohorts: nonlinear, ${name}_rr_secs.txt`,
      randomChain,
    ]),
  ),
} satisfies Suite;
