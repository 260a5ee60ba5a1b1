import { sharedApp } from '../support.js';
import { backups } from './backups.js';
import { callers, expiry, names } from './callers.js';
import { campaigns } from './campaigns.js';
import { changes } from './changes.js';
import { corrections } from './corrections.js';
import { erasure } from './erasure.js';
import { jobs, shutdown, waiting } from './jobs.js';
import { leases } from './leases.js';
import { randomCampaigns } from './random-campaigns.js';
import { firstRelease, upgrades } from './upgrades.js';

async function run(t, suites, argument) {
  for (const suite of suites) {
    await t.test(suite.name, { timeout: 240_000 }, (t) => suite(t, argument));
  }
}

const onOwnApps =
  (...suites) =>
  (t, home) =>
    run(t, suites, home);
const onOneApp =
  (...suites) =>
  async (t, home) =>
    run(t, suites, await sharedApp(t, home));

/** Every test that must pass on both homes. On the embedded one, each group is a file. */
export const STORE_SUITES = {
  // Once `leases` has begun, its app runs no more jobs.
  jobs: onOneApp(jobs, waiting, callers, names, expiry, leases),
  campaigns: onOneApp(campaigns, changes, corrections, erasure, randomCampaigns),
  restarts: onOwnApps(shutdown, backups),
  upgrades: onOwnApps(firstRelease, upgrades),
};
