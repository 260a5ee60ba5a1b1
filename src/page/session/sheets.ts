// Takes the list's spreadsheet back, with its replies and who came.
import { registerOf } from '../../campaign/register.js';
import { problemOf } from '../../campaign/work.js';
import { counted, headcount } from '../../common/words.js';
import { readFilledSheet } from '../../present/filled-sheet.js';
import { withAnswersOn, withListOf } from '../../present/sheet-back.js';
import { rowsOf } from './api.js';
import { advance } from './listing.js';
import type { Session } from './session.js';

/** There may be a sheet from each site. Their ticks wait for staff to check them and record the round. */
export async function takeSheets(session: Session, files: File[]): Promise<void> {
  const { work: before } = session.state;
  if (!before) return;
  const taken = await session.during('Reading the sheet', async (watcher) => {
    const all = { work: before, replies: 0, hasTicks: false, notices: [] as string[] };
    for (const file of files) {
      const rows = await rowsOf(file, watcher);
      const sheet = readFilledSheet(rows, problemOf(before).network, file.name);
      const { work, notice } = withListOf(sheet, all.work, file.name);
      all.work = withAnswersOn(sheet, work);
      all.replies += sheet.replies.length;
      all.hasTicks ||= sheet.came.size > 0;
      if (notice) all.notices.push(notice);
    }
    return all;
  });
  if (!taken) return;
  const { work, replies, hasTicks, notices } = taken;
  const lines = [...notices];
  if (hasTicks) {
    // The round has been held, so a seat that was given up is not filled.
    session.note('reading the sheet', () => work);
    session.go('rounds');
    lines.push(
      `The sheet is in: ${headcount(registerOf(work).came.length)} ticked. Check them, and record the round.`,
    );
  } else {
    await advance(session, 'reading the sheet', () => work);
    session.go('list');
    lines.push(
      replies > 0
        ? `The sheet is in, with ${counted(replies, 'reply', 'replies')}.`
        : 'The sheet has nothing under “reply” or “came”. Its list is taken to have gone out.',
    );
  }
  session.say({ text: lines.join(' ') });
}
