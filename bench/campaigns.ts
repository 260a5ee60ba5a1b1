// What a stored campaign with a long record costs to read.
import type { Campaign } from '../schemas/campaign.js';
import type { Plan } from '../schemas/plan.js';
import { smallProblem } from '../src/engine/examples/problems.js';
import type { Row } from './row.js';
import { percentile, timed, withStoredService, type Service } from './service.js';

const EVENTS = 600;
const READS = 300;

/** A campaign with one round reported, and then corrections and updates up to its last event. */
async function longCampaign(service: Service): Promise<string> {
  const problem = smallProblem();
  const { bestPure } = await service.call<Plan>('/v1/plans', problem);
  const { id } = await service.call<Campaign>('/v1/campaigns', {
    ...problem,
    policy: bestPure.policy,
  });
  const url = `/v1/campaigns/${id}`;
  await service.call(`${url}/rounds/1`, { invited: bestPure.invite, attended: [] });
  for (let revision = 2; revision < EVENTS; revision++) {
    const someone = [problem.network.nodes[revision % 20].id];
    if (revision % 2) await service.call(`${url}/update`, { revision, unavailable: someone });
    else
      await service.call(`${url}/rounds/1/correct`, {
        revision,
        invited: someone,
        attended: someone,
      });
  }
  return url;
}

export function run(): Promise<Row[]> {
  return withStoredService({}, async (service) => {
    const url = await longCampaign(service);
    const times: number[] = [];
    while (times.length < READS) times.push((await timed(() => service.call(url))).seconds);
    const result = `median ${(1000 * percentile(times, 0.5)).toFixed(1)} ms`;
    return [{ work: `Reading a stored campaign with ${EVENTS} events`, result }];
  });
}
