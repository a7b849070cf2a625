import { stats } from '../../../src/index.js';
import type { Suite } from '../cases.js';

const samplesOf = ({ data }: any) => Object.values(data) as [number[], number[]];
const named = ({ statistic, p, df }: any) => ({ statistic, df, 'p.value': p });

/** R lists the pairs row by row below the diagonal, with the later group first. */
function pairs({ rows }: ReturnType<typeof stats.dunnTest>, { data }: any) {
  const order = Object.keys(data);
  return {
    pairs: rows
      .toSorted((a, b) => order.indexOf(a.second) - order.indexOf(b.second))
      .map((row) => ({
        group1: row.second,
        group2: row.first,
        'p.value': row.adjustedP,
        z: Math.abs(row.statistic),
      })),
  };
}

const REPLAYS: Record<string, (args: any) => unknown> = {
  'shapiro.test': (args) => named(stats.shapiroWilkTest(samplesOf(args)[0])),
  't.test'(args) {
    const [first, second] = samplesOf(args);
    const options = {
      paired: args.paired,
      equalVariances: args['var.equal'],
      confidence: args['conf.level'],
    };
    const result = stats.tTest(first, second, options);
    return { ...named(result), 'conf.int': result.interval };
  },
  'wilcox.test': (args) =>
    named(
      stats.wilcoxonTest(...samplesOf(args), {
        paired: args.paired,
        exact: args.exact,
        continuity: args.correct,
      }),
    ),
  aov({ data }) {
    const result = stats.anova(data);
    return {
      ...named(result),
      F: result.statistic,
      sumSq: result.sumsOfSquares,
      standardizedResiduals: result.residuals,
    };
  },
  'kruskal.test': ({ data }) => named(stats.kruskalWallisTest(data)),
  kwAllPairsDunnTest: (args) =>
    pairs(stats.dunnTest(args.data, { correction: args['p.adjust.method'] }), args),
  'pairwise.t.test': (args) =>
    pairs(stats.pairwiseTTest(args.data, { correction: args['p.adjust.method'] }), args),
  'p.adjust': (args) => ({ value: stats.adjustPValues(samplesOf(args)[0], { correction: args.method }) }),
};

export default {
  claims: ({ peer, call }) => peer === 'rhrv-cohorts' && call in REPLAYS,
  replay: ({ call, steps }) => REPLAYS[call]!(steps[0]!.args),
} satisfies Suite;
