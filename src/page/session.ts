// The page's state: the work at hand, and every earlier state of it, so that any step can be undone.
import type { List } from '../../schemas/list.js';
import type { Plan } from '../../schemas/plan.js';
import type { ReportRequest } from '../../schemas/report.js';
import type { Work } from '../../schemas/work.js';
import { isCurrent, isWorthReplanning } from '../campaign/currency.js';
import { listRequestOf } from '../campaign/list-request.js';
import type { Settings } from '../campaign/record.js';
import { registerOf, showList } from '../campaign/register.js';
import { savedText } from '../campaign/saved-work.js';
import {
  amend,
  planRequestOf,
  problemOf,
  standingOf,
  USUAL,
  USUAL_SEED,
} from '../campaign/work.js';
import { compute, post } from './api.js';
import { during, showReport, type Watcher } from './dialogs.js';
import { download, focusOn } from './parts.js';
import type { Pending, Source } from './source.js';

export interface PageState {
  work?: Work;
  /** What the work was read from, unless it was opened as it is. */
  source?: Source;
  pending?: Pending;
  /** The work's next list. It goes as soon as anything changes that it rests on. */
  list?: List;
}

/** Whether staff have put anything into some work that reading its file again would not give. */
export function hasInput({ record, typed, plan }: Work): boolean {
  const { start, steps, unavailable, replies } = record;
  const { rounds, invitesPerRound, quotas = [], fairness, model } = start;
  const isResized = rounds !== USUAL.rounds || invitesPerRound !== USUAL.invitesPerRound;
  const hasLists = [steps, unavailable, replies, typed, quotas].some(({ length }) => length > 0);
  return hasLists || isResized || Boolean(plan ?? fairness ?? model.maxInvitesPerPerson);
}

export class Session {
  state: PageState = {};
  /** Oldest first. Each has the name of the step that followed it. */
  private readonly earlier: { state: PageState; step: string }[] = [];
  private saved?: Work;

  constructor(private readonly redraw: () => void) {}

  get isUnsaved(): boolean {
    const { work } = this.state;
    if (!work || !hasInput(work)) return false;
    return (
      work.record !== this.saved?.record ||
      (registerOf(work).came !== registerOf(this.saved).came && registerOf(work).came.length > 0)
    );
  }

  /** The step that `undo` would take back. */
  get lastStep(): string | undefined {
    return this.earlier.at(-1)?.step;
  }

  set(state: PageState): void {
    this.state = state;
    this.redraw();
  }

  /** Takes a step that can be undone. The keystrokes of one change are one step. */
  take(step: string, state: PageState, isTyping = false): void {
    if (this.state.work && !(isTyping && step === this.lastStep))
      this.earlier.push({ state: { ...this.state, pending: undefined }, step });
    this.set(state);
  }

  undo(): void {
    this.set(this.earlier.pop()?.state ?? {});
  }

  markSaved(): void {
    this.saved = this.state.work;
  }

  /** A change that the list does not outlast. The plan stays, as the change may be taken back. */
  change(step: string, change: (work: Work) => Work, isTyping = false): void {
    const { work, source } = this.state;
    if (work) this.take(step, { source, work: change(work) }, isTyping);
  }

  /** A change to the terms, as staff type it. */
  amend(step: string, settings: Settings): void {
    this.change(step, (work) => amend(work, settings), true);
  }

  /** A change that leaves everyone's seat as it is. */
  note(step: string, change: (work: Work) => Work): void {
    const { work } = this.state;
    if (work) this.take(step, { ...this.state, work: change(work) });
  }

  /** A change that calls for another list. It is kept even if that cannot be had. */
  async advance(step: string, change: (work: Work) => Work, focus = 'list'): Promise<void> {
    this.change(step, change);
    const { work } = this.state;
    if (work?.plan && standingOf(work).nextRound)
      await this.showList(isCurrent(work.plan, problemOf(work)));
    focusOn(focus);
  }

  private async planned(work: Work, keepsPlan: boolean, watcher: Watcher): Promise<[Work, Plan]> {
    if (work.plan && keepsPlan) return [work, work.plan];
    const seeded = amend(work, { options: { seed: USUAL_SEED, ...work.record.start.options } });
    const plan = await compute('plan', planRequestOf(seeded), watcher);
    return [{ ...seeded, plan }, plan];
  }

  private async showList(keepsPlan: boolean): Promise<void> {
    const { work: before, source } = this.state;
    if (!before) return;
    await during(keepsPlan ? 'Choosing the list' : 'Planning', async (watcher) => {
      const [work, plan] = await this.planned(before, keepsPlan, watcher);
      this.set({ source, work });
      const list: List = await (await post('lists', listRequestOf(work, plan))).json();
      this.set({ source, work: list.next ? showList(work, list.next.invite) : work, list });
    });
  }

  /** Shows the list, with a new plan unless the last one is as good as any. */
  async plan(): Promise<void> {
    const { work } = this.state;
    if (!work) return;
    const keepsPlan = work.plan !== undefined && !isWorthReplanning(work.plan, problemOf(work));
    if (!keepsPlan) this.take('the plan', this.state);
    if (standingOf(work).nextRound) await this.showList(keepsPlan);
    focusOn('list');
  }

  /** Goes on with saved work, whose list is shown if its plan is current. */
  async resume(work: Work): Promise<void> {
    this.take('opening a file', { work });
    const isListed =
      work.plan && standingOf(work).nextRound && isCurrent(work.plan, problemOf(work));
    if (isListed) await this.showList(true);
    this.markSaved();
    focusOn(isListed ? 'list' : 'network');
  }

  /** The report on the list or, once the programme is over, on the whole of it. */
  async report(): Promise<void> {
    const { work: before } = this.state;
    if (!before) return;
    await showReportOf(async (watcher) => {
      const keepsPlan = before.plan !== undefined && isCurrent(before.plan, problemOf(before));
      const [work, plan] = await this.planned(before, keepsPlan, watcher);
      this.set({ ...this.state, work });
      return { ...listRequestOf(work, plan), shown: work.shown?.people };
    });
  }

  save(): void {
    const { work } = this.state;
    this.markSaved();
    if (work) download('dosim-work.json', savedText(work), 'application/json');
  }
}

export async function showReportOf(
  request: (watcher: Watcher) => Promise<ReportRequest>,
): Promise<void> {
  const html = await during('Drawing the report', async (watcher) =>
    (await post('reports', await request(watcher))).text(),
  );
  if (html) await showReport(html);
}

/** What every section after the file's is given. */
export interface SectionProps {
  session: Session;
  work: Work;
}
