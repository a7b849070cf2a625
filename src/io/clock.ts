import { type Rule, satisfying } from '../core/rules.js';

export const SECONDS_PER_DAY = 86400;

/** `H:M:S` as seconds, or null for other text. Hours may pass 23, as in elapsed times. */
export function parseClock(text: string): number | null {
  const parts = /^(\d+):([0-5]?\d):([0-5]?\d(?:\.\d+)?)$/.exec(text);
  return parts && 3600 * Number(parts[1]) + 60 * Number(parts[2]) + Number(parts[3]);
}

export const CLOCK: Rule<string> = satisfying(
  "a time of day such as '23:05:00'",
  (value) => typeof value === 'string' && parseClock(value) !== null,
);

/** Day-first and month-first dates cannot be told apart, so only ISO 8601 is taken. */
export const DATETIME: Rule<string> = satisfying("a date and time such as '2024-03-31T23:05:00'", (value) => {
  const date =
    typeof value === 'string' &&
    /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/.exec(value)?.[1];
  return Boolean(date) && new Date(`${date}T00:00:00Z`).toJSON()?.startsWith(date as string);
});
