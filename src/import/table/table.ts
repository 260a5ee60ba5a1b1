// Rows under a header: the shape into which every format is read.
import { distance } from 'fastest-levenshtein';
import type { ImportedColumn } from '../../../schemas/import.js';
import type { Condition } from '../../common/messages/import-questions.js';
import type { CellText } from '../../common/messages/import-refusals.js';
import type { Refusal, RefusalReason } from '../../common/messages/refusal.js';
import {
  askFor,
  refuseAt,
  type Advice,
  type Option,
  type RefusalValues,
} from '../reading/advice.js';
import type { Place } from '../reading/draft.js';
import { items, type Reading } from '../reading/reading.js';
import {
  DATE_MARK,
  FORMULA_MARK,
  MAX_LABEL,
  placeOf,
  range,
  widest,
  type Frame,
  type Row,
} from './grid.js';
import { plain, withSigns } from './names.js';

const NOBODY = ['', 'NA', 'N/A', 'n/a', '#N/A'];
const SHEET_ERROR = /^#((REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|FIELD|BLOCKED)!|NAME\?)$/;
/** What a column holds is judged from about this many cells of the table. */
const SAMPLE_CELLS = 40_000;

export class Table {
  readonly width: number;
  readonly header: string[];
  /** The header, less the names that the caller wants ignored. */
  readonly names: string[];
  /** What each column is about: its question's wording if the file has that, or else its name. */
  readonly titles: string[];
  /** The column within which ids are unique, if `idsWithin` names one. */
  readonly scope?: number;
  /** A column that holds the name of each row's sheet, if several were read as one. */
  readonly sheetColumn?: number;
  /** The columns that have been given a role, in that order. */
  readonly roles: [column: number, role: string][] = [];
  rows: Row[] = [];
  /** Rows spread evenly through the table: all of them, unless it is large. */
  sample: Row[] = [];
  private readonly plainHeader: string[];
  private readonly nobody: Set<string>;
  /** Columns that are worked out from a row. They are numbered on from the last real one. */
  private readonly derived: { name: string; cell: (row: Row) => string }[] = [];

  /** @param unit A graph file's table has an `edge` or a `node` for a row, and its ids are exact. */
  constructor(
    readonly reading: Reading,
    readonly frame: Frame,
    readonly unit: 'row' | 'edge' | 'node' = 'row',
  ) {
    const { nobody, ignoreColumns = [], sheetLabel = 'sheet' } = reading.options;
    const { names, captions = [], rows } = frame;
    this.header = names;
    this.plainHeader = names.map(plain);
    this.width = Math.max(names.length, widest(rows));
    const ignored = new Set([...ignoreColumns, ...items(ignoreColumns)].map(plain));
    this.names = names.map((name, column) => (ignored.has(this.plainHeader[column]) ? '' : name));
    this.titles = withSigns(this.names).map((name, column) => name && (captions[column] || name));
    this.nobody = new Set([...NOBODY, ...items(nobody)]);
    this.keep(rows);
    if (rows[0]?.sheet !== undefined)
      this.sheetColumn = this.derive(sheetLabel, (row) => row.sheet ?? '');
    if (unit === 'row') this.scope = this.use('idsWithin', this.chosen('idsWithin'));
  }

  keep(rows: Row[]): void {
    const size = Math.min(rows.length, Math.max(10, Math.min(2000, SAMPLE_CELLS / this.width)) | 0);
    this.sample = range(size).map((index) => rows[Math.floor((index * rows.length) / size)]);
    this.rows = rows;
  }

  /** A column of several columns' cells joined with a space, as a first name and a surname are. */
  joined(columns: number[]): number {
    const name = columns.map((column) => this.optionFor(column)).join();
    return this.derive(name, (row) =>
      columns.flatMap((column) => this.text(row, column) ?? []).join(' '),
    );
  }

  nameOf(column: number): string {
    const name = this.header[column] ?? this.derived[column - this.width]?.name;
    return name?.slice(0, MAX_LABEL) || String(column + 1);
  }

