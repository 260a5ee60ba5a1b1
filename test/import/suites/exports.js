// Seeded surveys, written as each tool exports them, must come back as the network that was written.
import t from 'tap';
import { generator } from '#src/common/random.js';
import { EXPORTS, ID_STYLES, study } from '../exports.js';
import { following, shape } from '../support.js';

const SEED = Number(process.env.TEST_SEED ?? 2017);
const CLASSES = [
  { size: 8, absent: 0 },
  { size: 24, absent: 0 },
  { size: 40, absent: 3 },
];

for (const [name, { write, whole, asks = /^$/, skip }] of Object.entries(EXPORTS)) {
  await t.test(name, async (t) => {
    const random = generator(SEED);
    for (const style of Object.keys(ID_STYLES).filter((one) => one !== skip)) {
      for (const { size, absent } of CLASSES) {
        const written = study(random, size, style, absent);
        const result = await following(await write(written), 'directed=true&reverse=true').catch(
          (error) => error,
        );
        const people = whole ? written.roster.toSorted() : written.named;
        t.strictSame(
          result.network
            ? { ...shape(result), unexpected: result.asked.filter((one) => !asks.test(one)) }
            : result.message,
          { people, ties: written.ties, unexpected: [] },
          `${size} people, with ids: ${style}`,
        );
      }
    }
  });
}
