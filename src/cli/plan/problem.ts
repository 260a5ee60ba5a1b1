// From a file and flags to work, checked as a request to the service would be.
import { closed } from '../../../schemas/common.js';
import type { ImportOptions } from '../../../schemas/import.js';
import { PlanRequest } from '../../../schemas/plan.js';
import { History, type Problem, type Round } from '../../../schemas/problem.js';
import { Work } from '../../../schemas/work.js';
import { idsOf } from '../../campaign/people.js';
import { recordGiven } from '../../campaign/register.js';
import { textOf, workIn } from '../../campaign/saved-work.js';
import { bar, problemOf, USUAL_READING, workFrom } from '../../campaign/work.js';
import { refusal, Refusal } from '../../common/messages/refusal.js';
import { importNetwork } from '../../index.js';
import { checked } from '../../library/calls.js';
import { labelsInRules } from '../../present/invitee.js';
import { nobodyCalled } from '../../present/people.js';
import { read } from './files.js';
import type { Flags } from './flags.js';
import { withTerms } from './terms.js';

const HistoryFile = closed({ history: History });

async function importFile(edges: Buffer, flags: Flags): Promise<Work> {
  const options: ImportOptions = { ...USUAL_READING, ...flags.reading };
  const listed = options.labelColumns?.flatMap((list) => list.split(',')) ?? [];
  const needed = labelsInRules({ quotas: flags.quota, fairness: flags.fairness }).filter(
    (label) => label !== 'group' && !listed.includes(label),
  );
  if (needed.length > 0) options.labelColumns = [...(options.labelColumns ?? []), ...needed];
  const nodes = flags.people === undefined ? undefined : await read(flags.people);
  return workFrom(await importNetwork({ edges, nodes }, options));
}

async function openFile(flags: Flags): Promise<Work> {
  const body = await read(flags.file);
  const given = workIn(body, {
    check: (problem) => checked(PlanRequest, problem),
    plansAfresh: true,
  });
  if (!given) return importFile(body, flags);
  const [option] = [...Object.keys(flags.reading), ...(flags.people ? ['nodes'] : [])];
  if (option) throw refusal('option_for_problem', '', { option });
  return checked(Work, given);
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

export async function readWork(flags: Flags): Promise<Work> {
  const opened = await openFile(flags);
  const { unavailable = [] } = flags;
  checkKnown(unavailable, problemOf(opened), '/unavailable');
  const work = await withRounds(withTerms(opened, flags), flags);
  // Someone who leaves after a round was still invited to it, so the bars come last.
  return bar(work, unavailable);
}
