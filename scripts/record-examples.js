// Rewrites openapi/examples.json from real calls. Run it when an example no longer fits its schema.
import { writeFileSync } from 'node:fs';
import { buildApp } from '#src/service/app.js';
import { scratchDataDir } from '../test/support/data-dir.js';
import { tour } from '../test/support/tour.js';

/** A longer answer teaches less than its schema does. */
const MAX_CHARACTERS = 5000;

const { DATA_DIR, remove } = scratchDataDir();
const app = await buildApp({ env: { LOG_LEVEL: 'silent', DATA_DIR } });
try {
  const examples = {};
  for (const { method, path, body, answer } of await tour(
    await app.listen({ host: '127.0.0.1', port: 0 }),
  )) {
    const fits = answer.body && JSON.stringify(answer.body).length <= MAX_CHARACTERS;
    examples[`${method} ${path}`] = { request: body, response: fits ? answer.body : undefined };
  }
  const file = new URL('../openapi/examples.json', import.meta.url);
  writeFileSync(file, `${JSON.stringify(examples, null, 2)}\n`);
} finally {
  await app.close();
  remove();
}
