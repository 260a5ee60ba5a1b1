// The page's state, and every step that changes it.
import type { List } from '../../schemas/list.js';
import type { Plan } from '../../schemas/plan.js';
import type { Problem, Round } from '../../schemas/problem.js';
import { countedFairly, USUAL_SEED, WORK_VERSION, workIn, type Work } from '../campaign/work.js';
import { listingOf, type Listing } from '../present/list.js';

import { compute, exampleSheet, post } from './api.js';
import { choose, during, showReport, type Watcher } from './dialogs.js';
import { download, focusOn } from './parts.js';
import { held, read, sourceOf, type Pending, type Source } from './source.js';

export interface State {
  work?: Work;
  /** What the work was read from, unless it was opened as it is. */
  source?: Source;
  pending?: Pending;
  /** Of the work's next round. */
  listing?: Listing;
}

const EXAMPLE_ANSWERS = [
  { option: 'reverse', value: 'true' },
  { option: 'strongFrom', value: '4' },
];

export function roundsHeld(work?: Work): number {
  return work?.problem.history?.length ?? 0;
}

/** All that staff have recorded, in a form that can be compared. */
function roundsOf(work?: Work): string {
  return JSON.stringify([work?.problem.history ?? [], work?.open?.attended ?? []]);
}

type Planned = Work & { plan: Plan };

async function planned(work: Work, watcher: Watcher): Promise<Planned> {
  if (work.plan) return { ...work, plan: work.plan };
  const problem = { ...work.problem, options: { seed: USUAL_SEED, ...work.problem.options } };
  const plan = await compute('plan', problem, watcher);
  return { ...work, problem, plan, plannedAfter: roundsHeld(work) };
}

/** The plan's best single policy is followed throughout. Its figures are measured again after each round. */
async function nextList({ problem, plan }: Planned): Promise<Listing | undefined> {
  if ((problem.history?.length ?? 0) >= problem.rounds) return undefined;
  const list: List = await (await post('lists', { ...problem, plan, follow: 'bestPure' })).json();
  return listingOf({ ...list, problem });
}

export class Campaign {
  state: State = {};
  /** The rounds as they were last saved or opened. */
  private saved = roundsOf();
  private beforeOpening: [State, saved: string] = [{}, this.saved];

  constructor(private readonly redraw: () => void) {}

  get hasUnsavedRounds(): boolean {
    return ![roundsOf(), this.saved].includes(roundsOf(this.state.work));
  }

  set(state: State): void {
    this.state = state;
    this.redraw();
  }

  /** A change to the terms. The plan no longer fits, so it goes, and the rounds so far stay. */
  change(change: (work: Work) => Work): void {
    const { work, source } = this.state;
    if (work)
      this.set({
        source,
        work: countedFairly({ ...change(work), plan: undefined, plannedAfter: undefined }),
      });
  }

  amend(terms: Partial<Problem>): void {
    this.change((work) => ({ ...work, problem: { ...work.problem, ...terms } }));
  }

  async open(given: File[]): Promise<void> {
    const opened = await during('Opening', async () => {
      if (given.length > 2) throw new Error('Give one file, or the ties and a list of people.');
      const files = await Promise.all(given.map(held));
      return { files, work: workIn(new Uint8Array(await files[0].arrayBuffer())) };
    });
    if (!opened) return;
    const { files, work } = opened;
    const { work: before, source } = this.state;
    const way = await this.askToReplace(!work);
    if (way === undefined) return;
    if (way === 'continue') {
      const { ties, people = source?.people } = sourceOf(files);
      return this.read({ ties, people, answers: before?.answers ?? [] }, before);
    }
    if (!work) return this.read(sourceOf(files));
    this.beforeOpening = [this.state, this.saved];
    this.saved = roundsOf(work);
    this.set({ work: { plannedAfter: roundsHeld(work), ...work } });
    if (work.plan) await this.plan();
    else focusOn('network');
  }

