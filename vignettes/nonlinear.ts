// %% [markdown]
// # Nonlinear analysis
//
// These methods ask how the intervals are ordered. Some are robust, and some give a number whether or not it means
// anything. The recording is a simulated half hour at rest.

// %%
import { datasets, nonlinear, Plot, Table } from 'hrvkit';

async function main() {
  // %% [markdown]
  // ## The robust ones
  //
  // The Poincaré plot sets each interval against the next: SD1 is the fast variability and SD2 the slow. DFA shows
  // how fluctuations grow with the length of the stretch. Its slope is 0.5 for white noise and 1 for 1/f noise.

  // %%
  const hrv = datasets.load('rest').calculatePoincare().calculateDFA().calculateMultiscaleEntropy();
  const size = { width: 280, height: 260 };
  const pair = Plot.combine([hrv.plotPoincare(size), hrv.plotDFA(size)], { columns: 2 });
  await pair.save('hrvkit-output/nonlinear/poincare-and-dfa.png');

  // %% [markdown]
  // Sample entropy is high where the last beats say little about the next. Multiscale entropy repeats it on means
  // of 2, 3, … intervals, with a tolerance of 0.15 SD where `sampEn` has 0.2. The last scales rest on about a
  // hundred values, and are uncertain.

  // %%
  await hrv.plotMultiscaleEntropy().save('hrvkit-output/nonlinear/multiscale-entropy.png');

  // %% [markdown]
  // ## What chaos looks like
  //
  // Before you seek an attractor in a heart, see one that exists. The functions in `nonlinear` take any series.
  // Hénon's map has a correlation dimension of about 1.2 and a Lyapunov exponent of 0.42.

  // %%
  const henon = [0.1, 0.1];
  while (henon.length < 3000) henon.push(1 - 1.4 * henon.at(-1)! ** 2 + 0.3 * henon.at(-2)!);

  const embedding = { timeLag: 1, minEmbeddingDim: 2, maxEmbeddingDim: 4 };
  const dimension = nonlinear.estimateCorrDim(nonlinear.calculateCorrDim(henon, embedding));
  const exponent = nonlinear.estimateMaxLyapunov(nonlinear.calculateMaxLyapunov(henon, embedding));
  console.log(new Table([{ ...dimension.indices, ...exponent.indices }]));
  console.log('Notices:', [...dimension.notices, ...exponent.notices]);

  // %% [markdown]
  // ## The same for the heart
  //
  // Left to itself, hrvkit chooses the lag, the dimension and the radii, and looks for a straight stretch to fit.

  // %%
  const embedded = datasets
    .load('rest')
    .calculateTimeLag()
    .calculateEmbeddingDim()
    .calculateCorrDim()
    .estimateCorrDim();
  console.log(embedded.indexTable());
  for (const { code, message } of embedded.notices) console.log(`${code}: ${message}`);
  await embedded.plotCorrDim().save('hrvkit-output/nonlinear/correlation-sums.png');

  // %% [markdown]
  // An attractor would give local slopes that lie on one flat line in every dimension. These fall with the
  // radius and rise with the dimension, as the notices say. The number is no evidence of chaos.
  //
  // ## Is there anything nonlinear at all?
  //
  // Surrogates have the spectrum of the series and are otherwise random. If the series does not stand out among
  // them, the test has found nothing that the spectrum does not explain. Hénon's map stands out, and the simulated
  // heart does not. `k: 5` asks for 199 surrogates, which are seeded, so a run can be repeated.

  // %%
  const tested = hrv.surrogateTest({ k: 5 });
  console.log({
    rest: tested.indices().surrogateP,
    henon: nonlinear.surrogateTest(henon, { k: 5 }).indices.surrogateP,
  });
  await tested.plotSurrogateTest().save('hrvkit-output/nonlinear/surrogate-test.png');

  // %% [markdown]
  // [Nonlinear analysis](../docs/nonlinear.md) in the manual lists every method with its cost.
}

void main();
