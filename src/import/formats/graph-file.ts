// What GraphML, GEXF and node-link JSON have in common: nodes and edges with named attributes.
import { quote } from '../../common/words.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';
import type { Frame, Row } from '../table/grid.js';

export type Values = [name: string, value: string | undefined][];

export interface GraphFile {
  format: 'graphml' | 'gexf' | 'json';
  directed?: boolean;
  nodes: Frame;
  edges: Frame;
}

/** Gathers nodes or edges into a table. Its first columns are the format's own fields. */
export class Records implements Frame {
  readonly part = 'edges';
  readonly names: string[];
  private readonly columns = new Map<string, number>();
  readonly rows: Row[] = [];

  constructor(private readonly unit: 'node' | 'edge') {
    this.names = unit === 'node' ? ['id'] : ['source', 'target', 'directed'];
  }

  /** A later value of an attribute replaces an earlier one, so defaults go first. */
  add(fields: (string | undefined)[], attributes: Values): void {
    const cells = fields.map((field) => field ?? '');
    for (const [name, value] of attributes) {
      if (value === undefined) continue;
      const column = this.columns.get(name) ?? this.names.push(name) - 1;
      this.columns.set(name, column);
      checkFileLimit('attributes', this.columns.size);
      cells[column] = value.trim();
    }
    this.rows.push({ number: this.rows.length + 1, cells });
    checkFileLimit(this.unit === 'node' ? 'people' : 'ties', this.rows.length);
    checkFileLimit('cells', this.rows.length * this.names.length);
  }
}

export function skipContainer(id: string | undefined, reading: Reading): void {
  reading.count('containers_skipped', quote(id ?? ''));
}
