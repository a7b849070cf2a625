/** ` Did you mean 'size'?` for the known name nearest to a mistyped one, or '' if none is near. */
export function suggestion(given: string, known: readonly string[]): string {
  const typed = given.toLowerCase().slice(0, 100);
  let best: string | null = null;
  let bestDistance = Math.max(2, typed.length / 2) + 0.5;
  for (const name of known) {
    const candidate = name.toLowerCase();
    const isPart =
      Math.min(typed.length, candidate.length) > 2 &&
      (candidate.includes(typed) || typed.includes(candidate));
    const distance = Math.min(editDistance(typed, candidate), isPart ? 2 : Infinity);
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best === null ? '' : ` Did you mean '${best}'?`;
}

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j]! + 1, next[j - 1]! + 1, row[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length]!;
}
