// From a file and flags to work, checked as a request to the service would be.
import { closed } from '../../../schemas/common.js';
import type { ImportOptions, ImportResult } from '../../../schemas/import.js';
import { PlanRequest } from '../../../schemas/plan.js';
import { History, type Problem, type Round } from '../../../schemas/problem.js';
import { Work } from '../../../schemas/work.js';
import { idsOf } from '../../campaign/people.js';
import { recordGiven, registerOf, takeBack } from '../../campaign/register.js';
import { textOf, workIn } from '../../campaign/saved-work.js';
import { bar, problemOf, standingOf, USUAL_READING, workFrom } from '../../campaign/work.js';
import { refusal, Refusal } from '../../common/messages/refusal.js';
import { importNetwork } from '../../index.js';
import { call, checked } from '../../library/calls.js';
import { readRows } from '../../library/read-network.js';
import type { SheetRow } from '../../present/filled-sheet.js';
import { nobodyCalled } from '../../present/people.js';
import { read } from './files.js';
import { columnsInRules, type Flags } from './flags.js';
import { withRules, withTerms } from './terms.js';

const HistoryFile = closed({ history: History });

/** The headings of the shown columns, which flags may have given by number. */
function shownHeadings({ summary, shown }: ImportResult, asked: string[] = []): string[] {
  const found = summary.columns.filter(({ role }) => role === 'shown').map(({ name }) => name);
  return found.length === shown?.at(0)?.values.length
    ? found
    : asked.flatMap((list) => list.split(','));
}

async function importFiles(bodies: Buffer[], flags: Flags): Promise<Work> {
  const options: ImportOptions = { ...USUAL_READING, ...flags.reading };
  const listed = options.labelColumns?.flatMap((list) => list.split(',')) ?? [];
  const needed = [...new Set(columnsInRules(flags).map(([, label]) => label))].filter(
    (label) => label !== 'group' && !listed.includes(label),
  );
  if (needed.length > 0) options.labelColumns = [...(options.labelColumns ?? []), ...needed];
  const edges = bodies.map((content, at) => ({ name: flags.files[at], content }));
  const [nodes, aliases] = await Promise.all(
    [flags.people, flags.aliases].map((path) => (path === undefined ? undefined : read(path))),
  );
  const result = await importNetwork({ edges, nodes, aliases }, options);
  const columns = shownHeadings(result, options.showColumns);
  const answers = Object.entries(flags.reading)
    .filter(([option]) => !['labelColumns', 'showColumns'].includes(option))
    .map(([option, value]) => ({ option, value: String(value) }));
  return { ...workFrom(result), answers, shown: result.shown && { columns, people: result.shown } };
}

/** `isSavedWork` says that the file holds nothing that saving the work over it would lose. */
export async function openFile(flags: Flags): Promise<{ work: Work; isSavedWork: boolean }> {
  const bodies = await Promise.all(flags.files.map(read));
  const given = workIn(bodies[0], {
    check: (problem) => checked(PlanRequest, problem),
    plansAfresh: true,
  });
  if (!given) return { work: await importFiles(bodies, flags), isSavedWork: false };
  if (bodies.length > 1) throw refusal('work_among_files', '', { path: flags.files[0] });
  const [option] = [
    ...Object.keys(flags.reading),
    ...(flags.people ? ['nodes'] : []),
    ...(flags.aliases ? ['aliases'] : []),
  ];
  if (option) throw refusal('option_for_problem', '', { option });
  return { work: checked(Work, given), isSavedWork: true };
}

async function readHistory(path: string): Promise<Round[]> {
  const text = textOf(await read(path));
  let history: unknown;
  try {
    history = JSON.parse(text);
  } catch {
    // The refusal below says what is wanted.
  }
  if (!Array.isArray(history)) throw refusal('not_a_history', '/history', { path });
  return checked(HistoryFile, { history }).history;
}

function checkKnown(ids: string[], { network }: Problem, pointer: string): void {
  const known = idsOf(network);
  const stranger = ids.find((id) => !known.has(id));
  if (stranger !== undefined)
    throw new Refusal({
      code: 'invalid_invitation',
      errors: [nobodyCalled(stranger, network, pointer)],
    });
}

async function withRounds(before: Work, { history = [], held }: Flags): Promise<Work> {
  checkKnown(
    held.flatMap(({ invited }) => invited),
    problemOf(before),
    '/history/invited',
  );
  const rounds = [...(await Promise.all(history.map(readHistory))).flat(), ...held];
  return rounds.reduce(recordGiven, before);
}

/** `withReplies` reads any sheet of replies, which is about the round after those that flags give. */
export async function applyFlags(
  opened: Work,
  flags: Flags,
  withReplies: (work: Work) => Promise<Work>,
): Promise<Work> {
  const { unavailable = [] } = flags;
  checkKnown(unavailable, problemOf(opened), '/unavailable');
  if (flags.takeBack && standingOf(opened).history.length === 0)
    throw refusal('nothing_to_take_back', '');
  const work = await withRounds(
    withTerms(flags.takeBack ? takeBack(opened) : opened, flags),
    flags,
  );
  // Someone who leaves after a round was still invited to it, so the bars come after the rounds.
  if (registerOf(work).list.length > 0)
    return withRules(bar(await withReplies(work), unavailable), flags);
  // A list that was never saved may have to be made again, which takes the rules.
  return withReplies(withRules(bar(work, unavailable), flags));
}

export async function readSheet(path: string): Promise<SheetRow[]> {
  const bytes = await read(path);
  return call((context) => readRows(bytes, context), {});
}
