// The nonlinear methods straight from their definitions, with no thought for speed. Radii include their ends.

export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const average = (values: number[]) => total(values) / values.length;
export const upTo = (count: number) => [...Array(Math.max(count, 0)).keys()];

export function deviation(values: number[]) {
  const centre = average(values);
  return Math.sqrt(total(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

export function slope(x: number[], y: number[]) {
  const [centreX, centreY] = [average(x), average(y)];
  return (
    total(x.map((each, i) => (each - centreX) * (y[i]! - centreY))) /
    total(x.map((each) => (each - centreX) ** 2))
  );
}

export const vectors = (values: number[], dimension: number, lag: number) =>
  upTo(values.length - (dimension - 1) * lag).map((i) =>
    upTo(dimension).map((place) => values[i + place * lag]!),
  );

export function distance(a: number[], b: number[]) {
  let largest = 0;
  for (let place = 0; place < a.length; place++) largest = Math.max(largest, Math.abs(a[place]! - b[place]!));
  return largest;
}

/** For each vector, the positions of those within the radius and more than `theiler` away; −1 keeps itself. */
export function neighbours(all: number[][], radius: number, theiler = -1) {
  const positions = upTo(all.length);
  return all.map((own, i) =>
    positions.filter((j) => Math.abs(i - j) > theiler && distance(own, all[j]!) <= radius),
  );
}

export function sampleEntropy(values: number[], m: number, radius: number) {
  const runs = vectors(values, m + 1, 1);
  const pairs = (length: number) =>
    neighbours(
      runs.map((run) => run.slice(0, length)),
      radius,
      0,
    ).flat().length;
  return Math.log(pairs(m) / pairs(m + 1));
}

export function approximateEntropy(values: number[], m: number, lag: number, radius: number) {
  const phi = (length: number) =>
    average(
      neighbours(vectors(values, length, lag), radius).map((near, _, all) =>
        Math.log(near.length / all.length),
      ),
    );
  return phi(m) - phi(m + 1);
}

export function correlationSum(all: number[][], radius: number, theiler: number, order: number) {
  const references = neighbours(all, radius, theiler).slice(theiler, all.length - theiler);
  return average(references.map((near) => (near.length / (references.length - 1)) ** (order - 1)));
}

/** In nats, with equal bins over the range. */
export function mutualInformation(values: number[], lag: number, bins: number) {
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const binned = values.map((value) =>
    Math.min(Math.floor((bins * (value - least)) / (greatest - least) + 1e-8), bins - 1),
  );
  const pairs = vectors(binned, 2, lag);
  const tally = (key: (pair: number[]) => number) => {
    const shares = new Map<number, number>();
    for (const pair of pairs) shares.set(key(pair), (shares.get(key(pair)) ?? 0) + 1 / pairs.length);
    return (pair: number[]) => shares.get(key(pair))!;
  };
  const [joint, first, second] = [
    tally(([a, b]) => a! * bins + b!),
    tally(([a]) => a!),
    tally(([, b]) => b!),
  ];
  return average(pairs.map((pair) => Math.log(joint(pair) / first(pair) / second(pair))));
}

/** Cao's E and E* in one dimension, averaged over equally near neighbours. */
export function cao(values: number[], dimension: number, lag: number) {
  const longer = vectors(values, dimension + 1, lag);
  const shorter = longer.map((vector) => vector.slice(0, -1));
  const terms = longer.map((own, i) => {
    const apart = shorter.map((other) => distance(shorter[i]!, other));
    const least = Math.min(...apart.filter((each) => each > 1e-6));
    const nearest = longer.filter((_, j) => Math.abs(apart[j]! - least) < 1e-6);
    return [
      average(nearest.map((other) => distance(own, other) / least)),
      average(nearest.map((other) => Math.abs(own.at(-1)! - other.at(-1)!))),
    ];
  });
  return { e: average(terms.map(([e]) => e!)), eStar: average(terms.map(([, eStar]) => eStar!)) };
}

/** Kantz's curve from the first reference vectors that have enough neighbours. */
export function divergence(values: number[], dimension: number, options: any) {
  const { timeLag, radius, theilerWindow, minNeighs, minRefPoints, numberTimeSteps } = options;
  const all = vectors(values, dimension, timeLag).slice(0, -numberTimeSteps);
  const last = values.slice((dimension - 1) * timeLag);
  const steps = upTo(numberTimeSteps + 1);
  const terms = neighbours(all, radius, theilerWindow)
    .flatMap((near, i) =>
      near.length < minNeighs
        ? []
        : [steps.map((t) => average(near.map((j) => Math.abs(last[i + t]! - last[j + t]!))))],
    )
    .filter((gaps) => gaps.every((gap) => gap > 1e-6))
    .slice(0, minRefPoints);
  return steps.map((t) => average(terms.map((gaps) => Math.log(gaps[t]!))));
}

/** The lengths of the diagonal lines above the main one and of the vertical lines, and the points on each diagonal. */
export function recurrenceLines(all: number[][], radius: number, theiler: number) {
  const recurs = (i: number, j: number) =>
    Math.abs(i - j) > theiler && distance(all[i]!, all[j]!) <= radius ? 1 : 0;
  const runs = (line: number[]) => (line.join('').match(/1+/g) ?? []).map(({ length }) => length);
  const positions = upTo(all.length);
  const diagonals = positions.slice(1).map((k) => upTo(all.length - k).map((i) => recurs(i, i + k)));
  return {
    diagonal: diagonals.flatMap(runs),
    vertical: positions.flatMap((j) => runs(positions.map((i) => recurs(i, j)))),
    points: diagonals.map(total),
  };
}

/** The residuals of least squares, by Gram and Schmidt's orthogonalisation. */
export function residuals(regressors: number[][], response: number[]) {
  const inner = (a: number[], b: number[]) => total(a.map((each, i) => each * b[i]!));
  const done: number[][] = [];
  for (let column of [...regressors, response]) {
    for (const base of done) {
      const weight = inner(column, base) / inner(base, base);
      column = column.map((each, i) => each - weight * base[i]!);
    }
    done.push(column);
  }
  return done.at(-1)!;
}
