// Refusals of a problem that makes no sense: its network, model, rules or history.
import type { Interval, Quota } from '../../../schemas/problem.js';
import { chance, counted, headcount, quote } from '../words.js';
import { under, type Nothing, type Reader } from './reader.js';
import { among, describeQuota } from './rule-words.js';

/** For each limit on a problem, what staff call the thing counted, and what to do about it. */
const OVER_LIMIT = {
  people: ['people', 'Plan for each site or community separately.'],
  ties: ['ties', 'Plan for each site or community separately.'],
  edgeTypes: ['kinds of tie', 'Merge types, or give edges a probability.'],
  labels: ['columns for rules', 'Send only the labels that you use.'],
  groups: ['groups', 'Merge small groups, or drop a label.'],
  quotas: ['quotas', 'Use fewer quotas.'],
  quotaClasses: [
    'combinations of groups',
    'That counts the different ways in which people belong to groups that have a quota. Put quotas on fewer labels.',
  ],
  fairGroups: ['groups to reach alike', 'Merge small groups.'],
  scenarios: ['scenarios', 'Compare fewer at a time.'],
  rounds: ['rounds', 'Plan fewer rounds at a time.'],
  stepsPerRound: ['steps in a round', 'Use fewer steps.'],
  totalSteps: ['steps in all', 'End the campaign sooner, or let a step stand for a longer time.'],
  invitesPerRound: ['seats in a round', 'Invite fewer people.'],
  quantiles: ['quantiles', 'Use coarser reports.'],
  gridPoints: ['cases to try', 'Use a larger gridStep or fewer types.'],
  strategyPolicies: ['policies', 'Leave out the rarest.'],
  estimatedMegabytes: [
    'megabytes of memory to find',
    'Use fewer rounds, steps or invitations, or a smaller network.',
  ],
};
export type LimitName = keyof typeof OVER_LIMIT;

export interface Tie {
  source: string;
  target: string;
}

export function onlyTheOtherWay({ source, target }: Tie): string {
  return `The network has no arc from ${quote(source)} to ${quote(target)}, only the other way round. An arc runs from the person who passes the message on: swap source and target if that one is meant.`;
}

export function nobodyHas({ label }: { label: string }, { isStaff }: Reader): string {
  return `Nobody who counts has ${isStaff ? `a value for “${label}”` : `the label ${quote(label)}`}, so there are no groups to be fair to.`;
}

export interface Infeasible {
  quota: Quota;
  rounds: number;
  seats: number;
  /** How many other quotas are part of the conflict. */
  others: number;
  /** How many in the quota's group can be invited. */
  people: number;
}

function infeasibleForStaff(v: Infeasible, reader: Reader): string {
  const { quota, rounds, seats, others, people } = v;
  const { min = 0, per = 'round' } = quota;
  const rule = `“${describeQuota(quota, reader)}”`;
  const room = per === 'round' ? seats : seats * rounds;
  if (others > 0)
    return `${rule} and ${counted(others, 'other rule')} cannot all be met with ${counted(rounds, 'round')} of ${counted(seats, 'seat')}. Add seats, or loosen one of those rules.`;
  if (min > room)
    return `${room === 1 ? 'One seat is' : `${room} seats are`} too few for ${rule}. Add ${min - room === 1 ? 'a seat' : 'seats'}, or lower that rule.`;
  if (min > (quota.max ?? min)) return `${rule} contradicts itself. Change one of its numbers.`;
  if (people === 0)
    return `Nobody ${among(quota, reader)} can be invited, so ${rule} cannot be met. Check its spelling and capitals, or remove that rule.`;
  return `Only ${headcount(people)} ${among(quota, reader)} can be invited, and nobody attends twice, so ${rule} cannot be met over ${counted(rounds, 'round')}. Lower that rule.`;
}

