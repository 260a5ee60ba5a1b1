// Takes the files that staff give, and asks before anything of theirs is replaced or reused.
import { Check } from 'typebox/schema';
import { Work } from '../../../schemas/work.js';
import { hasGoneOut, registerOf, sendList, uninvited } from '../../campaign/register.js';
import { workIn } from '../../campaign/saved-work.js';
import { standingOf } from '../../campaign/work.js';
import { refusal, Refusal } from '../../common/messages/refusal.js';
import { headcount } from '../../common/words.js';
import { choose, type Watcher } from '../parts/dialogs.js';
import { exampleSheet, Stopped, Trouble } from './api.js';
import { hasCurrentPlan, listFor } from './listing.js';
import { answersOf, KEPT_COLUMNS, readInto, withLabel } from './reading.js';
import { hasInput, type PageState, type Session } from './session.js';
import { held, readSource, type Source } from './source.js';

const EXAMPLE_ANSWERS = [
  { option: 'reverse', value: 'true' },
  { option: 'strongFrom', value: '4' },
];

type Way = 'replace' | 'continue';

/** Asks before unsaved work is replaced. It gives undefined if staff cancel. */
export async function askToReplace(
  session: Session,
  mayContinue = false,
): Promise<Way | undefined> {
  const { work } = session.state;
  if (!work || !(mayContinue ? hasInput(work) : session.isUnsaved)) return 'replace';
  const lines = [
    session.isUnsaved
      ? 'Your settings, rules, list and rounds are not saved, and starting afresh loses them.'
      : 'This work has its own settings, rules or rounds.',
    mayContinue && 'If this is a mended or newer survey of the same people, you can go on with it.',
  ];
  const buttons: ([string, (Way | 'save')?] | false)[] = [
    ['Cancel'],
    session.isUnsaved && ['Save it first', 'save'],
    ['Start afresh', 'replace'],
    mayContinue && ['Keep the rounds and rules', 'continue'],
  ];
  const way = await choose(
    'Replace this work?',
    lines.filter((line) => line !== false),
    buttons.filter((button) => button !== false),
  );
  if (way !== 'save') return way;
  session.save();
  return askToReplace(session, mayContinue);
}

function hasPeople(summary?: NonNullable<Work['reading']>['summary']): boolean {
  return summary?.columns.some(({ table }) => table === 'nodes') ?? false;
}

/** A list of people says who may be invited, so one that may be out of date is neither reused nor dropped unasked. */
async function withPeople(session: Session, fresh: Source): Promise<Source | undefined> {
  const { survey, work } = session.state;
  if (!hasPeople(work?.reading?.summary)) return fresh;
  // Only the import can tell whether a newer list is among the files.
  const tried = await session.during('Reading the survey', (one) => readSource(fresh, one));
  if (!tried?.result || hasPeople(tried.result.summary)) return tried && fresh;
  const { people } = survey?.source ?? {};
  const lines = [
    `The last survey came with a list of people${people ? `, “${people.name}”` : ''}, and this one has none.`,
    'Anyone on an old list who has left since could be invited. To use a newer list, cancel and give both files together.',
  ];
  const buttons: [string, Source?][] = [['Cancel'], ['Go on without a list', fresh]];
  if (people) buttons.push(['The old list is still right', { ...fresh, people }]);
  return choose('Who is still there?', lines, buttons);
}

/** Goes on with the work at hand, from files that are read as its own were. `label` is one more column to keep. */
export async function continueWith(
  session: Session,
  files: File[],
  label?: string,
): Promise<boolean> {
  const { work } = session.state;
  if (!work) return false;
  const ties = await Promise.all(files.map(held));
  const carried = { ties, answers: answersOf(work), aliases: work.aliases ?? [], isCarried: true };
  const fresh = { ...(label ? withLabel(carried, label) : carried), unchosen: ['showColumns'] };
  const source = await withPeople(session, work.shown ? fresh : { ...fresh, unchosen: [] });
  return source !== undefined && readInto(session, source, work);
}

async function startWith(
  session: Session,
  ties: File[],
  answers: Source['answers'],
): Promise<void> {
  const source = { ties, answers, aliases: [], unchosen: [...KEPT_COLUMNS, 'sheetLabel'] };
  if (await readInto(session, source)) session.go('survey');
}

/** Another release may settle near-ties otherwise, and people may have been told of the list that was saved. */
async function keepsSavedList(saved: Work, now: Work): Promise<boolean> {
  const dropped = uninvited(saved).filter((id) => !registerOf(now).list.includes(id));
  if (hasGoneOut(saved) || dropped.length === 0) return false;
  const lines = [
    `Worked out again today, the list would have others in place of ${headcount(dropped.length)}. If the saved one has gone out, keep it.`,
  ];
  const buttons: [string, boolean][] = [
    ['Keep the saved list', true],
    ['Use today’s list', false],
  ];
  return (await choose('Has the saved list gone out?', lines, buttons)) ?? true;
}

/** Saved work, or undefined for any other file. Damage is found here, before anything is replaced. */
async function savedWorkIn(file: File, watcher: Watcher): Promise<PageState | undefined> {
  const work = workIn(new Uint8Array(await file.arrayBuffer()));
  if (!work) return undefined;
  await new Promise((resolve) => setTimeout(resolve));
  const given = JSON.parse(JSON.stringify(work, (_, value) => value ?? undefined));
  if (!Check(Work, given)) throw refusal('damaged_work', '');
  if (!standingOf(work).nextRound || !hasCurrentPlan(work)) return { work };
  try {
    const listed = await listFor(work, watcher);
    return (await keepsSavedList(work, listed.work))
      ? await listFor({ ...sendList(work), plan: work.plan }, watcher)
      : listed;
  } catch (error) {
    if (error instanceof Refusal && error.code.startsWith('invalid'))
      throw refusal('damaged_work', '');
    // Work opens without the service, and its list can be asked for later.
    if ([Refusal, Trouble, Stopped].some((kind) => error instanceof kind)) return { work };
    throw error;
  }
}

/** `other` takes files that are not saved work. By default they are a survey. */
export async function openFiles(
  session: Session,
  given: File[],
  other?: (files: File[]) => unknown,
): Promise<void> {
  const opened = await session.during('Opening', async (watcher) => {
    const files = await Promise.all(given.map(held)).catch(() => {
      throw new Trouble('That could not be opened. Give files, and not a folder.');
    });
    const saved = await savedWorkIn(files[0], watcher);
    if (saved && files.length > 1) throw new Trouble('Give saved work alone, with no other file.');
    return { files, saved };
  });
  if (!opened) return;
  const { files, saved } = opened;
  if (!saved && other) return void (await other(files));
  const way = await askToReplace(session, !saved);
  if (!way) return;
  if (saved?.work) {
    session.take('opening a file', saved);
    session.markSaved();
    const { nextRound } = standingOf(saved.work);
    session.go(nextRound ? (saved.work.plan ? 'list' : 'programme') : 'review');
  } else if (way === 'replace') await startWith(session, files, []);
  else if (await continueWith(session, files)) session.go('survey');
}

export async function openExample(session: Session): Promise<void> {
  const ties = (await askToReplace(session)) && (await session.during('Opening', exampleSheet));
  if (ties) await startWith(session, [ties], EXAMPLE_ANSWERS);
}
