// Changes to a campaign. Each reads it, works out the next round with no lock held, and writes only
// if the revision is still the one that it read, so two at once cannot both win.
import { randomUUID } from 'node:crypto';
import type {
  Campaign,
  CampaignRequest,
  CampaignUpdate,
  RoundCorrection,
  RoundReplies,
  RoundReport,
} from '../../../schemas/campaign.js';
import { refusal, tryLater } from '../../common/messages/refusal.js';
import { createOnce, type Creation } from '../database/idempotency.js';
import type { Address } from '../database/rows.js';
import type { Sql } from '../database/sql/database.js';
import type { Store } from '../store.js';
import * as changes from './changes.js';
import type { Recorded } from './contents.js';
import { eventsSince, wasReported } from './events.js';
import { withNextRound, type Engine } from './next-round.js';
import { readCampaign, readWholeCampaign } from './reading.js';
import { insertCampaign, recordOf, saveCampaign, type Whole } from './tables.js';

/** Only a report tries again, having no revision to go stale, and only if another change overtook it. */
const MAX_TRIES = 5;

export interface Services {
  store: Store;
  engine: Engine;
}

async function change(
  { store, engine }: Services,
  address: Address,
  decide: (
    current: Whole & Recorded,
  ) => Promise<changes.Change | undefined> | changes.Change | undefined,
): Promise<Campaign> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const whole = await readWholeCampaign(store, address);
    const current = {
      ...whole,
      record: await recordOf((await store.open()).database, whole.campaign, whole),
    };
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

function at(revision: number, current: Whole & Recorded): Recorded {
  if (revision === current.campaign.revision) return current;
  throw refusal('stale_revision', '/revision', {
    current: current.campaign.revision,
    sent: revision,
  });
}

/** What a campaign is made from. */
export interface Origin extends Pick<Campaign, 'follow'> {
  request: CampaignRequest;
  /** Runs in the transaction that stores the campaign, and may refuse it. */
  check?(sql: Sql): Promise<unknown>;
}

/** `origin` is not asked for if the creation is a retry. */
export function createCampaign(
  { store, engine }: Services,
  creation: Creation<unknown>,
  origin: () => Origin | Promise<Origin>,
): Promise<Campaign> {
  const { caller } = creation;
  return createOnce(store.open, 'campaigns', creation, {
    async prepare() {
      const { request, follow, check } = await origin();
      const complete = await withNextRound(changes.created(request, follow), engine);
      return async (sql, { settings }) => {
        await check?.(sql);
        return insertCampaign(sql, settings, { caller, id: randomUUID() }, complete);
      };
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
    if (isReported && (await wasReported(database, current, round, report))) return undefined;
    return changes.reported(current, round, report, await eventsSince(database, campaign, round));
  });
}

export function correctRound(
  services: Services,
  address: Address,
  round: number,
  { revision, ...report }: RoundCorrection,
): Promise<Campaign> {
  return change(services, address, (now) => changes.corrected(at(revision, now), round, report));
}

export function withdrawRound(
  services: Services,
  address: Address,
  round: number,
  revision: number,
): Promise<Campaign> {
  return change(services, address, (now) => changes.withdrawn(at(revision, now), round));
}

export function replyToRound(
  services: Services,
  address: Address,
  round: number,
  { revision, replies }: RoundReplies,
): Promise<Campaign> {
  return change(services, address, (now) => changes.replied(at(revision, now), round, replies));
}

export async function updateCampaign(
  services: Services,
  address: Address,
  { revision, ...update }: CampaignUpdate,
): Promise<Campaign> {
  if (Object.keys(update).length === 0) {
    throw refusal('empty_update', '');
  }
  return change(services, address, (now) => changes.updated(at(revision, now), update));
}

export function finishCampaign(
  services: Services,
  address: Address,
  revision: number,
): Promise<Campaign> {
  return change(services, address, (now) => changes.finished(at(revision, now)));
}