  /** How an option names this column and no other. */
  optionFor(column: number): string {
    const name = this.nameOf(column);
    const isOwn = this.header.lastIndexOf(name) === column && this.lookUp(name) === column;
    // A comma would make a list of the name, but a number may be another column's heading.
    const isNameBetter = !name.includes(',') || this.lookUp(String(column + 1)) !== column;
    return column >= this.width || (isOwn && isNameBetter) ? name : String(column + 1);
  }

  /** Advice to pass over a column as well. */
  ignoring(column: number, when: Condition = 'if_unrelated'): Advice {
    const name = this.nameOf(column).replaceAll(',', '');
    return ['ignoreColumns', [...items(this.reading.options.ignoreColumns), name].join(), when];
  }

  /** The first column that has one of these names and no role yet. Earlier names are preferred. */
  find(wanted: string[]): number | undefined {
    const isFree = (column: number): boolean =>
      this.names[column] !== '' &&
      (column === this.scope || !this.roles.some(([at]) => at === column));
    return wanted
      .map((name) =>
        this.plainHeader.findIndex((other, column) => other === name && isFree(column)),
      )
      .find((column) => column >= 0);
  }

  /** The column with some name or, failing that, with some number. */
  lookUp(value: string): number | undefined {
    // A graph file's own attribute called "id" comes after the id that links its edges.
    const exact = this.unit === 'row' ? this.header.indexOf(value) : this.header.lastIndexOf(value);
    const loose = plain(value) === '' ? -1 : this.plainHeader.indexOf(plain(value));
    const place = /^[1-9]\d*$/.test(value) && Number(value) <= this.width ? Number(value) - 1 : -1;
    const sheet = value === this.derived[0]?.name ? this.width : -1;
    return [exact, loose, place, this.titles.indexOf(value), sheet].find((column) => column >= 0);
  }

  /** The column that an option names, if it is set. For a person's id, it may join several. */
  chosen(option: Option): number | undefined {
    const value = this.reading.options[option];
    if (typeof value !== 'string') return undefined;
    const mayJoin = ['respondentColumn', 'idColumn'].includes(option) && value.includes(',');
    const names = mayJoin && !this.titles.concat(this.header).includes(value) ? items([value]) : [];
    const isJoin =
      names.length > 1 &&
      (names.every((name) => this.lookUp(name) !== undefined) || this.lookUp(value) === undefined);
    return isJoin
      ? this.joined(this.columnsCalled(option, names))
      : this.columnsCalled(option, [value])[0];
  }

  /** The columns that an option lists. For one that is missing, a name like it is suggested. */
  columnsCalled(option: Option, names: string[]): number[] {
    return names.map((name) => {
      const column = this.lookUp(name);
      if (column !== undefined) return column;
      const near = range(Math.min(this.header.length, 1000))
        .filter((at) => distance(plain(name), this.plainHeader[at]) <= name.length / 3)
        .map((at) => names.map((other) => (other === name ? this.optionFor(at) : other)).join());
      const values = { option, name, headings: this.header.slice(0, 40), width: this.width };
      throw askFor(option, 'no_such_column', values, near.length === 1 ? near : []);
    });
  }

  /** Refuses to choose between columns of one name. */
  unique<Column extends number | undefined>(option: Option, column: Column): Column {
    if (column === undefined || this.unit !== 'row' || !this.header[column]) return column;
    const twins = range(this.header.length).filter(
      (at) => this.plainHeader[at] === this.plainHeader[column],
    );
    if (twins.length === 1) return column;
    throw askFor(
      option,
      'twin_columns',
      { heading: this.header[column] },
      twins.map((at) => at + 1),
    );
  }

  /** Gives a column a role, which the summary reports. */
  use<Column extends number | undefined>(role: string, column: Column): Column {
    if (column !== undefined) this.roles.push([column, role]);
    return column;
  }

  /** The columns that have no role so far. */
  free(): number[] {
    const used = new Set(this.roles.map(([column]) => column));
    // The columns that make up a joined one are in use along with it.
    for (const column of [...used].filter((at) => at >= this.width && at !== this.sheetColumn))
      for (const name of items([this.nameOf(column)])) used.add(this.lookUp(name) ?? -1);
    return range(this.width).filter((column) => !used.has(column));
  }

