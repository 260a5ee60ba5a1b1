// Refusals that only the command and saved work can meet.
import { quote } from '../words.js';
import { under, type Audience, type Message, type Reader } from './reader.js';

export interface SheetCell {
  path: string;
  row: number;
  column: string;
}

const FROM_THE_SHEET = 'For a column that saved work lacks, start again from the survey sheet.';

export const COMMAND_REFUSALS = {
  ...under('invalid_file', {
    file_failed: (v: { doing: 'read' | 'write'; path: string; cause: string }) =>
      `Cannot ${v.doing} ${v.path}: ${v.cause}.`,
    sheet_headings: ({ path }: { path: string }) =>
      `${path} needs a column headed id, and one headed reply or came.`,
    sheet_empty: ({ path }: { path: string }) => `${path} has no ids.`,
    sheet_row: (v: { path: string; row: number; inner: Message }, reader: Audience) =>
      `Row ${v.row} of ${v.path}: ${reader.say(v.inner)}`,
    sheet_word: (v: SheetCell & { cell: string; words: string[] }) =>
      `Row ${v.row} of ${v.path} has ${quote(v.cell)} under ${v.column}. Write ${v.words.join(', ')}, or leave it empty.`,
    sheet_twice: (v: SheetCell & { id: string }) =>
      `Row ${v.row} of ${v.path} gives ${quote(v.id)} another answer under ${v.column} than an earlier row does.`,
    sheet_recorded: ({ path, id }: { path: string; id?: string }, reader: Reader) =>
      `${id === undefined ? 'The last round' : `${quote(id)} attended an earlier round, so the round of ${path}`} is recorded already. Leave the sheet out, or use ${reader.option('takeBack')} to correct the last round with it.`,
    sheet_of_another_list: (v: { path: string; id: string }) =>
      `${v.path} lists ${quote(v.id)}, who is not on the saved list. Give it with the work that it was written from, or fill in their reply.`,
    damaged_work: () => 'The file is damaged, or is not work that dosim saved.',
    edited_work: () =>
      'The problem in this saved work has been edited, and no longer follows from its record. Undo the edit, or delete "record" from the file to use the problem as it stands.',
  }),
  ...under('limit_exceeded', {
    file_too_large: (v: { path: string; mebibytes: number }) =>
      `${v.path} is over the limit of ${v.mebibytes} MiB.`,
  }),
  ...under('invalid_json', {
    not_a_history: ({ path }: { path: string }) =>
      `${path} must be a JSON list of rounds, as in [{ "invited": ["a", "b"], "attended": ["a"] }].`,
  }),
  ...under('invalid_model', {
    no_such_kind: ({ kind, kinds }: { kind: string; kinds: string[] }) =>
      kinds.length > 0
        ? `No tie is of the kind ${quote(kind)}. The kinds are ${kinds.map(quote).join(', ')}.`
        : 'The file has no kind of tie whose chance is unknown.',
  }),
  ...under('invalid_request', {
    nothing_to_take_back: () => 'No round is recorded, so none can be taken back.',
    no_sites: ({ label }: { label: string }) =>
      `Nobody has a value for ${quote(label)}, so it gives no sites. ${FROM_THE_SHEET}`,
    option_for_problem: ({ option }: { option: string }, reader: Reader) =>
      `The file is a whole problem, so it is not read with ${reader.option(option)}. Leave that out.`,
    work_among_files: ({ path }: { path: string }) =>
      `${path} is saved work or a whole problem, so it cannot be read with other files. Give it alone.`,
  }),
  ...under('invalid_quota', {
    nothing_to_mirror: ({ label }: { label: string }) =>
      `Nobody who can be invited has a value for ${quote(label)}, so there are no groups to mirror. ${FROM_THE_SHEET}`,
  }),
  ...under('unsupported_format', {
    later_work: () => 'This work was saved by a later version of dosim.',
  }),
};
