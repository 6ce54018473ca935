/**
 * Pairs each wanted key with one of the existing keys, so that as little as possible starts again: equal keys
 * first, in place before elsewhere, then whatever is left, in order. Returns indices into `existing`.
 */
export function matchKeys(existing: readonly string[], wanted: readonly string[]): (number | undefined)[] {
  const free = new Set(existing.keys());
  const matches: (number | undefined)[] = wanted.map(() => undefined);
  const rules: ((from: number, to: number) => boolean)[] = [
    (from, to) => from === to && existing[from] === wanted[to],
    (from, to) => existing[from] === wanted[to],
    () => true,
  ];
  for (const rule of rules) {
    for (const to of wanted.keys()) {
      const from = matches[to] ?? [...free].find((candidate) => rule(candidate, to));
      matches[to] = from;
      if (from !== undefined) free.delete(from);
    }
  }
  return matches;
}
