// Turns a survey that has been read into work: new work, or the work at hand carried over to it.
import type { Suggestion } from '../../../schemas/common.js';
import type { ImportResult } from '../../../schemas/import.js';
import type { Work } from '../../../schemas/work.js';
import { withLabelMoved, withSurvey } from '../../campaign/newer-survey.js';
import { statedOf } from '../../campaign/stated.js';
import { problemOf, workFrom } from '../../campaign/work.js';
import { answered, without } from '../../present/columns.js';
import { labelsInRules } from '../../present/invitee.js';
import { labelsIn, shownIn, spareColumns } from '../../present/reading.js';
import { choose } from '../parts/dialogs.js';
import { focusOn } from '../parts/layout.js';
import type { Session } from './session.js';
import { hasSeveralTables, readSource, type Source, type Survey } from './source.js';

export const KEPT_COLUMNS = ['labelColumns', 'showColumns'];
const MOST_OFFERED = 30;

/** What was said of the work's own file, and the columns that it keeps, for reading another. */
export function answersOf(work: Work): Suggestion[] {
  const { answers = [], shown } = work;
  const tabs = answers.find(({ option }) => option === 'sheetLabel')?.value;
  const labels = labelsIn(problemOf(work).network).filter((one) => ![tabs, 'group'].includes(one));
  return [
    ...without(answers, ...KEPT_COLUMNS),
    ...labels.map((value) => ({ option: 'labelColumns', value })),
    ...(shown?.columns ?? []).map((value) => ({ option: 'showColumns', value })),
  ];
}

export function withLabel(source: Source, value: string): Source {
  return { ...source, answers: [...source.answers, { option: 'labelColumns', value }] };
}

function workOf({ source }: Survey, result: ImportResult, base?: Work): Work {
  const title = source.ties.length > 1 ? undefined : source.ties[0].name.replace(/\.\w+$/, '');
  return {
    ...(base ? withSurvey(base, result) : { ...workFrom(result), title }),
    answers: without(source.answers, ...KEPT_COLUMNS),
    aliases: source.aliases,
    shown: shownIn(result),
  };
}

/** Asks what stands in for a column that rules use and the sheet lacks. The answer has no `to` if nothing does. */
function askForColumn(
  label: string,
  source: Source,
  result: ImportResult,
  base: Work,
): Promise<{ source: Source; to?: string } | undefined> {
  const before = labelsIn(problemOf(base).network);
  const fresh = labelsIn(result.network).filter((one) => !before.includes(one));
  const tabs = {
    ...source,
    answers: answered(source.answers, { option: 'sheetLabel', value: label }),
  };
  const ways: [string, { source: Source; to?: string }?][] = [['Cancel']];
  for (const to of fresh) ways.push([`Use “${to}”`, { source, to }]);
  for (const to of spareColumns(result.summary).slice(0, MOST_OFFERED))
    ways.push([`Use “${to}”`, { source: withLabel(source, to), to }]);
  if (hasSeveralTables(source, result))
    ways.push(['Use the name of each tab or file', { source: tabs, to: label }]);
  return choose(
    `Which column is “${label}” now?`,
    [`Your rules use “${label}”, and the sheet no longer has it as a group.`],
    [...ways, ['Drop the rules on it', { source }]],
  );
}

/**
 * Reads files, and says whether they are now the work's. The work at hand stays until they leave nothing
 * open. `base` is the work that they are to continue.
 */
export async function readInto(session: Session, source: Source, base?: Work): Promise<boolean> {
  const survey = await session.during('Reading the survey', (one) => readSource(source, one));
  if (!survey) return false;
  const { result, questions } = survey;
  if (!result || questions.length > 0) {
    session.set({ ...session.state, draft: { ...survey, base } });
    session.go('survey', 'question');
    return false;
  }
  const kept = labelsIn(result.network);
  const lost =
    base &&
    [
      ...labelsInRules(base.record.start),
      ...statedOf(base).balances.map(({ label }) => label),
    ].find((label) => !kept.includes(label) && labelsIn(problemOf(base).network).includes(label));
  if (lost) {
    const way = await askForColumn(lost, survey.source, result, base);
    return way !== undefined && readInto(session, way.source, withLabelMoved(base, lost, way.to));
  }
  const wasAsking = session.state.draft !== undefined;
  session.take('reading the survey', { survey, work: workOf(survey, result, base) });
  if (wasAsking) focusOn();
  return true;
}

/** Reads the files at hand again, with something else said of them. */
export function reread(session: Session, changes: Partial<Source>): Promise<boolean> {
  const { draft, survey, work } = session.state;
  const source = (draft ?? survey)?.source;
  if (!source) return Promise.resolve(false);
  const isCarried = draft && source.isCarried;
  return readInto(session, { ...source, isCarried, ...changes }, draft ? draft.base : work);
}
