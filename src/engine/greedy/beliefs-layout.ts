// Tells the kernel what a policy believes: which stripes stand for which points, and their priors.
import type * as state from '../kernel/assembly/state/policy.js';
import { STRIPES } from '../kernel/constants.js';
import type { Kernel, Segment } from '../kernel/host/kernel.js';
import {
  bytesOf,
  chanceOf,
  ints,
  masks,
  reals,
  singles,
  type MemoryLayout,
} from '../kernel/host/layout.js';
import { axesOf, valueAt } from '../model/axes.js';
import type { FlatModel } from '../model/model.js';
import { greedyAt, STANDARD_BLOCKS, type Policy } from '../policy/policy.js';
import { PLAIN_SPREAD, type Objective } from './objective.js';
import { MASK_BUDGET, placeDecks, priorsOf } from './priors.js';

/**
 * Gives each stripe to a component. Each component gets one, and every further stripe goes where it
 * cuts the most variance.
 */
function dealStripes({ components }: Policy): number[] {
  const counts = components.map(() => 1);
  for (let given = counts.length; given < STRIPES; given++) {
    const claims = components.map(
      ({ probability }, i) => probability ** 2 / (counts[i] * (counts[i] + 1)),
    );
    counts[claims.indexOf(Math.max(...claims))]++;
  }
  return counts.flatMap((count, component) => Array<number>(count).fill(component));
}

/**
 * Works out what each stripe counts for. A gain is in people, and is an average over the components,
 * each weighted by its probability divided by its reference.
 */
export function stripesOf(policy: Policy): {
  stripes: number[];
  weights: number[];
  counts: number[];
  values: number[];
} {
  const { components } = policy;
  const stripes = dealStripes(policy);
  const total = components.reduce((sum, one) => sum + one.probability / one.reference, 0);
  const weights = components.map(({ probability, reference }) => probability / reference / total);
  const counts = components.map((_, i) => stripes.filter((component) => component === i).length);
  const values = stripes.map((component) => (STRIPES * weights[component]) / counts[component]);
  return { stripes, weights, counts, values };
}

function beliefsOf(model: FlatModel, policy: Policy, objective: Objective) {
  const { components } = policy;
  const { stripes, weights, counts, values } = stripesOf(policy);
  const points = stripes.map((component) => components[component].point);
  const priors = priorsOf(model, points);
  const slotBits = policy.blocks > STANDARD_BLOCKS ? 10 : 8;
  const ranges = (): Int32Array => {
    const pairs = new Int32Array(2 * STRIPES * priors.length);
    priors.forEach((one, i) =>
      pairs.set(
        one.ranges.flatMap(({ low, span }) => [chanceOf(low), chanceOf(span)]),
        2 * STRIPES * i,
      ),
    );
    return pairs;
  };
  const layout = {
    policyKey: policy.key,
    riskAversion: policy.riskAversion,
    components: components.length,
    stripeComponent: ints(STRIPES, () => stripes),
    componentProbability: reals(STRIPES, () => components.map(({ probability }) => probability)),
    componentScale: reals(STRIPES, () =>
      components.map(({ reference }, i) => 1 / (weights[i] * reference)),
    ),
    objectiveCode: objective.code,
    aversion: objective.aversion,
    componentWeight: reals(STRIPES, () => weights),
    componentReference: reals(STRIPES, () => components.map(({ reference }) => reference)),
    componentAttendance: reals(STRIPES, () =>
      components.map(({ point }) => valueAt(point, 'attendance')),
    ),
    componentStripes: singles(STRIPES * STRIPES, () =>
      counts.flatMap((count, i) => stripes.map((own) => (own === i ? STRIPES / count : 0))),
    ),
    stripeValue: singles(STRIPES, () => values),
    stripeValueAttending: singles(STRIPES, () =>
      values.map((value, i) => value * valueAt(points[i], 'attendance')),
    ),
    priors: priors.length,
    priorRanges: ints(2 * STRIPES * priors.length, ranges),
    priorChance: ints(priors.length, () => priors.map(({ chance }) => chanceOf(chance))),
    priorDeck: ints(priors.length, () => priors.map(({ deck }) => deck)),
    slotBits,
    decks: masks(placeDecks(priors, slotBits)),
  } satisfies MemoryLayout<typeof state>;
  return { layout, priors };
}

export function layBeliefs(
  kernel: Kernel,
  model: FlatModel,
  policy: Policy,
  objective: Objective,
): Segment {
  const { layout, priors } = beliefsOf(model, policy, objective);
  const { segment } = kernel.lay(layout);
  priors.forEach(({ deck, steps }, i) => {
    if (deck >= 0) kernel.call.fillDeck(i, steps);
  });
  return segment;
}

/** The most memory that any policy's beliefs take. */
export function bytesForBeliefs(model: FlatModel): number {
  const point = axesOf(model).map(() => 0.5);
  return bytesOf({
    ...beliefsOf(model, greedyAt(point, 0, 1), PLAIN_SPREAD).layout,
    decks: masks(MASK_BUDGET),
  });
}
