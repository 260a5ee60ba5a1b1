// Rows under a header: the shape into which every format is read.
import { distance } from 'fastest-levenshtein';
import type { ImportedColumn, ImportOptions } from '../../../schemas/import.js';
import type { Condition } from '../../common/messages/import-questions.js';
import type { CellText } from '../../common/messages/import-refusals.js';
import type { Refusal, RefusalReason } from '../../common/messages/refusal.js';
import { askFor, refuseAt, type Advice, type RefusalValues } from '../reading/advice.js';
import { items, type Reading } from '../reading/reading.js';
import { DATE_MARK, FORMULA_MARK, placeOf, range, widest, type Grid, type Row } from './grid.js';
import { plain } from './names.js';

const NOBODY = ['', 'NA', 'N/A', 'n/a', '#N/A'];
const MAX_LABEL = 255;
/** What a column holds is judged from about this many cells of the table. */
const SAMPLE_CELLS = 40_000;

export type ColumnOption = Extract<
  keyof ImportOptions,
  `${string}Column` | 'idsWithin' | 'nominations' | 'labelColumns' | 'showColumns'
>;

export interface Headings {
  /** What options and the summary call each column. */
  names: string[];
  /** What further rows of the header say of each, such as a question's wording. */
  captions?: string[];
}

export class Table {
  readonly width: number;
  readonly header: string[];
  /** The header, less the names that the caller wants ignored. */
  readonly names: string[];
  /** The same, with its caption for a column that has one. */
  readonly titles: string[];
  /** Rows spread evenly through the table: all of them, unless it is large. */
  readonly sample: Row[];
  /** By the name of the label, the columns that are to be kept as labels. */
  readonly labels = new Map<string, number | undefined>();
  private readonly plainHeader: string[];
  private readonly nobody: Set<string>;
  private readonly used = new Set<number>();
  private shared?: number;

  /** @param unit A graph file's table has an `edge` or a `node` for a row, and its ids are exact. */
  constructor(
    readonly reading: Reading,
    readonly grid: Pick<Grid, 'part' | 'separator'>,
    { names, captions = [] }: Headings,
    readonly rows: Row[],
    readonly unit: 'row' | 'edge' | 'node' = 'row',
  ) {
    const { nobody, ignoreColumns } = reading.options;
    this.header = names;
    this.plainHeader = names.map(plain);
    this.width = Math.max(names.length, widest(rows));
    const ignored = new Set([...(ignoreColumns ?? []), ...items(ignoreColumns)].map(plain));
    this.names = names.map((name, column) => (ignored.has(this.plainHeader[column]) ? '' : name));
    this.titles = this.names.map((name, column) => name && (captions[column] || name));
    this.nobody = new Set([...NOBODY, ...items(nobody)]);
    const size = Math.min(rows.length, Math.max(10, Math.min(2000, SAMPLE_CELLS / this.width)) | 0);
    this.sample = range(size).map((index) => rows[Math.floor((index * rows.length) / size)]);
    reading.tables.push(this);
    if (unit === 'edge' || !this.speaksForPeople()) return;
    // They are set aside at once, or a grade of 9 to 12 might be taken for a friend's number.
    const isWhole = (text: string): boolean => this.lookUp(text) !== undefined;
    for (const value of items(reading.options.labelColumns, isWhole)) {
      const column = this.lookUp(value);
      const isPlace = column !== undefined && value === String(column + 1);
      this.labels.set(isPlace ? this.nameOf(column) : value, column);
      if (column !== undefined) this.used.add(column);
    }
  }

  /** With a table of people beside a survey, the options about people speak of that table. */
  speaksForPeople(): boolean {
    return this.reading.hasPeopleTable === (this.grid.part === 'nodes');
  }

  nameOf(column: number): string {
    return this.header[column]?.slice(0, MAX_LABEL) || String(column + 1);
  }

  /** How an option names this column and no other. */
  optionFor(column: number): string {
    const name = this.nameOf(column);
    return this.namesakes(column).length === 1 &&
      !name.includes(',') &&
      this.lookUp(name) === column
      ? name
      : String(column + 1);
  }

  /** Advice to pass over a column as well, unless an option asks for it. */
  ignoring(column: number, when: Condition = 'if_unrelated'): Advice[] {
    const { options } = this.reading;
    const isChosen = Object.entries(options).some(
      ([option, value]) => option.endsWith('Column') && this.lookUp(String(value)) === column,
    );
    if (isChosen || !this.names[column]) return [];
    const name = this.nameOf(column).replaceAll(',', '');
    return [['ignoreColumns', [...items(options.ignoreColumns), name].join(), when]];
  }

  /** The first column that has one of these names and no role yet. Earlier names are preferred. */
  find(wanted: string[]): number | undefined {
    const free = (column: number): boolean =>
      this.names[column] !== '' && (!this.used.has(column) || column === this.shared);
    return wanted
      .map((name) => this.plainHeader.findIndex((other, column) => other === name && free(column)))
      .find((column) => column >= 0);
  }

  /** The column that an option names, if it is set. */
  chosen(option: ColumnOption): number | undefined {
    const value = this.reading.options[option];
    if (typeof value !== 'string') return undefined;
    const column = this.lookUp(value);
    if (column !== undefined) return column;
    throw this.lacks(option, value);
  }

  /** @param mend Gives the option's whole value, if it holds more than this column. */
  lacks(option: ColumnOption, value: string, mend = (name: string): string => name): Refusal {
    const misspelt = (other: number): boolean =>
      !this.used.has(other) && distance(plain(value), this.plainHeader[other]) <= value.length / 3;
    const near = range(Math.min(this.header.length, 1000)).filter(misspelt);
    const values = near.length === 1 ? [mend(this.optionFor(near[0]))] : [];
    return askFor(
      option,
      'no_such_column',
      { option, name: value, headings: this.header.slice(0, 40), width: this.width },
      values,
    );
  }

