import t from 'tap';
import { respondTo } from '#src/engine/policy/policy.js';
import { encodePolicy } from '#src/engine/policy/policy-string.js';
import { local, problemOn, star } from '../../support/problems.js';

const problem = problemOn([...star('a', 'a', 20), ...star('a1', 'b', 20)], { rounds: 3 });
const at = (probability, centre) => ({
  probability,
  reference: 1,
  point: [centre, 0.7, 0],
});

for (const [name, mixture] of [
  ['one point', [at(1, 0.2)]],
  ['unlike points, some with a single stripe', [at(0.85, 0.2), at(0.08, 0.8), at(0.07, 0.05)]],
]) {
  await t.test(`a gain's error is its scatter from key to key: ${name}`, async (t) => {
    const picks = [];
    for (let key = 0; key < 250; key++) {
      const policy = encodePolicy(respondTo(mixture, key, 160, 0), ['tie']);
      picks.push(
        (await local.invite({ ...problem, policy, include: ['a'], alternatesPerPick: 0 })).picks[0],
      );
    }
    const meanOf = (figure) => picks.reduce((sum, pick) => sum + figure(pick), 0) / picks.length;
    const mean = meanOf(({ gain }) => gain);
    const ratio = Math.sqrt(
      meanOf(({ gainError }) => gainError ** 2) / meanOf(({ gain }) => (gain - mean) ** 2),
    );
    t.ok(ratio > 0.7 && ratio < 2, `the error is ${ratio} times the scatter`);
  });
}
