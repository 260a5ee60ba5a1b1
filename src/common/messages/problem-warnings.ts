// Warnings about a problem that is valid, and about the list that it leads to.
import type { Quota } from '../../../schemas/problem.js';
import { andMore, counted, quote } from '../words.js';
import { nobodyHas, onlyTheOtherWay, type Tie } from './problem-refusals.js';
import { ownCodes, under, type Reader } from './reader.js';
import { describeGroup, describeQuota, type Group } from './rule-words.js';

export interface Share {
  count: number;
  people: number;
}

export interface Unmet {
  quota: Quota;
  /** How many of the quota's group there are. */
  count: number;
  /** Where that count is from: a round to come or past, the attendees so far with this list, the best case, or a finished campaign. */
  when: 'inRound' | 'inPastRound' | 'soFar' | 'atBest' | 'inTheEnd';
  round?: number;
}

export const PROBLEM_WARNINGS = {
  ...ownCodes({
    repeated_edges: ({ count }: { count: number }) => `Repeated edges, counted once: ${count}.`,
    self_ties: ({ count }: { count: number }) =>
      `Ties from a person to themselves, dropped: ${count}.`,
    many_unreachable: ({ count, people }: Share) =>
      `${count} of ${people} people have no tie leading to them, so only an invitation can reach them. A tie runs from the person who passes the message on: check the direction, and whether some people did not answer.`,
    many_isolated: ({ count, people }: Share) =>
      `${count} of ${people} people have no ties, so only an invitation can reach them. Check whether ties are missing.`,
    unused_edge_type: ({ type }: { type: string }) =>
      `No edge takes its probability from the type ${quote(type)}, so it has no effect.`,
    partial_network: ({ count, people }: Share) =>
      `${count} of ${people} people have been interviewed. The figures count only the ties known so far, so the message will probably travel further, and someone better placed may not have been found.`,
    unmarked_ties: ({ count, directed }: { count: number; directed: boolean }) =>
      `Ties that no interviewed person named, left out: ${count}. ` +
      (directed
        ? 'An arc runs from the person named to the person who answered, who needs interviewed: true.'
        : 'Give those who answered interviewed: true.'),
    attendance_assumed: ({ isForAll }: { isForAll: boolean }, reader: Reader) =>
      `No attendance was given, so every invitee${isForAll ? '' : ' without their own attendance'} is assumed to come. If some may not, give an interval as ${reader.field('attendance')}.`,
    narrow_intervals: ({ width }: { width: number }) =>
      `No interval is wider than ${width}, so robustness adds next to nothing over planning at the midpoint. Widen any value that is a guess.`,
    observation_reversed: (v: Tie & { count: number; pointer: string }) =>
      `Observations with exists: false that changed nothing: ${v.count}. The first is at ${v.pointer}. ${onlyTheOtherWay(v)}`,
    fairness_on_nobody: nobodyHas,
    tiny_groups(
      v: { label: string; named: string[]; hasUnlabelled: boolean; count: number },
      reader: Reader,
    ) {
      const named = [...v.named.map(quote), ...(v.hasUnlabelled ? ['those without it'] : [])];
      return `${reader.isStaff ? `Some groups of “${v.label}” have` : `Groups of ${quote(v.label)} with`} only one or two people: ${andMore(named, v.count)}. Fairness may spend a seat on each, so consider merging them with others.`;
    },
    unreachable_group({ group }: { group?: string }, { isStaff }: Reader) {
      const unlabelled = isStaff ? 'outside its groups' : 'who lacks the label';
      const who = group === undefined ? unlabelled : `in the group ${quote(group)}`;
      return `Fairness counts a group that cannot be reached: nobody ${who} can be invited or has a tie leading to them. That makes the worst case look better than it is. ${isStaff ? 'Leave them out of the sheet, or let one be invited.' : 'Give them a weight of 0, or leave them out.'}`;
    },
    sites_on_nobody: ({ label }: { label: string }) =>
      `Nobody has a value for ${quote(label)}, so everyone is taken to be at one site.`,
    quota_on_nobody: (group: Group, reader: Reader) =>
      reader.isStaff
        ? `There is a rule on ${describeGroup(group, reader)}, but nobody is in that group. Check its spelling and capitals.`
        : `There is a quota on ${describeGroup(group, reader)}, which nobody in the network has. Labels and values are case-sensitive.`,
    quota_unmet({ quota, count, when, round }: Unmet, reader: Reader) {
      const outcome = {
        inRound: `round ${round} has`,
        inPastRound: `the list for round ${round} had`,
        soFar: 'with these invitees it has',
        atBest: 'even if every invitee comes, it is set to have',
        inTheEnd: 'it had',
      }[when];
      return `A ${reader.isStaff ? 'rule' : 'quota'} asks for ${describeQuota(quota, reader)}, but ${outcome} ${count}.`;
    },
    seat_kept_empty: () =>
      'A seat stays empty, since anyone else would break a quota, now or in a later round.',
    few_candidates: () => 'Fewer people can be invited than there are seats, so all of them are.',
  }),
  ...under('quota_at_risk', {
    later_minimum: (v: { quota: Quota; rounds: number; count: number }, reader: Reader) =>
      `A ${reader.isStaff ? 'rule' : 'quota'} asks for ${describeQuota(v.quota, reader)}, but if these invitees come, only ${v.count} of that group can be seated in the ${counted(v.rounds, 'later round')}.`,
  }),
  ...under('few_candidates', {
    few_to_interview: ({ count }: { count: number }) =>
      `Fewer people are left to interview than were asked for: ${count}.`,
  }),
};
