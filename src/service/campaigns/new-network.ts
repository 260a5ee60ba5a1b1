// What a campaign keeps when its network changes.
import type { Network } from '../../../schemas/network.js';
import type { Observation } from '../../../schemas/problem.js';
import type { Contents } from './contents.js';

/** Tells whether a network has the arc that one of these observations is about. */
function arcFinder(network: Network, observations: Observation[]): (about: Observation) => boolean {
  const targets = new Map(observations.map(({ source }) => [source, new Set<string>()]));
  for (const { source, target } of network.edges) {
    targets.get(source)?.add(target);
    if (!network.directed) targets.get(target)?.add(source);
  }
  return ({ source, target }) => targets.get(source)?.has(target) ?? false;
}

/** The observations that a new network overrules. */
function outdated(current: Contents, network: Network, present: Set<string>): Set<Observation> {
  const observations = current.state.history.flatMap((round) => round.observations ?? []);
  const had = arcFinder(current.problem.network, observations);
  const has = arcFinder(network, observations);
  return new Set(
    observations.filter((about) =>
      about.exists === false
        ? !present.has(about.source) || !present.has(about.target) || (has(about) && !had(about))
        : !has(about),
    ),
  );
}

export function withNetwork(
  current: Contents,
  network: Network,
): Contents & { dropped?: Observation[] } {
  if (network === current.problem.network)
    return { problem: current.problem, state: current.state };
  // Whoever leaves the network leaves the stored lists with it.
  const present = new Set(network.nodes.map((node) => node.id));
  const unavailable = current.state.unavailable.filter((id) => present.has(id));
  const include = current.state.include.filter((id) => present.has(id));
  const dropped = outdated(current, network, present);
  const history = current.state.history.map((round) => ({
    ...round,
    observations: round.observations?.filter((observation) => !dropped.has(observation)),
  }));
  return {
    problem: { ...current.problem, network },
    state: { ...current.state, history, unavailable, include },
    dropped: dropped.size > 0 ? [...dropped] : undefined,
  };
}
