// Changes to a campaign. Each reads it, works out the next round with no lock held, and writes only
// if the revision is still the one that it read, so two at once cannot both win.
import { randomUUID } from 'node:crypto';
import type {
  Campaign,
  CampaignRequest,
  CampaignUpdate,
  RoundCorrection,
  RoundReport,
} from '../../../schemas/campaign.js';
import { refusal, tryLater } from '../../common/messages/refusal.js';
import { createOnce, type Creation } from '../database/idempotency.js';
import type { Address } from '../database/rows.js';
import type { Store } from '../store.js';
import { grown } from './additions.js';
import { eventsSince, wasReported } from './events.js';
import { withNextRound, type Engine } from './next-round.js';
import { readCampaign, readWholeCampaign } from './reading.js';
import * as rules from './rules.js';
import { insertCampaign, saveCampaign, type Whole } from './tables.js';

/** Only a report tries again, having no revision to go stale, and only if another change overtook it. */
const MAX_TRIES = 5;

export interface Services {
  store: Store;
  engine: Engine;
}

async function change(
  { store, engine }: Services,
  address: Address,
  decide: (current: Whole) => Promise<rules.Change | undefined> | rules.Change | undefined,
): Promise<Campaign> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const current = await readWholeCampaign(store, address);
    const proposed = await decide(current);
    if (!proposed) return current.campaign;
    const complete = await withNextRound(proposed, engine);
    const { database, settings } = await store.open();
    const saved = await database.transaction((sql) =>
      saveCampaign(sql, settings, current, complete),
    );
    if (saved) return saved;
  }
  throw tryLater('kept_changing', 1);
}

function at(revision: number, current: Whole): Whole {
  if (revision === current.campaign.revision) return current;
  throw refusal('stale_revision', '/revision', {
    current: current.campaign.revision,
    sent: revision,
  });
}

export function createCampaign(
  { store, engine }: Services,
  creation: Creation<CampaignRequest>,
): Promise<Campaign> {
  const { caller, body } = creation;
  return createOnce(store.open, 'campaigns', creation, {
    async prepare() {
      const complete = await withNextRound(rules.created(body), engine);
      const address = { caller, id: randomUUID() };
      return (sql, { settings }) => insertCampaign(sql, settings, address, complete);
    },
    read: (id) => readCampaign(store, { caller, id }),
  });
}

export function reportRound(
  services: Services,
  address: Address,
  round: number,
  report: RoundReport,
): Promise<Campaign> {
  return change(services, address, async (current) => {
    const { database } = await services.store.open();
    const { campaign } = current;
    // A round whose report was withdrawn takes any report, even the same again.
    const isReported = round <= campaign.roundsReported;
    const isResent = isReported && (await wasReported(database, campaign, round, report));
    const { network } = current.problem;
    if (isResent && grown(network, report).network === network) return undefined;
    return rules.reported(current, round, report, await eventsSince(database, campaign, round));
  });
}

export function correctRound(
  services: Services,
  address: Address,
  round: number,
  { revision, ...report }: RoundCorrection,
): Promise<Campaign> {
  return change(services, address, (now) => rules.corrected(at(revision, now), round, report));
}

export function withdrawRound(
  services: Services,
  address: Address,
  round: number,
  revision: number,
): Promise<Campaign> {
  return change(services, address, async (now) => {
    const { database } = await services.store.open();
    const { campaign } = at(revision, now);
    return rules.withdrawn(now, round, await eventsSince(database, campaign, round));
  });
}

export async function updateCampaign(
  services: Services,
  address: Address,
  { revision, ...update }: CampaignUpdate,
): Promise<Campaign> {
  if (Object.keys(update).length === 0) {
    throw refusal('empty_update', '');
  }
  return change(services, address, (now) => rules.updated(at(revision, now), update));
}

export function finishCampaign(
  services: Services,
  address: Address,
  revision: number,
): Promise<Campaign> {
  return change(services, address, (now) => rules.finished(at(revision, now)));
}
