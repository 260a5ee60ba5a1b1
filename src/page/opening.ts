// Takes the files that staff give, and asks before anything of theirs is replaced or reused.
import type { Work } from '../../schemas/work.js';
import { workIn } from '../campaign/saved-work.js';
import { exampleSheet } from './api.js';
import { choose, during } from './dialogs.js';
import { focusOn } from './parts.js';
import { hasInput, type PageState, type Session } from './session.js';
import { held, readSource, sortedBy, type Source } from './source.js';

const EXAMPLE_ANSWERS = [
  { option: 'reverse', value: 'true' },
  { option: 'strongFrom', value: '4' },
];

/** Asks whether a new file replaces the work or continues it. It gives undefined if staff cancel. */
async function askToReplace(
  session: Session,
  mayContinue: boolean,
): Promise<'replace' | 'continue' | undefined> {
  const { work } = session.state;
  if (!work || !(mayContinue ? hasInput(work) : session.isUnsaved)) return 'replace';
  const lines = [
    session.isUnsaved
      ? 'Your settings, rules and rounds are not saved, and starting afresh loses them.'
      : 'This work has its own settings, rules or rounds.',
    ...(mayContinue
      ? ['If this is a mended or newer survey of the same people, you can go on with it.']
      : []),
  ];
  const buttons = ['Cancel', 'Start afresh', ...(mayContinue ? ['Keep the rounds and rules'] : [])];
  const pressed = await choose('Replace this work?', lines, buttons);
  return ([undefined, 'replace', 'continue'] as const)[pressed ?? 0];
}

function hasPeople({ reading }: Work): boolean {
  return reading?.summary.columns.some(({ table }) => table === 'nodes') ?? false;
}

/** A list of people says who may be invited, so one that may be out of date is neither reused nor dropped unasked. */
async function withPeople(fresh: Source, { source, work }: PageState): Promise<Source | undefined> {
  if (!work || !hasPeople(work)) return fresh;
  // Only the import can tell whether a newer list is among several files.
  const tried =
    fresh.ties.length > 1 && (await during('Reading the files', () => readSource(fresh)));
  if (tried && ('questions' in tried || hasPeople(tried))) return fresh;
  const lines = [
    `The last file came with a list of people${source?.people ? `, “${source.people.name}”` : ''}, and this one has none.`,
    'Anyone on an old list who has left since could be invited. To use a newer list, cancel and give both files together.',
  ];
  const buttons = [
    'Cancel',
    'Go on without a list',
    ...(source?.people ? ['The old list is still right'] : []),
  ];
  const pressed = await choose('Who is still there?', lines, buttons);
  return [undefined, fresh, { ...fresh, people: source?.people }][pressed ?? 0];
}

/** The work at hand stays until the file has been read. `base` is the work that it is to continue. */
export async function readInto(session: Session, source: Source, base?: Work): Promise<void> {
  const result = await during('Reading the file', () => readSource(source, base));
  if (!result) return;
  if ('questions' in result) session.set({ ...session.state, pending: result });
  else session.take('reading the file', { source: sortedBy(result, source), work: result });
  focusOn('network');
}

export async function openFiles(session: Session, given: File[]): Promise<void> {
  const opened = await during('Opening', async () => {
    const files = await Promise.all(given.map(held));
    const work = workIn(new Uint8Array(await files[0].arrayBuffer()));
    if (work && files.length > 1) throw new Error('Give saved work alone, with no other file.');
    return { files, work };
  });
  const way = opened && (await askToReplace(session, !opened.work));
  if (!way) return;
  if (opened.work) return session.resume(opened.work);
  if (way === 'replace') return readInto(session, { ties: opened.files, answers: [] });
  const { work } = session.state;
  const source = await withPeople(
    { ties: opened.files, answers: work?.answers ?? [] },
    session.state,
  );
  if (source) await readInto(session, source, work);
}

export async function openExample(session: Session): Promise<void> {
  const ties = (await askToReplace(session, false)) && (await during('Opening', exampleSheet));
  if (ties) await readInto(session, { ties: [ties], answers: EXAMPLE_ANSWERS });
}

/** Reads the file again for a column that a new rule needs, and gives the work with it. */
export async function withLabel(
  { state: { source, work } }: Session,
  label: string,
): Promise<Work | undefined> {
  const result =
    source && (await during('Reading the file', () => readSource(source, work, [label])));
  if (!result || !('questions' in result)) return result;
  await choose(
    'That column cannot be used',
    result.questions.map(({ text }) => text),
    ['Close'],
  );
  return undefined;
}
