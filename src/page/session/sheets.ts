// Takes spreadsheets that say something of each person: the list's own, or one that staff made.
import type { Work } from '../../../schemas/work.js';
import { registerOf } from '../../campaign/register.js';
import { problemOf } from '../../campaign/work.js';
import { counted, headcount } from '../../common/words.js';
import { directoryOf } from '../../present/directory.js';
import { readFilledSheet, type SheetRow } from '../../present/filled-sheet.js';
import { hasHeading, ownSheetOf, rowsWith } from '../../present/own-sheet.js';
import { withAnswersOn, withListOf } from '../../present/sheet-back.js';
import { choose, type Watcher } from '../parts/dialogs.js';
import { rowsOf, Stopped, Trouble } from './api.js';
import { advance } from './listing.js';
import type { Session } from './session.js';

/** What a sheet is read for: the headings that say it, and what to ask if it has none of them. */
interface Purpose {
  headings: string[];
  question: string;
  /** The words for taking everyone who is in the sheet for a yes, where that makes sense. */
  everyone?: string;
}

const MOST_OFFERED = 12;

/** A sheet's rows, with ids in place of names, and with the heading that its purpose needs. */
export async function sheetRows(
  work: Work,
  file: File,
  watcher: Watcher,
  purpose?: Purpose,
): Promise<SheetRow[]> {
  const rows = await rowsOf(file, watcher);
  const sheet = ownSheetOf(rows, directoryOf(work));
  if (!sheet)
    throw new Trouble(
      `${file.name} has no column with the names or codes of people in the survey.`,
    );
  if (!purpose || hasHeading(sheet, purpose.headings)) return rowsWith(sheet);
  const columns = sheet.headings.flatMap((heading, column): [string, { column?: number }][] =>
    heading === 'id' ? [] : [[heading.slice(0, 80) || `Column ${column + 1}`, { column }]],
  );
  const answer = await choose<{ column?: number }>(
    purpose.question,
    [
      `${file.name} has no column headed “${purpose.headings[0]}”. If it is a newer survey, cancel and give it under “Survey”.`,
    ],
    [
      ['Cancel'],
      ...columns.slice(0, MOST_OFFERED),
      ...(purpose.everyone ? [[purpose.everyone, {}] as [string, object]] : []),
    ],
  );
  if (!answer) throw new Stopped();
  return rowsWith(sheet, purpose.headings[0], answer.column);
}

const REPLIES: Purpose = { headings: ['reply', 'came'], question: 'Which column has the replies?' };
const TURNOUT: Purpose = {
  headings: ['came', 'reply'],
  question: 'Which column says who came?',
  everyone: 'Everyone in the sheet came',
};

/** There may be a sheet from each site. Their ticks wait for staff to check them and record the round. */
export async function takeSheets(session: Session, files: File[]): Promise<void> {
  const { work: before } = session.state;
  if (!before) return;
  const taken = await session.during('Reading the sheet', async (watcher) => {
    const all = { work: before, replies: 0, hasTicks: false, notices: [] as string[] };
    for (const file of files) {
      const rows = await sheetRows(
        before,
        file,
        watcher,
        session.step === 'rounds' ? TURNOUT : REPLIES,
      );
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
    if (replies > 0) session.change('reading the sheet', () => work);
    else session.note('reading the sheet', () => work);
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
