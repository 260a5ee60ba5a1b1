// Fills a round's seats around those that are held.
import type { Chooser } from '../greedy/chooser.js';
import type { Seating } from '../greedy/reasons.js';
import { NONE } from '../model/codes.js';
import type { FlatModel } from '../model/model.js';
import type { Policy } from '../policy/policy.js';
import type { Wishes } from './wishes.js';

/** Everyone but some people. */
export function allBut({ people }: FlatModel, isSpared: (person: number) => boolean): number[] {
  return Array.from({ length: people }, (_, person) => person).filter(
    (person) => !isSpared(person),
  );
}

/** Those who hold seats, in the order in which greedy would take them, so that the order of replies moves nobody. */
function bestFirst(chooser: Chooser, held: number[]): number[] {
  if (held.length < 2) return held;
  const left = new Set(held.toSorted((a, b) => a - b));
  chooser.beginRound(
    [],
    allBut(chooser.model, (person) => left.has(person)),
  );
  chooser.keeper?.allowEveryone();
  const order: number[] = [];
  for (let person; (person = chooser.takeBest()) !== NONE; left.delete(person)) {
    order.push(person);
    chooser.addPick(person);
  }
  return [...order, ...left];
}

export function fillRound(
  chooser: Chooser,
  policy: Policy,
  { held, included, closed }: Wishes,
): Seating {
  const given = [...bestFirst(chooser, held), ...included];
  return {
    policy,
    invitees: chooser.fillSeats(given, closed),
    given: given.length,
    unavailable: closed,
  };
}
