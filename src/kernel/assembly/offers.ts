// Who may still be offered a seat in the round that is being chosen.
import { allows, isWanted } from './keeper';
import { int, setInt } from './memory';
import { classes, classVerdict, invitesLeft, offeredIn, personClass } from './state/choosing';

const ALLOWED: i32 = 1;
const WANTED: i32 = 2;

let turn: i32 = 0;
/** A verdict is kept with this above its two bits, and holds while this stays the same. */
let question: i32 = 0;

export function forgetOffers(): void {
  turn++;
}

/** To be called whenever the keeper may have changed its mind. */
export function forgetVerdicts(): void {
  question += 4;
}

export function markOffered(person: i32): void {
  setInt(offeredIn, person, turn);
}

function ask(kind: i32): i32 {
  const verdict = question | (allows(kind) ? ALLOWED | (isWanted(kind) ? WANTED : 0) : 0);
  setInt(classVerdict, kind, verdict);
  return verdict;
}

function verdictOn(person: i32): i32 {
  const kind = int(personClass, person);
  const known = int(classVerdict, kind);
  return (known & ~3) === question ? known : ask(kind);
}

export function isAllowed(person: i32): bool {
  return classes === 0 || (inline.always(verdictOn(person)) & ALLOWED) !== 0;
}

/** Whether they are allowed, and would count towards a campaign's minimum that is not yet met. */
export function helpsMinimum(person: i32): bool {
  return (inline.always(verdictOn(person)) & WANTED) !== 0;
}

export function isOpen(person: i32): bool {
  return (
    int(invitesLeft, person) > 0 &&
    int(offeredIn, person) !== turn &&
    inline.always(isAllowed(person))
  );
}
