// Lazy greedy choice for the fair spread: only those whose bound could beat the best get a fresh look.
import { NONE } from '../../model/codes';
import { boundMerits, boundOf, rememberShares } from './fair-bounds';
import { countShares, fairMerit } from './fair-gain';
import { int, setInt, single } from './memory';
import { helpsMinimum, isOpen } from './offers';
import { countedIn, fairGroups, meritBound } from './state/fairness';
import { ranking, roundShares } from './state/lists';
import { people } from './state/network';
import { spend } from './stop';
import { leader, lowerBound, runHeats } from './tournament';

let search: i32 = 0;

export function fairMeritOf(person: i32, round: i32): f64 {
  countShares(person, round, roundShares);
  return fairMerit(person);
}

function mayTake(person: i32, onlyWanted: bool): bool {
  return inline.always(isOpen(person)) && (!onlyWanted || helpsMinimum(person));
}

/** The best person who is open to an offer, or NONE. Among those who add nothing, the best alone. */
export function fairest(round: i32, isFirstPick: bool, onlyWanted: bool): i32 {
  boundMerits();
  runHeats();
  search++;
  let best = NONE;
  let bestMerit = 0.0;
  for (let person = leader(); (single(meritBound, person) as f64) > bestMerit; person = leader()) {
    spend(fairGroups);
    if (int(countedIn, person) === search) {
      const merit = fairMerit(person);
      if (merit > bestMerit || (merit === bestMerit && person < best)) {
        best = person;
        bestMerit = merit;
      }
      lowerBound(person, 0);
    } else if (inline.always(mayTake(person, onlyWanted))) {
      countShares(person, round, roundShares);
      if (isFirstPick) rememberShares(person);
      setInt(countedIn, person, search);
      lowerBound(person, boundOf(person));
    } else {
      lowerBound(person, 0);
    }
  }
  for (let rank = round * people; best === NONE && rank < (round + 1) * people; rank++) {
    if (mayTake(int(ranking, rank), onlyWanted)) best = int(ranking, rank);
  }
  return best;
}
