// Reads what a report needs of a job or a campaign, before any worker is kept waiting for it.
import type { JobStatus } from '../../schemas/job.js';
import type { ReportRequest } from '../../schemas/report.js';
import { refusal } from '../common/messages/errors.js';
import { readWholeCampaign } from './campaigns/reading.js';
import { readJob, readJobRequest } from './jobs/jobs.js';
import type { Address } from './database/rows.js';
import type { Store } from './store.js';
import type { Reporter } from '../present/report/reporter.js';

export type Making = (reporter: Reporter) => Promise<string>;

function whyNoResult(status: JobStatus): string {
  if (status === 'failed') return 'The job failed. Read it to see its error.';
  if (status === 'cancelled') return 'The job was cancelled before it had a result.';
  return `The job is still ${status}. Ask again when it has finished.`;
}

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
  const problem = request?.plan ?? request?.comparison;
  if (problem)
    return (reporter) =>
      reporter.of({ ...problem, ...result, follow: result?.plan && follow }, source);
  if (request?.evaluation && result?.evaluation) {
    const [asked, evaluation] = [request.evaluation, result.evaluation];
    return (reporter) => reporter.ofEvaluation(asked, evaluation, source);
  }
  throw refusal('no_result', '', whyNoResult(status));
}

export async function campaignReport(store: Store, address: Address): Promise<Making> {
  const { problem, campaign } = await readWholeCampaign(store, address);
  const { revision, updatedAt } = campaign;
  const source = `${nameOf('Campaign', campaign)}, revision ${revision} of ${toTheMinute(updatedAt)}`;
  return (reporter) => reporter.ofCampaign(problem, campaign, source);
}
