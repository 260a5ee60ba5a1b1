// The page's state: the work at hand, and every earlier state of it, so that any step can be undone.
import type { List } from '../../../schemas/list.js';
import type { ReportRequest } from '../../../schemas/report.js';
import type { Review, ReviewRequest } from '../../../schemas/review.js';
import type { Work } from '../../../schemas/work.js';
import type { Settings } from '../../campaign/record.js';
import { savedText } from '../../campaign/saved-work.js';
import { keepingShares } from '../../campaign/stated.js';
import { amend, USUAL } from '../../campaign/work.js';
import { wordFor } from '../../common/messages/catalogue.js';
import { Refusal } from '../../common/messages/refusal.js';
import { STAFF_READER } from '../../present/staff-reader.js';
import { showReport, tell, wait, type Watcher } from '../parts/dialogs.js';
import { download, focusOn } from '../parts/layout.js';
import { post, Stopped, Trouble } from './api.js';
import type { Survey } from './source.js';

export const STEPS = ['survey', 'programme', 'list', 'rounds', 'review'] as const;
export type Step = (typeof STEPS)[number];

/** A review, and the record that it is of. */
export interface Reviewed {
  record: Work['record'];
  request: ReviewRequest;
  review: Review;
}

export interface PageState {
  work?: Work;
  /** What the work was read from, unless it was opened as it is. */
  survey?: Survey;
  /** A file that is not read yet. `base` is the work that it is to continue. */
  draft?: Survey & { base?: Work };
  /** The work's next list. It goes as soon as anything changes that it rests on. */
  list?: List;
  reviewed?: Reviewed;
}

/** What has just happened, and perhaps something that staff may want to do about it. */
export interface Notice {
  text: string;
  action?: { text: string; onClick: () => unknown };
}

/** Whether staff have put anything into some work that reading its file again would not give. */
export function hasInput({ record, typed, plan, aliases = [], ...work }: Work): boolean {
  const { start, steps, unavailable, replies } = record;
  const { rounds, invitesPerRound, quotas = [], model } = start;
  const lists = [steps, unavailable, replies, typed, quotas, aliases];
  const settings = [plan, start.fairness, start.siteLabel, model.maxInvitesPerPerson];
  return (
    rounds !== USUAL.rounds ||
    invitesPerRound !== USUAL.invitesPerRound ||
    lists.some(({ length }) => length > 0) ||
    [...settings, model.reinforcement, work.stated, work.minNamed, work.inWeeks].some(Boolean) ||
    Boolean(work.reservesPerSite)
  );
}

function linesOf(error: unknown): string[] {
  if (error instanceof Refusal && error.errors.length > 0)
    return [...new Set(error.errors.map((one) => wordFor(STAFF_READER, one)))];
  return error instanceof Trouble || error instanceof Refusal
    ? [error.message]
    : ['Something went wrong on this page. Your work is as it was: save it, and try again.'];
}

export class Session {
  state: PageState = {};
  step: Step = 'survey';
  notice?: Notice;
  /** Oldest first. Each has the name of the change that followed it. */
  private readonly earlier: { state: PageState; step: Step; change: string }[] = [];
  private saved?: Work;

  constructor(private readonly redraw: () => void) {}

  get isUnsaved(): boolean {
    const { work } = this.state;
    return work !== undefined && work !== this.saved && hasInput(work);
  }

  /** The change that `undo` would take back. */
  get lastChange(): string | undefined {
    return this.earlier.at(-1)?.change;
  }

  set(state: PageState): void {
    this.state = state;
    this.redraw();
  }

  /** Shows work in which only the list is new, which is no reason to save it again. */
  refresh(state: PageState): void {
    if (this.saved === this.state.work) this.saved = state.work;
    this.set(state);
  }

  say(notice?: Notice): void {
    this.notice = notice;
    this.redraw();
  }

  go(step: Step, focus?: string): void {
    this.step = step;
    this.say();
    focusOn(focus);
  }

  /** Makes a change that can be undone. The keystrokes of one change count as one. */
  take(change: string, state: PageState, isTyping = false): void {
    if (this.state.work && !(isTyping && change === this.lastChange))
      this.earlier.push({ state: { ...this.state, draft: undefined }, step: this.step, change });
    this.notice = undefined;
    this.set(state);
  }

  undo(): void {
    const { state = {}, step = 'survey', change } = this.earlier.pop() ?? {};
    this.state = state;
    if (step !== this.step) this.go(step);
    this.say(change ? { text: `Undone: ${change}.` } : undefined);
  }

  /** A change that the list does not outlast. The plan stays, as the change may be taken back. */
  change(name: string, change: (work: Work) => Work, isTyping = false): void {
    const { work, survey } = this.state;
    if (work) this.take(name, { survey, work: change(work) }, isTyping);
  }

  /** A change to the terms, which any shares then follow. */
  adjust(name: string, change: (work: Work) => Work, isTyping = false): void {
    this.change(name, (work) => keepingShares(work, change), isTyping);
  }

  /** A change to the terms, as staff type it. */
  amend(name: string, settings: Settings): void {
    this.adjust(name, (work) => amend(work, settings), true);
  }

  /** A change that leaves everyone's seat as it is. */
  note(name: string, change: (work: Work) => Work, isTyping = false): void {
    const { work } = this.state;
    if (work) this.take(name, { ...this.state, work: change(work) }, isTyping);
  }

  /** Holds the page during some work, and says why if it fails. It then gives undefined. */
  async during<Value>(
    title: string,
    work: (watcher: Watcher) => Promise<Value>,
  ): Promise<Value | undefined> {
    try {
      return await wait(title, work, this.state.work && (() => this.save()));
    } catch (error) {
      if (!(error instanceof Stopped)) await tell('That did not work', linesOf(error));
      return undefined;
    }
  }

  /** A name for a file that is safe on any system, as in "Riverside list 2027-01-31.xlsx". */
  fileName(what: string, ending: string): string {
    const name = `${this.state.work?.title?.slice(0, 80) || 'Peer leaders'} ${what}`;
    const safe = name.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, ' ').trim();
    // Swedish dates are written year first.
    return `${safe} ${new Date().toLocaleDateString('sv')}.${ending}`;
  }

  markSaved(): void {
    this.saved = this.state.work;
    this.redraw();
  }

  save(): void {
    const { work } = this.state;
    if (!work) return;
    download(this.fileName('work', 'json'), savedText(work));
    this.markSaved();
  }

  async print(what: string, request: ReportRequest): Promise<void> {
    const html = await this.during('Drawing the report', (watcher) =>
      post('reports', request, watcher),
    );
    if (html) await showReport(html, this.fileName(what, 'html'));
  }
}

/** What every step is given, once there is work. */
export interface StepProps {
  session: Session;
  work: Work;
}
