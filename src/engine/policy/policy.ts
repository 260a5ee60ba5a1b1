import { cascadeKey, valueAt, withValue, type Point } from '../model/axes.js';

/** A policy guards against at most this many points, since each needs a stripe of the reach index. */
export const MAX_COMPONENTS = 16;

/** A policy's sample count at the standard effort. */
export const STANDARD_BLOCKS = 160;
export const MAX_BLOCKS = 4096;
/** The sample count of a policy that must be made in a moment, however large the problem. */
export const HASTY_BLOCKS = 1;

/** Beyond this, the utilities of good ratios are the same to the kernel's precision. */
export const MAX_RISK_AVERSION = 20;

/** A point of the adversary's mixture. */
export interface Component {
  point: Point;
  probability: number;
  /** The reference spread there. */
  reference: number;
}

/** All that defines a dynamic greedy policy. It is run on a history when asked, never tabulated. */
export interface Policy {
  /** The seed of its random draws. */
  key: number;
  /** Its sample count, which is roughly the fewest blocks of 128 worlds that it looks at. */
  blocks: number;
  riskAversion: number;
  components: Component[];
  /** With reinforcement, how many rounds had been held when it was planned. Without this, it is all that are held now. */
  madeAfter?: number;
  /** This is set only to measure what fairness changes. No policy string holds it. */
  ignoresFairness?: boolean;
}

/** Whether a policy allows for people who must hear from two friends. */
export function isReinforced({ components }: Policy): boolean {
  return components.some(({ point }) => valueAt(point, 'reinforcement') > 0);
}

/** Under this much reinforcement, dynamic greedy that ignores it can do better than an order, since it adapts to who came. */
const SLIGHT = 0.4;

/** The same policy blind to reinforcement, if it allows for so little that this may be the better of the two. */
export function blindTwinOf(policy: Policy): Policy | undefined {
  const amounts = policy.components.map(({ point }) => valueAt(point, 'reinforcement'));
  if (!isReinforced(policy) || Math.max(...amounts) >= SLIGHT) return undefined;
  const components = policy.components.map((one) => ({
    ...one,
    point: withValue(one.point, 'reinforcement', 0),
  }));
  return { ...policy, components };
}

/** A name for the worlds that a policy looks at. References that differ only in attendance share theirs. */
export function worldsOf({ key, blocks, components, ignoresFairness }: Policy): string {
  const points = components.length === 1 ? cascadeKey(components[0].point) : components;
  return JSON.stringify([key, blocks, points, ignoresFairness]);
}

/** Dynamic greedy that knows the parameters. */
export function greedyAt(point: Point, key: number, blocks: number): Policy {
  return { key, blocks, riskAversion: 0, components: [{ point, probability: 1, reference: 1 }] };
}

/** Dynamic greedy's response to an adversary's mixture. */
export function respondTo(
  mixture: Component[],
  key: number,
  blocks: number,
  riskAversion: number,
): Policy {
  // Where nobody can be reached, every policy has a ratio of 1.
  const components = mixture
    .filter(({ reference, probability }) => reference > 1e-100 && probability > 1e-9)
    .sort((a, b) => b.probability - a.probability)
    .slice(0, MAX_COMPONENTS);
  if (components.length <= 1) return greedyAt((components[0] ?? mixture[0]).point, key, blocks);
  return { key, blocks, riskAversion: Math.min(riskAversion, MAX_RISK_AVERSION), components };
}