  lookUp(value: string): number | undefined {
    // A graph file's own attribute called "id" comes after the id that links its edges.
    const exact = this.unit === 'row' ? this.header.indexOf(value) : this.header.lastIndexOf(value);
    const loose = plain(value) === '' ? -1 : this.plainHeader.indexOf(plain(value));
    const numbered = /^[1-9]\d*$/.test(value) && Number(value) <= this.width;
    const place = numbered ? Number(value) - 1 : -1;
    return [exact, loose, place, this.titles.indexOf(value)].find((column) => column >= 0);
  }

  /** Gives a column a role, and records that for the summary. */
  use<Column extends number | undefined>(role: string, column: Column, name?: string): Column {
    if (column === undefined) return column;
    this.used.add(column);
    this.reading.columns.push(this.describe(role, column, name));
    return column;
  }

  /** The column within which ids are unique. It is often the group as well, so it stays free. */
  scope(): number | undefined {
    if (this.unit === 'row') this.shared ??= this.use('idsWithin', this.chosen('idsWithin'));
    return this.shared;
  }

  /** The columns that have no role so far. */
  free(): number[] {
    return range(this.width).filter((column) => !this.used.has(column));
  }

  unused(): ImportedColumn[] {
    return this.free().map((column) => this.describe('unused', column));
  }

  /** Refuses to choose between columns of one name. */
  unique<Column extends number | undefined>(option: ColumnOption, column: Column): Column {
    if (column === undefined || this.unit !== 'row' || !this.header[column]) return column;
    const numbers = this.namesakes(column).map((other) => other + 1);
    if (numbers.length === 1) return column;
    throw askFor(option, 'twin_columns', { heading: this.header[column] }, numbers);
  }

  place(row: Row): string {
    return this.unit === 'row' ? placeOf(this.grid.part, row) : `${this.unit} ${row.number}`;
  }

  /** A cell as a message tells of it. */
  at(row: Row, column: number): CellText {
    const [heading, text = ''] = [this.header[column], row.cells[column]];
    return {
      place: this.place(row),
      column: this.unit === 'row' ? column + 1 : undefined,
      heading,
      text,
    };
  }

  fault<Reason extends RefusalReason>(
    reason: Reason,
    values: RefusalValues<Reason>,
    ...advice: Advice[]
  ): Refusal {
    return refuseAt(this.grid.part === 'nodes' ? '/nodes' : '', reason, values, ...advice);
  }

  meansNobody(text: string): boolean {
    return this.nobody.has(text);
  }

  /** A cell's text, unless it means nobody or no answer. */
  text(row: Row, column: number | undefined): string | undefined {
    const cell = column === undefined ? undefined : row.cells[column];
    return cell === undefined || this.nobody.has(cell) ? undefined : cell;
  }

  /** The answers in a column. */
  values(column: number, rows = this.rows): string[] {
    const values: string[] = [];
    for (const row of rows) {
      const text = this.text(row, column);
      if (text !== undefined) values.push(text);
    }
    return values;
  }

  /** The answers in a column of the sample. */
  sampled(column: number): string[] {
    return this.values(column, this.sample);
  }

  /** A cell that goes into the network as it is. */
  label(row: Row, column: number | undefined): string | undefined {
    const text = this.text(row, column);
    return text === undefined ? undefined : this.checked(text, row, column ?? 0);
  }

  /** The id of the person in a cell. */
  id(row: Row, column: number): string | undefined {
    const text = this.unit === 'row' ? this.text(row, column) : row.cells[column];
    if (text) return this.idFrom(text, row, column);
    if (this.unit === 'row') return undefined;
    throw this.fault('missing_id', this.at(row, column));
  }

  /** The id of someone whom a cell names. With a scope, it is prefixed by that column's value. */
  idFrom(text: string, row: Row, column: number): string {
    const id = this.checked(text, row, column);
    if (this.shared === undefined) return id;
    const prefix = this.label(row, this.shared);
    if (prefix === undefined) throw this.fault('missing_scope', this.at(row, this.shared));
    return this.checked(`${prefix.replace(/[%/]/g, encodeURIComponent)}/${id}`, row, column);
  }

  /** Refuses a cell whose value a spreadsheet has lost. */
  checkIntact(text: string, row: Row, column: number): void {
    if (text === DATE_MARK) throw this.fault('date_cell', this.at(row, column));
    if (text === FORMULA_MARK) throw this.fault('unsaved_formula', this.at(row, column));
    const error = /^#((REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|FIELD|BLOCKED)!|NAME\?)$/;
    if (this.unit === 'row' && text[0] === '#' && error.test(text)) {
      throw this.fault('error_cell', this.at(row, column));
    }
  }

  private checked(text: string, row: Row, column: number): string {
    if (text.length > MAX_LABEL && [...text.slice(0, 3 * MAX_LABEL)].length > MAX_LABEL) {
      throw this.fault('long_text', { ...this.at(row, column), limit: MAX_LABEL });
    }
    this.checkIntact(text, row, column);
    if (this.unit === 'row' && /\p{Cc}/u.test(text)) {
      throw this.fault('control_character', this.at(row, column));
    }
    return text;
  }

  private namesakes(column: number): number[] {
    const name = this.plainHeader[column];
    return range(this.header.length).filter((other) => this.plainHeader[other] === name);
  }

  private describe(role: string, column: number, name = this.nameOf(column)): ImportedColumn {
    if (this.unit !== 'row') return { role, name, table: `${this.unit}s` };
    return { role, name, number: column + 1, table: this.grid.part };
  }
}
