// Plays random campaigns twice: stored, and by a caller who keeps their own books and uses the
// stateless routes. CAMPAIGN_SEED and CAMPAIGN_RUNS make another or a longer search.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { campaignBody, ringProblem, startCampaign } from '../../support/store.js';

const seed = Number(process.env.CAMPAIGN_SEED ?? 1);
const numRuns = Number(process.env.CAMPAIGN_RUNS ?? 6);
const STEPS = 20;
const ROUNDS = 4;

/** No id is a part of another, so a search for one is exact. */
const idOf = (number) => `person-${number}.`;

function randomReport(draw, books, invited) {
  const ids = books.network.nodes.map(({ id }) => id);
  const attended = [...new Set([...draw.some(invited), ...draw.few(ids)])];
  // Some come from those who attended at another time, which a correction can then contradict.
  const sources = [...attended, ...books.history.flatMap((round) => round.attended)];
  const ties = books.network.edges.filter(({ source }) => sources.includes(source));
  const observations = draw.some(ties).map(({ source, target }) => ({
    source,
    target,
    quantile: draw.one([1, 1, 1, 1, 1, 2]),
  }));
  return { invited, attended, observations };
}

function report(books, round, held) {
  const history = [...books.history, held];
  const given = { round, invite: books.given };
  const recommendations = [...books.recommendations, given];
  return [`rounds/${round}`, held, { history, recommendations, given: undefined }];
}

/** Each gives a path, a body and the changes to the books, or nothing if it is not possible now. */
const MOVES = {
  report(draw, books, next) {
    if (!next) return undefined;
    books.given ??= next.invite;
    return report(books, next.round, randomReport(draw, books, books.given));
  },
  walkIn(draw, books, next) {
    if (!next) return undefined;
    books.given ??= next.invite;
    const id = idOf(books.nextNumber++);
    const { nodes, edges } = books.network;
    const ties = draw.some(nodes).map((node) => ({ source: id, target: node.id, type: 'tie' }));
    const network = { directed: false, nodes: [...nodes, { id }], edges: [...edges, ...ties] };
    books.walkIn = id;
    return ['update', { network }, { network }];
  },
  correct(draw, books) {
    if (books.history.length === 0) return undefined;
    const at = draw.one([...books.history.keys()]);
    const held = randomReport(draw, books, books.history[at].invited);
    return [`rounds/${at + 1}/correct`, held, { history: books.history.with(at, held) }];
  },
  withdraw(_draw, { history, recommendations, erased }) {
    if (history.length === 0) return undefined;
    return [
      `rounds/${history.length}/withdraw`,
      {},
      {
        history: history.slice(0, -1),
        recommendations: recommendations.slice(0, -1),
        erased: erased.with(history.length - 1, { invited: 0, attended: 0 }),
        given: undefined,
      },
    ];
  },
  away(draw, { network }) {
    const unavailable = draw.few(network.nodes.map(({ id }) => id));
    return ['update', { unavailable }, { unavailable, given: undefined }];
  },
  erase(draw, books) {
    const { nodes, edges } = books.network;
    if (nodes.length <= 5) return undefined;
    const attendees = books.history.flatMap(({ attended }) => attended);
    const person = draw.one([...attendees, ...attendees, ...nodes.map(({ id }) => id)]);
    const others = (ids) => ids?.filter((id) => id !== person);
    const apart = (ties) => ties.filter((tie) => tie.source !== person && tie.target !== person);
    const changes = {
      network: {
        directed: false,
        nodes: nodes.filter(({ id }) => id !== person),
        edges: apart(edges),
      },
      history: books.history.map(({ invited, attended, observations }) => ({
        invited: others(invited),
        attended: others(attended),
        observations: apart(observations),
      })),
      recommendations: books.recommendations.map((one) => ({ ...one, invite: others(one.invite) })),
      erased: books.erased.map(({ invited, attended }, at) => ({
        invited: invited + (books.history[at]?.invited.includes(person) ? 1 : 0),
        attended: attended + (books.history[at]?.attended.includes(person) ? 1 : 0),
      })),
      unavailable: others(books.unavailable),
      given: others(books.given),
    };
    return ['erasure', { person }, changes];
  },
};
const DECK = [...Object.keys(MOVES), 'report', 'report', 'correct'];

