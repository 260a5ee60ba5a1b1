// Seats and quotas as staff stated them. The record holds only the numbers that they come to.
import type { Problem, Quota } from '../../schemas/problem.js';
import type { Stated, Work } from '../../schemas/work.js';
import { invitableGroups, mirrorQuotas, oneEachQuotas, quotaFor, seatsFor } from './shares.js';
import { amend, problemOf } from './work.js';

export type Balance = Stated['balances'][number];

export function quotasOfBalance({ label, how }: Balance, problem: Problem): Quota[] {
  if (invitableGroups(label, problem).length === 0) return [];
  return (how === 'mirror' ? mirrorQuotas : oneEachQuotas)(label, problem).filter(({ min }) => min);
}

type Numbers = Required<Pick<Problem, 'invitesPerRound' | 'quotas'>>;

function numbersOf({ seatShare, quotas, balances }: Stated, work: Work): Numbers {
  const own = problemOf(work);
  const seats = seatShare === undefined ? own.invitesPerRound : { share: seatShare };
  const problem = { ...own, invitesPerRound: seatsFor(seats, own.rounds, work) };
  return {
    invitesPerRound: problem.invitesPerRound,
    quotas: [
      ...quotas.map((quota) => quotaFor(quota, problem)),
      ...balances.flatMap((balance) => quotasOfBalance(balance, problem)),
    ],
  };
}

function holds({ record: { start } }: Work, { invitesPerRound, quotas }: Numbers): boolean {
  const text = (all: Quota[] = []): string =>
    JSON.stringify(all, ['label', 'value', 'min', 'max', 'per']);
  return start.invitesPerRound === invitesPerRound && text(start.quotas) === text(quotas);
}

/** What staff stated, unless the numbers have been set otherwise since, as the command does. */
export function statedOf(work: Work): Stated {
  const { stated, record } = work;
  return stated && holds(work, numbersOf(stated, work))
    ? stated
    : { quotas: record.start.quotas ?? [], balances: [] };
}

export function withStated({ stated: before, ...work }: Work, stated: Stated): Work {
  const numbers = numbersOf(stated, work);
  const isPlain =
    stated.seatShare === undefined &&
    stated.balances.length === 0 &&
    stated.quotas.every(({ min, max }) => typeof min !== 'object' && typeof max !== 'object');
  const noted = isPlain ? work : { ...work, stated };
  return holds(work, numbers) ? noted : amend(noted, numbers);
}

/** Makes a change to the terms, and works the shares out again for what it leaves. */
export function keepingShares(work: Work, change: (work: Work) => Work): Work {
  return withStated(change(work), statedOf(work));
}

/** Changes what is stated. */
export function restate(work: Work, changes: Partial<Stated>): Work {
  return withStated(work, { ...statedOf(work), ...changes });
}

/** Gives each round so many seats, whatever share was stated. */
export function setSeats(work: Work, invitesPerRound: number): Work {
  return withStated(amend(work, { invitesPerRound }), { ...statedOf(work), seatShare: undefined });
}
