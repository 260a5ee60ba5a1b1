// Takes a filled sheet into the work: its replies, and its ticks for who came.
import type { Work } from '../../schemas/work.js';
import {
  noteReplies,
  registerOf,
  seatsOfWork,
  sendList,
  showList,
  tick,
} from '../campaign/register.js';
import { standingOf } from '../campaign/work.js';
import { refusal } from '../common/messages/refusal.js';
import type { FilledSheet } from './filled-sheet.js';

export function attendeesOn({ came }: FilledSheet): string[] {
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

/**
 * The work with the list that the sheet is about. The sheet's own list is the one that went out, if it was
 * written later than the work was saved, and `notice` then says so.
 */
export function withListOf(
  sheet: FilledSheet,
  work: Work,
  path: string,
): { work: Work; notice?: string } {
  checkIsCurrent(work, sheet, path);
  const { list } = registerOf(work);
  const invitees = sheet.invitees();
  const known = new Set([...list, ...seatsOfWork(work).replies.keys()]);
  if (invitees.every((id) => known.has(id))) return { work };
  if (invitees.length >= list.length) {
    const notice = `${path} has another list than the saved one, and is taken for the one that went out.`;
    return { work: showList(work, invitees), ...(list.length > 0 && { notice }) };
  }
  const answered = new Set([...sheet.replies.map(({ id }) => id), ...sheet.came.keys()]);
  const id = invitees.find((one) => !known.has(one) && !answered.has(one));
  if (id !== undefined) throw refusal('sheet_of_another_list', '', { path, id });
  return { work };
}

/** A sheet that comes back says that its list has gone out. */
export function withAnswersOn(sheet: FilledSheet, work: Work): Work {
  const replied = noteReplies(sendList(work), sheet.replies);
  if (sheet.came.size === 0) return replied;
  return tick(tick(replied, [...sheet.came.keys()], false), attendeesOn(sheet), true);
}
