import { formatWhole } from '../core/format.js';
import { conflictingOptions } from '../core/options.js';
import type { Range } from '../core/rules.js';
import { extent, quantile } from '../math/descriptive.js';
import { trim } from './thin.js';

/** An axis of a panel. */
export interface Axis {
  /** With its unit. */
  readonly title: string;
  /** Default: what the layers need. */
  readonly domain?: Range | null;
  readonly log?: boolean;
  /** Whether the limits that are chosen take in 0. */
  readonly fromZero?: boolean;
  /** Whether ticks fall on whole numbers only. */
  readonly whole?: boolean;
  /** Whether the values are clock readings, in ms from 1970 as if the clock kept UTC. */
  readonly clock?: boolean;
  /** Names for the places 0, 1, 2, …, which stand in for numbers. */
  readonly names?: readonly (string | readonly string[])[];
  /** Leaves room for long labels, so that the titles of stacked panels stand in line. */
  readonly stacked?: boolean;
  /** For a panel that has another below it. */
  readonly unlabelled?: boolean;
}

/** `LF (ms²)`, or the bare label for a pure number. */
export function withUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

/** Limits that hold the values with a little room to spare. */
export function fitDomain(
  values: readonly number[],
  { log, fromZero }: Pick<Axis, 'log' | 'fromZero'> = {},
): Range {
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  if (log) {
    const [low, high] = fitDomain(shown.map(Math.log10));
    return [trim(10 ** low), trim(10 ** high)];
  }
  const [low, high] = extent(fromZero || shown.length === 0 ? [0, ...shown] : shown);
  const room = high - low > 1e-9 * Math.abs(high) ? 0.04 * (high - low) : 0.05 * Math.abs(high) || 1;
  return [fromZero && low === 0 ? 0 : trim(low - room, 12), trim(high + room, 12)];
}

/** The quantiles of this many values are close enough to those of all. */
const SAMPLE_SIZE = 4000;

/** The rates or intervals beyond which an artefact would flatten the rest: well outside the central 98 %. */
export function plausibleRange(values: ArrayLike<number>): Range {
  const stride = Math.ceil(values.length / SAMPLE_SIZE);
  const sample = Float64Array.from({ length: values.length / stride }, (_, i) => values[i * stride]!);
  // In a short series, the hundredth part is less than one artefact.
  const tail = Math.min(Math.max(0.01, 2 / sample.length), 0.5);
  const [low, high] = [quantile(sample, tail), quantile(sample, 1 - tail)];
  const reach = Math.max(high - low, 0.3 * high);
  return [Math.max(low - reach, low / 2.5), high + reach];
}

/** Limits that hold every value inside `plausible`. */
export function plausibleDomain(values: ArrayLike<number>, [low, high] = plausibleRange(values)): Range {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (value < least && value >= low && value <= high) least = value;
    if (value > greatest && value <= high && value >= low) greatest = value;
  }
  return fitDomain([least, greatest]);
}

/** Midnight shows as its date, in figures, which read the same in every language. */
function clockFormats([first, last]: Range): object {
  const seconds = '%H:%M:%S';
  const minutes = last - first < 300_000 ? seconds : '%H:%M';
  const days = ['date', 'week', 'month', 'quarter', 'year'].map((unit) => [unit, '%Y-%m-%d'] as const);
  return { milliseconds: `${seconds}.%L`, seconds, minutes, hours: minutes, ...Object.fromEntries(days) };
}

function plainTick(value: number): string {
  return value < 1 ? String(value) : formatWhole(value);
}

/** `10⁻⁵` or `2×10⁸`. */
function powerTick(value: number): string {
  const [factor, exponent] = value.toExponential(0).replace('+', '').split('e') as [string, string];
  const raised = [...exponent].map((sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)]));
  return `${factor === '1' ? '' : `${factor}×`}10${raised.join('')}`;
}

/** Powers of ten, with 2 and 5 between them where there is room for `count` ticks. */
export function logTicks([low, high]: Range, count: number): object {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const decades = Math.log10(high / low);
  if (decades < 1) return { format: ',~r' };
  const values = Array.from({ length: last - first + 1 }, (_, i) =>
    (decades > Math.max(count / 2.4, 1.9) ? [1] : [1, 2, 5]).map((step) => Number(`${step}e${first + i}`)),
  )
    .flat()
    .filter((value) => value >= low && value <= high);
  const labels = values.map(low > 1e-5 && high < 1e7 ? plainTick : powerTick);
  return {
    values,
    tickCount: values.length,
    labelExpr: `${JSON.stringify(labels)}[indexof(${JSON.stringify(values)}, datum.value)]`,
  };
}

/** The Vega-Lite channel for an axis that is `length` pixels long. */
export function encodeAxis(field: 'x' | 'y', axis: Axis, domain: Range, length: number): object {
  if (axis.log && domain[0] <= 0)
    throw conflictingOptions(`${field}lim`, 'a logarithmic axis needs limits above 0.');
  const { names } = axis;
  const tickCount = Math.max(Math.round(length / (field === 'x' ? 80 : 40)), 3);
  const guide = {
    tickCount,
    labelOverlap: 'greedy',
    labelFlush: false,
    ...(axis.whole && { tickMinStep: 1, format: ',d' }),
    ...(axis.log && logTicks(domain, tickCount)),
    ...(axis.clock && { format: clockFormats(domain) }),
    ...(names && {
      values: names.map((_, place) => place),
      tickCount: names.length,
      labelExpr: `${JSON.stringify(names)}[datum.value]`,
      labelOverlap: false,
      grid: false,
    }),
    ...(axis.unlabelled && { labels: false }),
    ...((axis.unlabelled || !axis.title) && { title: null }),
    ...(axis.stacked && { minExtent: 56 }),
  };
  return {
    field,
    type: axis.clock ? 'temporal' : 'quantitative',
    title: axis.title,
    // Vega-Lite takes the same `domain` of dates in three layers for a conflict.
    scale: axis.clock
      ? { type: 'utc', domainMin: domain[0], domainMax: domain[1], nice: false }
      : { type: axis.log ? 'log' : 'linear', domain, nice: false },
    axis: guide,
  };
}
