// The experiments' networks. Each gives people and strong or weak ties, and the experiment the rest.
import { Network as NetworkSchema, type Edge, type Network } from '../../schemas/network.js';
import { Refusal } from '../../src/common/messages/refusal.js';
import { generator, shuffle } from '../../src/common/random.js';
import { paperProblem } from '../../src/engine/examples/problems.js';
import { smallWorld } from '../../src/engine/examples/small-world.js';
import { compile } from '../../src/engine/model/compile.js';
import { compileValidator } from '../../src/service/http/validator.js';
import { readProblem } from '../public-networks.js';

export interface Site {
  /** Sites with one name are averaged. */
  name: string;
  network: Network;
  seed: number;
}

export const SEEDED = 'Watts-Strogatz';
export const ALL = 'Mean of all';
/** Every experiment can fill its seats: 6 in each of 5 rounds. */
export const MIN_PEOPLE = 30;

/** The paper's k = 7 is odd, and is read as three neighbours to either side. */
export function seededSite(people: number, seed: number): Site {
  return { name: SEEDED, network: smallWorld(people, 3, seed), seed };
}

/** Random ties, a third more than people, of which about 40% are strong. */
export function tinyNetwork(people: number, seed: number): Network {
  const random = generator(seed);
  const ids = Array.from({ length: people }, (_, person) => `p${person + 1}`);
  const pairs = ids.flatMap((source, i) => ids.slice(i + 1).map((target) => ({ source, target })));
  const edges = shuffle(pairs, random)
    .slice(0, Math.round((4 * people) / 3))
    .map((pair) => ({ ...pair, type: random() < 0.4 ? 'strong' : 'weak' }));
  return { directed: false, nodes: ids.map((id) => ({ id })), edges };
}

/** Every tie has one known probability, and a random half of them are doubtful. */
export function withDoubts(
  { network, seed }: Site,
  probability: number,
  existence: number,
): Network {
  const edges = shuffle([...network.edges], generator(~seed)).map(({ source, target }, i) => ({
    source,
    target,
    probability,
    existence: i % 2 === 0 ? 1 : existence,
  }));
  return { ...network, edges };
}

/** The engine drops repeats and self-ties. The other planners must see the same ties. */
function distinctTies({ directed, edges }: Network): Edge[] {
  const keyed = edges.map(({ source, target, type }): [string, Edge] => [
    JSON.stringify(directed ? [source, target] : [source, target].sort()),
    { source, target, type },
  ]);
  return [...new Map(keyed).values()].filter(({ source, target }) => source !== target);
}

function checked(given: Network | undefined): Network {
  if (!given) throw new Error('It has no network. Give the body of a request for a plan.');
  const route = { schema: NetworkSchema, httpPart: 'body', method: 'POST', url: '' };
  const { error } = compileValidator(route)(given) as { error?: Refusal };
  if (error) throw error;
  const untyped = given.edges.findIndex(({ type }) => type !== 'strong' && type !== 'weak');
  if (untyped >= 0) throw new Error(`Edge ${untyped} needs the type "strong" or "weak".`);
  compile(paperProblem(given));
  if (given.nodes.length < MIN_PEOPLE) throw new Error(`It needs ${MIN_PEOPLE} people or more.`);
  const nodes = given.nodes.map(({ id }) => ({ id }));
  return { directed: given.directed, nodes, edges: distinctTies(given) };
}

export function fileSite(file: string, seed: number): Site {
  try {
    const [name, problem] = readProblem(file);
    return { name, network: checked(problem?.network), seed };
  } catch (cause) {
    const place = cause instanceof Refusal ? ` (at ${cause.data.errors[0]?.pointer})` : '';
    throw new Error(`${file}: ${(cause as Error).message}${place}`, { cause });
  }
}
