// What becomes of attendees' observations when the network changes.
import type { Network } from '../../schemas/network.js';
import type { Observation, Round } from '../../schemas/problem.js';
import type { Tie } from '../common/messages/problem-refusals.js';
import { idsOf } from './people.js';

/** Tells whether a network has the arc that one of these observations is about. */
export function arcFinder(network: Network, observations: Tie[]): (about: Tie) => boolean {
  const targets = new Map(observations.map(({ source }) => [source, new Set<string>()]));
  for (const { source, target } of network.edges) {
    targets.get(source)?.add(target);
    if (!network.directed) targets.get(target)?.add(source);
  }
  return ({ source, target }) => targets.get(source)?.has(target) ?? false;
}

export function observationsIn(history: Round[]): Observation[] {
  return history.flatMap((round) => round.observations ?? []);
}

/** A history less the observations that a new network overrules: on what it has lost, or denying what it has gained. */
export function historyOn(network: Network, before: Network, history: Round[]): Round[] {
  const observations = observationsIn(history);
  if (network === before || observations.length === 0) return history;
  const present = idsOf(network);
  const [had, has] = [before, network].map((one) => arcFinder(one, observations));
  const stands = (about: Observation): boolean =>
    about.exists === false
      ? present.has(about.source) && present.has(about.target) && (had(about) || !has(about))
      : has(about);
  return history.map((round) =>
    round.observations ? { ...round, observations: round.observations.filter(stands) } : round,
  );
}
