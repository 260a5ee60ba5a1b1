// Checks a network's edges and turns them into arcs.
import type { Edge, Network } from '../../../schemas/network.js';
import type { EdgeType } from '../../../schemas/problem.js';
import { refusal } from '../../common/messages/refusal.js';
import { NONE } from './codes.js';
import { sharedInts, sharedReals, type Graph } from './model.js';
import type { Numbering } from './numbering.js';

interface Arc {
  source: number;
  target: number;
  type: number;
  probability: number;
  existence: number;
  /** The edge's place in the request. */
  at: number;
}

export interface ReadArcs {
  graph: Graph;
  repeats: number;
  selfTies: number;
}

function readEdge(edge: Edge, at: number, numbering: Numbering, types: [string, EdgeType][]): Arc {
  const pointer = `/network/edges/${at}`;
  const source = numbering.find(edge.source, 'invalid_network', `${pointer}/source`);
  const target = numbering.find(edge.target, 'invalid_network', `${pointer}/target`);
  const type = types.findIndex(([name]) => name === edge.type);
  if (type < 0 && (edge.type !== undefined || edge.probability === undefined)) {
    const known = types.map(([name]) => name);
    throw refusal('unknown_type', `${pointer}/type`, { type: edge.type, known });
  }
  if (edge.probability !== undefined) {
    const { probability, existence = 1 } = edge;
    return { source, target, type: NONE, probability, existence, at };
  }
  const existence = edge.existence ?? types[type][1].existence ?? 1;
  return { source, target, type, probability: 0, existence, at };
}

function checkRepeat(first: Arc, repeat: Arc): void {
  const field = (['probability', 'type', 'existence'] as const).find(
    (name) => first[name] !== repeat[name],
  );
  if (!field) return;
  const isReversed = first.source !== repeat.source;
  throw refusal('edge_repeated', `/network/edges/${repeat.at}`, {
    first: first.at,
    field,
    isReversed,
  });
}

function flatten(people: number, list: Arc[]): Graph {
  const arcs = list.length;
  const graph: Graph = {
    people,
    arcs,
    outStart: sharedInts(people + 1),
    arcTarget: sharedInts(arcs),
    inStart: sharedInts(people + 1),
    inArc: sharedInts(arcs),
    inSource: sharedInts(arcs),
    arcType: sharedInts(arcs),
    arcProbability: sharedReals(arcs),
    arcExistence: sharedReals(arcs),
  };
  list.sort((a, b) => a.source - b.source || a.target - b.target);
  for (const { source, target } of list) {
    graph.outStart[source + 1]++;
    graph.inStart[target + 1]++;
  }
  for (let person = 0; person < people; person++) {
    graph.outStart[person + 1] += graph.outStart[person];
    graph.inStart[person + 1] += graph.inStart[person];
  }
  const cursor = graph.inStart.slice();
  list.forEach(({ source, target, type, probability, existence }, arc) => {
    graph.arcTarget[arc] = target;
    graph.arcType[arc] = type;
    graph.arcProbability[arc] = probability;
    graph.arcExistence[arc] = existence;
    graph.inArc[cursor[target]] = arc;
    graph.inSource[cursor[target]++] = source;
  });
  return graph;
}

export function readArcs(
  network: Network,
  numbering: Numbering,
  types: [string, EdgeType][],
): ReadArcs {
  const people = numbering.people.length;
  const byEnds = new Map<number, Arc>();
  let repeats = 0;
  let selfTies = 0;
  network.edges.forEach((edge, at) => {
    const arc = readEdge(edge, at, numbering, types);
    const { source, target } = arc;
    const ends =
      network.directed || source < target ? source * people + target : target * people + source;
    const first = byEnds.get(ends);
    if (source === target) {
      selfTies++;
    } else if (first) {
      checkRepeat(first, arc);
      repeats++;
    } else {
      byEnds.set(ends, arc);
    }
  });

  const list = [...byEnds.values()];
  if (!network.directed) {
    for (const arc of byEnds.values())
      list.push({ ...arc, source: arc.target, target: arc.source });
  }
  return { graph: flatten(people, list), repeats, selfTies };
}
