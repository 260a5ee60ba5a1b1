// Plays histories with a new index for each round, exactly as invitations are served. That is some
// hundred times slower than the shortcut (see kernel/assembly/cover.ts), so it is used to measure what
// the shortcut costs, and takes its place only where that matters.
import type { Histories, Schedules } from '../model/batch.js';
import type { Policy } from '../policy/policy.js';
import { hasShortlists } from '../policy/shortlist.js';
import type { PolicySubject } from '../policy/subject.js';
import type { Chooser } from './chooser.js';

/** Plays a batch as it would be served. The chooser must already be following the policy. */
export function playAsServed(
  chooser: Chooser,
  subject: PolicySubject,
  histories: Histories,
): Schedules {
  const { policy, opening = chooser.nextInvitees() } = subject;
  for (const history of chooser.beginBatch(histories)) {
    chooser.replay(policy, histories, history, (round) =>
      round === 0 ? opening : chooser.nextInvitees(),
    );
  }
  return chooser.schedules();
}

function gainOfAll(chooser: Chooser, picks: number[]): number {
  chooser.beginRound();
  let total = 0;
  for (const person of picks) {
    total += chooser.worthGain(person);
    chooser.addPick(person);
  }
  return total;
}

/**
 * The people that the shortcut loses, on average over a batch's first histories: in each later round,
 * the gain of the picks that would be served, less that of its own.
 */
export function shortcutLoss(
  chooser: Chooser,
  policy: Policy,
  histories: Histories,
  count: number,
): number {
  const shortlisted = hasShortlists(chooser.model, policy);
  const played = chooser
    .beginBatch(histories)
    .slice(0, count)
    .map((history) => ({ history, invited: chooser.inviteesIn(histories, history, shortlisted) }));
  let loss = 0;
  for (const { history, invited } of played) {
    chooser.replay(policy, histories, history, (round) => {
      if (round > 0)
        loss += gainOfAll(chooser, chooser.nextInvitees()) - gainOfAll(chooser, invited[round]);
      return invited[round];
    });
  }
  return loss / count;
}
