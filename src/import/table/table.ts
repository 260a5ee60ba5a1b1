// Rows under a header, read column by column: the shape into which every format is read.
import { distance } from 'fastest-levenshtein';
import type { ImportedColumn } from '../../../schemas/import.js';
import type { CellText } from '../../common/messages/import-refusals.js';
import type { RefusalReason } from '../../common/messages/refusal.js';
import { askFor, type Advice, type Fault, type Option } from '../reading/advice.js';
import { distinct, range } from '../reading/collections.js';
import { items, type Reading } from '../reading/reading.js';
import { firstRows, FLAWS, MAX_LABEL, placeOf, refuseIn, widest } from './grid.js';
import type { Frame, Row } from './grid.js';
import { plain, TOPICS, withSigns, wordsOf, type Topic } from './headings.js';
import { KnownIds } from './ids.js';
import { seriesOf, type Series } from './series.js';

const NOBODY = ['', 'NA', 'N/A', 'n/a', '#N/A'];
/** What a column holds is judged from about this many cells of the table, and this many rows at most. */
const [SAMPLE_CELLS, SAMPLE_ROWS] = [40_000, 2000];

export class Column {
  /** Its heading, unless the caller wants that ignored. */
  readonly name: string;
  /** Its heading made plain. */
  readonly key: string;
  /** What it was first taken for, if anything. */
  role?: string;
  /** The columns whose cells it joins, or else itself. */
  parts: Column[] = [this];
  /** It is set if the cells are worked out from a row, and do not stand in it. */
  derive?: (row: Row) => string;
  private seen?: { sample: Row[]; answers: string[] };
  private words?: string;
  private people?: KnownIds;

  /** @param title What it is about: its question's wording if the file has that, or else its name. */
  constructor(
    readonly table: Table,
    readonly index: number,
    readonly heading = '',
    readonly title = '',
  ) {
    [this.name, this.key] = [title && heading, plain(heading)];
  }

  /** What messages and the summary call it. */
  get label(): string {
    return this.heading.slice(0, MAX_LABEL) || String(this.index + 1);
  }

  /** The column to its right, which is blank beyond the last. */
  get next(): Column {
    return this.table.columns[this.index + 1] ?? new Column(this.table, this.index + 1);
  }

  /** Its answers in the table's sample. */
  get sampled(): string[] {
    const { sample } = this.table;
    if (this.seen?.sample !== sample) this.seen = { sample, answers: this.values(sample) };
    return this.seen.answers;
  }

  /** The different answers among those. */
  get kinds(): string[] {
    return distinct(this.sampled);
  }

  /** The share of those that differ from each other. */
  get variety(): number {
    return this.kinds.length / Math.max(1, this.sampled.length);
  }

  /** Its people, along with those of any table of people. */
  get known(): KnownIds {
    return (this.people ??= new KnownIds(this.values().concat(this.table.reading.roster)));
  }

  /** How an option names this column and no other. */
  toString(): string {
    const { table, label, index } = this;
    const isOwn = table.header.lastIndexOf(label) === index && table.lookUp(label) === this;
    // A comma would make a list of the name, but a number may be another column's heading.
    const isNameBetter = !label.includes(',') || table.lookUp(String(index + 1)) !== this;
    return this.derive || (isOwn && isNameBetter) ? label : String(index + 1);
  }

  /** Whether its heading is about any of some topics. */
  isOn(...topics: Topic[]): boolean {
    return topics.some((topic) => TOPICS[topic].test((this.words ??= wordsOf(this.title))));
  }

  isCalled(names: string[]): boolean {
    return this.name !== '' && names.includes(this.key);
  }

  /** Gives it a role, which the summary reports. */
  use(role: string): this {
    this.table.roles.push([this, role]);
    for (const part of this.parts) part.role ??= role;
    return this;
  }

  /** Advice to pass over this column as well. */
  ignoring(when: Advice[2] = 'if_unrelated'): Advice {
    const ignored = items(this.table.reading.options.ignoreColumns);
    return ['ignoreColumns', [...ignored, this.label.replaceAll(',', '')], when];
  }

  /** Refuses to choose between columns of one name, and asks for the option that would. */
  unique(option: Option): this {
    const { table, heading } = this;
    const twins = table.columns.filter(({ key }) => key === this.key);
    if (table.unit !== 'row' || !heading || twins.length <= 1) return this;
    const numbers = twins.map(({ index }) => index + 1);
    throw askFor(option, numbers, 'twin_columns', { heading });
  }

