// However a campaign goes, greedy's invitees come from the same few dozen people. A few pilot histories
// find them, and simulated histories then look at nobody else, which is several times as quick. Served
// invitations never use a shortlist, and the audit of the shortcut counts what it costs.
import { derive } from '../../common/random.js';
import type { Histories } from '../model/batch.js';
import { HISTORIES_PER_BATCH } from '../model/codes.js';
import { seatsLeft, type FlatModel } from '../model/model.js';
import { HASTY_BLOCKS, type Policy } from './policy.js';

/** With fewer people, or fewer for each seat, a shortlist would save too little. */
const FEWEST = { people: 100, forEachSeat: 3 };
/** Pilots go in flights, from the least attendance to the greatest. */
const FLIGHT = 8;
const FLIGHTS = { fewest: 2, most: 8 };
/** The shortlist is closed after a flight in which at most this share of invitations went to newcomers. */
const SETTLED = 0.04;

/** Whether a problem is one for shortlists. A hasty policy is played too little to repay one. */
export function hasShortlists(model: FlatModel, policy?: Policy): boolean {
  const { people, rounds, pastRounds } = model;
  const fewest = Math.max(FEWEST.people, FEWEST.forEachSeat * seatsLeft(model));
  return pastRounds + 1 < rounds && people >= fewest && policy?.blocks !== HASTY_BLOCKS;
}

/** Plays one history, with everyone open to an invitation, and gives the invitees. */
export type Pilot = (histories: Histories, history: number) => number[];

export function shortlistOf(model: FlatModel, policyKey: number, pilot: Pilot): Set<number> {
  const { min, max } = model.attendance;
  const stream = derive(policyKey, 6);
  const shortlist = new Set<number>();
  for (let flight = 0, history = 0; flight < FLIGHTS.most; flight++) {
    const before = shortlist.size;
    for (let place = 0; place < FLIGHT; place++, history++) {
      const attendance = min + ((max - min) * place) / (FLIGHT - 1);
      const batch = Math.floor(history / HISTORIES_PER_BATCH);
      for (const person of pilot({ stream, batch, attendance }, history)) shortlist.add(person);
    }
    const isSettled = shortlist.size - before <= SETTLED * FLIGHT * seatsLeft(model);
    if (isSettled && flight + 1 >= FLIGHTS.fewest) break;
  }
  return shortlist;
}
