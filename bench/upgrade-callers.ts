// Callers who read and write steadily, through a load balancer that follows /readyz and never retries.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Campaign } from '../schemas/campaign.js';
import type { Job } from '../schemas/job.js';
import type { Plan } from '../schemas/plan.js';
import { smallProblem } from '../src/engine/examples/problems.js';
import { finalJob, percentile, timed, type Service } from './service.js';

const CALLERS = 4;
const PAUSE_MS = 150;
const PROBE_MS = 250;
const READY_WITHIN_MS = 60_000;

export class Callers {
  /** As little computing as a plan can be, so that what is measured is mostly the store. */
  static readonly problem = {
    ...smallProblem(),
    rounds: 2,
    options: { seed: 1, effort: 'fast', gridStep: 1 },
  };

  private ready: Service[] = [];
  private loops: Promise<void>[] = [];
  private isStopped = false;
  private sent = 0;
  private failed = 0;
  private readonly seconds: number[] = [];
  private readonly jobs: Job[] = [];

  constructor(readonly replicas: Service[]) {}

  async start(): Promise<void> {
    const { sampled } = await this.replicas[0].call<Plan>('/v1/plans', Callers.problem);
    await this.probe();
    this.loops = [
      this.repeat(() => sleep(PROBE_MS).then(() => this.probe())),
      ...Array.from({ length: CALLERS }, () => this.repeat(() => this.visit(sampled.policy))),
    ];
  }

  async untilAllAreReady(): Promise<void> {
    const deadline = performance.now() + READY_WITHIN_MS;
    while (this.ready.length < this.replicas.length) {
      if (performance.now() > deadline) throw new Error('A replica never became ready.');
      await sleep(20);
    }
  }

  async halt(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.loops);
  }

  /** Waits for the jobs that were accepted, and says how the callers fared. */
  async stop(): Promise<string> {
    await this.halt();
    let succeeded = 0;
    for (const job of this.jobs) {
      if ((await finalJob(this.ready[0], job)).status === 'succeeded') succeeded++;
    }
    const [median, slowest] = [0.5, 1].map((share) => percentile(this.seconds, share).toFixed(2));
    return (
      `${this.failed} of ${this.sent} requests failed; median ${median} s, slowest ${slowest} s; ` +
      `${succeeded} of ${this.jobs.length} jobs succeeded`
    );
  }

  private async repeat(step: () => Promise<void>): Promise<void> {
    while (!this.isStopped) await step();
  }

  private async probe(): Promise<void> {
    const answers = this.replicas.map((replica) =>
      replica.call('/readyz').then(
        () => [replica],
        () => [],
      ),
    );
    this.ready = (await Promise.all(answers)).flat();
  }

  /** Gives undefined if the request fails. */
  private async call<Answer>(path: string, body?: unknown): Promise<Answer | undefined> {
    await sleep(PAUSE_MS);
    const replica = this.ready.at(this.sent++ % this.ready.length);
    const { seconds, value } = await timed(() =>
      replica?.call<Answer>(path, body).catch(() => undefined),
    );
    this.seconds.push(seconds);
    if (!value) this.failed++;
    return value;
  }

  /** Each step goes to the next replica, so old and new ones change the same campaign in turn. */
  private async visit(policy: unknown): Promise<void> {
    const job = await this.call<Job>('/v1/jobs', { plan: Callers.problem });
    if (job) this.jobs.push(job);
    let campaign = await this.call<Campaign>('/v1/campaigns', { ...Callers.problem, policy });
    while (campaign?.next) {
      const { round, invite } = campaign.next;
      const url = `/v1/campaigns/${campaign.id}`;
      await this.call(url);
      campaign = await this.call(`${url}/rounds/${round}`, { invited: invite, attended: invite });
    }
    if (job) await this.call(`/v1/jobs/${job.id}`);
    await this.call('/v1/jobs?limit=5');
  }
}
