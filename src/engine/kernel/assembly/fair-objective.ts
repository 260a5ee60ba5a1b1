// The fair spread as an objective. Only those whose bound could beat the best get a fresh look.
import { NONE } from '../../model/codes';
import { coverInvitee, markExpired } from './cover';
import {
  beginShares,
  boundMerits,
  boundOf,
  countAloneShares,
  forgetShares,
  rememberShares,
} from './fair-bounds';
import { countShares, fairMerit, takeStock } from './fair-gain';
import { lapsedOf } from './lists';
import { int, setInt, single } from './memory';
import { Objective } from './objective';
import { helpsMinimum, isOpen } from './offers';
import { countedIn, fairGroups, meritBound } from './state/fairness';
import { coveredWithPicks, ranking, roundShares } from './state/choices';
import { people } from './state/network';
import { spend } from './stop';
import { leader, lowerBound, runHeats } from './tournament';

let currentRound: i32 = 0;
let picks: i32 = 0;
let search: i32 = 0;

function mayTake(person: i32, onlyWanted: bool): bool {
  return inline.always(isOpen(person)) && (!onlyWanted || helpsMinimum(person));
}

/**
 * Finds the best person who is open to an offer, or NONE. If nobody adds anything, it takes the one
 * who is best alone.
 */
function fairest(round: i32, isFirstPick: bool, onlyWanted: bool): i32 {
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

export class FairObjective extends Objective {
  /** `plain` ranks people by their spread alone, which settles the order among those who add nothing. */
  constructor(private plain: Objective) {
    super();
  }

  /** A group's share must not count the worlds that ended unreached, so they are marked apart too. */
  expire(coverage: usize, round: i32): void {
    markExpired(lapsedOf(coverage), coverage, round);
    markExpired(coverage, coverage, round);
  }

  countAlone(round: i32): void {
    countAloneShares(round);
    this.plain.countAlone(round);
  }

  forget(): void {
    forgetShares();
  }

  begin(round: i32): void {
    currentRound = round;
    picks = 0;
    beginShares(round);
    takeStock(true);
  }

  addPick(person: i32): void {
    coverInvitee(coveredWithPicks, person, currentRound);
    takeStock(false);
    picks++;
  }

  meritOf(person: i32): f64 {
    countShares(person, currentRound, roundShares);
    return fairMerit(person);
  }

  worthGain(person: i32): f64 {
    return this.meritOf(person);
  }

  best(onlyWanted: bool): i32 {
    return fairest(currentRound, picks === 0, onlyWanted);
  }

  /** Each look starts from fresh bounds, so there is nothing to put back. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- AssemblyScript overrides must list every parameter.
  endLook(isTaken: bool): void {}

  /** The first picks serve a small group that later ones reach anyway. */
  isShortSighted(): bool {
    return true;
  }
}
