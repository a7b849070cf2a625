// AssemblyScript; `npm run wasm` compiles it to pair-count-binary.ts.
// Counts the matching pairs between two adjacent cells of math/pair-count.ts. Arrays are addresses of 32-bit integers.
//
// The runs of one cell are points and those of the other are queries. In each place where the cells differ, the points
// that match a query come first in some order. Point i of that order has the key 2i + 1, and a query that matches
// i points has the key 2i, so a pair matches if the point has the lower key in every such place.

/** An entry is three integers: a run's rank in one place, the end of the ranks that it matches, and its slot. */
const ENTRY: usize = 12;

/** This many points are compared with each query directly. */
const FEW = 128;

let runs: usize, keys: usize, order: usize, events: usize, spare: usize, tally: usize;

/** Lays out the memory for `count` runs: their entries for each place, sorted by cell and rank, then room to work. */
export function prepare(count: usize, places: usize): void {
  runs = count;
  keys = ENTRY * places * count;
  order = keys + 8 * count;
  events = order + 4 * count + 8;
  spare = events + 8 * count + 8;
  tally = (spare + 8 * count + 8 + 15) & ~15;
}

/** Merges the two cells by one place into `order`, writes each slot's key, and gives the pairs that match in that place. */
function merge(place: usize, points: i32, pointCount: i32, queries: i32, queryCount: i32, rising: bool, own: usize): i64 {
  const first = ENTRY * place * runs;
  const step = rising ? ENTRY : -ENTRY;
  const flip = rising ? 0 : -1;
  const pointField: usize = rising ? 0 : 4;
  const queryField: usize = 4 - pointField;
  let point = first + ENTRY * (rising ? points : points + pointCount - 1);
  let query = first + ENTRY * (rising ? queries : queries + queryCount - 1);
  let next = order;
  let i = 0, j = 0;
  let pairs: i64 = 0;
  while (i < pointCount && j < queryCount) {
    const isPoint = <i32>((load<i32>(point + pointField) ^ flip) < (load<i32>(query + queryField) ^ flip));
    const mask = -isPoint;
    const slot = load<i32>((point & mask) | (query & ~mask), 8);
    store<i32>(own + 8 * slot, 2 * i + isPoint);
    store<i32>(next, slot);
    next += 4;
    pairs += i & ~mask;
    point += step & mask;
    query += step & ~mask;
    i += isPoint;
    j += 1 - isPoint;
  }
  pairs += <i64>i * (queryCount - j);
  for (; j < queryCount; j++, query += step, next += 4) {
    store<i32>(own + 8 * load<i32>(query, 8), 2 * i);
    store<i32>(next, load<i32>(query, 8));
  }
  for (; i < pointCount; i++, point += step, next += 4) {
    store<i32>(own + 8 * load<i32>(point, 8), 2 * i + 1);
    store<i32>(next, load<i32>(point, 8));
  }
  return pairs;
}

/**
 * In a list of keys, the pairs of a point and a later query with a higher key. The points so far are a set of bits,
 * under a tree with 16 branches in which each entry holds the total of the branches before it.
 */
function countRising(list: usize, length: i32, pointCount: i32): i64 {
  const words = (pointCount >> 6) + 1;
  const tree = tally + ((8 * words + 15) & ~15);
  let treeEnd = tree;
  for (let last = words - 1; last > 0; last >>= 4) treeEnd += 4 * ((last | 15) + 1);
  memory.fill(tally, 0, treeEnd - tally);
  const four = i32x4.splat(4);
  const lanes = i32x4(0, 1, 2, 3);
  let pairs: i64 = 0;
  for (const end = list + 4 * length; list < end; list += 4) {
    const key = load<i32>(list);
    const word = tally + 8 * (key >> 7);
    const bit = (<u64>1) << (<u64>(key >> 1));
    let level = tree;
    if (key & 1) {
      store<u64>(word, load<u64>(word) | bit);
      for (let node = key >> 7, last = words - 1; last > 0; node >>= 4, last >>= 4) {
        const group = level + 4 * (node & ~15);
        let branch = i32x4.splat(node & 15);
        v128.store(group, i32x4.sub(v128.load(group), i32x4.gt_s(lanes, branch)));
        branch = i32x4.sub(branch, four);
        v128.store(group, i32x4.sub(v128.load(group, 16), i32x4.gt_s(lanes, branch)), 16);
        branch = i32x4.sub(branch, four);
        v128.store(group, i32x4.sub(v128.load(group, 32), i32x4.gt_s(lanes, branch)), 32);
        branch = i32x4.sub(branch, four);
        v128.store(group, i32x4.sub(v128.load(group, 48), i32x4.gt_s(lanes, branch)), 48);
        level += 4 * ((last | 15) + 1);
      }
    } else {
      pairs += popcnt<u64>(load<u64>(word) & (bit - 1));
      for (let node = key >> 7, last = words - 1; last > 0; node >>= 4, last >>= 4) {
        pairs += load<i32>(level + 4 * node);
        level += 4 * ((last | 15) + 1);
      }
    }
  }
  return pairs;
}

