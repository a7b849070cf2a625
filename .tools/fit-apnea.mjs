// `npm run fit-apnea [-- FOLDER]`: fits the screening model on the 35 learning records of the Apnea-ECG Database,
// prints its accuracy on records that the fit did not see, and writes src/analysis/apnea/model.ts.
import { Matrix, solve } from 'ml-matrix';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  CONTEXT_MINUTES,
  FEATURES,
  minuteFeatures,
  plausibleIntervals,
  WINDOWS,
} from '../dist/esm/analysis/apnea/features.js';
import { toSeries } from '../dist/esm/beats/series.js';
import { HRVData } from '../dist/index.js';
import { mean, standardDeviation } from '../dist/esm/math/descriptive.js';
import { createRandom } from '../dist/esm/math/random.js';

const SEED = 2000;
const FOLDS = 7;
const REPEATS = 5;
/** The ridge penalty on standardised weights. Neighbouring minutes say nearly the same, so it has to be strong. */
const PENALTY = 50;

/** A record's labelled minutes. Its episodes are on the database's own grid, with no shift. */
function readMinutes(path) {
  const hrv = HRVData.load(path.replace(/apn$/, 'qrs')).loadEpisodes(path);
  const { start, rows } = minuteFeatures(
    toSeries(plausibleIntervals(toSeries({ time: hrv.nihr.time.toArray(), rr: hrv.nihr.rr.toArray() }))),
  );
  const isApnea = (time) =>
    hrv.episodes.some((episode) => time >= episode.start && time < episode.start + episode.duration);
  return rows.map((row, minute) => ({ row, label: isApnea(start + 60 * minute) }));
}

function dot(a, b) {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

function addScaled(target, factor, values) {
  for (let k = 0; k < target.length; k++) target[k] += factor * values[k];
}

/** Ridge logistic regression by Newton's method, with the standardisation folded back into the weights. */
function fit(allMinutes) {
  const minutes = allMinutes.filter(({ row }) => row);
  const columns = Array.from(minutes[0].row, (_, k) => minutes.map(({ row }) => row[k]));
  const [centres, scales] = [columns.map(mean), columns.map(standardDeviation)];
  const inputs = minutes.map(({ row }) =>
    Float64Array.of(...row.map((value, k) => (value - centres[k]) / scales[k]), 1),
  );
  const size = columns.length + 1;
  let beta = new Float64Array(size);
  for (let change = Infinity; change > 1e-4;) {
    const penalty = (k) => (k < size - 1 ? PENALTY : 0);
    const gradient = beta.map((value, k) => penalty(k) * value);
    const curvature = Array.from(beta, (_, j) =>
      Float64Array.from(beta, (_, k) => (j === k ? penalty(k) : 0)),
    );
    inputs.forEach((x, i) => {
      const p = 1 / (1 + Math.exp(-dot(beta, x)));
      addScaled(gradient, p - minutes[i].label, x);
      // The curvature only steers, so a sample of the minutes will do; the optimum is that of all.
      if (i % 5 === 0) curvature.forEach((row, j) => addScaled(row, 5 * p * (1 - p) * x[j], x));
    });
    const step = solve(new Matrix(curvature), Matrix.columnVector([...gradient])).to1DArray();
    beta = beta.map((value, k) => value - step[k]);
    change = Math.max(...step.map(Math.abs));
  }
  const weights = scales.map((scale, k) => beta[k] / scale);
  return { weights, intercept: beta.at(-1) - dot(weights, centres) };
}

/** Each record is scored by a model fitted without its fold. A minute that cannot be scored counts as no apnea. */
function crossValidate(records, random) {
  const shuffled = records
    .map((record) => [random.uniform(), record])
    .sort((a, b) => a[0] - b[0])
    .map(([, record]) => record);
  const outcomes = Array.from({ length: FOLDS }, (_, fold) => {
    const model = fit(shuffled.filter((_, i) => i % FOLDS !== fold).flat());
    const unseen = shuffled.filter((_, i) => i % FOLDS === fold).flat();
    return unseen.map(({ row, label }) => ({
      label,
      right: (row !== null && model.intercept + dot(model.weights, row) > 0) === label,
    }));
  }).flat();
  const percentRight = (test) => 100 * mean(outcomes.filter(test).map(({ right }) => Number(right)));
  return {
    accuracy: percentRight(() => true),
    sensitivity: percentRight(({ label }) => label),
    specificity: percentRight(({ label }) => !label),
  };
}

const folder = process.argv[2] ?? '../shared/data/public/apnea-ecg';
const records = readdirSync(folder)
  .filter((name) => name.endsWith('.apn'))
  .sort()
  .map((name) => readMinutes(join(folder, name)));
const random = createRandom(SEED);
const runs = Array.from({ length: REPEATS }, () => crossValidate(records, random));
console.log(
  `${records.length} records, ${records.flat().length} minutes; ${REPEATS} times ${FOLDS} folds by record:`,
);
for (const name of Object.keys(runs[0])) {
  const values = runs.map((run) => run[name]);
  console.log(
    `${name} ${mean(values).toFixed(1)} % (${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)})`,
  );
}

const { weights, intercept } = fit(records.flat());
const line = (name, k) =>
  `  [${weights
    .filter((_, i) => i % FEATURES.length === k)
    .map((weight) => weight.toFixed(4).padStart(7))
    .join(', ')}], // ${name}`;
writeFileSync(
  resolve(import.meta.dirname, '../src/analysis/apnea/model.ts'),
  `// Made by \`npm run fit-apnea\`: a logistic regression on the learning records of the Apnea-ECG Database (ODC-By 1.0),
// which Thomas Penzel of Philipps University Marburg provided and experts scored. Penzel, Moody, Mark,
// Goldberger and Peter, Computers in Cardiology 27:255 (2000); Goldberger et al., Circulation 101:e215 (2000).

export const INTERCEPT: number = ${intercept.toFixed(4)};

/** A row for each feature. The columns are its means over ${CONTEXT_MINUTES.join(' and ')} minutes, each for windows of ${WINDOWS.join(' and ')} s. */
// prettier-ignore
export const WEIGHTS: readonly (readonly number[])[] = [
${FEATURES.map(line).join('\n')}
];
`,
);
