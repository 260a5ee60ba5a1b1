// Reads a campaign. One that an erasure left without its next round is given it first.
import type { Campaign, CampaignEvent } from '../../../schemas/campaign.js';
import type { Page, PageQuery } from '../../../schemas/page.js';
import { ERRORS } from '../../common/messages/error-codes.js';
import { Refusal } from '../../common/messages/refusal.js';
import type { Address } from '../database/rows.js';
import type { Store } from '../store.js';
import { readEvents } from './events.js';
import { nextRound } from './next-round.js';
import { findCampaign, findWholeCampaign, saveNextRound, type Whole } from './tables.js';

/** Work in progress, by campaign and revision, which all who read at once share. */
const resuming = new Map<string, Promise<void>>();

function awaitsNextRound({ status, next }: Campaign): boolean {
  return status === 'active' && !next;
}

async function resume(store: Store, whole: Whole): Promise<void> {
  const next = await nextRound(whole, { runner: store.runner() }).catch((error: unknown) => {
    // What is left makes no sense, as when nobody is. It has no next round until it is updated.
    if (error instanceof Refusal && ERRORS[error.code][0] === 422) return undefined;
    throw error;
  });
  const { database } = await store.open();
  await database.transaction((sql) => saveNextRound(sql, whole, next));
}

/** A campaign with its problem, both of one revision. */
export async function readWholeCampaign(store: Store, address: Address): Promise<Whole> {
  for (;;) {
    const whole = await findWholeCampaign((await store.open()).database, address);
    if (!awaitsNextRound(whole.campaign)) return whole;
    const key = `${whole.campaign.id} ${whole.campaign.revision}`;
    const work = resuming.get(key) ?? resume(store, whole).finally(() => resuming.delete(key));
    resuming.set(key, work);
    await work;
  }
}

export async function readCampaign(store: Store, address: Address): Promise<Campaign> {
  const campaign = await findCampaign((await store.open()).database, address);
  return awaitsNextRound(campaign) ? (await readWholeCampaign(store, address)).campaign : campaign;
}

export async function listEvents(
  store: Store,
  address: Address,
  query: PageQuery,
): Promise<Page<CampaignEvent>> {
  const { id } = await readCampaign(store, address);
  return readEvents((await store.open()).database, id, query);
}
