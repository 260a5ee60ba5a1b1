// What the service acknowledged, and the audit that holds the store to it.
import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import type { Campaign, CampaignEvent } from '../../schemas/campaign.js';
import type { Job, JobSummary } from '../../schemas/job.js';
import type { Page } from '../../schemas/page.js';
import { digest } from '../../src/service/database/rows.js';
import { count, type Client } from './client.js';

/** A change that was sent may have been made, even if no answer came. */
type Stage = 'sent' | 'acknowledged';

export interface Entry {
  caller: string;
  /** Once its creation has been acknowledged. */
  id?: string;
  deletion?: Stage;
}

export interface JobEntry extends Entry {
  /** The digest of its request. Equal requests must have equal results. */
  request: string;
  isCancelled?: boolean;
  /** The digest of the first answer that showed it finished. */
  ending?: string;
}

export interface CampaignEntry extends Entry {
  /** As of the last answer. */
  state?: Pick<Campaign, 'revision' | 'history'>;
  erased?: string;
}

export class Ledger {
  /** By externalId. */
  readonly jobs = new Map<string, JobEntry>();
  readonly campaigns = new Map<string, CampaignEntry>();
  /** How often each promise was broken. */
  readonly breaches = new Map<string, number>();
  /** Jobs that lost a process and were run again. */
  reruns = 0;
  private readonly results = new Map<string, string>();

  constructor(
    private readonly client: Client,
    private readonly callers: string[],
  ) {}

  expect(holds: boolean, breach: string): void {
    if (!holds) count(this.breaches, breach);
  }

  /** Waits for a job to end, and holds it to what has been seen of it and of its like. */
  async follow(entry: JobEntry): Promise<Job> {
    const call = { caller: entry.caller, route: `GET /v1/jobs/${entry.id}?waitSeconds=20` };
    let job: Job;
    const deadline = Date.now() + 600_000;
    do job = await this.client.insist<Job>(call);
    while (!job.finishedAt && Date.now() < deadline);
    const isCancelled = job.status === 'cancelled' && entry.isCancelled === true;
    this.expect(job.status === 'succeeded' || isCancelled, `a job was left ${job.status}`);
    this.expect((entry.ending ??= digest(job)) === digest(job), 'a finished job changed');
    if (job.status === 'succeeded') {
      const result = digest(job.result);
      if (!this.results.has(entry.request)) this.results.set(entry.request, result);
      this.expect(this.results.get(entry.request) === result, 'equal jobs had different results');
    }
    return job;
  }

  async audit(): Promise<void> {
    await this.auditAll('jobs', this.jobs, async (entry) => {
      if ((await this.follow(entry)).attempts > 1) this.reruns++;
    });
    await this.auditAll('campaigns', this.campaigns, (entry) => this.auditCampaign(entry));
  }

  private async auditAll<Kept extends Entry>(
    table: string,
    entries: Map<string, Kept>,
    auditOne: (entry: Kept) => Promise<void>,
  ): Promise<void> {
    const stored = new Map<string | undefined, string>();
    for (const caller of this.callers) {
      for (const { externalId, id } of await this.list<JobSummary>(caller, `/v1/${table}`)) {
        this.expect(!stored.has(externalId), `one of the ${table} was created twice`);
        stored.set(externalId, id);
      }
    }
    await pLimit(4).map(entries, async ([externalId, entry]) => {
      const id = stored.get(externalId);
      if (entry.id && !entry.deletion) this.expect(id === entry.id, `one of the ${table} was lost`);
      if (entry.deletion === 'acknowledged') this.expect(!id, `one of the ${table} came back`);
      if (id) await auditOne({ ...entry, id });
    });
  }

  private async auditCampaign({ caller, id, state, erased }: CampaignEntry): Promise<void> {
    const path = `/v1/campaigns/${id}`;
    const now = await this.client.insist<Campaign>({ caller, route: `GET ${path}` });
    const events = await this.list<CampaignEvent>(caller, `${path}/events`);
    const { revision = 1, history = [] } = state ?? {};
    const isKept = isDeepStrictEqual(now.history.slice(0, history.length), history);
    this.expect(now.revision >= revision && isKept, 'a change to a campaign was lost');
    // No visit makes the same change twice.
    const changes = new Set(events.map(({ type, round }) => `${type} ${round}`));
    this.expect(changes.size === now.revision, 'a change to a campaign was made twice');
    if (!erased) return;
    const problem = await this.client.insist({ caller, route: `GET ${path}/problem` });
    this.expect(!JSON.stringify([now, events, problem]).includes(erased), 'an erasure was undone');
  }

  private async list<Item>(caller: string, path: string): Promise<Item[]> {
    const items: Item[] = [];
    for (let cursor: string | undefined = ''; cursor !== undefined;) {
      const route: string = `GET ${path}?limit=200${cursor && `&cursor=${cursor}`}`;
      const page = await this.client.insist<Page<Item>>({ caller, route });
      items.push(...page.items);
      cursor = page.nextCursor;
    }
    return items;
  }
}
