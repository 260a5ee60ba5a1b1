// The mix of visits that a soak makes. A visit is one caller's errand, of one call or several.
import type { Campaign } from '../../schemas/campaign.js';
import type { Job } from '../../schemas/job.js';
import type { Plan } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import { paperProblem, smallProblem } from '../../src/engine/examples/problems.js';
import { digest } from '../../src/service/database/rows.js';
import type { Call, Client } from './client.js';
import type { CampaignEntry, Entry, JobEntry, Ledger } from './ledger.js';

/** The part of the service's OpenAPI document that says what it can do. */
export interface Features {
  paths: Record<string, unknown>;
  components: { schemas: Record<string, { properties?: Record<string, unknown> }> };
}

export interface Visitor {
  caller: string;
  /** No other visit has it. */
  name: string;
  random(): number;
}

export interface Errand {
  name: string;
  weight: number;
  visit(visitor: Visitor): Promise<unknown>;
}

const SEEDS = 5;
const SCENARIOS = [
  { name: 'two a round', invitesPerRound: 2 },
  { name: 'three a round', invitesPerRound: 3 },
];

function pick<Item>(items: Item[], { random }: Visitor): Item {
  return items[Math.floor(random() * items.length)];
}

function withPeople(problem: Problem, more: (index: number) => object): Problem {
  const nodes = problem.network.nodes?.map((node, index) => ({ ...node, ...more(index) }));
  return { ...problem, network: { ...problem.network, nodes } };
}

/** A small problem under several seeds, and with each of the wishes that the service knows. */
function smallProblems(has: (field: string) => boolean): Problem[] {
  const plain = smallProblem();
  const labelled = withPeople(plain, (index) => ({ labels: { grade: String(9 + (index % 2)) } }));
  const wishes = {
    quotas: [{ label: 'grade', value: '9', min: 1 }],
    fairness: { label: 'grade', aversion: 3 },
  };
  const variants = Object.entries(wishes).flatMap(([field, wish]) =>
    has(field) ? [{ ...labelled, [field]: wish }] : [],
  );
  return [plain, ...variants].flatMap((problem) =>
    Array.from({ length: SEEDS }, (_, seed) => ({
      ...problem,
      options: { ...problem.options, seed, effort: 'fast' as const },
    })),
  );
}

/** Visits that store something, and note in the ledger what they were told. */
class Keeper {
  constructor(
    private readonly client: Client,
    private readonly ledger: Ledger,
  ) {}

  async job(visitor: Visitor, request: object): Promise<void> {
    const { caller, name, random } = visitor;
    const entry: JobEntry = { caller, request: digest(request) };
    this.ledger.jobs.set(name, entry);
    entry.id = (await this.create<Job>(visitor, 'jobs', request)).id;
    const path = `/v1/jobs/${entry.id}`;
    entry.isCancelled = random() < 0.1;
    if (entry.isCancelled) await this.client.insist({ caller, route: `POST ${path}/cancel` });
    const { status } = await this.ledger.follow(entry);
    if (status === 'succeeded' && random() < 0.1) {
      await this.client.ask({ caller, route: `GET ${path}/report` });
    }
    if (random() < 0.3) await this.remove(entry, path);
  }

  async campaign(
    visitor: Visitor,
    { network, ...rest }: Problem & { policy: string },
  ): Promise<void> {
    const { caller, name, random } = visitor;
    const entry: CampaignEntry = { caller };
    this.ledger.campaigns.set(name, entry);
    const person = `person of ${name}.`;
    const nodes = [...(network.nodes ?? []), { id: person, eligible: false }];
    const body = { ...rest, network: { ...network, nodes } };
    let campaign = await this.create<Campaign>(visitor, 'campaigns', body);
    entry.id = campaign.id;
    const path = `/v1/campaigns/${entry.id}`;

    for (let round = 1; round < rest.rounds; round++) {
      const invited = campaign.next?.invite ?? [];
      const report = { invited, attended: invited.filter(() => random() < 0.7) };
      const call = { caller, route: `POST ${path}/rounds/${round}`, body: report };
      campaign = await this.repeating<Campaign>(visitor, call, ({ revision, history }) => {
        entry.state = { revision, history };
        return revision;
      });
    }
    if (random() < 0.1) await this.client.ask({ caller, route: `GET ${path}/report` });
    if (random() < 0.3) {
      const erasure = { person, campaign: entry.id };
      await this.client.insist({ caller, route: 'POST /v1/erasures', body: erasure });
      entry.erased = person;
    }
    if (random() < 0.3) await this.remove(entry, path);
  }

