// Takes a filled sheet into the work: its replies and, once it says who came, its round.
import type { Work } from '../../../schemas/work.js';
import {
  noteReplies,
  recordRound,
  registerOf,
  seatsOfWork,
  sendList,
  showList,
  tick,
} from '../../campaign/register.js';
import { standingOf } from '../../campaign/work.js';
import { refusal } from '../../common/messages/refusal.js';
import { headcount } from '../../common/words.js';
import { readFilledSheet, type FilledSheet } from '../../present/filled-sheet.js';
import { readSheet } from './problem.js';
import { say } from './terminal.js';

function attendeesOn({ came }: FilledSheet): string[] {
  return [...came.keys()].filter((id) => came.get(id));
}

/** A sheet does not say which round it is for, but one of an earlier round names people who came to it. */
function checkIsCurrent(work: Work, sheet: FilledSheet, path: string): void {
  if (!standingOf(work).nextRound) throw refusal('sheet_recorded', '', { path });
  const { exclusion } = seatsOfWork(work);
  // Staff may fill a whole column with "no", down to the rows of earlier attendees.
  const id = [
    ...sheet.invitees(),
    ...sheet.replies.flatMap(({ id, reply }) =>
      reply === 'accepted' || reply === 'waiting' ? id : [],
    ),
    ...attendeesOn(sheet),
  ].find((one) => exclusion(one) === 'attended');
  if (id !== undefined) throw refusal('sheet_recorded', '', { path, id });
}

/** The sheet's own list is the one that went out, if it was written later than the work was saved. */
function withListOf(sheet: FilledSheet, work: Work, path: string): Work {
  const { list } = registerOf(work);
  const invitees = sheet.invitees();
  const known = new Set([...list, ...seatsOfWork(work).replies.keys()]);
  if (invitees.every((id) => known.has(id))) return work;
  if (invitees.length >= list.length) {
    if (list.length > 0)
      say(process.stderr, [
        `${path} has another list than the saved one, and is taken for the one that went out.`,
      ]);
    return showList(work, invitees);
  }
  const answered = new Set([...sheet.replies.map(({ id }) => id), ...sheet.came.keys()]);
  const id = invitees.find((one) => !known.has(one) && !answered.has(one));
  if (id !== undefined) throw refusal('sheet_of_another_list', '', { path, id });
  return work;
}

/** `withList` makes the list again, if neither the work nor the sheet has it. */
export async function withSheet(
  before: Work,
  path: string,
  withList: (work: Work) => Promise<Work>,
): Promise<Work> {
  const sheet = readFilledSheet(await readSheet(path), standingOf(before).problem.network, path);
  checkIsCurrent(before, sheet, path);
  const listed = withListOf(sheet, before, path);
  const sent = sendList(registerOf(listed).list.length > 0 ? listed : await withList(listed));
  const replied = noteReplies(sent, sheet.replies);
  const { came } = sheet;
  if (came.size === 0) return replied;

  const work = tick(tick(replied, [...came.keys()], false), attendeesOn(sheet), true);
  const silent = seatsOfWork(work).held.filter(
    (id) => !came.has(id) && !registerOf(work).came.includes(id),
  );
  if (silent.length > 0)
    say(process.stderr, [
      `${path} does not say whether ${headcount(silent.length)} on the list came, which counts as no. To add another sheet of this round, give it with --take-back.`,
    ]);
  return recordRound(work);
}