/** A list is compared as a set: two lists of the same people are the same to staff. */
const sorted = (lists) => lists.map(({ round, invite }) => ({ round, invite: invite.toSorted() }));

export async function randomCampaigns(t, fresh) {
  const client = await fresh();
  const { get, post } = client;
  const ids = Array.from({ length: 10 }, (_, i) => idOf(i));
  const { policy, ...problem } = await campaignBody(client, ringProblem(ids, ROUNDS));
  const played = new Set();

  /** With every round held there is no invitation, so one more round is allowed, to check the history. */
  async function stateless({ network, history, unavailable }) {
    const rounds = Math.max(ROUNDS, history.length + 1);
    const request = { ...problem, policy, network, history, unavailable, rounds };
    const { status, body } = await post('/v1/invitations', request);
    return { status, next: rounds === ROUNDS ? body : undefined };
  }

  async function play(draw) {
    await client.empty();
    const stored = await startCampaign(client, { ...problem, policy }, { 'idempotency-key': 'k' });
    const books = {
      network: problem.network,
      history: [],
      recommendations: [],
      unavailable: [],
      erased: Array(ROUNDS).fill({ invited: 0, attended: 0 }),
      nextNumber: ids.length,
    };
    let { campaign } = stored;
    const trail = [];
    const agree = (found, wanted) =>
      isDeepStrictEqual(found, wanted) || t.strictSame(found, wanted, trail.join(', '));

    for (let step = 0; step < STEPS; step++) {
      const name = books.walkIn ? 'report' : draw.one(DECK);
      const [path, body, changes] = MOVES[name](draw, books, campaign.next) ?? [];
      if (!path) continue;
      if (name === 'report' && books.walkIn) {
        body.attended = [...new Set([...body.attended, books.walkIn])];
        books.walkIn = undefined;
      }
      trail.push(name);
      const wanted = await stateless({ ...books, ...changes });
      const revision = name === 'report' ? undefined : campaign.revision;
      const { status } = await (name === 'erase'
        ? post('/v1/erasures', { ...body, campaign: campaign.id })
        : stored.send(path, { ...body, revision }));
      agree(status, wanted.status);
      played.add(`${name} ${status}`);
      const before = campaign;
      campaign = await stored.read();
      if (status !== 200) {
        agree(campaign, before);
        continue;
      }

      Object.assign(books, changes);
      const { network, history } = books;
      agree(campaign.next, wanted.next);
      agree((await get(`${stored.url}/problem`)).body, { ...problem, network, history });
      agree([campaign.revision, campaign.roundsReported], [before.revision + 1, history.length]);
      agree(sorted(campaign.recommendations), sorted(books.recommendations));
      const counts = books.erased.map((count, at) => ({ round: at + 1, ...count }));
      agree(
        campaign.erased ?? [],
        counts.filter(({ invited, attended }) => invited + attended > 0),
      );
      const attendees = history.flatMap(({ attended }) => attended);
      const warned = campaign.warnings.some(({ code }) => code === 'attended_twice');
      agree(warned, new Set(attendees).size < attendees.length);
      if (name === 'erase') agree(await client.tablesHolding(body.person), []);
    }
    t.equal((await stored.events()).length, campaign.revision, trail.join(', '));
  }

  for (const generate of fc.sample(fc.gen(), { seed, numRuns, unbiased: true })) {
    await play({
      one: (items) => generate(fc.constantFrom, ...items),
      some: (items) => generate(fc.subarray, items),
      few: (items) => generate(fc.subarray, items, { maxLength: 1 }),
    });
  }
  const wanted = [...Object.keys(MOVES).map((name) => `${name} 200`), 'correct 422'];
  t.same(
    wanted.filter((outcome) => !played.has(outcome)),
    [],
    'every kind of move was played',
  );
}
