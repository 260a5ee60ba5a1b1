// Takes a filled sheet into the work: its replies and, once it says who came, its round.
import type { Work } from '../../../schemas/work.js';
import { recordRound, registerOf, seatsOfWork } from '../../campaign/register.js';
import { standingOf } from '../../campaign/work.js';
import { headcount } from '../../common/words.js';
import { readFilledSheet } from '../../present/filled-sheet.js';
import { withAnswersOn, withListOf } from '../../present/sheet-back.js';
import { readSheet } from './problem.js';
import { say } from './terminal.js';

/** `withList` makes the list again, if neither the work nor the sheet has it. */
export async function withSheet(
  before: Work,
  path: string,
  withList: (work: Work) => Promise<Work>,
): Promise<Work> {
  const sheet = readFilledSheet(await readSheet(path), standingOf(before).problem.network, path);
  const { work: listed, notice } = withListOf(sheet, before, path);
  if (notice) say(process.stderr, [notice]);
  const work = withAnswersOn(
    sheet,
    registerOf(listed).list.length > 0 ? listed : await withList(listed),
  );
  const { came } = sheet;
  if (came.size === 0) return work;

  const silent = seatsOfWork(work).held.filter(
    (id) => !came.has(id) && !registerOf(work).came.includes(id),
  );
  if (silent.length > 0)
    say(process.stderr, [
      `${path} does not say whether ${headcount(silent.length)} on the list came, which counts as no. To add another sheet of this round, give it with --take-back.`,
    ]);
  return recordRound(work);
}