  undoOpening(): void {
    [this.state, this.saved] = this.beforeOpening;
  }

  async openExample(): Promise<void> {
    const ties = (await this.askToReplace(false)) && (await during('Opening', exampleSheet));
    if (ties) await this.read({ ties, answers: EXAMPLE_ANSWERS });
  }

  private async askToReplace(mayContinue: boolean): Promise<'replace' | 'continue' | undefined> {
    if (mayContinue ? roundsOf(this.state.work) === roundsOf() : !this.hasUnsavedRounds)
      return 'replace';
    const lines = [
      this.hasUnsavedRounds
        ? 'The rounds that you recorded are not saved, and starting afresh loses them.'
        : 'This work has rounds recorded.',
      ...(mayContinue
        ? ['If this is a newer survey of the same people, you can go on with it.']
        : []),
    ];
    const buttons = [
      'Cancel',
      'Start afresh',
      ...(mayContinue ? ['Keep the rounds and rules'] : []),
    ];
    const pressed = await choose('Replace this work?', lines, buttons);
    return ([undefined, 'replace', 'continue'] as const)[pressed ?? 0];
  }

  /** The work at hand stays until the file has been read. */
  async read(source: Source, base?: Work): Promise<void> {
    const result = await during('Reading the file', () => read(source, base));
    if (!result) return;
    this.set('questions' in result ? { ...this.state, pending: result } : { source, work: result });
    focusOn('network');
  }

  /** Reads the file again, for a column that a new rule needs. */
  async keepLabel(label: string): Promise<boolean> {
    const { source, work } = this.state;
    const result = source && (await during('Reading the file', () => read(source, work, [label])));
    if (!result) return false;
    if ('questions' in result) {
      await choose(
        'That column cannot be used',
        result.questions.map(({ text }) => text),
        ['Close'],
      );
      return false;
    }
    this.set({ source, work: result });
    return true;
  }

  /** Makes a plan unless there is one, and shows its list. */
  async plan(): Promise<void> {
    const { work: before, source } = this.state;
    if (!before) return;
    const isShown = await during(
      before.plan ? 'Choosing the next list' : 'Planning',
      async (watcher) => {
        const work = await planned(before, watcher);
        const listing = await nextList(work);
        // A new plan has a new list. Whoever has been marked as having come stays so.
        const attended = work.open?.attended ?? [];
        const invited = [...new Set([...(listing?.seats.map(({ id }) => id) ?? []), ...attended])];
        const open = (before.plan && work.open) || (listing && { invited, attended });
        this.set({ source, work: { ...work, open }, listing });
        return true;
      },
    );
    if (isShown) focusOn('list');
  }

  mark(open: Round): void {
    const { work } = this.state;
    if (work) this.set({ ...this.state, work: { ...work, open } });
  }

  /** The rounds are kept even if the next list cannot be had. */
  async setHistory(history: Round[], open?: Round): Promise<void> {
    const { work, source } = this.state;
    if (!work) return;
    // A plan that was made after a round cannot speak for another account of it.
    const plannedAfter = history.length < (work.plannedAfter ?? 0) ? -1 : work.plannedAfter;
    this.set({
      source,
      work: { ...work, plannedAfter, open, problem: { ...work.problem, history } },
    });
    if (work.plan) await this.plan();
  }

  async report(subject: object): Promise<void> {
    const html = await during('Drawing the report', async () =>
      (await post('reports', { ...this.state.work?.problem, ...subject })).text(),
    );
    if (html) await showReport(html);
  }

  save(): void {
    const { work } = this.state;
    this.saved = roundsOf(work);
    download(
      'dosim-work.json',
      JSON.stringify({ ...work, version: WORK_VERSION }),
      'application/json',
    );
  }
}

/** What every section after the file's is given. */
export interface Step {
  campaign: Campaign;
  work: Work;
}