  cell(row: Row): string {
    return this.derive ? this.derive(row) : (row.cells[this.index] ?? '');
  }

  /** A cell's text, unless it means nobody or no answer. */
  text(row: Row): string | undefined {
    const cell = this.cell(row);
    return cell === '' || this.table.nobody.has(cell) ? undefined : cell;
  }

  /** The same, but a number is given without the words that its format adds. */
  quantity(row: Row): string | undefined {
    const text = this.text(row);
    return text && (row.values?.[this.index] ?? text);
  }

  /** The same, for a cell that goes into the network as it is. */
  value(row: Row): string | undefined {
    const text = this.text(row);
    return text && this.checked(text, row);
  }

  /** Its answers in some rows. */
  values(rows = this.table.rows): string[] {
    return rows.map((row) => this.text(row)).filter((text) => text !== undefined);
  }

  /** The id of the person in a cell. A graph file's ids and a matrix's labels never mean nobody. */
  id(row: Row): string | undefined {
    const isExact = this.table.unit !== 'row' || this.table.frame.isMatrix;
    const text = isExact ? this.cell(row) : this.text(row);
    if (!text && isExact) throw this.table.fault('missing_id', this.at(row));
    return text && this.idFrom(text, row);
  }

  /** The id of someone whom a cell names. With a scope, it is prefixed by that column's value. */
  idFrom(text: string, row: Row): string {
    const { scope } = this.table;
    const [id, prefix] = [this.checked(text, row), scope?.value(row)];
    if (!scope) return id;
    if (!prefix) throw this.table.fault('missing_scope', scope.at(row));
    return this.checked(`${prefix.replace(/[%/]/g, encodeURIComponent)}/${id}`, row);
  }

  /** Refuses text that is too long or not printable, or whose value a spreadsheet has lost. */
  checked(text: string, row: Row): string {
    const { table } = this;
    if (text.length > MAX_LABEL && [...text.slice(0, 3 * MAX_LABEL)].length > MAX_LABEL)
      throw table.fault('long_text', { ...this.at(row), limit: MAX_LABEL });
    if (table.unit !== 'row' || !/^#|[\p{Cc}\uFFFE\uFFFF]/u.test(text)) return text;
    const flaw = FLAWS.find(([pattern]) => pattern.test(text))?.[1];
    // SPSS writes #NULL! for a question that was not answered.
    const advice = text === '#NULL!' ? [table.reading.asNobody([text])] : [];
    if (flaw) throw table.fault(flaw, this.at(row), ...advice);
    return text;
  }

  /** A cell as a message tells of it. */
  at(row: Row): CellText {
    const { unit, frame } = this.table;
    const [place, text] = [this.table.place(row), this.cell(row)];
    if (unit !== 'row' || this.derive) return { place, heading: this.label, text };
    const column = this.index + 1 - (frame.shift ?? 0);
    return { place, column, heading: frame.isMatrix ? '' : this.table.header[this.index], text };
  }
}

export class Table {
  readonly header: string[];
  readonly columns: Column[];
  /** Its columns that have a name, sorted into series. */
  readonly series: Series<Column>[];
  /** The column within which ids are unique, if `idsWithin` names one. */
  readonly scope?: Column;
  /** A column that holds the name of each row's sheet, if several were read as one. */
  readonly sheetColumn?: Column;
  /** The columns that have been given a role, in that order. */
  readonly roles: [column: Column, role: string][] = [];
  /** What means nobody or no answer. */
  readonly nobody: Set<string>;
  rows: Row[] = [];
  /** Rows spread evenly through the table: all of them, unless it is large. */
  sample: Row[] = [];

  /** @param unit A graph file's table has an `edge` or a `node` for a row, and its ids are exact. */
  constructor(
    readonly reading: Reading,
    readonly frame: Frame,
    readonly unit: 'row' | 'edge' | 'node' = 'row',
  ) {
    const { nobody, ignoreColumns = [], sheetLabel = 'sheet' } = reading.options;
    const { names: header, captions = [], rows } = frame;
    this.header = header;
    this.nobody = new Set([...NOBODY, ...items(nobody)]);
    const ignored = new Set([...ignoreColumns, ...items(ignoreColumns)].map(plain));
    const names = withSigns(header.map((name) => (ignored.has(plain(name)) ? '' : name)));
    this.columns = range(Math.max(header.length, widest(rows))).map(
      (at) => new Column(this, at, header[at], names[at] && (captions[at] || names[at])),
    );
    // Columns that are headed 1, 2 and 3 are a series too.
    const worded = names.map((name) => name.replace(/^\+?(?=\d\d?\W*$)/, 'no '));
    this.series = seriesOf(worded, this.columns);
    const cells = unit === 'node' ? undefined : reading.sampleCells;
    this.keep(cells ? firstRows(rows.slice(0, SAMPLE_ROWS), cells, 10) : rows);
    if (rows[0]?.sheet !== undefined) {
      this.sheetColumn = new Column(this, Infinity, sheetLabel);
      this.sheetColumn.derive = (row) => row.sheet ?? '';
    }
    if (unit === 'row') this.scope = this.chosen('idsWithin')?.use('idsWithin');
  }

