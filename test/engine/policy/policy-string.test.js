import t from 'tap';
import { pointOf } from '#src/engine/model/axes.js';
import { decodePolicy, encodePolicy } from '#src/engine/policy/policy-string.js';
import { fixture, local } from '../../support/problems.js';

function sampleIn(file) {
  const { policy, ...rest } = fixture(file);
  const components = policy.components.map(({ point, ...others }) => ({
    ...others,
    point: pointOf(point.centres, point),
  }));
  return { ...rest, policy: { ...policy, components } };
}

const samples = ['policy-v1.json', 'policy-v2.json'].map(sampleIn);
const [{ text, typeNames, policy }, second] = samples;

t.test('a string of each version opens whole, and still invites the same people', async (t) => {
  for (const sample of samples) {
    t.same(decodePolicy(sample.text, sample.typeNames, ''), sample.policy);
    t.equal(encodePolicy(sample.policy, sample.typeNames), sample.text);
    t.same((await local.invite({ ...sample.problem, policy: sample.text })).invite, sample.invite);
  }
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
  t.throws(forged({ ...second.policy, madeAfter: 0.5 }), { code: 'invalid_policy' });
  t.throws(() => decodePolicy(text.replace('v1', 'v2'), typeNames, ''), { code: 'invalid_policy' });
  t.throws(() => decodePolicy(text.replace('v1', 'v3'), typeNames, ''), /version/);
  t.throws(() => decodePolicy(text, ['close', 'weak'], ''), { code: 'policy_mismatch' });
});
