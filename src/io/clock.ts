import { type Rule, satisfying } from '../core/rules.js';

export const SECONDS_PER_DAY = 86400;

/** `H:M:S` as seconds, or null for other text. Hours may pass 23, as in elapsed times, or go with AM or PM. */
export function parseClock(text: string): number | null {
  const parts = /^(\d{1,6}):([0-5]?\d):([0-5]?\d(?:[.,]\d+)?)(?:\s?([ap])\.?m\.?)?$/i.exec(text);
  if (!parts) return null;
  const [, hours, minutes, seconds = '', half] = parts;
  if (half && Number(hours) > 12) return null;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(',', '.'));
}

export const CLOCK: Rule<string> = satisfying(
  "a time of day such as '23:05:00'",
  (value) => typeof value === 'string' && parseClock(value) !== null,
);

const ZONE = /(Z|[+-]\d\d:\d\d)$/;

function isDatetime(value: unknown): boolean {
  const date =
    typeof value === 'string' &&
    /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-][01]\d:[0-5]\d)?$/.exec(value)?.[1];
  return Boolean(date) && Boolean(new Date(`${date}T00:00:00Z`).toJSON()?.startsWith(date as string));
}

/** Day-first and month-first dates cannot be told apart, so only ISO 8601 is taken. */
export const DATETIME: Rule<string> = satisfying("a date and time such as '2024-03-31T23:05:00'", isDatetime);

type Field = string | number | undefined;

/** Year, month, day, hour, minute and second in ISO 8601, or null if they make no date and time. */
export function datetimeOf(fields: readonly Field[], zone: string = ''): string | null {
  const [year, month, day, hour, minute, second] = fields.map((field) =>
    String(field)
      .replace(/\.0*$/, '')
      .replace(/^\d(?!\d)/, '0$&'),
  );
  const text = `${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`;
  return isDatetime(text) ? text : null;
}

/** A date and time in ISO 8601; null for other text. The year comes first, or last if dots show the day to lead. */
export function parseDatetime(text: string): string | null {
  const parts =
    /^(\d{4})[-/](\d\d?)[-/](\d\d?)[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:(Z|UTC)|([+-]\d\d):?(\d\d))?$/.exec(
      text.replace(/^(\d\d?)\.(\d\d?)\.(\d{4})/, '$3-$2-$1'),
    );
  if (!parts) return null;
  const zone = parts[7] ? 'Z' : parts[8] ? `${parts[8]}:${parts[9]}` : '';
  return datetimeOf([...parts.slice(1, 6), parts[6]?.replace(',', '.') ?? 0], zone);
}

/** Milliseconds since 1970 in ISO 8601 and UTC, or null if that is no date. */
export function datetimeOfUnix(milliseconds: number): string | null {
  const text = new Date(milliseconds).toJSON()?.replace('.000', '');
  return isDatetime(text) ? text : null;
}

/** The time of day on a datetime's own clock, as H:M:S. */
export function clockOf(datetime: string): string {
  return datetime.replace(ZONE, '').slice(11);
}

/** From one datetime to another, in s. Unless both have a zone, both are read off the same wall clock. */
export function secondsBetween(from: string, to: string): number {
  const areZoned = ZONE.test(from) && ZONE.test(to);
  // Date keeps only milliseconds, so the fractions are taken apart.
  const fraction = (datetime: string): number => Number(/\.\d+/.exec(datetime)?.[0] ?? 0);
  const whole = (datetime: string): number =>
    Date.parse((areZoned ? datetime : `${datetime.replace(ZONE, '')}Z`).replace(/\.\d+/, '')) / 1000;
  return Math.round(1e6 * (whole(to) - whole(from) + fraction(to) - fraction(from))) / 1e6;
}
