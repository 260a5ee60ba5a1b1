// The people and ties that a round's report brings to a campaign's network.
import type { CampaignEvent, RoundReport } from '../../schemas/campaign.js';
import type { Edge, Network, Person } from '../../schemas/network.js';
import { refusal } from '../common/messages/refusal.js';

export type Additions = Pick<RoundReport, 'newNodes' | 'newEdges'>;

export interface Grown {
  /** The network with the additions. It is the same object as before if nothing was new. */
  network: Network;
  added: Pick<CampaignEvent, 'newNodes' | 'newEdges' | 'nodesBefore'>;
  /** Turns a pointer into the network into one into the report, if the report brought that item. */
  locate(pointer: string): string | undefined;
}

export function tieKey(
  { directed }: Network,
  { source, target, type, probability, existence }: Edge,
): string {
  const ends = directed || source < target ? [source, target] : [target, source];
  return JSON.stringify([...ends, type, probability, existence]);
}

/** Each field and each label of a person, with its value. */
function factsOf({ labels = {}, ...fields }: Person): [fact: string, value: unknown][] {
  const ofLabels = Object.entries(labels).map(([label, value]): [string, unknown] => [
    `labels/${label}`,
    value,
  ]);
  return [...Object.entries(fields), ...ofLabels];
}

/** Attendees often name someone who is known. That may tell more of them, but not something else. */
function merged(known: Person, news: Person, at: number): Person {
  const told = new Map(factsOf(known));
  const fresh = factsOf(news).filter(([fact, value]) => told.get(fact) !== value);
  // Someone can become interviewed, but cannot stop being so.
  const changes = fresh.filter(([fact]) => fact !== 'interviewed' || !known.interviewed);
  if (changes.length === 0) return known;
  if (changes.some(([fact]) => fact !== 'interviewed' && told.has(fact)))
    throw refusal('person_differs', `/newNodes/${at}`, { id: known.id });
  const labels = (known.labels ?? news.labels) && { labels: { ...known.labels, ...news.labels } };
  return { ...known, ...news, ...labels, ...(known.interviewed && { interviewed: true }) };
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
    nodes[number] = known ? merged(known, person, at) : person;
    numbers.set(person.id, number);
    places.set(`/network/nodes/${number}`, `/newNodes/${at}`);
  });

  const ends = new Set(newEdges.flatMap(({ source, target }) => [source, target]));
  const keys = new Set(
    network.edges.filter(({ source }) => ends.has(source)).map((edge) => tieKey(network, edge)),
  );
  const edges = [...network.edges];
  newEdges.forEach((edge, at) => {
    if (keys.has(tieKey(network, edge))) return;
    keys.add(tieKey(network, edge));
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
