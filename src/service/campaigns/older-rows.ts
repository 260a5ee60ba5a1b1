// A campaign that an earlier release last changed has its state and its events, but no record. This works one out.
import { isDeepStrictEqual } from 'node:util';
import type { CampaignEvent } from '../../../schemas/campaign.js';
import type { Edge, Network, Person } from '../../../schemas/network.js';
import type { CampaignRecord, Step } from '../../../schemas/record.js';
import { tieKey, type Additions } from '../../campaign/additions.js';
import { begin, correctRound, update } from '../../campaign/record.js';
import { stateOf } from '../../campaign/state.js';
import { essenceOf } from '../../campaign/warnings.js';
import type { Contents } from './contents.js';

/** The reports and corrections that have not been withdrawn, oldest first. */
function standingIn(events: CampaignEvent[]): CampaignEvent[] {
  return events.filter(
    ({ report, round }, at) =>
      report &&
      !events.slice(at).some((later) => later.type === 'withdrawn' && later.round === round),
  );
}

/** The fields and labels that a person has gained. */
function gained(now: Person, before: Person): Person {
  const news = <Fields extends object>(all: Fields, old: object): Fields =>
    Object.fromEntries(
      Object.entries(all).filter(([key, value]) => value !== (old as Record<string, unknown>)[key]),
    ) as Fields;
  const { labels, ...fields } = now;
  return {
    ...news(fields, before),
    id: now.id,
    ...(labels && { labels: news(labels, before.labels ?? {}) }),
  };
}

/** The network as it was before an event, and what the event brought to it. */
function before(
  network: Network,
  { newNodes = [], newEdges = [], nodesBefore = [] }: CampaignEvent,
): [Network, Additions] {
  if (newNodes.length + newEdges.length + nodesBefore.length === 0) return [network, {}];
  const joined = new Set(newNodes);
  const ties = new Set(newEdges.map((edge) => tieKey(network, edge)));
  const earlier = new Map(nodesBefore.map((node) => [node.id, node]));
  const isNew = (edge: Edge): boolean =>
    joined.has(edge.source) || joined.has(edge.target) || ties.has(tieKey(network, edge));
  const told = network.nodes.flatMap((node) => {
    const old = earlier.get(node.id);
    return joined.has(node.id) ? [node] : old ? [gained(node, old)] : [];
  });
  const nodes = network.nodes
    .filter(({ id }) => !joined.has(id))
    .map((node) => earlier.get(node.id) ?? node);
  const edges = network.edges.filter((edge) => !isNew(edge));
  return [
    { ...network, nodes, edges },
    { newNodes: told, newEdges: network.edges.filter(isNew) },
  ];
}

export function recordFromEvents(
  { problem, state }: Contents,
  events: CampaignEvent[],
): CampaignRecord {
  const replacedAt = events.findLast(({ changed }) => changed?.includes('network'))?.revision ?? 0;
  const standing = standingIn(events);
  let { network } = problem;
  const steps: Step[] = [];
  for (const event of standing.toReversed()) {
    const { round = 1, report, include, revision } = event;
    const [earlier, additions] = revision > replacedAt ? before(network, event) : [network, {}];
    network = earlier;
    steps.unshift(...(include ? [{ round, include }] : []), { round, report, ...additions });
  }

  // Rounds that the campaign began with have no event of their own.
  const firstReported = standing.find(({ type }) => type === 'reported')?.round ?? Infinity;
  const begun = begin({ ...problem, network, history: state.history.slice(0, firstReported - 1) });
  let held = 0;
  const withCounts = [...begun.steps, ...steps].map((step) => {
    if (!step.report || step.round <= held) return step;
    held = step.round;
    const counts = state.erased?.find(({ round }) => round === held);
    const erased = counts && { invited: counts.invited, attended: counts.attended, groups: [] };
    return {
      ...step,
      erased,
      recommended: state.recommendations.find(({ round }) => round === held)?.invite,
    };
  });
  let record = { ...begun, steps: withCounts, endedEarly: state.endedEarly };

  // Whatever else has changed a round since it was reported, the stored history has the last word.
  const worked = stateOf(record).history;
  state.history.forEach((report, at) => {
    if (!isDeepStrictEqual(essenceOf(report), essenceOf(worked[at])))
      record = correctRound(record, at + 1, report);
  });
  return update(record, { unavailable: state.unavailable, include: state.include });
}
