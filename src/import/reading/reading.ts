// What every reader shares: the caller's options, and a record of what was done to the file.
import type { Warning } from '../../../schemas/common.js';
import type { ImportedColumn, ImportOptions } from '../../../schemas/import.js';

import { compose } from '../../common/messages/catalogue.js';
import { IMPORT_WARNINGS, type Tally } from '../../common/messages/import-warnings.js';
import { brief, inQuery, suggestionOf, type Advice, type Values } from './advice.js';

type Entries = typeof IMPORT_WARNINGS;
/** The warnings that count rows, ties or ids. */
export type Counted = {
  [Reason in keyof Entries]: Values<Entries[Reason]> extends Tally ? Reason : never;
}[keyof Entries];

const EXAMPLES_SHOWN = 3;

interface Note {
  reason: keyof Entries;
  values: unknown;
  advice: Advice[];
  /** The example that was counted last. */
  last?: string;
}

export class Reading {
  /** The columns that were given a role, in that order. */
  readonly columns: ImportedColumn[] = [];
  readonly tables: { unused(): ImportedColumn[] }[] = [];
  /** A separate table of people is still to be read, or is being read. */
  hasPeopleTable = false;
  /** What may be ids in that table, which help to make sense of the ties. */
  roster: string[] = [];
  private readonly notes = new Map<string, Note>();

  constructor(readonly options: ImportOptions) {}

  warn<Reason extends keyof Entries>(
    reason: Reason,
    given = {} as Values<Entries[Reason]>,
    ...advice: Advice[]
  ): void {
    const values = brief(given);
    this.notes.set(reason + JSON.stringify(values), { reason, values, advice });
  }

  /** Counts a row or an id. Seeing it again straight away does not count. */
  count(reason: Counted, example: string, ...advice: Advice[]): void {
    if (this.notes.get(reason)?.last !== example) this.countAt(reason, example, ...advice);
  }

  /** Counts something of which one place may hold several, as a row holds ties. */
  countAt(reason: Counted, example: string, ...advice: Advice[]): void {
    const note = this.notes.get(reason) ?? { reason, values: { count: 0, examples: [] }, advice };
    const tally = note.values as Tally;
    if (tally.count++ === 0) this.notes.set(reason, note);
    note.last = example;
    if (tally.hasMore || tally.examples.includes(example)) return;
    if (tally.examples.length < EXAMPLES_SHOWN) tally.examples.push(example);
    else tally.hasMore = true;
  }

  get warnings(): Warning[] {
    return [...this.notes.values()].map(({ reason, values, advice }) => {
      const [data, message] = compose(reason, values);
      const warning = { code: IMPORT_WARNINGS[reason].code, message, ...data };
      if (advice.length === 0) return warning;
      const suggestions = advice.map(suggestionOf);
      const way = `To change that, set ${inQuery(suggestions)}`;
      return { ...warning, message: `${message} ${way}`, suggestions };
    });
  }
}

/** The items of a list option. An item that `isWhole` keeps its commas. */
export function items(
  option: string[] | undefined,
  isWhole: (text: string) => boolean = () => false,
): string[] {
  return (option ?? [])
    .flatMap((text) => (isWhole(text) ? [text] : text.split(',').map((item) => item.trim())))
    .filter(Boolean);
}
