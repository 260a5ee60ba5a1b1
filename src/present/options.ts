// The import's options and its messages about them, for someone who never sees a query.
import type { Suggestion, Warning } from '../../schemas/common.js';
import type { FieldError } from '../../schemas/error.js';
import type { ImportOptions } from '../../schemas/import.js';

import { wordFor } from '../common/messages/catalogue.js';
import type { Reader } from '../common/messages/reader.js';

/** The options that staff can set. A preview is for a program to draw, and changes no reading. */
export type OptionName = Exclude<keyof ImportOptions, 'preview'>;

function delimiters(what: string): Record<string, string> {
  const names = {
    comma: 'Commas',
    semicolon: 'Semicolons',
    tab: 'Tabs',
    pipe: 'Bars',
    space: 'Spaces',
  };
  return Object.fromEntries(
    Object.entries(names).map(([value, name]) => [value, `${name} ${what}`]),
  );
}

/** What an option's value is or, if there are only a few, what each means. */
export const MEANINGS: Record<OptionName, string | Record<string, string>> = {
  reverse: {
    true: 'The person who was named influences the one who named them',
    false: 'The one who names a person influences them',
  },
  directed: {
    true: 'Influence runs one way, from a row’s first person to the others',
    false: 'Influence runs both ways along every tie',
  },
  strength: {
    weight: 'A tie’s number says whether it is strong',
    type: 'Each kind of tie has its own strength',
    mutual: 'A tie is strong if both people name each other',
    probability: 'A tie’s number is the chance that it passes the message on',
    none: 'Treat all ties alike',
  },
  strongFrom: 'Ties are strong from a rating of',
  strongUpTo: 'Ties are strong up to a rank of',
  strongTypes: 'The kinds of tie that are strong',
  minWeight: 'Drop ties with a rating below',
  edgeType: 'The name for ties of no other kind',
  outsiders: {
    ineligible: 'Never invite people who were named but did not answer',
    keep: 'Let people who did not answer be invited',
    drop: 'Leave out people who were named but did not answer',
  },
  mergeSimilarIds: {
    true: 'Join names that differ only in capitals, accents, spaces or punctuation',
  },
  mergeRepeatedIds: { true: 'Rows with the same id are one person' },
  splitRepeatedIds: { true: 'Rows with the same name are different people' },
  idsWithin: 'Ids start afresh for each value of the column',
  nobody: 'Codes that mean nobody',
  layout: {
    edges: 'Each row is one tie',
    nominations: 'Each row is a person and those whom they name',
    matrix: 'The table has a row and a column for each person',
  },
  respondentColumn: 'The column that says who answered',
  nominations: 'The questions that name people',
  sourceColumn: 'The column where each tie starts',
  targetColumn: 'The column where each tie ends',
  weightColumn: 'The column that rates each tie',
  typeColumn: 'The column with the kind of each tie',
  tieColumn: 'The column that says whether a pair is tied',
  tieValues: 'The answers that mean a tie',
  listSeparator: 'What divides several people in one cell',
  fillDown: {
    true: 'A row with no id belongs to the person above',
    false: 'A row with no id is nobody’s',
  },
  idColumn: 'The column with people’s ids',
  groupColumn: 'The column with each person’s group',
  labelColumns: 'The columns to keep for rules',
  showColumns: 'The columns to show beside each code',
  mergeSimilarLabels: {
    true: 'Join groups that differ only in capitals or spaces',
    false: 'Keep groups apart that differ in capitals or spaces',
  },
  attendanceColumn: 'The column with each person’s chance of coming',
  eligibleColumn: 'The column that says who may be invited',
  personWeightColumn: 'The column with how much each person counts',
  markInterviewed: { true: 'Only the respondents have been interviewed' },
  ignoreColumns: 'The columns to ignore',
  header: { true: 'The first row is headings', false: 'The first row is data' },
  headerRows: 'The number of rows of headings',
  skipRows: 'The number of rows to pass over at the top',
  sheet: 'The sheets with the ties',
  sheetLabel: 'What each sheet or file stands for, such as class',
  skipHidden: {
    true: 'Leave out the rows that are hidden',
    false: 'Read the rows that are hidden',
  },
  nodesSheet: 'The sheet with the people',
  encoding: 'The text’s encoding',
  separator: delimiters('divide the cells'),
  decimal: { point: 'Fractions are written as 1.5', comma: 'Fractions are written as 1,5' },
  comments: {
    true: 'Lines that start with # or % are comments',
    false: 'Lines that start with # or % are data',
  },
};

export function isOption(name: string): name is OptionName {
  return Object.hasOwn(MEANINGS, name);
}

export function meaningOf({ option, value }: Suggestion): string {
  if (option === 'sheet' && value === '*') return 'Read all the sheets as one';
  const meaning = isOption(option) ? MEANINGS[option] : option;
  if (typeof meaning === 'string')
    return `${meaning}${/ (of|below)$/.test(meaning) ? '' : ':'} ${value}`;
  return Object.hasOwn(meaning, value) ? meaning[value] : `${option}: ${value}`;
}

/** An option as staff know it, to stand in a sentence. `nodes` stands for the table of people. */
export function optionInWords(option: string, value?: string): string {
  if (option === 'nodes') return 'the list of people';
  if (option === 'aliases') return 'the list of corrections';
  if (option === 'takeBack') return '“Take back”, under “Rounds”,';
  if (!isOption(option)) return option;
  if (value !== undefined) return `“${meaningOf({ option, value })}”`;
  const meaning = MEANINGS[option];
  if (typeof meaning === 'string') return `“${meaning}”`;
  return `“${Object.values(meaning)[0]}”`;
}

/** A suggestion, with what it means and when it is the right one. */
export type Answer = Pick<Suggestion, 'option' | 'value'> & { meaning: string };

/** One error or warning of the import, in a reader's words. */
export interface Question {
  text: string;
  /** The option that it is about, if it is about one. */
  option?: OptionName;
  /** The options that would settle it, the likeliest first. */
  answers: Answer[];
}

export function questionOf(told: FieldError | Warning, reader: Reader): Question {
  const name = 'pointer' in told ? told.pointer.slice(1) : '';
  const answers = (told.suggestions ?? []).map(({ option, value, when }) => ({
    option,
    value,
    meaning: meaningOf({ option, value }) + (when ? ` (${when})` : ''),
  }));
  return { text: wordFor(reader, told), option: isOption(name) ? name : undefined, answers };
}
