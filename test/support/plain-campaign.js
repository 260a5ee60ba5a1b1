// A campaign as a clerk would keep it in a ledger, and random things to do to one. It shares none of
// the product's rules, which the tests hold against it.
import { derive, generator } from '#src/common/random.js';

/** No id is a part of another, so a search for one is exact. */
const FOUNDERS = Array.from({ length: 9 }, (_, i) => `person-${i}.`);
const NEWCOMERS = ['new-a.', 'new-b.'];
const tie = (source, target) => ({ source, target, type: 'tie' });
const NEW_TIES = [
  ...NEWCOMERS.flatMap((id) => FOUNDERS.slice(0, 5).map((other) => tie(id, other))),
  ...[3, 4, 5].map((i) => tie(FOUNDERS[0], FOUNDERS[i])),
];
const NEWS = [{ eligible: false }, { attendance: 0.9 }, { labels: { year: '9' } }];

export const PROBLEM = {
  network: {
    directed: true,
    nodes: FOUNDERS.map((id) => ({ id })),
    edges: FOUNDERS.map((id, i) => tie(id, FOUNDERS[(i + 1) % FOUNDERS.length])),
  },
  model: { edgeTypes: { tie: { probability: { min: 0.2, max: 0.6 }, width: 0.2 } } },
  rounds: 4,
  invitesPerRound: 2,
  options: { seed: 1, effort: 'fast', gridStep: 0.5 },
};

const nameOf = ({ source, target }) => `${source}>${target}`;
const unique = (ids) => [...new Set(ids)];

export function newLedger() {
  return { base: PROBLEM.network, entries: [], unavailable: [], replies: {}, seats: 2, erased: [] };
}

/** Where a ledger's campaign stands. */
export function standing({ base, entries, unavailable, replies, ended }) {
  const people = {};
  for (const node of [...base.nodes, ...entries.flatMap((entry) => entry.newNodes)])
    people[node.id] = { ...people[node.id], ...node };
  const edges = [...base.edges, ...entries.flatMap((entry) => entry.newEdges)];
  const history = [];
  entries.forEach(({ round, invited, attended, observations }, at) => {
    const later = entries.slice(at + 1).flatMap((entry) => entry.newEdges.map(nameOf));
    const hasDeclined = (id) => replies[round]?.[id] === 'declined' && !attended.includes(id);
    history[round - 1] = {
      invited: invited.filter((id) => !hasDeclined(id)),
      attended,
      observations: observations.filter(
        (one) => one.exists !== false || !later.includes(nameOf(one)),
      ),
    };
  });
  const next = ended || history.length === PROBLEM.rounds ? undefined : history.length + 1;
  return {
    people,
    ties: unique(edges.map(nameOf)).sort(),
    edges: [...new Map(edges.map((edge) => [nameOf(edge), edge])).values()],
    history,
    unavailable: unavailable.filter((id) => people[id]),
    replies: replies[next] ?? {},
    next,
  };
}

/** The same facts, from what the product says of a campaign. */
export function factsOf({ network }, { history, unavailable, replies }) {
  return {
    people: Object.fromEntries(network.nodes.map((node) => [node.id, node])),
    ties: network.edges.map(nameOf).sort(),
    history: history.map((round) => ({ observations: [], ...round })),
    unavailable,
    replies: Object.fromEntries(replies.map(({ id, reply }) => [id, reply])),
  };
}

export function factsIn(ledger) {
  const { people, ties, history, unavailable, replies } = standing(ledger);
  return { people, ties, history, unavailable, replies };
}

/** What is wrong with a list: someone on it who must not be, or a seat that was not kept. */
export function faultsOf(list, ledger) {
  const { people, history, unavailable, replies } = standing(ledger);
  const isOpen = (id) =>
    people[id] &&
    people[id].eligible !== false &&
    !unavailable.includes(id) &&
    replies[id] !== 'declined' &&
    !history.some(({ attended }) => attended.includes(id));
  const held = Object.keys(replies).filter(isOpen);
  const seats = Math.min(
    Math.max(ledger.seats, held.length),
    Object.keys(people).filter(isOpen).length,
  );
  return [
    ...list.filter((id) => !isOpen(id)).map((id) => `${id} is listed`),
    ...held.filter((id) => !list.includes(id)).map((id) => `${id} lost a seat`),
    ...(list.length === seats ? [] : [`${list.length} are listed for ${seats} seats`]),
  ];
}

