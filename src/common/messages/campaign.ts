// Refusals and warnings about a campaign that is under way.
import { andMore, counted, headcount, quote } from '../words.js';
import type { Tie } from './problem-refusals.js';
import { ownCodes, under, type Audience, type Message, type Reader } from './reader.js';
import { excludedBy, type Exclusion } from './subject-refusals.js';

/** A round that cannot be changed as asked. `next` is the one to report, unless the campaign is finished. */
export interface WrongRound {
  round: number;
  next?: number;
}

function standing({ next }: WrongRound): string {
  return next ? `Round ${next} is next.` : 'The campaign is finished, and takes no more reports.';
}

export const CAMPAIGN_REFUSALS = {
  ...under('conflict', {
    round_reported: (v: WrongRound) =>
      `Round ${v.round} already has a different report. ${standing(v)}`,
    round_not_next: (v: WrongRound, reader: Reader) =>
      reader.isStaff
        ? `There is no round ${v.round} to record. Raise ${reader.field('rounds')}, or reopen a programme that was ended.`
        : `Round ${v.round} cannot be reported now. ${standing(v)}`,
    round_takes_no_replies: (v: WrongRound) =>
      `Round ${v.round} takes no replies now. ${standing(v)}`,
    round_unreported: (v: WrongRound) => `Round ${v.round} has no report yet. ${standing(v)}`,
    round_not_last: (v: WrongRound) =>
      `Only the last report, of round ${v.round}, can be withdrawn. ${standing(v)}`,
    campaign_ended: () =>
      'The campaign was ended, so only its title and externalId can be updated.',
  }),
  ...under('stale_revision', {
    stale_revision: ({ current, sent }: { current: number; sent: number }) =>
      `The campaign is at revision ${current}, not ${sent}. Read it again.`,
  }),
  ...under('invalid_request', {
    empty_update: () => 'Give at least one field to change, besides "revision".',
    /** It keeps the code of the fault inside it. */
    stored_misfit(
      v: { place: string; round?: number; tie?: Tie; inner: Message },
      reader: Audience,
    ) {
      const tie = v.tie ? `, on the tie from ${quote(v.tie.source)} to ${quote(v.tie.target)}` : '';
      const report = v.round ? ` (the report of round ${v.round}${tie})` : '';
      return `This does not fit the campaign's stored ${v.place}${report}: ${reader.say(v.inner)}`;
    },
  }),
  ...under('invalid_network', {
    person_differs: ({ id }: { id: string }) =>
      `${quote(id)} is already in the network, with other values. Update the campaign's network to change them.`,
  }),
  ...under('invalid_model', {
    quantiles_fixed: ({ quantiles }: { quantiles: number }) =>
      `Ties have been reported on in ${quantiles} quantiles, so that number cannot change.`,
  }),
};

const MEND = 'If that is a mistake, correct or withdraw the report.';

export const CAMPAIGN_WARNINGS = ownCodes({
  policy_outdated({ parts, isSure }: { parts: string[]; isSure: boolean }, { isStaff }: Reader) {
    const verb = isSure ? (parts.join() === 'fairness' ? 'has' : 'have') : 'may have';
    const change = `The campaign's ${new Intl.ListFormat('en-GB').format(parts)} ${verb} changed since`;
    return isStaff
      ? `This list is out of date. ${change} it was planned, so plan again.`
      : `${change} its policy was set, so its list and gains rest on the old assumptions. Plan again, and update the campaign with the new policy.`;
  },
  seat_lost({ lost }: { lost: { id: string; rule: Exclusion }[] }, reader: Reader) {
    const count = lost.length;
    const named = lost.map(({ id, rule }) => `${quote(id)} ${excludedBy(rule, reader)}`);
    return `${headcount(count)} who had been invited no longer ${count === 1 ? 'has' : 'have'} a seat: ${named.join(', ')}. Let them know.`;
  },
  over_capacity: ({ held, seats }: { held: number; seats: number }) =>
    `${held} people are waiting or have accepted, and there ${seats === 1 ? 'is 1 seat' : `are ${seats} seats`}. They all keep their place, and nobody new is invited.`,
  friendless_leaders: ({ count, seats }: { count: number; seats: number }) =>
    `${count} of the ${counted(seats, 'seat')} ${count === 1 ? 'goes to someone' : 'go to people'} with no known friend to tell. That is right if the aim is that all hear. If a leader must have friends to talk to, invite only those whom enough friends named.`,
  unknown_reply: ({ named, count }: { named: string[]; count: number }) =>
    `Some who declined are not in the network: ${andMore(named.map(quote), count)}. If an id is misspelt, that person may still be invited.`,
  attended_twice(v: { round: number; named: { id: string; round: number }[]; count: number }) {
    const named = v.named.map(({ id, round }) => `${quote(id)} (round ${round})`);
    return `Round ${v.round} has attendees who had already attended: ${andMore(named, v.count)}. ${MEND}`;
  },
  repeated_report: ({ round, first }: { round: number; first: number }) =>
    `Round ${round} has the same report as round ${first}. ${MEND}`,
  people_missing: ({ ids }: { ids: string[] }) =>
    `These people from your rounds or rules are not in this file, and are taken to have left: ${ids.map(quote).join(', ')}. ` +
    'If one is there under another spelling, they could be invited: mend the sheet and give it again.',
  id_in_name: (v: { what: 'campaigns' | 'jobs'; named: string[]; count: number }) =>
    `The id also stands in the title or externalId of these ${v.what}: ${andMore(v.named, v.count)}. ` +
    `If it means the person there, ${v.what === 'jobs' ? 'delete' : 'update'} them.`,
});