export const PROBLEM_REFUSALS = {
  ...under('limit_exceeded', {
    over_limit(v: { limit: LimitName; found: number; most: number }, { isStaff }: Reader) {
      const [what, advice] = OVER_LIMIT[v.limit];
      const [found, most] = [v.found, v.most].map((count) => count.toLocaleString('en'));
      return `${isStaff ? `There are ${found} ${what}` : `${v.limit} is ${found}`}, over the limit of ${most}. ${advice}`;
    },
  }),
  ...under('invalid_network', {
    no_people: () => 'The network has no people.',
    id_repeated: ({ id, first }: { id: string; first: number }, { isStaff }: Reader) =>
      isStaff
        ? `Two people have the id ${quote(id)}.`
        : `The id ${quote(id)} is already used by node ${first}.`,
    /** This and the next take the code of whichever part of the request names the person. */
    unknown_person: ({ id, guess }: { id: string; guess?: string }, { isStaff }: Reader) =>
      (isStaff ? `Nobody has the id ${quote(id)}.` : `${quote(id)} is not in network.nodes.`) +
      (guess ? ` Did you mean ${quote(guess)}?` : ''),
    listed_twice: ({ id }: { id: string }) => `${quote(id)} is listed twice.`,
    unknown_type: ({ type, known }: { type?: string; known: string[] }) =>
      (type === undefined
        ? 'An edge needs a type or its own probability.'
        : `The type ${quote(type)} is not defined.`) +
      ` model.edgeTypes has: ${known.map(quote).join(', ') || 'none'}.`,
    edge_repeated: (v: { first: number; field: string; isReversed: boolean }) =>
      `This edge repeats edge ${v.first} with a different ${v.field}.` +
      (v.isReversed
        ? ' To give the two directions different values, set network.directed to true.'
        : ''),
    group_differs: () => 'group is short for labels.group, so the two cannot differ.',
    bad_label_name: ({ name }: { name: string }) =>
      `The name of a label must have 1 to 255 characters, unlike ${quote(name)}.`,
  }),
  ...under('invalid_model', {
    interval_reversed: ({ min, max }: Interval, { isStaff }: Reader) =>
      isStaff
        ? `A range runs from ${chance(min)} down to ${chance(max)}. Put its lower end first.`
        : `min (${min}) is above max (${max}).`,
    end_too_early(
      v: { totalSteps: number; rounds: number; stepsPerRound: number },
      { isStaff }: Reader,
    ) {
      const least = v.rounds * v.stepsPerRound;
      return isStaff
        ? `The programme would end before its rounds are over: it has ${counted(v.totalSteps, 'week')}, and needs ${least} for ${counted(v.rounds, 'round')}. Give it longer, or hold fewer rounds or closer ones.`
        : `totalSteps (${v.totalSteps}) is less than rounds × stepsPerRound (${v.rounds} × ${v.stepsPerRound} = ${least}).`;
    },
    end_without_pace: (_: Nothing, { isStaff }: Reader) =>
      isStaff
        ? 'Say how long there is between rounds. Without that the message goes as far as it can at once, and an end date means nothing.'
        : 'With the once cascade, totalSteps needs stepsPerRound, since a round otherwise runs until nothing changes.',
    bad_type_name: ({ name }: { name: string }) =>
      `The name of an edge type must have 1 to 255 characters, unlike ${quote(name)}.`,
  }),
  ...under('invalid_quota', {
    quota_unbounded: (_: Nothing, { isStaff }: Reader) =>
      isStaff
        ? 'A quota needs a least number, a greatest number or both.'
        : 'A quota needs a min, a max or both.',
  }),
  ...under('quotas_infeasible', {
    quota_infeasible(v: Infeasible, reader: Reader) {
      if (reader.isStaff) return infeasibleForStaff(v, reader);
      const campaign = `${counted(v.rounds, 'round')} of ${counted(v.seats, 'seat')}`;
      const beside =
        v.others > 0 ? ` and also meet the ${counted(v.others, 'other quota')} named here` : '';
      const hint = v.people > 0 ? ', and nobody attends twice' : '. Values are case-sensitive';
      return `No schedule for ${campaign} can have ${describeQuota(v.quota, reader)}${beside}. The group has ${headcount(v.people)} who can be invited${hint}.`;
    },
  }),
  ...under('invalid_fairness', {
    fairness_unlabelled: () => 'Name the label whose groups should be reached alike.',
    fairness_without_groups: nobodyHas,
  }),
  ...under('invalid_history', {
    observation_empty: () => 'Give a quantile, or exists: false.',
    absent_with_quantile: () => 'A tie that does not exist has no quantile.',
    quantile_too_high: ({ quantiles }: { quantiles: number }) =>
      `model.quantiles allows 1 to ${quantiles}.`,
    existence_settled: ({ existence }: { existence: number }) =>
      `The network gives this tie an existence of ${existence}. Change or remove the tie.`,
    observed_otherwise: () => 'An earlier observation of this arc says otherwise.',
    no_attendee: ({ source, target }: Tie) =>
      `Neither ${quote(source)} nor ${quote(target)} has attended. An observation needs an attendee at one end.`,
    no_arc: () => 'The network has no such arc. Add the tie to it, or leave this observation out.',
    arc_reversed: onlyTheOtherWay,
    too_few_rounds: ({ held, rounds }: { held: number; rounds: number }, reader: Reader) =>
      `${counted(held, 'round has', 'rounds have')} been reported, so ${reader.field('rounds')} cannot be ${rounds}.`,
  }),
  ...under('no_round_left', {
    no_round_left: ({ held, rounds }: { held: number; rounds: number }, reader: Reader) =>
      `${reader.isStaff ? 'Every round has been held' : `The history holds ${held} rounds of ${rounds}`}. Raise ${reader.field('rounds')} to go on.`,
  }),
  ...under('method_not_applicable', {
    ellipsoid_rounds: ({ rounds }: { rounds: number }) =>
      `The ellipsoid method plans one round, but ${rounds} rounds are to come. Use doubleOracle.`,
    ellipsoid_reinforcement: () =>
      'The ellipsoid method rests on a guarantee that does not hold with reinforcement. Use doubleOracle.',
    ellipsoid_points: ({ points, most }: { points: number; most: number }) =>
      `The ellipsoid method takes at most ${most} grid points, but gridStep gives ${points.toLocaleString('en')}. Use doubleOracle.`,
  }),
};
