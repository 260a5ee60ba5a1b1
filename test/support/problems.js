// Small problems for tests, spelt out or drawn at random.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { compare } from '#src/engine/planning/comparing/compare.js';
import { evaluate } from '#src/engine/planning/evaluate.js';
import { invite } from '#src/engine/planning/invite.js';
import { localContext } from '#bench/local.js';
import { plan } from '#src/engine/planning/plan.js';
import { greedyAt } from '#src/engine/policy/policy.js';
import { encodePolicy } from '#src/engine/policy/policy-string.js';

export const local = {
  plan: (request, context) => plan(request, { ...localContext(), ...context }),
  evaluate: (request, context) => evaluate(request, { ...localContext(), ...context }),
  compare: (request) => compare(request, localContext()),
  invite: (request) => invite(request, localContext()),
};

export function fixture(name) {
  return JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8'));
}

export const exactly = (value) => ({ min: value, max: value });

export function near(t, found, wanted, tolerance, what = 'the value') {
  t.ok(Math.abs(found - wanted) <= tolerance, `${what} is ${found}, near ${wanted}`);
}

/** Arcs from each hub to `count` followers named `prefix1`, `prefix2`, … */
export function star(hubs, prefix, count, fields = { type: 'tie' }) {
  return [hubs]
    .flat()
    .flatMap((source) =>
      Array.from({ length: count }, (_, i) => ({ source, target: `${prefix}${i + 1}`, ...fields })),
    );
}

/** One round and one seat on directed edges, where a `tie` is sure. `people` adds fields by id. */
export function problemOn(edges, { people = {}, model = {}, ...rest } = {}) {
  const extra = new Map(Object.entries(people));
  const ids = new Set([
    ...edges.flatMap(({ source, target }) => [source, target]),
    ...extra.keys(),
  ]);
  return {
    network: { directed: true, nodes: [...ids].map((id) => ({ id, ...extra.get(id) })), edges },
    model: { edgeTypes: { tie: { probability: exactly(1) } }, ...model },
    rounds: 1,
    invitesPerRound: 1,
    options: { seed: 1 },
    ...rest,
  };
}

function corner({ model }, end) {
  const centres = Object.entries(model.edgeTypes).map(([name, type]) => [
    name,
    type.probability[end],
  ]);
  return { edgeTypes: Object.fromEntries(centres), attendance: model.attendance?.[end] ?? 1 };
}

/** The low end of every interval, and the high one. */
export const lowCorner = (problem) => corner(problem, 'min');
export const highCorner = (problem) => corner(problem, 'max');

export function pointOf({ edgeTypes, attendance, reinforcement = 0 }) {
  const names = Object.keys(edgeTypes).sort();
  return [...names.map((name) => edgeTypes[name]), attendance, reinforcement];
}

/** The string of greedy that knows the parameters. */
export function policyAt(problem, parameters = lowCorner(problem)) {
  return encodePolicy(
    greedyAt(pointOf(parameters), 7, 256),
    Object.keys(parameters.edgeTypes).sort(),
  );
}

const eighths = fc.integer({ min: 0, max: 8 }).map((count) => count / 8);
const interval = fc
  .tuple(eighths, eighths)
  .map(([a, b]) => ({ min: Math.min(a, b), max: Math.max(a, b) }));
const some = (fields, requiredKeys = []) =>
  fc.record(fields, { requiredKeys, noNullPrototype: true });
const edgeType = some({ probability: interval, width: eighths, existence: eighths }, [
  'probability',
]);
const person = some({
  attendance: eighths,
  eligible: fc.boolean(),
  weight: fc.constantFrom(0, 0.5, 2),
  group: fc.constantFrom('x', 'y'),
});
const tie = fc.oneof(
  { weight: 3, arbitrary: some({ type: fc.constantFrom('strong', 'weak') }, ['type']) },
  { weight: 1, arbitrary: some({ probability: eighths, existence: eighths }, ['probability']) },
);

/** Valid problems that use every feature of the model. All numbers are exact in binary. */
export const anyProblem = fc
  .record({
    directed: fc.boolean(),
    people: fc.array(fc.oneof(fc.constant({}), person), { minLength: 2, maxLength: 10 }),
    ties: fc.array(fc.tuple(fc.nat(9), fc.nat(9), tie), { maxLength: 30, size: 'max' }),
    model: some(
      {
        edgeTypes: some({ strong: edgeType, weak: edgeType }, ['strong', 'weak']),
        attendance: interval,
        quantiles: fc.integer({ min: 1, max: 4 }),
        cascade: fc.constantFrom('once', 'repeated'),
        stepsPerRound: fc.integer({ min: 0, max: 3 }),
        maxInvitesPerPerson: fc.integer({ min: 1, max: 2 }),
        discount: fc.constantFrom(0, 0.5, 1),
      },
      ['edgeTypes'],
    ),
    rounds: fc.integer({ min: 1, max: 4 }),
    invitesPerRound: fc.integer({ min: 1, max: 3 }),
    seed: fc.nat(),
  })
  .map(({ directed, people, ties, model, rounds, invitesPerRound, seed }) => {
    const edges = new Map();
    for (const [from, to, fields] of ties) {
      const ends = [from, to].map((end) => `p${end % people.length}`);
      const key = String(directed ? ends : ends.toSorted());
      if (ends[0] !== ends[1]) edges.set(key, { source: ends[0], target: ends[1], ...fields });
    }
    const nodes = people.map((fields, i) => ({ id: `p${i}`, ...fields }));
    const options = { seed, effort: 'fast', gridStep: 1 };
    return {
      network: { directed, nodes, edges: [...edges.values()] },
      model,
      rounds,
      invitesPerRound,
      options,
    };
  });

/** Checks a seeded property, as one assertion. */
export function holds(t, what, arbitraries, check, numRuns = 50) {
  return t.resolves(
    fc.assert(fc.asyncProperty(...arbitraries, check), { seed: 2017, numRuns }),
    what,
  );
}
