// What each column of a sheet was taken for, and the import's options that take it for something else.
import type { Suggestion, TableRow } from '../../schemas/common.js';
import type { ImportSummary } from '../../schemas/import.js';

/** Each role that the import gives a column: in words for staff, and the option that sets it. */
const ROLES: Record<string, [words: string, option?: string]> = {
  respondent: ['Who answered', 'respondentColumn'],
  joined: ['Rest of their name'],
  nomination: ['A friend', 'nominations'],
  source: ['Tie from', 'sourceColumn'],
  target: ['Tie to', 'targetColumn'],
  weight: ['How close', 'weightColumn'],
  type: ['Kind of tie', 'typeColumn'],
  tie: ['Tied or not', 'tieColumn'],
  id: ['Code or name', 'idColumn'],
  label: ['A group, for rules', 'labelColumns'],
  shown: ['A name to show', 'showColumns'],
  eligible: ['May be invited', 'eligibleColumn'],
  attendance: ['Chance of coming', 'attendanceColumn'],
  personWeight: ['How much they count', 'personWeightColumn'],
  unused: ['Not used'],
  group: ['A group, for rules', 'groupColumn'],
  idsWithin: ['Codes restart in each', 'idsWithin'],
  roster: ['A friend, if ticked'],
};

/** Several columns can have these roles at once. */
const SHARED = ['nomination', 'label', 'shown'];
const OF_A_PERSON = ['label', 'shown', 'eligible', 'attendance', 'personWeight'];

export const STRENGTHS = ['strength', 'strongFrom', 'strongUpTo', 'strongTypes'];
/** The options in each list settle the same question, so a new answer replaces them all. */
const RIVALS = [['directed', 'reverse'], ['mergeRepeatedIds', 'splitRepeatedIds'], STRENGTHS];

export function without(answers: Suggestion[], ...options: string[]): Suggestion[] {
  return answers.filter(({ option }) => !options.includes(option));
}

export function answered(answers: Suggestion[], { option, value }: Suggestion): Suggestion[] {
  const rivals = RIVALS.find((options) => options.includes(option)) ?? [option];
  return [...without(answers, ...rivals), { option, value }];
}

export interface Column {
  heading: string;
  /** What an option calls it: its heading, or its number where that would be unclear. */
  key: string;
  role: string;
  cells: string[];
}

export interface Sheet {
  table: 'edges' | 'nodes';
  columns: Column[];
  /** The roles that its columns can be given. */
  roles: string[];
}

export function roleInWords(role: string): string {
  return Object.hasOwn(ROLES, role) ? ROLES[role][0] : role;
}

function rolesFor(table: Sheet['table'], summary?: ImportSummary): string[] {
  if (table === 'nodes') return ['id', 'joined', ...OF_A_PERSON, 'unused'];
  if (!summary) return ['respondent', 'joined', 'nomination', 'source', 'target', 'unused'];
  if (summary.layout === 'matrix') return [];
  if (summary.layout === 'edges') return ['source', 'target', 'weight', 'type', 'tie', 'unused'];
  // With a list of people, what is known of a person comes from that.
  const own = summary.columns.some((column) => column.table === 'nodes') ? [] : OF_A_PERSON;
  return ['respondent', 'joined', 'nomination', 'weight', ...own, 'unused'];
}

/** Until the import has a summary, the roles are those that staff have given. */
function roleBy(answers: Suggestion[], key: string): string | undefined {
  const { option } = answers.find(({ value }) => value.split(',').includes(key)) ?? {};
  return option && Object.keys(ROLES).find((role) => ROLES[role][1] === option);
}

