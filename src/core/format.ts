/** A number for people: four significant digits, but never fewer than its whole part has. */
export function formatNumber(value: number): string {
  if (Number.isInteger(value) || !Number.isFinite(value)) return String(value);
  if (Math.abs(value) >= 1000) return value.toFixed(0);
  return Math.abs(value) < 1e-4 ? value.toExponential(2) : value.toPrecision(4);
}

/** Seconds as `2.4 s`, `5 min`, `4 min 30 s` or `22 h 35 min`. */
export function formatDuration(seconds: number): string {
  if (seconds < 59.95) return `${Number(seconds.toPrecision(3))} s`;
  const inHours = seconds >= 3599.5;
  const [large, small] = inHours ? ['h', 'min'] : ['min', 's'];
  const total = Math.round(inHours ? seconds / 60 : seconds);
  return `${Math.floor(total / 60)} ${large}${total % 60 === 0 ? '' : ` ${total % 60} ${small}`}`;
}

/** A share of 1 as `12.3 %`. */
export function formatShare(share: number): string {
  return `${Number((100 * share).toPrecision(3))} %`;
}

/** `2,400`. */
export function formatWhole(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 beat`, `2,400 beats`. */
export function formatCount(count: number, noun: string): string {
  return `${formatWhole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A user's value as an error quotes it, cut short if long. */
export function quote(value: unknown): string {
  const text = describe(value, 0);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

function describe(value: unknown, depth: number): string {
  if (typeof value === 'string') return `'${JSON.stringify(value.slice(0, 80)).slice(1, -1)}'`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value) || depth > 1) return 'an object';
  return `[${value
    .slice(0, 8)
    .map((item) => describe(item, depth + 1))
    .join(', ')}]`;
}

/** `p = 0.032`, or `p < 0.001`. */
export function formatP(p: number): string {
  return p < 0.001 ? 'p < 0.001' : `p = ${p.toPrecision(3)}`;
}
