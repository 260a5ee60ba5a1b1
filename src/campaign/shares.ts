// Rules as programmes state them. Each becomes an ordinary number of seats or a quota.
import type { Problem, Quota } from '../../schemas/problem.js';
import type { Work } from '../../schemas/work.js';
import { refusal } from '../common/messages/refusal.js';
import { tally } from '../common/tally.js';
import { labelOf } from '../engine/model/groups.js';
import { problemOf } from './work.js';

/** A number of people, or a share of some whole. */
export type Amount = number | { share: number };

export type StatedQuota = Omit<Quota, 'min' | 'max'> & { min?: Amount; max?: Amount };

/** Keeps 29% of 100 from being rounded down to 28. */
const HAIR = 1e-9;

/** Everyone who has a row in the file. Without its summary, that is everyone in the network. */
export function rollOf(work: Work): number {
  const { summary } = work.reading ?? {};
  if (!summary) return problemOf(work).network.nodes.length;
  return (
    summary.people -
    (work.answers?.some(({ option, value }) => option === 'outsiders' && value === 'drop')
      ? 0
      : summary.outsiders)
  );
}

/** The seats in each round. A share is of the roll, over all the rounds together. */
export function seatsFor(amount: Amount, rounds: number, work: Work): number {
  return typeof amount === 'number'
    ? amount
    : Math.max(1, Math.round((amount.share * rollOf(work)) / rounds + HAIR));
}

/** A share is of the seats that the quota is counted over. A minimum is rounded down, and a maximum up. */
export function quotaFor(
  { min, max, ...quota }: StatedQuota,
  { rounds, invitesPerRound }: Problem,
): Quota {
  const seats = invitesPerRound * (quota.per === 'campaign' ? rounds : 1);
  return {
    ...quota,
    ...(min !== undefined && {
      min: typeof min === 'number' ? min : Math.floor(min.share * seats + HAIR),
    }),
    ...(max !== undefined && {
      max: typeof max === 'number' ? max : Math.max(0, Math.ceil(max.share * seats - HAIR)),
    }),
  };
}

/** The groups of a label among those who can be invited, with their numbers, in order. */
export function invitableGroups(label: string, { network }: Problem): [string, number][] {
  const eligible = network.nodes.filter((node) => node.eligible !== false);
  return tally(eligible.map((node) => labelOf(node, label))).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** For each group of a label, a minimum of its share of the eligible people. */
export function mirrorQuotas(label: string, problem: Problem): Quota[] {
  const eligible = problem.network.nodes.filter((node) => node.eligible !== false).length;
  const groups = invitableGroups(label, problem);
  if (groups.length === 0) throw refusal('nothing_to_mirror', '', { label });
  return groups.map(([value, people]) =>
    quotaFor({ label, value, min: { share: people / eligible } }, problem),
  );
}

/** One from each group: in every round if the seats and the groups are large enough, and else over all of them. */
export function oneEachQuotas(label: string, problem: Problem): Quota[] {
  const groups = invitableGroups(label, problem);
  const fits =
    groups.length <= problem.invitesPerRound &&
    groups.every(([, people]) => people >= problem.rounds);
  const per = fits || problem.rounds === 1 ? 'round' : 'campaign';
  return groups.map(([value]) => ({ label, value, min: 1, per }));
}

/** A bound that is set again replaces the earlier one on the same group. A minimum of 0 is no bound. */
export function withBounds(before: Quota[], added: Quota[]): Quota[] {
  const keyOf = ({ label, value, per = 'round' }: Quota): string =>
    JSON.stringify([label, value, per]);
  const kept = before.map(({ min, max, ...quota }) => {
    const again = added.filter((one) => keyOf(one) === keyOf(quota));
    return {
      ...quota,
      ...(min !== undefined && again.every((one) => one.min === undefined) && { min }),
      ...(max !== undefined && again.every((one) => one.max === undefined) && { max }),
    };
  });
  return [...kept, ...added].filter(({ min, max }) => min || max !== undefined);
}
