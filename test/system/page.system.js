// The staff page in real Chromium. Its suites share one service.
import t from 'tap';
import { PATIENCE } from '../support/browser.js';
import { startService } from '../support/process.js';
import { listsExample } from '../support/staff-page.js';
import { send } from '../support/tour.js';
import { faults } from './page-faults.js';
import { programmes } from './page-programmes.js';
import { surveys } from './page-surveys.js';

t.setTimeout(5 * PATIENCE);
const { url, output } = await startService(t, { WORKERS: '2' });
const service = {
  url,
  jobs: async () => (await send(url, { method: 'GET', path: '/v1/jobs' })).body.items,
  post: async (path, body) => (await send(url, { method: 'POST', path, body })).body,
};

for (const suite of [programmes, surveys, faults]) await suite(t, service);
await t.test('the example', (t) => listsExample(t, url));

await t.test('the service has kept and logged nothing', async (t) => {
  t.same(await service.jobs(), []);
  t.notMatch(output(), /7A-|girl|Åberg|Riverside/);
});