  /** Every column with its role, for the summary. */
  columns(): ImportedColumn[] {
    const { part, shift = 0 } = this.frame;
    const all = [...this.roles, ...this.free().map((column) => [column, 'unused'] as const)];
    return all
      .filter(([column]) => column >= shift)
      .map(([column, role]) => {
        const name = this.nameOf(column);
        if (this.unit !== 'row') return { role, name, table: `${this.unit}s` };
        return {
          role,
          name,
          ...(column < this.width && { number: column + 1 - shift }),
          table: part,
        };
      });
  }

  place(row: Place): string {
    return placeOf(row, this.frame.part, this.unit);
  }

  /** A cell as a message tells of it. */
  at(row: Row, column: number): CellText {
    const isReal = this.unit === 'row' && (column < this.width || this.derived.length === 0);
    const number = isReal ? column + 1 - (this.frame.shift ?? 0) : undefined;
    const heading = isReal ? (this.frame.isMatrix ? '' : this.header[column]) : this.nameOf(column);
    return { place: this.place(row), column: number, heading, text: this.cell(row, column) };
  }

  fault<Reason extends RefusalReason>(
    reason: Reason,
    values: RefusalValues<Reason>,
    ...advice: Advice[]
  ): Refusal {
    return refuseAt(this.frame.part === 'nodes' ? '/nodes' : '', reason, values, ...advice);
  }

  meansNobody(text: string): boolean {
    return this.nobody.has(text);
  }

  cell(row: Row, column: number): string {
    return (
      (column < this.width ? row.cells[column] : this.derived[column - this.width]?.cell(row)) ?? ''
    );
  }

  /** A cell's text, unless it means nobody or no answer. */
  text(row: Row, column: number | undefined): string | undefined {
    const cell = column === undefined ? '' : this.cell(row, column);
    return cell === '' || this.nobody.has(cell) ? undefined : cell;
  }

  /** The same, but a number is given without the words that its format adds. */
  quantity(row: Row, column: number | undefined): string | undefined {
    const text = this.text(row, column);
    return text && (row.values?.[column ?? -1] ?? text);
  }

  /** The answers in a column. */
  values(column: number, rows = this.rows): string[] {
    return rows.map((row) => this.text(row, column)).filter((text) => text !== undefined);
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

  /** The id of the person in a cell. A graph file's ids and a matrix's labels never mean nobody. */
  id(row: Row, column: number): string | undefined {
    const isExact = this.unit !== 'row' || this.frame.isMatrix;
    const text = isExact ? this.cell(row, column) : this.text(row, column);
    if (text) return this.idFrom(text, row, column);
    if (isExact) throw this.fault('missing_id', this.at(row, column));
    return undefined;
  }

  /** The id of someone whom a cell names. With a scope, it is prefixed by that column's value. */
  idFrom(text: string, row: Row, column: number): string {
    const id = this.checked(text, row, column);
    if (this.scope === undefined) return id;
    const prefix = this.label(row, this.scope);
    if (prefix === undefined) throw this.fault('missing_scope', this.at(row, this.scope));
    return this.checked(`${prefix.replace(/[%/]/g, encodeURIComponent)}/${id}`, row, column);
  }

  /** Refuses text that is too long or not printable, or whose value a spreadsheet has lost. */
  checked(text: string, row: Row, column: number): string {
    if (text.length > MAX_LABEL && [...text.slice(0, 3 * MAX_LABEL)].length > MAX_LABEL)
      throw this.fault('long_text', { ...this.at(row, column), limit: MAX_LABEL });
    if (this.unit !== 'row' || !/^#|[\p{Cc}\uFFFE\uFFFF]/u.test(text)) return text;
    const cell = this.at(row, column);
    if (text.includes(DATE_MARK)) throw this.fault('date_cell', cell);
    if (text.includes(FORMULA_MARK)) throw this.fault('unsaved_formula', cell);
    // SPSS writes #NULL! for a question that was not answered.
    if (text === '#NULL!') throw this.fault('error_cell', cell, this.reading.asNobody([text]));
    if (SHEET_ERROR.test(text)) throw this.fault('error_cell', cell);
    if (/\p{Cc}/u.test(text)) throw this.fault('control_character', cell);
    return text;
  }

  private derive(name: string, cell: (row: Row) => string): number {
    return this.width + this.derived.push({ name, cell }) - 1;
  }
}
