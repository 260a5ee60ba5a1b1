// What GraphML, GEXF and node-link JSON have in common: nodes and edges with named attributes.
import { checkFileLimit } from '../reading/limits.js';
import type { Frame, Row } from '../table/grid.js';
import { children, type Element } from './xml.js';

export type Values = [name: string, value: string | undefined][];

/** Gathers nodes or edges into a table. Its first columns are the format's own fields. */
class Records implements Frame {
  readonly part = 'edges';
  readonly rows: Row[] = [];
  readonly defaults = new Map<string, string>();
  private readonly columns = new Map<string, number>();
  private readonly declared = new Map<string | undefined, string>();

  constructor(
    readonly names: string[],
    private readonly limit: 'people' | 'ties',
  ) {}

  /** Takes an attribute's name and its default from the element that declares it. */
  declare(key: Element, name = key.attributes.id ?? ''): void {
    this.declared.set(key.attributes.id, name);
    for (const { text = '' } of children(key, 'default')) this.defaults.set(name, text);
  }

  nameOf(id?: string): string {
    return this.declared.get(id) ?? id ?? '';
  }

  /** A later value of an attribute replaces an earlier one, and any replaces its default. */
  add(fields: (string | undefined)[], attributes: Values): void {
    const cells = fields.map((field) => field ?? '');
    for (const [name, value] of [...this.defaults, ...attributes]) {
      if (value === undefined) continue;
      const column = this.columns.get(name) ?? this.names.push(name) - 1;
      checkFileLimit('attributes', this.columns.set(name, column).size);
      cells[column] = value.trim();
    }
    checkFileLimit(this.limit, this.rows.push({ number: this.rows.length + 1, cells }));
    checkFileLimit('cells', this.rows.length * this.names.length);
  }
}

export class GraphFile {
  readonly nodes = new Records(['id'], 'people');
  readonly edges = new Records(['source', 'target', 'directed'], 'ties');

  constructor(
    readonly format: 'graphml' | 'gexf' | 'json',
    readonly directed?: boolean,
  ) {}
}
