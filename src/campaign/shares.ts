// Rules as programmes state them. Each becomes an ordinary number of seats, a quota, or eligibility.
import type { Network } from '../../schemas/network.js';
import type { Problem, Quota } from '../../schemas/problem.js';
import type { Work } from '../../schemas/work.js';
import { refusal } from '../common/messages/refusal.js';
import { tally } from '../common/tally.js';
import { labelOf } from '../engine/model/groups.js';
import { contactsOf, idsOf } from './people.js';
import { problemOf } from './work.js';

/** A number of people, or a share of some whole. */
export type Amount = number | { share: number };

export type StatedQuota = Omit<Quota, 'min' | 'max'> & { min?: Amount; max?: Amount };

/** Keeps 29% of 100 from being rounded down to 28. */
const HAIR = 1e-9;

/** Everyone who has a row in the file. Without its summary, that is everyone in the network. */
function rollOf(work: Work): number {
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

/** For each group of a label, a minimum of its share of the eligible people. A minimum of 0 is left out. */
export function mirrorQuotas(label: string, problem: Problem): Quota[] {
  const eligible = problem.network.nodes.filter((node) => node.eligible !== false);
  const groups = tally(eligible.map((node) => labelOf(node, label)));
  if (groups.length === 0) throw refusal('nothing_to_mirror', '', { label });
  return groups
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([value, people]) =>
      quotaFor({ label, value, min: { share: people / eligible.length } }, problem),
    )
    .filter(({ min }) => min);
}

/** Those with fewer than so many arcs out of them, which in a survey is how many named them. */
export function namedByFewerThan(least: number, network: Network): string[] {
  return [...contactsOf(network, [...idsOf(network)])].flatMap(([id, contacts]) =>
    contacts.size < least ? [id] : [],
  );
}