/** A table's columns, with the cells of its first rows below the headings. */
export function sheetFrom(
  table: Sheet['table'],
  all: TableRow[],
  answers: Suggestion[],
  summary?: ImportSummary,
): Sheet {
  const isComment = ({ cells: [first] }: TableRow): boolean =>
    /^[#%]( |$)/.test(first) && !summary?.columns.some(({ name }) => name === first);
  const rows = summary ? all.filter((row) => !isComment(row)) : all;
  const own = summary?.columns.filter((column) => column.table === table) ?? [];
  // A graph file's attributes have no places of their own.
  const read = own.some(({ number }) => number)
    ? own
    : own.map((one, i) => ({ ...one, number: i + 1 }));
  const fit = ({ cells }: TableRow): number =>
    summary
      ? read.filter(({ name, number = 0 }) => cells[number - 1] === name && name !== `${number}`)
          .length
      : cells.filter(Boolean).length;
  const best = Math.max(1, ...rows.map(fit));
  const at = rows.findIndex((row) => fit(row) === best);
  const [header = [], body] = [rows[at]?.cells, rows.slice(at + 1)];
  const width = Math.max(
    0,
    ...rows.map(({ cells }) => cells.length),
    ...(rows.length > 0 ? [] : read.map(({ number = 0 }) => number)),
  );
  const ownOf = (index: number): ImportSummary['columns'][number] | undefined =>
    read.find(({ number }) => number === index + 1);
  const headings = Array.from({ length: width }, (_, i) => {
    const { name = `${i + 1}` } = ownOf(i) ?? {};
    return name === `${i + 1}` ? (header[i] ?? '') : name;
  });
  const joined = read.find(({ number, name }) => !number && name.includes(','));
  const columns = headings.map((heading, i) => {
    const isClear =
      /^[^,]+$/.test(heading) && headings.indexOf(heading) === headings.lastIndexOf(heading);
    const key = isClear ? heading : String(i + 1);
    const part = joined?.name.split(',').indexOf(key) ?? -1;
    const role = part > 0 ? 'joined' : part === 0 ? joined?.role : ownOf(i)?.role;
    return {
      heading: heading || `Column ${i + 1}`,
      key,
      role: role ?? (summary ? undefined : roleBy(answers, key)) ?? 'unused',
      cells: body.map(({ cells }) => cells[i] ?? ''),
    };
  });
  return { table, columns, roles: rolesFor(table, summary) };
}

/** The answers that take a column for something else, and leave every other as it is. */
export function withRole(
  given: Suggestion[],
  { table, columns }: Sheet,
  column: Column,
  role: string,
): Suggestion[] {
  const isSurvey = columns.some((one) => one.role === 'respondent');
  const keysOf = (wanted: string): string[] =>
    columns.filter((one) => (one === column ? role : one.role) === wanted).map(({ key }) => key);
  const identity = table === 'nodes' ? 'id' : 'respondent';
  let answers = given.filter(
    ({ option, value }) => option !== 'ignoreColumns' || value !== column.key,
  );
  const set = (option: string, values: string[]): void => {
    answers = [...without(answers, option), ...values.map((value) => ({ option, value }))];
  };
  for (const one of [column.role, role].filter((name) => Object.hasOwn(ROLES, name))) {
    const [, option] = ROLES[one === 'joined' ? identity : one];
    if (one === 'weight' || one === 'type') answers = without(answers, ...STRENGTHS);
    if (!option) continue;
    if (one === 'joined') set(option, [[...keysOf(identity), ...keysOf(one)].join()]);
    else if (SHARED.includes(one)) set(option, keysOf(one));
    else if (one !== role) set(option, []);
    // A survey's ratings are a set of numbered columns, which the option knows by their common part.
    else if (one === 'weight' && isSurvey)
      set(option, [column.key.replace(/(?<=\D)[\s_]*\d+$/, '')]);
    else set(option, [column.key]);
  }
  if (['respondent', 'nomination'].includes(role)) set('layout', ['nominations']);
  // The import would know the column again by its heading.
  if (['label', 'shown', 'joined', 'unused'].includes(column.role)) return answers;
  const left = role === 'unused' && column.role === 'weight' ? keysOf('weight') : [];
  const ignored = ['unused', 'label', 'shown'].includes(role) ? [column.key, ...left] : [];
  return [...answers, ...ignored.map((value) => ({ option: 'ignoreColumns', value }))];
}

const USUAL_GROUP =
  /^(what is |which |what )?(your )?(gender|sex|year( group)?|grade|class|form|tutor group|house|school|site)( are you in)?\??$/i;
const USUAL_NAME =
  /^((full|first|last|given|family|pupil|student|your)[ _]?)?name$|^(sur|fore)name$/i;

/** The columns that a new sheet is read with, by their headings. No other column is kept unasked. */
export function usualColumns({ columns, layout }: ImportSummary): Suggestion[] {
  const hasPeople = columns.some(({ table }) => table === 'nodes');
  if (!hasPeople && layout !== 'nominations') return [];
  const own = columns.filter(({ table }) => table === (hasPeople ? 'nodes' : 'edges'));
  const isOnly = (name: string): boolean => own.filter((one) => one.name === name).length === 1;
  return own.flatMap(({ name: value, role }) => {
    if (!['unused', 'idsWithin'].includes(role) || !isOnly(value)) return [];
    if (USUAL_GROUP.test(value)) return { option: 'labelColumns', value };
    return USUAL_NAME.test(value) ? { option: 'showColumns', value } : [];
  });
}
