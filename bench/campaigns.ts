// What a stored campaign with a long record costs, in turns with another build if one is given.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Campaign } from '../schemas/campaign.js';
import type { Plan } from '../schemas/plan.js';
import { smallProblem } from '../src/engine/examples/problems.js';
import type { Row } from './row.js';
import { percentile, startService, timed, type Service } from './service.js';

const EVENTS = 600;
const TURNS = 300;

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

export async function run(against?: string): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'dosim-bench-'));
  const sides: { service: Service; url: string; times: number[] }[] = [];
  try {
    for (const build of against ? [undefined, against] : [undefined]) {
      const side = {
        service: await startService({ DATA_DIR: join(folder, `${sides.length}`) }, build),
        url: '',
        times: [],
      };
      sides.push(side);
      side.url = await longCampaign(side.service);
    }
    for (let turn = 0; turn < TURNS; turn++) {
      for (const { service, url, times } of turn % 2 ? sides : sides.toReversed())
        times.push((await timed(() => service.call(url))).seconds);
    }
  } finally {
    await Promise.all(sides.map(({ service }) => service.stop()));
    rmSync(folder, { recursive: true });
  }
  const [own, other] = sides.map(({ times }) => percentile(times, 0.5));
  const ratio = other ? `, ${(own / other).toFixed(2)} times the other build's` : '';
  return [
    {
      work: `Reading a stored campaign with ${EVENTS} events`,
      result: `median ${(1000 * own).toFixed(1)} ms${ratio}`,
    },
  ];
}