/** A report that brings every newcomer whom it names, whether or not they are known already. */
function randomReport(draw, ledger) {
  const { people, ties, replies } = standing(ledger);
  const isAlive = (id) => !ledger.erased.includes(id) && (people[id] || NEWCOMERS.includes(id));
  const ids = [...FOUNDERS, ...NEWCOMERS].filter(isAlive);
  const invited = unique([
    ...draw.few(ids),
    ...draw.few(ids),
    ...draw.few(Object.keys(replies).filter(isAlive)),
  ]);
  const attended = unique([
    ...draw.some(invited),
    ...draw.few(ids),
    ...draw.few([FOUNDERS[0]].filter(isAlive)),
  ]);
  const possible = NEW_TIES.filter(({ source, target }) => isAlive(source) && isAlive(target));
  const newEdges = draw.some(possible.filter(() => draw.one([true, false])));
  const denied = possible.filter(
    (edge) =>
      edge.source === FOUNDERS[0] &&
      attended.includes(edge.source) &&
      ![...ties, ...newEdges.map(nameOf)].includes(nameOf(edge)),
  );
  const named = [...invited, ...attended, ...newEdges.map(({ source }) => source)];
  const newNodes = [
    ...unique(named.filter((id) => NEWCOMERS.includes(id))).map((id) => ({ id })),
    ...draw.few(FOUNDERS.filter(isAlive)).map((id) => ({ id, ...draw.one(NEWS) })),
  ];
  const observations = draw
    .some(denied)
    .map(({ source, target }) => ({ source, target, exists: false }));
  return { invited, attended, observations, newNodes, newEdges };
}

/** Each gives a request, and the changes to the ledger, or nothing if it is not possible now. */
const MOVES = {
  report(draw, ledger, { next: round }) {
    const body = round && randomReport(draw, ledger);
    return body && [{ round, body }, { entries: [...ledger.entries, { round, ...body }] }];
  },
  correct(draw, ledger, { history }) {
    if (history.length === 0) return undefined;
    const [round, body] = [1 + draw.one([...history.keys()]), randomReport(draw, ledger)];
    return [{ round, body }, { entries: [...ledger.entries, { round, ...body }] }];
  },
  withdraw(_draw, { entries }, { history: { length: round } }) {
    return (
      round > 0 && [
        { round, body: {} },
        { entries: entries.filter((entry) => entry.round !== round) },
      ]
    );
  },
  replies(draw, ledger, { next: round, people, replies }) {
    if (!round) return undefined;
    const kinds = ['waiting', 'accepted', 'declined', 'declined', 'none'];
    const sent = [1, 2].map(() => ({ id: draw.one(Object.keys(people)), reply: draw.one(kinds) }));
    const merged = Object.entries({
      ...replies,
      ...Object.fromEntries(sent.map(({ id, reply }) => [id, reply])),
    });
    const kept = Object.fromEntries(merged.filter(([, reply]) => reply !== 'none'));
    return [{ round, body: { replies: sent } }, { replies: { ...ledger.replies, [round]: kept } }];
  },
  bar(draw, { ended, unavailable: before }, { people }) {
    const unavailable = unique([
      ...draw.few(Object.keys(people)),
      ...draw.few(NEWCOMERS.filter((id) => people[id])),
    ]);
    const unseen = before.filter((id) => !people[id]);
    return !ended && [{ body: { unavailable } }, { unavailable: [...unavailable, ...unseen] }];
  },
  resize(draw, { ended }) {
    const seats = draw.one([1, 2, 3]);
    return !ended && [{ body: { invitesPerRound: seats } }, { seats }];
  },
  network(_draw, { ended }, { people, edges, history }) {
    const base = { directed: true, nodes: Object.values(people), edges };
    const entries = history.map((round, at) => ({
      round: at + 1,
      ...round,
      newNodes: [],
      newEdges: [],
    }));
    return !ended && [{ body: { network: base } }, { base, entries }];
  },
  erase(draw, { base, entries, unavailable, replies, erased }, { people }) {
    if (erased.length === 2) return undefined;
    const person = draw.one(Object.keys(people));
    const less = (items) => items.filter((item) => !JSON.stringify(item).includes(person));
    const each = (fields, change) =>
      Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value)]));
    const lists = (fields) => each(fields, (value) => (Array.isArray(value) ? less(value) : value));
    const changes = {
      base: lists(base),
      entries: entries.map(lists),
      unavailable: less(unavailable),
      replies: each(replies, (own) => Object.fromEntries(less(Object.entries(own)))),
      erased: [...erased, person],
    };
    return [{ body: { person } }, changes];
  },
  finish(draw, _ledger, { next }) {
    return next && draw.one([1, 2, 3, 4]) === 1 && [{ body: {} }, { ended: true }];
  },
};
export const MOVE_NAMES = Object.keys(MOVES);
const DECK = [...MOVE_NAMES, 'report', 'report', 'report', 'correct', 'withdraw', 'replies', 'bar'];

/** Seeded sequences of moves. Each move has its `name`, `round`, `body`, and the `ledger` after it. */
export function randomSequences({ seed, numRuns, length }) {
  return Array.from({ length: numRuns }, (_, run) => {
    const random = generator(derive(seed, run));
    const one = (items) => items[Math.floor(random() * items.length)];
    const draw = {
      one,
      some: (items) => items.filter(() => random() < 0.5),
      few: (items) => (items.length > 0 && random() < 0.6 ? [one(items)] : []),
    };
    const moves = [];
    for (let ledger = newLedger(); moves.length < length;) {
      const name = draw.one(DECK);
      const [request, changes] = MOVES[name](draw, ledger, standing(ledger)) || [];
      if (!request && ledger.ended && standing(ledger).history.length === 0) break;
      if (request) moves.push({ name, ...request, ledger: (ledger = { ...ledger, ...changes }) });
    }
    return moves;
  });
}
