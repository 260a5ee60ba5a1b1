// The people and ties that a round's report brings to a campaign's network.
import { isDeepStrictEqual } from 'node:util';
import type { CampaignEvent, RoundReport } from '../../../schemas/campaign.js';
import type { Edge, Network, Person } from '../../../schemas/network.js';
import { refusal } from '../../common/messages/refusal.js';

export type Additions = Pick<RoundReport, 'newNodes' | 'newEdges'>;

export interface Grown {
  /** The same object if nothing was new. */
  network: Network;
  added: Pick<CampaignEvent, 'newNodes' | 'newEdges' | 'nodesBefore'>;
  /** Where in the report a place in the network lies, if it came from there. */
  locate(pointer: string): string | undefined;
}

function keyOf(
  { directed }: Network,
  { source, target, type, probability, existence }: Edge,
): string {
  const ends = directed || source < target ? [source, target] : [target, source];
  return JSON.stringify([...ends, type, probability, existence]);
}

/** Attendees often name someone who is known. That may tell more of them, but not something else. */
function merged(known: Person, news: Person, at: number): Person {
  const labels = (known.labels ?? news.labels) && { labels: { ...news.labels, ...known.labels } };
  const person = { ...news, ...known, ...labels, ...(news.interviewed && { interviewed: true }) };
  const told = {
    ...person,
    ...news,
    ...(labels && { labels: { ...person.labels, ...news.labels } }),
  };
  if (isDeepStrictEqual({ ...told, interviewed: true }, { ...person, interviewed: true }))
    return person;
  throw refusal('person_differs', `/newNodes/${at}`, { id: known.id });
}

export function grown(network: Network, { newNodes = [], newEdges = [] }: Additions): Grown {
  if (newNodes.length + newEdges.length === 0)
    return { network, added: {}, locate: () => undefined };
  const places = new Map<string, string>();
  const numbers = new Map(network.nodes.map(({ id }, number) => [id, number]));
  const nodes = [...network.nodes];
  newNodes.forEach((person, at) => {
    const number = numbers.get(person.id) ?? nodes.length;
    const known = nodes.at(number);
    const whole = known ? merged(known, person, at) : person;
    if (!isDeepStrictEqual(whole, known)) nodes[number] = whole;
    numbers.set(person.id, number);
    places.set(`/network/nodes/${number}`, `/newNodes/${at}`);
  });

  const ends = new Set(newEdges.flatMap(({ source, target }) => [source, target]));
  const keys = new Set(
    network.edges.filter(({ source }) => ends.has(source)).map((edge) => keyOf(network, edge)),
  );
  const edges = [...network.edges];
  newEdges.forEach((edge, at) => {
    if (keys.has(keyOf(network, edge))) return;
    keys.add(keyOf(network, edge));
    places.set(`/network/edges/${edges.push(edge) - 1}`, `/newEdges/${at}`);
  });

  const [people, ties] = [nodes.slice(network.nodes.length), edges.slice(network.edges.length)];
  const before = network.nodes.filter((node, i) => node !== nodes[i]);
  const isSame = people.length + ties.length + before.length === 0;
  return {
    network: isSame ? network : { ...network, nodes, edges },
    added: {
      newNodes: people.length > 0 ? people.map(({ id }) => id) : undefined,
      newEdges: ties.length > 0 ? ties : undefined,
      nodesBefore: before.length > 0 ? before : undefined,
    },
    locate(pointer) {
      const item = /^\/network\/(nodes|edges)\/\d+/.exec(pointer)?.[0] ?? '';
      return places.get(item)?.concat(pointer.slice(item.length));
    },
  };
}

/** Less what a round's reports brought, unless staff have sent the whole network since. */
export function shrunk(network: Network, events: CampaignEvent[], round: number): Network {
  const since = events.findLastIndex(
    ({ type, changed, ...event }) =>
      changed?.includes('network') || (type === 'withdrawn' && event.round === round),
  );
  const reports = events.slice(since + 1).filter((event) => event.round === round);
  const people = new Set(reports.flatMap(({ newNodes = [] }) => newNodes));
  const ties = new Set(
    reports.flatMap(({ newEdges = [] }) => newEdges.map((edge) => keyOf(network, edge))),
  );
  const earliest = new Map(
    reports
      .flatMap(({ nodesBefore = [] }) => nodesBefore)
      .reverse()
      .map((node) => [node.id, node]),
  );
  if (people.size + ties.size + earliest.size === 0) return network;
  const stays = (edge: Edge): boolean =>
    !people.has(edge.source) && !people.has(edge.target) && !ties.has(keyOf(network, edge));
  return {
    ...network,
    nodes: network.nodes
      .filter(({ id }) => !people.has(id))
      .map((node) => earliest.get(node.id) ?? node),
    edges: network.edges.filter(stays),
  };
}
