import t from 'tap';
import { pointOf } from '#src/engine/model/axes.js';
import { decodePolicy, encodePolicy } from '#src/engine/policy/policy-string.js';
import { fixture, local } from '../../support/problems.js';

const { text, typeNames, policy: written, problem, invite } = fixture('policy-v1.json');
const policy = {
  ...written,
  components: written.components.map(({ point, ...rest }) => ({
    ...rest,
    point: pointOf(point.centres, point),
  })),
};

t.test('a version 1 string opens whole, and still invites the same people', async (t) => {
  t.same(decodePolicy(text, typeNames, ''), policy);
  t.equal(encodePolicy(policy, typeNames), text);
  t.same((await local.invite({ ...problem, policy: text })).invite, invite);
});

t.test('any changed, lost or added character is noticed', async (t) => {
  const damaged = [...text].flatMap((character, at) => [
    text.slice(0, at) + (character === 'A' ? 'B' : 'A') + text.slice(at + 1),
    text.slice(0, at),
    `${text.slice(0, at)} ${text.slice(at)}`,
  ]);
  const codeOf = (string) => {
    try {
      return decodePolicy(string, typeNames, '');
    } catch (error) {
      return error.code;
    }
  };
  t.same([...new Set(damaged.map(codeOf))], ['invalid_policy']);
});

t.test('an intact string is still checked', async (t) => {
  const forged = (changes) => () =>
    decodePolicy(encodePolicy({ ...policy, ...changes }, typeNames), typeNames, '');
  t.throws(forged({ blocks: 60_000 }), { code: 'invalid_policy' });
  t.throws(forged({ components: [] }), { code: 'invalid_policy' });
  t.throws(forged({ components: [{ ...policy.components[0], reference: NaN }] }), {
    code: 'invalid_policy',
  });
  t.throws(() => decodePolicy(text.replace('v1', 'v3'), typeNames, ''), /version/);
  t.throws(() => decodePolicy(text, ['close', 'weak'], ''), { code: 'policy_mismatch' });
});