  keep(rows: Row[]): void {
    const most = Math.max(10, Math.min(SAMPLE_ROWS, SAMPLE_CELLS / this.columns.length)) | 0;
    const size = Math.min(rows.length, most);
    this.sample = range(size).map((index) => rows[Math.floor((index * rows.length) / size)]);
    this.rows = rows;
  }

  /** A column of several columns' cells joined with a space, as a first name and a surname are. */
  joined(parts: Column[]): Column {
    const derive = (row: Row): string => parts.flatMap((part) => part.text(row) ?? []).join(' ');
    const { index, title } = parts.reduce((a, b) => (a.index < b.index ? a : b));
    return Object.assign(new Column(this, index, parts.join(), title), { parts, derive });
  }

  /** The first columns that have no role so far. */
  free(most: number): Column[] {
    return this.columns.filter(({ role }) => !role).slice(0, most);
  }

  /** The first column that has one of these names and no role yet. Earlier names are preferred. */
  find(names: string[]): Column | undefined {
    const free = this.columns.filter((one) => !one.role || one === this.scope);
    return names.flatMap((name) => free.find((one) => one.isCalled([name])) ?? []).at(0);
  }

  /** The column with some name or, failing that, with some number. */
  lookUp(value: string): Column | undefined {
    const { header, columns, sheetColumn } = this;
    // A graph file's own attribute called "id" comes after the id that links its edges.
    const exact = this.unit === 'row' ? header.indexOf(value) : header.lastIndexOf(value);
    const key = plain(value) || undefined;
    const named = columns[exact] ?? columns.find((column) => column.key === key);
    const numbered = /^[1-9]\d*$/.test(value) ? columns[Number(value) - 1] : undefined;
    const sheet = value === sheetColumn?.heading ? sheetColumn : undefined;
    return named ?? numbered ?? columns.find(({ title }) => title === value) ?? sheet;
  }

  /** The column that an option names, if it is set. For a person's id, it may join several. */
  chosen(option: Option): Column | undefined {
    const value = this.reading.options[option];
    if (typeof value !== 'string') return undefined;
    const isHeading = this.columns.some(({ title, heading }) => [title, heading].includes(value));
    const names =
      /^(respondent|id|source|target)C/.test(option) && !isHeading ? items([value]) : [];
    const isJoin = names.every((name) => this.lookUp(name)) || !this.lookUp(value);
    const found = this.columnsCalled(option, names.length > 1 && isJoin ? names : [value]);
    return found.length > 1 ? this.joined(found) : found[0];
  }

  /** The columns that an option lists. For one that is missing, a name like it is suggested. */
  columnsCalled(option: Option, names: string[]): Column[] {
    const { header, columns } = this;
    return names.map((name, at) => {
      const column = this.lookUp(name);
      if (column) return column;
      const near = columns
        .slice(0, Math.min(header.length, 1000))
        .filter(({ key }) => distance(plain(name), key) <= name.length / 3);
      const likely = near.length === 1 ? [names.with(at, String(near[0]))] : [];
      const values = { option, name, headings: header.slice(0, 40), width: columns.length };
      throw askFor(option, likely, 'no_such_column', values);
    });
  }

  /** Every column with its role, for the summary. */
  summary(): ImportedColumn[] {
    const { part, shift = 0 } = this.frame;
    const all = [...this.roles, ...this.free(Infinity).map((one) => [one, 'unused'] as const)];
    return all.flatMap(([{ label: name, index, derive }, role]): ImportedColumn | [] => {
      if (this.unit !== 'row') return { role, name, table: `${this.unit}s` };
      const place = derive ? {} : { number: index + 1 - shift };
      return index < shift ? [] : { role, name, ...place, table: part };
    });
  }

  place(row: Row): string {
    return placeOf(row, this.frame.part, this.unit);
  }

  fault<Why extends RefusalReason>(...fault: Fault<Why>): Error {
    return refuseIn(this.frame.part, ...fault);
  }
}
