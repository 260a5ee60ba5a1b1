// Refusals that only the command and saved work can meet.
import { quote } from '../words.js';
import { under, type Reader } from './reader.js';

export const COMMAND_REFUSALS = {
  ...under('invalid_file', {
    file_failed: (v: { doing: 'read' | 'write'; path: string; cause: string }) =>
      `Cannot ${v.doing} ${v.path}: ${v.cause}.`,
  }),
  ...under('invalid_file', {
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
    option_for_problem: ({ option }: { option: string }, reader: Reader) =>
      `The file is a whole problem, so it is not read with ${reader.option(option)}. Leave that out.`,
  }),
  ...under('unsupported_format', {
    later_work: () => 'This work was saved by a later version of dosim.',
  }),
};
