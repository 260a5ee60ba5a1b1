// Getting the work's plan and its next list from the service.
import type { List } from '../../../schemas/list.js';
import type { Plan } from '../../../schemas/plan.js';
import type { Work } from '../../../schemas/work.js';
import { isCurrent, isWorthReplanning } from '../../campaign/currency.js';
import { listRequestOf } from '../../campaign/list-request.js';
import { showList } from '../../campaign/register.js';
import { amend, planRequestOf, problemOf, standingOf, USUAL_SEED } from '../../campaign/work.js';
import { sheetOf } from '../../present/sheet.js';
import { spreadsheet } from '../../present/spreadsheet.js';
import type { Watcher } from '../parts/dialogs.js';
import { download } from '../parts/layout.js';
import { compute, post } from './api.js';
import type { Session } from './session.js';

type Planned = Work & { plan: Plan };

export function hasCurrentPlan(work: Work): work is Planned {
  return work.plan !== undefined && isCurrent(work.plan, problemOf(work));
}

export async function listFor(
  work: Planned,
  watcher: Watcher,
  ownList?: string[],
): Promise<{ work: Work; list: List }> {
  const request = { ...listRequestOf(work, work.plan), ownList };
  const list: List = JSON.parse(await post('lists', request, watcher));
  return { work: list.next ? showList(work, list.next.invite) : work, list };
}

async function newPlan(session: Session, work: Work): Promise<Planned | undefined> {
  const seeded = amend(work, { options: { seed: USUAL_SEED, ...work.record.start.options } });
  const plan = await session.during('Planning', (watcher) =>
    compute('plan', planRequestOf(seeded), watcher),
  );
  return plan && { ...seeded, plan };
}

/** The work with a plan that is current: its own, or else a new one. */
async function planned(session: Session): Promise<Planned | undefined> {
  const { work } = session.state;
  if (!work || hasCurrentPlan(work)) return work;
  const fresh = await newPlan(session, work);
  if (fresh) session.set({ ...session.state, work: fresh });
  return fresh;
}

/** Shows the next list, beside staff's own if they give one. It says whether there is one to show. */
export async function getList(session: Session, ownList?: string[]): Promise<boolean> {
  const work = await planned(session);
  const listed =
    work && (await session.during('Choosing the list', (one) => listFor(work, one, ownList)));
  if (listed) session.refresh({ ...session.state, ...listed });
  return listed !== undefined;
}

/** Shows the list, with a new plan unless the last one is as good as any. */
export async function plan(session: Session): Promise<void> {
  const { work, survey } = session.state;
  if (!work) return;
  if (!standingOf(work).nextRound) return session.go('list');
  if (!work.plan || isWorthReplanning(work.plan, problemOf(work))) {
    const fresh = await newPlan(session, work);
    if (!fresh) return;
    session.take('the plan', { survey, work: fresh });
  }
  if (!session.state.list) await getList(session);
  session.go('list');
}

/** Makes a change that calls for another list. It is kept even if that cannot be had. */
export async function advance(
  session: Session,
  name: string,
  change: (work: Work) => Work,
): Promise<void> {
  const { list: before } = session.state;
  // The old list stays in view during the wait, so that staff keep their place in it.
  session.note(name, change);
  const { work } = session.state;
  const round = work?.plan && standingOf(work).nextRound;
  const ownList = before?.next?.round === round ? before?.ownList?.invite : undefined;
  if (!round || !(await getList(session, ownList)))
    session.set({ ...session.state, list: undefined });
}

/** The report on the list or, once the programme is over, on the whole of it. */
export async function printReport(session: Session, site?: string): Promise<void> {
  const work = await planned(session);
  if (!work) return;
  const ownList = session.state.list?.ownList?.invite;
  const request = { ...listRequestOf(work, work.plan), shown: work.shown?.people, ownList, site };
  await session.print(`${site ?? ''} report`, request);
}

export async function downloadSheet(
  session: Session,
  what: string,
  ending: 'xlsx' | 'csv',
): Promise<void> {
  const { work, list } = session.state;
  if (!work) return;
  const name = session.fileName(what, ending);
  await session.during('Writing the sheet', async () => {
    const rows = sheetOf(work, list?.next);
    // Each half takes a while for a large school, so the page gets a turn between them.
    await new Promise((resolve) => setTimeout(resolve));
    download(name, await spreadsheet(name, rows));
  });
}
