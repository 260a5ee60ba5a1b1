/** Counts how often each value occurs, in the order of first appearance. Undefined is not counted. */
export function tally(values: (string | undefined)[]): [value: string, count: number][] {
  const counts = new Map<string, number>();
  for (const value of values)
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts];
}
