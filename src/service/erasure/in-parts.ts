// Runs a long deletion so that it happens whole or not at all, and holds up no other caller.
//
// On a server it is one transaction. The embedded store has one connection, so there the work is
// committed in short parts, and whatever is waiting goes in between. Until the last part, its order
// is kept in `dosim.erasures`, so that work which a crash has cut short is finished later.
import { randomUUID } from 'node:crypto';
import { encode } from '../database/rows.js';
import type { Database, Sql } from '../database/sql/database.js';

const PART_MILLISECONDS = 25;

/** Work that yields wherever what it has done so far may be committed. It must be safe to repeat. */
export type Steps<Value> = AsyncGenerator<void, Value>;

/** The ids of the orders that this process is carrying out. */
const underWay = new Set<string>();

export async function inParts<Value>(
  database: Database,
  order: object,
  steps: (sql: Sql) => Steps<Value>,
  id: string = randomUUID(),
): Promise<Value> {
  let transaction: Sql;
  const work = steps({ query: (text, values) => transaction.query(text, values) });

  async function part(sql: Sql): Promise<IteratorResult<void, Value>> {
    transaction = sql;
    const end = database.exclusive ? performance.now() + PART_MILLISECONDS : Infinity;
    let step = await work.next();
    while (!step.done && performance.now() < end) step = await work.next();
    if (step.done) await sql.query('DELETE FROM dosim.erasures WHERE id = $1', [id]);
    else {
      const keep = 'INSERT INTO dosim.erasures VALUES ($1, $2) ON CONFLICT DO NOTHING';
      await sql.query(keep, [id, encode(order)]);
    }
    return step;
  }

  underWay.add(id);
  try {
    for (;;) {
      const step = await database.transaction(part);
      if (step.done) return step.value;
    }
  } finally {
    underWay.delete(id);
  }
}

/** The orders that were begun, and that nobody is finishing. */
export async function cutShort<Order>(database: Database): Promise<{ id: string; order: Order }[]> {
  if (!database.exclusive) return [];
  const rows = await database.query<{ id: string; request: string }>(
    'SELECT id, request FROM dosim.erasures',
  );
  return rows
    .filter(({ id }) => !underWay.has(id))
    .map(({ id, request }) => ({ id, order: JSON.parse(request) as Order }));
}
