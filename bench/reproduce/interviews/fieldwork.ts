// A network that is learnt one interview at a time.
import type { Network } from '../../../schemas/network.js';
import { NONE } from '../../../src/engine/model/codes.js';

/** People are numbered by their place in the network's nodes. */
export interface Truth {
  network: Network;
  numberOf: (id: string) => number;
  /** By person: whom they would name, and whom they can influence. */
  friends: number[][];
  targets: number[][];
}

export function truthOf(network: Network): Truth {
  const numbers = new Map(network.nodes.map(({ id }, person) => [id, person]));
  const numberOf = (id: string): number => numbers.get(id) ?? NONE;
  const friends = network.nodes.map((): number[] => []);
  const targets = network.directed ? network.nodes.map((): number[] => []) : friends;
  for (const edge of network.edges) {
    const [source, target] = [numberOf(edge.source), numberOf(edge.target)];
    friends[target].push(source);
    targets[source].push(target);
  }
  return { network, numberOf, friends, targets };
}

export class Fieldwork {
  readonly interviewed = new Set<number>();
  /** By person: how many of those interviewed named them. */
  readonly namedBy: Int32Array;

  constructor(
    readonly truth: Truth,
    interviewed: Iterable<number> = [],
  ) {
    this.namedBy = new Int32Array(truth.friends.length);
    this.ask(interviewed);
  }

  ask(people: Iterable<number>): void {
    for (const person of people) {
      if (this.interviewed.has(person)) continue;
      this.interviewed.add(person);
      for (const friend of this.truth.friends[person]) this.namedBy[friend]++;
    }
  }

  /** The roster, and the ties that have been named. */
  known(): Network {
    const { network, numberOf } = this.truth;
    const answered = (id: string): boolean => this.interviewed.has(numberOf(id));
    return {
      directed: network.directed,
      nodes: network.nodes.map((node) => ({ ...node, interviewed: answered(node.id) })),
      edges: network.edges.filter(
        ({ source, target }) => answered(target) || (!network.directed && answered(source)),
      ),
    };
  }
}
