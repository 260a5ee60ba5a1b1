// What to ask `/v1/lists` or `/v1/reports` for, to show staff's work as it stands.
import type { Reply } from '../../schemas/invitation.js';
import type { ListRequest } from '../../schemas/list.js';
import type { Plan } from '../../schemas/plan.js';
import type { Work } from '../../schemas/work.js';
import { siteOf, type Site } from '../engine/model/sites.js';
import { registerOf, seatsOfWork } from './register.js';
import { standingOf } from './work.js';

/**
 * Free seats go to the sites of the last who gave theirs up. A sheet's rows are in no order of arrival, and
 * a head may have filled a seat from the reserves already, so those whose sites are still short come last.
 */
function repliesInOrder(work: Work): Reply[] {
  const { problem, replies } = standingOf(work);
  if (problem.siteLabel === undefined) return replies;
  const sites = new Map(problem.network.nodes.map((node) => [node.id, siteOf(node, problem)]));
  const short = new Map<Site, number>();
  const add = (id: string, seats: number): number => {
    const count = (short.get(sites.get(id)) ?? 0) + seats;
    short.set(sites.get(id), count);
    return count;
  };
  const { held, exclusion } = seatsOfWork(work);
  for (const id of registerOf(work).list) add(id, 1);
  for (const id of held) add(id, -1);
  const owed = new Set(replies.toReversed().filter(({ id }) => exclusion(id) && add(id, -1) >= 0));
  return replies.toSorted((a, b) => Number(owed.has(a)) - Number(owed.has(b)));
}

export function listRequestOf(work: Work, plan: Plan): ListRequest {
  const { problem, replies, endedEarly } = standingOf(work);
  const { follow = 'bestPure', reservesPerSite } = work;
  return {
    ...problem,
    plan,
    follow,
    reservesPerSite,
    ...(replies.length > 0 && { replies: repliesInOrder(work) }),
    ...(endedEarly && { endedEarly }),
  };
}
