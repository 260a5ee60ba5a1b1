import { sharedApp } from '../support/store.js';
import { backups } from './database/backups.suite.js';
import { callers, expiry, names, updatedSince } from './jobs/callers.suite.js';
import { campaigns } from './campaigns/campaigns.suite.js';
import { changes } from './campaigns/changes.suite.js';
import { corrections } from './campaigns/corrections.suite.js';
import { erasure } from './erasure/erasure.suite.js';
import { fromJob } from './campaigns/from-job.suite.js';
import { turns } from './jobs/turns.suite.js';
import { jobs, shutdown, waiting } from './jobs/jobs.suite.js';
import { leases } from './database/leases.suite.js';
import { randomCampaigns } from './campaigns/random-campaigns.suite.js';
import { records } from './campaigns/records.suite.js';
import { firstRelease, upgrades } from './database/upgrades.suite.js';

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
  jobs: onOneApp(jobs, waiting, callers, names, expiry, updatedSince, turns, leases),
  campaigns: onOneApp(campaigns, changes, corrections, fromJob, erasure, records, randomCampaigns),
  restarts: onOwnApps(shutdown, backups),
  upgrades: onOwnApps(firstRelease, upgrades),
};
