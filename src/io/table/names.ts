// What the names in a header say.

/** How many seconds make each unit of time. */
export const SECONDS_IN = { ms: 0.001, s: 1, min: 60, h: 3600 } as const;

const UNITS = {
  ms: /\b(ms|msecs?|millis|millisec\w*)\b/,
  s: /(^|(?<=\S) )(s|secs?|seconds?)\b/,
  min: /\b(min|mins|minutes?)$/,
  h: /\b(h|hours?)$/,
  samples: /\bsamples?\b/,
};

const ROLES = {
  rate: /\b(hr|bpm|heart ?rate|pulse|pulse ?rate|puls|hf|fc)\b(?! (interval|time))/,
  interval: /\b(rr|nn|pp|r r|n n|ibi)[is]?\b|\brrms\b|interval|inter ?beat|heart period/,
  time: /time|\b(t|date|beats?|peaks?|samples?|elapsed|onset|sec|seconds)\b/,
  label: /\b(labels?|type|annotations?|symbol|class)\b/,
  start: /\b(start\w*|onset|init\w*|begin\w*|from|anfang|d[eé]but|ini[cz]io)\b/,
  end: /\b(end|ende|einde?|fin|endtime|stop\w*|offset|finish|until|to)\b/,
  duration: /\b(dur\w*|dauer|duur|length)\b/,
  tag: /\b(tags?|type|label|events?|episode|name|stage|description|annotation|condition|phase|activity)\b/,
  value: /\bvalues?\b/,
};

/** `rrInterval_[ms]` as `rr interval ms`. */
function wordsOf(name: string): string {
  return name
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[^\p{L}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** The unit that a column's name states, if any. */
export function unitOf(name: string): keyof typeof UNITS | null {
  const words = wordsOf(name);
  if (/\bh+ m+ s+\b/.test(words)) return null;
  return (Object.keys(UNITS) as (keyof typeof UNITS)[]).find((unit) => UNITS[unit].test(words)) ?? null;
}

/** Whether a column's name says that it plays a role. */
export function isNamed(name: string, role: keyof typeof ROLES): boolean {
  return ROLES[role].test(wordsOf(name));
}
