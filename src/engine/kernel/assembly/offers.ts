// Who may still be offered a seat in the round that is being chosen.
import { REFUSED, WANTED } from '../constants';
import { verdict } from './keeper';
import { int, setInt } from './memory';
import { classes, classVerdict, invitesLeft, offeredIn, personClass } from './state/choosing';

let turn: i32 = 0;
/**
 * This numbers the seats that the keeper has been asked about, in steps of four. A verdict is stored
 * in the two low bits of the number, and is stale once the number moves on.
 */
let question: i32 = 0;

export function forgetOffers(): void {
  turn++;
}

/** The keeper's verdicts are asked for afresh for each seat. */
export function forgetVerdicts(): void {
  question += 4;
}

export function markOffered(person: i32): void {
  setInt(offeredIn, person, turn);
}

function verdictOn(person: i32): i32 {
  const kind = int(personClass, person);
  if ((int(classVerdict, kind) & ~3) !== question)
    setInt(classVerdict, kind, question | verdict(kind));
  return int(classVerdict, kind) & 3;
}

export function isAllowed(person: i32): bool {
  return classes === 0 || inline.always(verdictOn(person)) !== REFUSED;
}

export function helpsMinimum(person: i32): bool {
  return inline.always(verdictOn(person)) === WANTED;
}

export function isOpen(person: i32): bool {
  return (
    int(invitesLeft, person) > 0 &&
    int(offeredIn, person) !== turn &&
    inline.always(isAllowed(person))
  );
}
