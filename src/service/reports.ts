// Reads what a report needs of a job or a campaign, before any worker is kept waiting for it.
import type { ReportRequest } from '../../schemas/report.js';
import { refusal } from '../common/messages/refusal.js';
import type { PooledContext } from '../engine/planning/computation/context.js';
import { makeReport, reportCampaign, reportEvaluation } from '../present/report/reporter.js';
import { readWholeCampaign } from './campaigns/reading.js';
import type { Address } from './database/rows.js';
import { readJob, readJobRequest } from './jobs/jobs.js';
import type { Store } from './store.js';

export type Making = (context: PooledContext) => Promise<string>;

function toTheMinute(moment: string): string {
  return `${moment.slice(0, 16).replace('T', ' at ')} UTC`;
}

/** What a page calls a job or a campaign. */
function nameOf(kind: string, { id, title }: { id: string; title?: string }): string {
  return `${title ? `${title} · ` : ''}${kind} ${id}`;
}

export async function jobReport(
  store: Store,
  address: Address,
  follow: ReportRequest['follow'],
): Promise<Making> {
  const job = await readJob(store, address);
  const { status, result, createdAt, finishedAt = createdAt } = job;
  const request = result && (await readJobRequest(store, address));
  const source = `${nameOf('Job', job)}, finished on ${toTheMinute(finishedAt)}`;
  const problem = request?.plan ?? request?.comparison ?? request?.review;
  if (problem)
    return (context) =>
      makeReport(
        { ...problem, ...result, follow: result?.plan && (follow ?? job.follow) },
        context,
        source,
      );
  if (request?.evaluation && result?.evaluation) {
    const [asked, evaluation] = [request.evaluation, result.evaluation];
    return (context) => reportEvaluation(asked, evaluation, context, source);
  }
  throw refusal('no_result', '', { status });
}

export async function campaignReport(store: Store, address: Address): Promise<Making> {
  const { problem, campaign } = await readWholeCampaign(store, address);
  const { revision, updatedAt } = campaign;
  const source = `${nameOf('Campaign', campaign)}, revision ${revision} of ${toTheMinute(updatedAt)}`;
  return (context) => reportCampaign(problem, campaign, context, source);
}
