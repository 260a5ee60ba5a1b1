// Random networks, written with random habits, must come back by following first suggestions.
import t from 'tap';
import { generator } from '#src/common/random.js';
import { writeAtRandom } from '../habits.js';
import { following, shape } from '../support.js';

const SEED = Number(process.env.TEST_SEED ?? 2017);
const RUNS = Number(process.env.TEST_RUNS ?? 200);
const QUERY = 'directed=true&reverse=false';

/** Also takes the advice of the warning about a code for nobody, which may be a real id and so is not refused. */
async function imported(files) {
  const result = await following(files, QUERY);
  const [code] = result.warnings.find((one) => one.code === 'possible_code')?.suggestions ?? [];
  return code ? following(files, `${QUERY}&nobody=${encodeURIComponent(code.value)}`) : result;
}

await t.test('a file gives its own network or a refusal, and never another network', async (t) => {
  let refusals = 0;
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const { files, network, account } = await writeAtRandom(generator(seed));
    const result = await imported(files).catch((error) => error);
    refusals += Number(!result.network);
    if (result.network) t.strictSame(shape(result), network, `seed ${seed}: ${account}`);
    else t.ok(result.errors?.[0].reason, `seed ${seed}: ${result.message}`);
  }
  t.ok(refusals <= RUNS / 50, `${refusals} were refused`);
});
