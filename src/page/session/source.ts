// The files that staff gave, what they have said of them, and how far those can be read.
import Papa from 'papaparse';
import type { Suggestion, TableRow } from '../../../schemas/common.js';
import type { FieldError } from '../../../schemas/error.js';
import type { ImportResult } from '../../../schemas/import.js';
import type { Preview } from '../../../schemas/sheets.js';
import type { Alias } from '../../../schemas/work.js';
import { USUAL_READING } from '../../campaign/work.js';
import { Refusal } from '../../common/messages/refusal.js';
import { answered, STRENGTHS, usualColumns } from '../../present/columns.js';
import type { Watcher } from '../parts/dialogs.js';
import { preview, rowsOf } from './api.js';

const PREVIEW_ROWS = 12;
/** How many times the likeliest answers are tried, to show the sheet as it would then be read. */
const MOST_GUESSES = 4;
/** These say that an option names a column or a sheet that the file lacks. */
const MISFITS = ['no_such_column', 'which_questions', 'which_sheet'];

export interface Source {
  /** The files of ties. Until they have been read, the list of people may be among them. */
  ties: File[];
  people?: File;
  answers: Suggestion[];
  aliases: Alias[];
  /** The options that are still to get the columns with usual headings. */
  unchosen?: string[];
  /** The answers may be from another file, so any that does not fit this one is dropped. */
  isCarried?: boolean;
}

export interface Survey {
  source: Source;
  /** What is still open. `result` then rests on the likeliest answers, if those give one. */
  questions: FieldError[];
  result?: ImportResult;
  rows: TableRow[];
  peopleRows: TableRow[];
}

/** Copies a file, so that it can still be read after the file has been edited or moved. */
export async function held(file: File): Promise<File> {
  return new File([await file.arrayBuffer()], file.name);
}

function formOf({ ties, people, aliases }: Source): FormData {
  // A file's name is sent only where it tells the file from others, as a class's name does.
  const form = new FormData();
  for (const file of ties) form.append('edges', file, ties.length > 1 ? file.name : 'edges');
  if (people) form.append('nodes', people, 'nodes');
  const rows = aliases.flatMap(({ typed, meant }) => (typed === meant ? [] : [[typed, meant]]));
  const table = `\ufeff${Papa.unparse(rows, { quotes: true })}`;
  if (rows.length > 0) form.append('aliases', new Blob([table]), 'aliases');
  return form;
}

/** Reads the files once. A file that is refused comes back as a question with no answers. */
export async function readOnce(source: Source, watcher: Watcher): Promise<Preview> {
  const given = source.answers.map(({ option, value }) => [option, value]);
  const usual = Object.entries({
    ...USUAL_READING,
    preview: String(PREVIEW_ROWS),
    // An answer about who influences whom also says that ties run one way.
    ...(given.some(([option]) => option === 'reverse') && { directed: 'true' }),
  }).filter(([name]) => given.every(([option]) => option !== name));
  try {
    return await preview(formOf(source), [...usual, ...given], watcher);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { questions: error.errors, table: error.table };
  }
}

/** The answers, less those that name what the file lacks. */
function fitting(answers: Suggestion[], questions: FieldError[]): Suggestion[] {
  const isMisfit = ({ option, value }: Suggestion): boolean =>
    questions.some(({ pointer, reason = '', values = '{}', suggestions = [] }) => {
      if (reason === 'no_strengths') return suggestions.length === 0 && STRENGTHS.includes(option);
      if (pointer !== `/${option}` || !MISFITS.includes(reason)) return false;
      const isOneOfMany = option.endsWith('Columns');
      return !isOneOfMany || value.split(',').concat(value).includes(JSON.parse(values).name);
    });
  return answers.filter((answer) => !isMisfit(answer));
}

export function hasSeveralTables({ ties }: Source, { summary }: ImportResult): boolean {
  return (
    ties.length - (summary.peopleFiles?.length ?? 0) > 1 || Boolean(summary.sheet?.includes(','))
  );
}

/** A label that was the name of each tab must be a column in a survey that has only one. */
function withoutTabs(answers: Suggestion[]): Suggestion[] | undefined {
  const tabs = answers.find(({ option }) => option === 'sheetLabel');
  const isScope = answers.some(({ option }) => option === 'idsWithin');
  return tabs && !isScope
    ? answers.map((one) => (one === tabs ? { ...one, option: 'labelColumns' } : one))
    : undefined;
}

/** The columns with usual headings and, of several tabs or files, the name of each as a class. */
function proposals(source: Source, result: ImportResult): Suggestion[] {
  const [{ unchosen = [], answers }, { summary }] = [source, result];
  const isTaken = summary.columns.some(({ name }) => /^class$/i.test(name));
  const scope = answers.some(({ option, value }) => option === 'idsWithin' && value === 'sheet');
  const tabs = hasSeveralTables(source, result)
    ? [{ option: 'sheetLabel', value: scope || isTaken ? 'sheet' : 'class' }]
    : [];
  return [...usualColumns(summary), ...tabs].filter(({ option }) => unchosen.includes(option));
}

/** Sets apart the one file that the import found to list people, so that staff can change or keep it. */
function sorted(source: Source, result?: ImportResult): Source {
  const [number, another] = result?.summary.peopleFiles ?? [];
  if (source.people || !number || another) return source;
  return { ...source, ties: source.ties.toSpliced(number - 1, 1), people: source.ties[number - 1] };
}

export async function readSource(source: Source, watcher: Watcher): Promise<Survey> {
  let { answers } = source;
  let read = await readOnce(source, watcher);
  const { questions } = read;
  for (let guesses = 0; !read.result && guesses < MOST_GUESSES; guesses++) {
    const fit = source.isCarried ? fitting(source.answers, read.questions) : source.answers;
    if (fit.length < source.answers.length) return readSource({ ...source, answers: fit }, watcher);
    const likeliest = read.questions.flatMap(({ suggestions = [] }) => suggestions.slice(0, 1));
    if (likeliest.length === 0) break;
    answers = likeliest.reduce(answered, answers);
    read = await readOnce({ ...source, answers }, watcher);
  }
  const { result, table = [] } = read;
  const untabbed =
    result && source.isCarried && !hasSeveralTables(source, result) && withoutTabs(source.answers);
  if (untabbed) return readSource({ ...source, answers: untabbed }, watcher);
  const more = result ? proposals(source, result) : [];
  if (more.length > 0) {
    const chosen = { ...source, answers: [...source.answers, ...more], unchosen: [] };
    const survey = await readSource({ ...chosen, isCarried: true }, watcher);
    if (survey.result) return survey;
  }
  const settled = { ...sorted(source, result), ...(result && { unchosen: [] }) };
  const peopleRows = settled.people && result ? await rowsOf(settled.people, watcher) : [];
  return {
    source: settled,
    questions,
    result,
    rows: result?.table ?? table,
    peopleRows: peopleRows.slice(0, PREVIEW_ROWS),
  };
}
