// What GraphML, GEXF and node-link JSON have in common: nodes and edges with named attributes.
import { quote } from '../../common/words.js';
import { checkLimit } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import type { Row } from '../table/grid.js';
import { Table } from '../table/table.js';

export type Values = [name: string, value: string | undefined][];

export interface GraphFile {
  format: 'graphml' | 'gexf' | 'json';
  directed?: boolean;
  nodes: Records;
  edges: Records;
}

/** Gathers nodes or edges into a table. Its first columns are the format's own fields. */
export class Records {
  private readonly header: string[];
  private readonly columns = new Map<string, number>();
  private readonly rows: Row[] = [];

  constructor(private readonly unit: 'node' | 'edge') {
    this.header = unit === 'node' ? ['id'] : ['source', 'target', 'directed'];
  }

  /** A later value of an attribute replaces an earlier one, so defaults go first. */
  add(fields: (string | undefined)[], attributes: Values): void {
    const cells = fields.map((field) => field ?? '');
    for (const [name, value] of attributes) {
      if (value === undefined) continue;
      const column = this.columns.get(name) ?? this.header.push(name) - 1;
      this.columns.set(name, column);
      checkLimit('attributes', this.columns.size);
      cells[column] = value.trim();
    }
    this.rows.push({ number: this.rows.length + 1, cells });
    checkLimit(this.unit === 'node' ? 'people' : 'ties', this.rows.length);
    checkLimit('cells', this.rows.length * this.header.length);
  }

  table(reading: Reading): Table {
    return new Table(reading, { part: 'edges' }, { names: this.header }, this.rows, this.unit);
  }
}

export function skipContainer(id: string | undefined, reading: Reading): void {
  reading.count('containers_skipped', quote(id ?? ''));
}
