// A list that has gone out holds, whatever changes after.
import t from 'tap';
import { hubs } from '#bench/networks.js';
import { paperProblem } from '#src/engine/examples/problems.js';
import { barring } from '#src/campaign/people.js';
import { local, problemOn, star } from '../support/problems.js';

const replying = (reply, ids) => ids.map((id) => ({ id, reply }));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const options = { seed: 1, effort: 'fast', gridStep: 0.6 };

t.test(
  'with 90 seats and 8 refusals, exactly 8 names change, through a new plan too',
  async (t) => {
    const problem = { ...paperProblem(hubs(500, 1)), rounds: 1, invitesPerRound: 90, options };
    const { policy, invite } = (await local.plan(problem)).bestPure;
    const sent = await local.invite({
      ...problem,
      policy,
      replies: replying('waiting', invite.toSorted()),
    });
    t.strictSame(sent.invite, invite, 'sending a list changes nothing, not even its order');

    const refused = invite.filter((_, i) => i % 12 === 0);
    const replies = [...replying('waiting', invite), ...replying('declined', refused)];
    const changed = barring(refused, { ...problem, options: { ...options, seed: 2 } });
    const replanned = { ...changed, policy: (await local.plan(changed)).bestPure.policy };
    for (const request of [{ ...problem, policy }, replanned]) {
      const { picks } = await local.invite({ ...request, replies });
      t.same(
        invite.filter((id) => !picks.some((pick) => pick.id === id)),
        refused,
      );
      t.same(
        [picks.length, picks.filter(({ reply }) => !reply).length, refused.length],
        [90, 8, 8],
      );
      t.same(
        picks.flatMap(({ alternates }) => alternates).filter((id) => refused.includes(id)),
        [],
      );
    }
  },
);

const edges = [
  ...star('a', 'x', 5),
  ...star('b', 'y', 4),
  ...star('c', 'z', 3),
  ...star('d', 'w', 2),
];
const small = problemOn(edges, {
  invitesPerRound: 2,
  people: { c: { group: 'g' }, d: { group: 'g' } },
});
const { policy } = (await local.plan(small)).bestPure;
const invite = (fields) => local.invite({ ...small, policy, ...fields });

t.test('a seat outlasts fewer seats, new rules and the limit on invitations', async (t) => {
  const replies = replying('accepted', ['d', 'c']);
  t.match(await invite({ replies, invitesPerRound: 1 }), {
    invite: ['c', 'd'],
    warnings: [{ code: 'over_capacity' }],
  });
  for (const quota of [{ max: 0 }, { min: 3 }]) {
    const ruled = await invite({ replies, quotas: [{ label: 'group', value: 'g', ...quota }] });
    t.same([ruled.invite, codes(ruled).at(-1)], [['c', 'd'], 'quota_unmet']);
  }
  const limited = {
    rounds: 2,
    history: [{ invited: ['d'], attended: [] }],
    model: { ...small.model, maxInvitesPerPerson: 1 },
  };
  t.match((await invite({ ...limited, replies: replying('waiting', ['d']) })).picks, [
    { id: 'd', gain: 3 },
    { id: 'a' },
  ]);
});

t.test('whoever loses a seat is named, and so is a reply from nobody', async (t) => {
  const replies = [
    ...replying('waiting', ['c', 'd', 'gone']),
    ...replying('declined', ['a', 'typo']),
  ];
  const {
    invite: list,
    warnings,
    explanations,
  } = await invite({ ...barring(['c'], small), unavailable: ['d'], replies, explain: ['a'] });
  t.equal(list[0], 'b');
  t.match(warnings, [
    { code: 'seat_lost', message: /"c" is not eligible, "d" is .*unavailable, "gone" is not in/ },
    { code: 'unknown_reply', message: '"typo"' },
  ]);
  t.same(explanations, [{ id: 'a', status: 'declined' }]);
});

t.test('the included take free seats only, and may decline', async (t) => {
  t.same((await invite({ include: ['d'], replies: replying('waiting', ['c']) })).invite, [
    'c',
    'd',
  ]);
  t.same((await invite({ include: ['d'], replies: replying('declined', ['d']) })).invite, [
    'a',
    'b',
  ]);
  await t.rejects(invite({ include: ['d'], replies: replying('waiting', ['a', 'c']) }), {
    code: 'invalid_invitation',
    message: /0 seats free/,
  });
});

t.test("an invitation warns when a later round's minimum is out of reach", async (t) => {
  const ruled = {
    quotas: [{ label: 'group', value: 'g', min: 1 }],
    history: [{ invited: ['c'], attended: ['c'] }],
  };
  t.match((await invite({ ...ruled, rounds: 3 })).warnings, [
    { code: 'quota_at_risk', message: /only 0 .* 1 later round/ },
  ]);
  t.same(codes(await invite({ ...ruled, rounds: 2 })), []);
});