/** The same for events with two keys, where the points' first keys are few and start at `low`. */
function compareFew(list: usize, length: i32, low: i32): i64 {
  memory.fill(tally, 0x7f, 4 * FEW + 16);
  const lanes = i32x4(0, 1, 2, 3);
  let found = i32x4.splat(0);
  for (const end = list + 8 * length; list < end; list += 8) {
    const key = load<i32>(list);
    const before = (key >> 1) - low;
    if (key & 1) store<i32>(tally + 4 * before, load<i32>(list, 4));
    else {
      const second = v128.load32_splat(list, 4);
      let at = tally;
      for (const whole = tally + 4 * (before & ~3); at < whole; at += 16) found = i32x4.sub(found, i32x4.lt_s(v128.load(at), second));
      found = i32x4.sub(found, v128.and(i32x4.lt_s(v128.load(at), second), i32x4.lt_s(lanes, i32x4.splat(before & 3))));
    }
  }
  return <i64>i32x4.extract_lane(found, 0) + i32x4.extract_lane(found, 1) + i32x4.extract_lane(found, 2) + i32x4.extract_lane(found, 3);
}

/** The same for any number, by halving the first key: the low points and high queries have only the second to compare. */
function divide(list: usize, length: i32, low: i32, high: i32, pointCount: i32): i64 {
  if (length == high - low) return 0;
  if (high - low <= FEW) return compareFew(list, length, low);
  const middle = (low + high) >> 1;
  let lower = list, upper = spare, across = order;
  for (let at = list, end = list + 8 * length; at < end; at += 8) {
    const event = load<i64>(at);
    const isLow = <i32>(<i32>event < 2 * middle);
    store<i64>(lower, event);
    store<i64>(upper, event);
    store<i32>(across, <i32>(event >> 32));
    lower += 8 * isLow;
    upper += 8 - 8 * isLow;
    across += 4 - 4 * (isLow ^ (<i32>event & 1));
  }
  memory.copy(lower, spare, upper - spare);
  const lowLength = <i32>(lower - list) >> 3;
  return (
    countRising(order, <i32>(across - order) >> 2, pointCount) +
    divide(list, lowLength, low, middle, pointCount) +
    divide(lower, length - lowLength, middle, high, pointCount)
  );
}

/**
 * The matching pairs between two cells, each given by its first slot and its size. `differing` has a bit for each
 * place in which they differ, and `rising` for each in which the points' cell is the higher.
 */
export function countBetween(points: i32, pointCount: i32, queries: i32, queryCount: i32, differing: i32, rising: i32): f64 {
  const places = popcnt(differing);
  const length = pointCount + queryCount;
  let pairs: i64 = 0;
  for (let k = 0; k < places; k++, differing &= differing - 1) {
    const place = ctz(differing);
    // With three places, the last one's keys are not needed, and go where they do no harm.
    pairs = merge(place, points, pointCount, queries, queryCount, (rising >> place) & 1 ? true : false, k < 2 ? keys + 4 * k : spare);
  }
  if (places == 2) {
    for (let k = 0; k < length; k++) store<i32>(order + 4 * k, load<i32>(keys + 8 * load<i32>(order + 4 * k)));
    pairs = countRising(order, length, pointCount);
  } else if (places == 3) {
    for (let k = 0; k < length; k++) store<i64>(events + 8 * k, load<i64>(keys + 8 * load<i32>(order + 4 * k)));
    pairs = divide(events, length, 0, pointCount, pointCount);
  }
  return <f64>pairs;
}
