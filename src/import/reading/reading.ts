// What every reader shares: the caller's options, and a record of what was done to the file.
import type { Suggestion, Warning } from '../../../schemas/common.js';
import type { ImportedColumn, ImportOptions } from '../../../schemas/import.js';

import { compose } from '../../common/messages/catalogue.js';
import { Refusal } from '../../common/messages/refusal.js';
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
  /** The tables that were read, and the grid of the first that holds ties. */
  readonly tables: {
    frame: { isMatrix?: boolean };
    roles: [number, string][];
    columns(): ImportedColumn[];
  }[] = [];
  grid?: { rows: { number: number; cells: string[] }[] };
  /** Whether the people have a table of their own. */
  hasPeopleTable = false;
  readonly aliasesUsed = new Set<string>();
  /** What may be ids in that table, which help to make sense of the ties. */
  roster: string[] = [];
  private readonly notes = new Map<string, Note>();

  /** @param aliases For what was typed, who or which value was meant. */
  constructor(
    readonly options: ImportOptions,
    readonly aliases = new Map<string, string>(),
  ) {}

  hasRole(role: string): boolean {
    return this.tables.some(({ roles }) => roles.some(([, own]) => own === role));
  }

  /** Advice to read more codes as nobody. */
  asNobody(codes: string[], when?: Advice[2]): Advice {
    return ['nobody', [...items(this.options.nobody), ...codes].join(), when];
  }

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

  /** @param sound Keeps those of a warning's suggestions that are worth making. */
  warnings(sound: (suggestions: Suggestion[]) => Suggestion[]): Warning[] {
    return [...this.notes.values()].map(({ reason, values, advice }) => {
      const [data, message] = compose(reason, values);
      const warning = { code: IMPORT_WARNINGS[reason].code, message, ...data };
      const suggestions = sound(advice.map(suggestionOf));
      if (suggestions.length === 0) return warning;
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

const LISTS = [
  'nominations',
  'tieValues',
  'nobody',
  'strongTypes',
  'ignoreColumns',
  'labelColumns',
  'showColumns',
];
const SCALARS =
  /^(directed|reverse|header(Rows)?|fillDown|comments|(merge|skip|min)\w+|strong(From|UpTo))$/;

/** The options as they would arrive if the caller took a suggestion. */
export function withOption(options: ImportOptions, { option, value }: Suggestion): ImportOptions {
  const parsed: unknown = SCALARS.test(option) ? JSON.parse(value) : value;
  return { ...options, [option]: LISTS.includes(option) ? [value] : parsed };
}

/** Takes a step as a caller would who gave the likeliest answer to each of a few questions. */
export function likeliest<Result>(
  options: ImportOptions,
  step: (reading: Reading) => Result,
  aliases?: Map<string, string>,
): Result {
  for (let asked = 0; ; asked++) {
    try {
      return step(new Reading(options, aliases));
    } catch (error) {
      const [likely] = (error instanceof Refusal && error.suggestions) || [];
      if (!likely || asked === 5) throw error;
      options = withOption(options, likely);
    }
  }
}