  private create<Made extends { id: string }>(
    visitor: Visitor,
    table: 'jobs' | 'campaigns',
    request: object,
  ): Promise<Made> {
    const { caller, name } = visitor;
    const [body, headers] = [{ ...request, externalId: name }, { 'idempotency-key': name }];
    const call = { caller, route: `POST /v1/${table}`, body, headers };
    const entry = this.ledger[table].get(name) ?? { id: undefined };
    return this.repeating<Made>(visitor, call, ({ id }) => (entry.id = id));
  }

  /** Now and then sends a call again after its answer. `note` gives what must then be the same. */
  private async repeating<Answer>(
    { random }: Visitor,
    call: Call,
    note: (answer: Answer) => unknown,
  ): Promise<Answer> {
    const answer = await this.client.insist<Answer>(call);
    const first = note(answer);
    if (random() < 0.1) {
      const again = note(await this.client.insist<Answer>(call));
      this.ledger.expect(again === first, 'a repeated call was done twice');
    }
    return answer;
  }

  /** Tried once, since a second try could be a 404. */
  private async remove(entry: Entry, path: string): Promise<void> {
    entry.deletion = 'sent';
    await this.client.ask({ caller: entry.caller, route: `DELETE ${path}` });
    entry.deletion = 'acknowledged';
  }
}

/** Plans what later visits need, and returns the mix. */
export async function errands(
  client: Client,
  ledger: Ledger,
  { paths, components }: Features,
  caller: string,
): Promise<Errand[]> {
  const takes = (schema: string, field: string): boolean =>
    field in (components.schemas[schema].properties ?? {});
  const problems = smallProblems((field) => takes('PlanRequest', field));
  const plan = (body: Problem): Promise<Plan> =>
    client.insist({ caller, route: 'POST /v1/plans', body });
  const planned: { problem: Problem; plan: Plan }[] = [];
  for (const problem of problems) planned.push({ problem, plan: await plan(problem) });
  const large = { ...paperProblem(), options: { seed: 1, effort: 'fast' as const } };
  const invitation = JSON.stringify({ ...large, policy: (await plan(large)).sampled.policy });

  const ties = large.network.edges.map(({ source, target, type }) => [source, target, type]);
  const file = ['source,target,type', ...ties].join('\n');
  const form = `--part\r\nContent-Disposition: form-data; name="edges"\r\n\r\n${file}\r\n--part--\r\n`;
  const formType = { 'content-type': 'multipart/form-data; boundary=part' };

  const requests: Record<string, (visitor: Visitor) => object> = {
    plan: (visitor) => pick(problems, visitor),
    evaluation: (visitor) => ({ ...pick(problems, visitor), subject: { baseline: 'degree' } }),
    comparison: (visitor) => ({ ...pick(problems, visitor), scenarios: SCENARIOS }),
  };
  const kinds = Object.keys(requests).filter((kind) => takes('JobRequest', kind));
  const keeper = new Keeper(client, ledger);
  const withPolicy = (visitor: Visitor): Problem & { policy: string } => {
    const { problem, plan } = pick(planned, visitor);
    return { ...problem, policy: plan.sampled.policy };
  };

  function single(
    weight: number,
    route: string,
    body?: (visitor: Visitor) => unknown,
    headers?: Call['headers'],
  ): Errand[] {
    const name = route.split(/[ ?]/)[1];
    const visit = (visitor: Visitor): Promise<unknown> =>
      client.ask({ caller: visitor.caller, route, body: body?.(visitor), headers });
    return name in paths ? [{ name, weight, visit }] : [];
  }

  return [
    ...single(30, 'POST /v1/invitations', () => invitation),
    ...single(10, 'POST /v1/invitations', withPolicy),
    ...single(5, 'POST /v1/plans', requests.plan),
    ...single(5, 'POST /v1/evaluations', requests.evaluation),
    ...single(2, 'POST /v1/comparisons', requests.comparison),
    ...single(5, 'POST /v1/interviews', ({ random }) => {
      const { network } = withPeople(large, () => ({ interviewed: random() < 0.2 }));
      return { network, count: 5 };
    }),
    ...single(2, 'POST /v1/reports', (visitor) => {
      const { problem, plan } = pick(planned, visitor);
      return { ...problem, plan };
    }),
    ...single(3, 'POST /v1/networks/import?directed=false', () => file),
    ...single(3, 'POST /v1/networks/upload?directed=false', () => form, formType),
    ...single(5, 'GET /v1/jobs'),
    ...single(5, 'GET /v1/campaigns'),
    {
      name: 'a job',
      weight: 10,
      visit(visitor) {
        const kind = pick(kinds, visitor);
        return keeper.job(visitor, { [kind]: requests[kind](visitor) });
      },
    },
    {
      name: 'a campaign',
      weight: 15,
      visit: (visitor) => keeper.campaign(visitor, withPolicy(visitor)),
    },
  ];
}
