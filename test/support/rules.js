// Quotas by exhaustive search, which shares no code with the engine.
import fc from 'fast-check';
import { exactly } from './problems.js';

export function subsets(items, most) {
  if (most === 0 || items.length === 0) return [[]];
  const [first, ...rest] = items;
  return [...subsets(rest, most), ...subsets(rest, most - 1).map((some) => [first, ...some])];
}

/** `costOf(list)` is the least summed shortfall after this round's list, or Infinity if it passes a maximum. */
export function exhaustive({
  network,
  quotas,
  rounds,
  invitesPerRound,
  history = [],
  unavailable = [],
}) {
  const byId = new Map(network.nodes.map((node) => [node.id, node]));
  const count = (ids, { label, value }) =>
    ids.filter((id) => byId.get(id).labels?.[label] === value).length;
  const attended = history.flatMap((round) => round.attended);
  const open = network.nodes
    .filter(
      ({ id, eligible }) =>
        eligible !== false && !attended.includes(id) && !unavailable.includes(id),
    )
    .map(({ id }) => id);
  const [eachRound, inAll] = [false, true].map((all) =>
    quotas.filter(({ per }) => (per === 'campaign') === all),
  );
  const shortfall = (ids, some) =>
    some.reduce((sum, quota) => sum + Math.max(0, (quota.min ?? 0) - count(ids, quota)), 0);
  const passes = (list, before, quota) =>
    count(list, quota) > 0 && count([...before, ...list], quota) > (quota.max ?? Infinity);

  const known = new Map();
  function costAfter(list, before, left) {
    if (eachRound.some((quota) => passes(list, [], quota))) return Infinity;
    if (inAll.some((quota) => passes(list, before, quota))) return Infinity;
    const all = [...before, ...list].sort();
    const key = `${left} ${all}`;
    if (!known.has(key)) {
      const lists =
        left > 0
          ? subsets(
              open.filter((id) => !all.includes(id)),
              invitesPerRound,
            )
          : [];
      known.set(
        key,
        left > 0
          ? Math.min(...lists.map((next) => costAfter(next, all, left - 1)))
          : shortfall(all, inAll),
      );
    }
    return shortfall(list, eachRound) + known.get(key);
  }
  const costOf = (list) => costAfter(list, attended, rounds - history.length - 1);
  const lists = subsets(open, invitesPerRound);
  return { open, lists, costOf, least: Math.min(...lists.map(costOf)) };
}

const value = fc.constantFrom('x', 'y');
const quota = fc
  .record({
    label: fc.constantFrom('a', 'b', 'c'),
    value,
    per: fc.constantFrom('round', 'round', 'campaign'),
    least: fc.constantFrom(0, 1, 1, 1, 2),
    room: fc.constantFrom(0, 1, undefined, undefined),
  })
  .map(({ least, room, ...rest }) => ({
    ...rest,
    min: least,
    ...(room !== undefined && { max: least + room }),
  }));

/** People with no ties and weights that all differ, so that the best person is plain. Three labels overlap. */
export const anyRuledProblem = fc
  .record({
    labels: fc.array(fc.record({ a: value, b: value, c: value }, { noNullPrototype: true }), {
      minLength: 5,
      maxLength: 8,
    }),
    quotas: fc.uniqueArray(quota, {
      minLength: 1,
      maxLength: 5,
      selector: ({ label, value, per }) => label + value + per,
    }),
    rounds: fc.integer({ min: 1, max: 3 }),
    invitesPerRound: fc.integer({ min: 1, max: 3 }),
  })
  .map(({ labels, ...rest }) => ({
    network: {
      directed: true,
      nodes: labels.map((own, i) => ({ id: `p${i}`, weight: 20 - i, labels: own })),
      edges: [],
    },
    model: { edgeTypes: { tie: { probability: exactly(1) } }, attendance: exactly(1) },
    options: { seed: 1, effort: 'fast' },
    ...rest,
  }));
