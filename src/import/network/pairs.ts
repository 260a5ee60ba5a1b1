// Pairs of people, so that a tie which the file repeats is counted once.
import { type Advice } from '../reading/advice.js';
import type { Draft, Tie } from '../reading/draft.js';
import type { Counted, Reading } from '../reading/reading.js';
import { placeOf } from '../table/grid.js';

type Pair = Pick<Tie, 'source' | 'target'>;

/** Values by a pair of ids, in order or not. */
export class Pairs<Value> {
  private readonly byFirst = new Map<string, Map<string, Value>>();

  constructor(private readonly ordered = true) {}

  get({ source, target }: Pair): Value | undefined {
    return this.ordered || source < target
      ? this.byFirst.get(source)?.get(target)
      : this.byFirst.get(target)?.get(source);
  }

  set({ source, target }: Pair, value: Value): void {
    const [first, second] = this.ordered || source < target ? [source, target] : [target, source];
    const others = this.byFirst.get(first);
    if (others) others.set(second, value);
    else this.byFirst.set(first, new Map<string, Value>().set(second, value));
  }
}

/** Tells whether a tie is also listed the other way round. */
export function mutuality(ties: Tie[]): (tie: Tie) => boolean {
  const arcs = new Pairs<true>();
  for (const tie of ties) arcs.set(tie, true);
  return ({ source, target }) => arcs.get({ source: target, target: source }) ?? false;
}

/** Counts ties in a warning, each pair once. */
export function countTies(
  ties: Tie[],
  { unit, directed }: Draft,
  reading: Reading,
  reason: Counted,
  ...advice: Advice[]
): void {
  const seen = new Pairs<true>(reading.options.directed ?? directed);
  for (const tie of ties) {
    if (!seen.get(tie)) reading.countAt(reason, placeOf(tie.row, 'edges', unit), ...advice);
    seen.set(tie, true);
  }
}

export function dropTies(
  draft: Draft,
  reading: Reading,
  reason: Counted,
  isDropped: (tie: Tie) => boolean,
): void {
  const dropped = draft.ties.filter(isDropped);
  if (dropped.length > 0) draft.ties = draft.ties.filter((tie) => !isDropped(tie));
  countTies(dropped, draft, reading, reason);
}
