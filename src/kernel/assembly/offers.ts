// Who may still be offered a seat in the round that is being chosen.
import { allows, isWanted } from './keeper';
import { int, setInt } from './memory';
import { classes, invitesLeft, offeredIn, personClass } from './state/choosing';

let turn: i32 = 0;
let onlyWanted: bool = false;

export function forgetOffers(): void {
  turn++;
  onlyWanted = false;
}

export function markOffered(person: i32, isOffered: bool): void {
  setInt(offeredIn, person, isOffered ? turn : 0);
}

/** Narrows the offers to those who count towards a campaign's minimum, or widens them again. */
export function offerOnlyWanted(isNarrow: bool): void {
  onlyWanted = isNarrow;
}

export function fitsQuotas(person: i32): bool {
  if (classes === 0) return true;
  const kind = int(personClass, person);
  return (!onlyWanted || isWanted(kind)) && allows(kind);
}

export function isOpen(person: i32): bool {
  return (
    int(invitesLeft, person) > 0 &&
    int(offeredIn, person) !== turn &&
    inline.always(fitsQuotas(person))
  );
}
