// What an imported file leaves open, and when each suggested answer is the right one.
import { quote } from '../words.js';
import { at, type Cell, type CellText } from './import-refusals.js';
import { under, type Reader } from './reader.js';

export function quoted(texts: string[]): string {
  return texts.map(quote).join(', ');
}

type Heading = { heading: string };
type Types = { types: string[] };

function typesAre({ types }: Types): string {
  return `The types are ${quoted(types)}.`;
}

export const IMPORT_QUESTIONS = under('option_required', {
  which_encoding: ({ position }: { position: string }) =>
    `The text is not UTF-8 from ${position}, and names no encoding. Saving it as UTF-8 is the surest way.`,
  which_sheet: ({ missing, sheets }: { missing?: string; sheets: string[] }) =>
    `${missing === undefined ? 'More than one sheet holds data' : `There is no sheet ${quote(missing)}`}. The sheets are ${quoted(sheets)}.`,
  which_decimal: (v: CellText) => `${at(v)} ${quote(v.text)} may be a fraction or thousands.`,
  counts_or_tie: ({ row }: { row: number }) =>
    `Row ${row} may be a tie, or may count the people and the ties.`,
  header_or_tie: ({ row }: { row: number }) =>
    `Row ${row} has no usual column names, and may be a header or a tie.`,
  square_table: () => 'The table is a square of numbers.',
  which_layout: ({ width }: { width: number }) =>
    `The table has no header, and its rows have up to ${width} cells.`,
  unlike_labels: () => "The table looks like a matrix, but its columns' labels are not its rows'.",
  unmatched_label: (v: CellText & { other: string }) =>
    `${at(v)} ${quote(v.text)} has no row, and ${quote(v.other)} no column.`,
  no_such_column: (
    v: { option: string; name: string; headings: string[]; width: number },
    reader: Reader,
  ) =>
    `${reader.option(v.option)}: there is no column ${quote(v.name)}. ` +
    (v.headings.length > 0
      ? `The columns are ${quoted(v.headings)}.`
      : `The columns have no names, so give a number from 1 to ${v.width}.`),
  twin_columns: (v: Heading) => `More than one column is called ${quote(v.heading)}.`,
  which_ends: ({ headings }: { headings: string[] }) =>
    `The header (${quoted(headings)}) does not settle which two columns are a tie's ends.`,
  which_respondent: ({ found }: { found: string[] }) =>
    `The header does not settle which column says who answered.${found.length > 0 ? ` It may be: ${quoted(found)}.` : ''}`,
  which_questions: ({ missing, found }: { missing?: string; found: string[] }) =>
    (missing === undefined
      ? 'The header does not settle which columns hold the nominations.'
      : `No columns are called ${quote(missing)}.`) +
    (found.length > 0 ? ` These may name people: ${quoted(found)}.` : ''),
  many_questions: ({ found }: { found: string[] }) =>
    `Many questions name people equally well, and their headings do not say which asks for friends. Some may ask for rejections, so look it up in the questionnaire. Among them are ${quoted(found)}.`,
  which_ids: () => 'No usual column of the table of people holds the ids that the ties use.',
  repeated_id: (v: Cell & { earlier: string }) => `${at(v)} the id is also on ${v.earlier}.`,
  ids_restart: (v: Heading) =>
    `The ids may start afresh for each ${quote(v.heading)}, so that one id is several people.`,
  blank_respondent: (v: Cell) => `${at(v)} the cell is blank, though the row names someone.`,
  several_in_cell: () =>
    'Some cells may each name several people, though not all of them are known.',
  which_pairs: (v: Heading) =>
    `Some of the rows may not be ties, and ${quote(v.heading)} may say which are.`,
  which_answers: ({ answers }: { answers: string[] }) =>
    `Every pair has an answer (${quoted(answers)}), and the file does not say which mean a tie.`,
  no_such_answer: ({ answers }: { answers: string[] }) =>
    `No answer about a pair is among ${quoted(answers)}.`,
  rejections: ({ answers }: { answers: string[] }) =>
    `Some answers (${quoted(answers)}) seem to reject a person rather than choose them.`,
  absence_codes: ({ codes }: { codes: string[] }) =>
    `Some answers (${quoted(codes)}) stand apart from the rest, as codes for an absent pupil do.`,
  which_wave: (v: Heading & { waves: string[] }) =>
    `The same people answered for several values of ${quote(v.heading)} (${quoted(v.waves)}), which may be waves of the survey or different relations.`,
  which_direction: (v: { ties: number; returned: number }) =>
    `The file does not say whether ties run one way. Of its ${v.ties} ties, ${v.returned} are also listed the other way round.`,
  which_weights: (v: { min: number; max: number }) =>
    `The weights run from ${v.min} to ${v.max}, and the file does not say which are strong.`,
  which_strengths: () => 'More than one set of columns may hold the strengths.',
  no_strengths: ({ basis }: { basis: string }) =>
    `Each tie's ${basis} is needed, but no column has a usual name for it.`,
  no_such_type: (v: Types & { type: string }) =>
    `No tie has the type ${quote(v.type)}. ${typesAre(v)}`,
  many_types: (v: Types & { count: number; limit: number }) =>
    `The file has ${v.count} types of tie, and a plan takes ${v.limit}. ${typesAre(v)}`,
  two_types: (v: Types & { place: string; earlier: string }) =>
    `At ${v.place}, the tie repeats that of ${v.earlier} with another type, and an edge can have only one. ${typesAre(v)}`,
});

const WHEN = {
  if_header: 'if it is a header',
  if_tie: 'if it is a tie',
  if_fraction: 'for a fraction',
  if_thousands: 'for thousands',
  if_edges: 'for source, target and weight',
  if_lists: 'for a person and then those they name',
  if_different: 'if they are different people; if not, make the labels agree',
  if_same_person: 'if they are one person and not two of one name',
  if_namesakes: 'if they are two people of one name',
  if_ids_restart: 'if ids start afresh in each',
  if_ids_unique: 'if each id is one person',
  if_continued: 'if such a row belongs to the person above',
  if_orphan: 'if it is nobody’s',
  if_divided: 'if that divides them',
  if_undivided: 'if each cell is one person',
  if_all_tied: 'if all are ties',
  if_rest_untied: 'if the other answers mean no tie',
  if_unanswered: 'if the codes mean no answer',
  if_one_wave: 'to read one of them',
  if_pooled: 'to pool them',
  if_ranks: 'if they are ranks, where 1 is best',
  if_unrelated: 'if the column means something else',
  if_named_influence: 'so that the person named influences the respondent',
  if_namer_influences: 'for the other way',
  if_opposite: 'if they run opposite ways',
  if_types_matter: 'to use the types',
  if_all_alike: 'to ignore them',
};
export type Condition = keyof typeof WHEN;

export const IMPORT_CONDITIONS = Object.fromEntries(
  Object.entries(WHEN).map(([reason, words]) => [reason, { word: (): string => words }]),
);
