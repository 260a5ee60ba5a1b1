// Choosing a column for a rule or for sites. One that the work does not keep is read from the sheet.
import { problemOf } from '../../campaign/work.js';
import { printable } from '../../common/words.js';
import type { Work } from '../../../schemas/work.js';
import { labelsIn, spareColumns } from '../../present/reading.js';
import { Button, FileButton } from '../parts/controls.js';
import { ask, tell } from '../parts/dialogs.js';
import { continueWith } from '../session/opening.js';
import { reread, withLabel } from '../session/reading.js';
import type { Session } from '../session/session.js';

export function columnsOf(work: Work): [string, string][] {
  const spare = work.reading ? spareColumns(work.reading.summary) : [];
  return [...new Set([...labelsIn(problemOf(work).network), ...spare])].map((one) => [one, one]);
}

function askForSheet(label: string): Promise<File[] | undefined> {
  return ask<File[]>('Give the survey again', (answer) => (
    <>
      <p>
        Saved work holds only the columns that were in use, and “{printable(label)}” was not. Give
        the survey’s files again to add it. Your rules and rounds stay.
      </p>
      <div class="row">
        <FileButton label="Choose the survey" kind="main" isMultiple onPick={answer} />
        <Button onClick={() => answer()}>Cancel</Button>
      </div>
    </>
  ));
}

/** Sees that the work keeps a column as a label, and says whether it does. */
export async function keepColumn(session: Session, label: string): Promise<boolean> {
  const isKept = ({ work } = session.state): boolean =>
    work !== undefined && labelsIn(problemOf(work).network).includes(label);
  if (isKept()) return true;
  const { survey } = session.state;
  const files = survey ? undefined : await askForSheet(label);
  const isRead = survey
    ? await reread(session, withLabel(survey.source, label))
    : files && (await continueWith(session, files, label));
  if (isRead && !isKept())
    await tell('That column cannot be used', ['The sheet lacks it, or it is blank for everyone.']);
  return isKept();
}
