// Starts a campaign on the problem of a plan job, with one of that plan's policies.
import type { Campaign, JobCampaignRequest } from '../../../schemas/campaign.js';
import { refusal } from '../../common/messages/refusal.js';
import type { Creation } from '../database/idempotency.js';
import { findRow, type Address } from '../database/rows.js';
import { readJob, readJobRequest } from '../jobs/jobs.js';
import { createCampaign, type Origin, type Services } from './campaigns.js';

async function originOf(
  { store }: Services,
  address: Address,
  { follow: asked, ...choices }: JobCampaignRequest,
): Promise<Origin> {
  const job = await readJob(store, address);
  if (job.kind !== 'plan') throw refusal('not_a_plan_job', '', { kind: job.kind });
  const { plan: problem } = await readJobRequest(store, address);
  if (!problem || !job.result?.plan) throw refusal('no_result', '', { status: job.status });
  const follow = asked ?? job.follow ?? 'sampled';
  return {
    request: { ...problem, policy: job.result.plan[follow].policy, ...choices },
    follow,
    // An erasure that has deleted the job meanwhile must not be undone by this copy of its network.
    check: (sql) => findRow(sql, 'jobs', 'id', address),
  };
}

export function createCampaignFromJob(
  services: Services,
  id: string,
  creation: Creation<JobCampaignRequest>,
): Promise<Campaign> {
  const { caller, body } = creation;
  return createCampaign(services, { ...creation, body: { ...body, job: id } }, () =>
    originOf(services, { caller, id }, body),
  );
}
