// Fills a round's seats around those that are held, and names its reserves. `sites` gives each person's site.
import type { Picker } from '../greedy/picker.js';
import type { Seating } from '../greedy/reasons.js';
import { NONE } from '../model/codes.js';
import type { FlatModel } from '../model/model.js';
import { countGroups } from '../model/quotas.js';
import type { Site } from '../model/sites.js';
import type { Policy } from '../policy/policy.js';
import type { Wishes } from './wishes.js';

/** Everyone but some people. */
export function allBut({ people }: FlatModel, isSpared: (person: number) => boolean): number[] {
  return Array.from({ length: people }, (_, person) => person).filter(
    (person) => !isSpared(person),
  );
}

/** Those who hold seats, in the order in which greedy would take them, so that the order of replies moves nobody. */
function bestFirst(chooser: Picker, held: number[]): number[] {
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

/** The best people of one site for some seats, or as many as it has that the quotas allow. */
function takeAt(
  chooser: Picker,
  given: number[],
  closed: number[],
  elsewhere: number[],
  seats: number,
): number[] {
  chooser.beginRound(closed, [...given, ...elsewhere]);
  for (const person of given) chooser.addPick(person);
  const taken: number[] = [];
  for (let person; taken.length < seats && (person = chooser.takeBest()) !== NONE;) {
    taken.push(person);
    chooser.addPick(person);
  }
  return taken;
}

export function fillRound(
  chooser: Picker,
  policy: Policy,
  { held, included, closed, vacated }: Wishes,
  sites: Site[],
): Seating {
  const given = [...bestFirst(chooser, held), ...included];
  const owed = vacated.map((person) => sites[person]).sort();
  for (const site of new Set(owed)) {
    const elsewhere = allBut(chooser.model, (person) => sites[person] === site);
    given.push(
      ...takeAt(chooser, given, closed, elsewhere, owed.filter((one) => one === site).length),
    );
  }
  return {
    policy,
    invitees: chooser.fillSeats(given, closed),
    given: given.length,
    unavailable: closed,
  };
}

/** Those whom a maximum keeps out whoever else stays away: it is 0, or past attendees have used it up. */
function shutOut(model: FlatModel): number[] {
  const { quotas, pastAttendees } = model;
  if (!quotas) return [];
  const attended = countGroups(quotas, pastAttendees);
  const full = quotas.list
    .filter(({ group, per, max }) => max <= (per === 'campaign' ? attended[group] : 0))
    .map(({ group }) => group);
  return allBut(
    model,
    (person) =>
      !quotas.classGroups[quotas.personClass[person]].some((group) => full.includes(group)),
  );
}

/**
 * Whom greedy would take after the invitees, up to a number for each site. Nobody knows whose seat a reserve
 * will fill, so quotas do not order them.
 */
export function reservesFor(
  chooser: Picker,
  { invitees, unavailable }: Seating,
  sites: Site[],
  perSite: number,
): number[] {
  chooser.beginRound(unavailable, [...invitees, ...shutOut(chooser.model)]);
  chooser.keeper?.allowEveryone();
  for (const person of invitees) chooser.countOn(person);
  const room = new Map(sites.map((site) => [site, perSite]));
  const reserves: number[] = [];
  for (let person; room.size > 0 && (person = chooser.takeBest()) !== NONE;) {
    const left = room.get(sites[person]);
    if (left === undefined) continue;
    if (left > 1) room.set(sites[person], left - 1);
    else room.delete(sites[person]);
    if (left === 1) chooser.passOver?.(allBut(chooser.model, (other) => room.has(sites[other])));
    reserves.push(person);
    chooser.countOn(person);
  }
  return reserves;
}
