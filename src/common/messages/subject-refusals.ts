// Refusals of what is sent beside a problem: a policy, wishes, a subject, scenarios, or an earlier answer.
import type { Interval } from '../../../schemas/problem.js';
import { counted, headcount, quote } from '../words.js';
import { under, type Audience, type Message, type Reader } from './reader.js';

/** Why someone cannot be invited. */
export type Exclusion =
  'attended' | 'ineligible' | 'invitationLimit' | 'unavailable' | 'declined' | 'removed';

export function excludedBy(rule: Exclusion, { isStaff }: Reader): string {
  return {
    attended: 'has already attended',
    ineligible: isStaff ? 'must not be invited' : 'is not eligible',
    invitationLimit: `has been invited ${isStaff ? 'as often as is allowed' : 'maxInvitesPerPerson times'}`,
    unavailable: isStaff ? 'is unavailable' : 'is also listed as unavailable',
    declined: 'has declined',
    removed: 'is not in the network',
  }[rule];
}

function tooManyFor(what: string, { count, seats }: Crowd, reader: Reader): string {
  return `${count} people are ${what}, but ${reader.field('invitesPerRound')} is ${seats}.`;
}

export interface Crowd {
  count: number;
  seats: number;
}

const AS_RETURNED = 'Send it exactly as it was returned.';

export const SUBJECT_REFUSALS = {
  ...under('invalid_policy', {
    policy_too_new: () =>
      'This policy string is of a version that this release does not know. Upgrade.',
    policy_damaged: () =>
      'The policy string is damaged or cut short. Send it exactly as the plan gave it.',
  }),
  ...under('policy_mismatch', {
    policy_mismatch: ({ types }: { types: number }, { isStaff }: Reader) =>
      isStaff
        ? 'The plan was made for other kinds of tie. Plan again.'
        : `The policy was made for other edge types (${types} of them) than model.edgeTypes names. Use the same names, or plan again with the history.`,
  }),
  ...under('invalid_invitation', {
    too_many_included: (crowd: Crowd, reader: Reader) => tooManyFor('included', crowd, reader),
    no_free_seat: ({ count, free }: { count: number; free: number }) =>
      `${headcount(count)} without a seat ${count === 1 ? 'is' : 'are'} included, but the replies leave ${counted(free, 'seat')} free.`,
    cannot_include: ({ id, rule }: { id: string; rule: Exclusion }, reader: Reader) =>
      `${quote(id)} ${excludedBy(rule, reader)}.`,
  }),
  ...under('invalid_subject', {
    one_subject: () => 'Give exactly one of schedule, strategy and baseline.',
    schedule_length: ({ entries, left }: { entries: number; left: number }) =>
      `The schedule has ${entries} entries, but ${left} rounds are to come. Use "invite": [] for a round with nobody.`,
    too_many_scheduled: (crowd: Crowd, reader: Reader) => tooManyFor('invited', crowd, reader),
    scheduled_too_often: ({ id }: { id: string }) =>
      `${quote(id)} is invited more often than maxInvitesPerPerson.`,
    scheduled_ineligible: ({ id }: { id: string }, reader: Reader) =>
      `${quote(id)} ${excludedBy('ineligible', reader)}.`,
    probabilities_sum: ({ total }: { total: number }) =>
      `The probabilities add up to ${Number(total.toFixed(6))}, not 1.`,
  }),
  ...under('invalid_parameters', {
    parameter_unknown: ({ type }: { type: string }) => `${quote(type)} is not in model.edgeTypes.`,
    parameter_missing: ({ min, max }: Interval) =>
      `Give a value: the model leaves it between ${min} and ${max}.`,
  }),
  ...under('invalid_scenario', {
    too_few_scenarios: () => 'A comparison needs at least 2 scenarios.',
    scenario_name_repeated: ({ name, first }: { name: string; first: number }) =>
      `The name ${quote(name)} is already used by scenario ${first}.`,
    /** It keeps the code of the fault inside it. */
    scenario_misfit: ({ place, inner }: { place: string; inner: Message }, reader: Audience) =>
      reader.isStaff
        ? reader.say(inner)
        : `This scenario does not fit ${place}: ${reader.say(inner)}`,
  }),
  ...under('invalid_plan', {
    impossible_figure: ({ value }: { value: number }) =>
      `No answer has ${value} here. ${AS_RETURNED}`,
    plan_other_types: () => 'The plan was made for other edge types than model.edgeTypes names.',
    plan_other_intervals: ({ value, min, max }: Interval & { value: number }) =>
      `The plan was made for other intervals: ${value} is outside the model's ${min} to ${max}.`,
    plan_too_many_policies: ({ most }: { most: number }) =>
      `No plan has more than ${most} policies.`,
    plan_wrong_draw: ({ index }: { index: number }) =>
      `The sampled policy is not the strategy's policy ${index}.`,
    plan_too_many_invited: ({ count }: { count: number }, reader: Reader) =>
      `The plan invites ${count} people, which is more than ${reader.field('invitesPerRound')}.`,
    plan_baseline_repeated: ({ name }: { name: string }) => `The baseline ${name} is listed twice.`,
    plan_unknown_group: ({ group }: { group: string }) =>
      `Nobody in network.nodes is in ${quote(group)}.`,
  }),
  ...under('invalid_request', {
    no_such_site: ({ site, label }: { site: string; label?: string }) =>
      label === undefined
        ? 'A report for one site needs siteLabel.'
        : `Nobody has ${quote(site)} as their ${quote(label)}.`,
  }),
  ...under('invalid_comparison', {
    comparison_size: ({ most }: { most: number }) =>
      `A comparison has 2 to ${most} scenarios. ${AS_RETURNED}`,
    comparison_other_problem: () =>
      'The comparison was made for another problem. Send the same one, or compare again.',
  }),
};
