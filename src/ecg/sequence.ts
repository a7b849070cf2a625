/** What is known of each candidate. */
export interface Scene {
  /** In s. */
  readonly time: Float64Array;
  /** The sharp wavelet's answer. */
  readonly height: Float64Array;
  /** What taking it for a beat gains; −∞ if it is out of the question. */
  readonly evidence: Float64Array;
  /** What the interval before it costs for each unit of ln(interval / usual interval). */
  readonly weight: Float64Array;
  /** The usual interval there, in s. */
  readonly usual: Float64Array;
}

/** A pause costs no more than one missed beat, so that nothing is made up to fill it. */
const LONGEST_RATIO = 2;

/** Soon after a beat, a wave with under half its sharpness is likely its T wave. */
const [T_WAVE_SHARE, T_WAVE_WEIGHT] = [0.5, 1.5];

/** Of two waves within 1.6 refractory periods, one is likely a P wave or noise, unless the rhythm is that fast. */
const [CROWDING_REACH, CROWDING_WEIGHT] = [1.6, 2];

/** No rhythm is usual whose interval is longer than this many refractory periods: 3 s for a human. */
const SLOWEST_RHYTHM = 15;

/** The candidates whose evidence, less the cost of the intervals between them, is greatest. Times are in s. */
export function bestSequence(scene: Scene, tWaveEnd: number, refractory: number): Int32Array {
  const contenders = new Int32Array(scene.evidence.length);
  const previous = new Int32Array(listContenders(scene.evidence, contenders));
  const last = linkContenders(scene, contenders, previous, tWaveEnd, refractory);
  const beats = new Int32Array(previous.length);
  return beats.subarray(traceBack(contenders, previous, last, beats));
}

function listContenders(evidence: Float64Array, contenders: Int32Array): number {
  let count = 0;
  for (let i = 0; i < evidence.length; i++) if (evidence[i]! > -Infinity) contenders[count++] = i;
  return count;
}

/**
 * Dynamic programming: the best sequence that ends in a contender extends the best that ends in an earlier one.
 * Writes that link for each, and returns where the best of all ends. −1 stands for none.
 */
function linkContenders(
  { time, height, evidence, weight, usual }: Scene,
  contenders: Int32Array,
  previous: Int32Array,
  tWaveEnd: number,
  refractory: number,
): number {
  const total = new Float64Array(previous.length);
  const pauseCost = Math.log(LONGEST_RATIO);
  // Contenders before `recent` all cost the same to follow, so only the best of them matters.
  let recent = 0;
  let settled = -1;
  let settledTotal = 0;
  let last = -1;
  for (let a = 0; a < total.length; a++) {
    const i = contenders[a]!;
    const due = Math.min(usual[i]!, SLOWEST_RHYTHM * refractory);
    const horizon = Math.max(LONGEST_RATIO * due, tWaveEnd);
    for (; time[i]! - time[contenders[recent]!]! > horizon; recent++) {
      if (total[recent]! <= settledTotal) continue;
      settled = recent;
      settledTotal = total[recent]!;
    }
    const crowded = Math.min(CROWDING_REACH * refractory, 0.9 * due);
    let best = settledTotal - weight[i]! * pauseCost;
    previous[a] = settled;
    for (let b = recent; b < a; b++) {
      const j = contenders[b]!;
      const interval = time[i]! - time[j]!;
      if (interval < refractory) break;
      if (total[b]! <= best) continue;
      let value = total[b]! - weight[i]! * Math.abs(Math.min(Math.log(interval / due), pauseCost));
      if (interval < crowded) value -= (CROWDING_WEIGHT * (crowded - interval)) / refractory;
      // The shadow of the beat before fades over the last quarter of its reach.
      const shadow = T_WAVE_SHARE * height[j]! * Math.min(4 * (1 - interval / tWaveEnd), 1);
      if (height[i]! < shadow) value -= T_WAVE_WEIGHT * Math.log(shadow / height[i]!);
      if (value <= best) continue;
      best = value;
      previous[a] = b;
    }
    total[a] = best + evidence[i]!;
    if (total[a]! > (last < 0 ? 0 : total[last]!)) last = a;
  }
  return last;
}

/** Writes the sequence into the end of `beats`, and returns where it begins. */
function traceBack(contenders: Int32Array, previous: Int32Array, last: number, beats: Int32Array): number {
  let first = beats.length;
  for (let a = last; a >= 0; a = previous[a]!) beats[--first] = contenders[a]!;
  return first;
}
