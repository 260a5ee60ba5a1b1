// A cursor names the last item given, so a page neither skips nor repeats as others come and go.
import { DEFAULT_PAGE_SIZE, type Page, type PageQuery } from '../../../schemas/page.js';
import { refusal } from '../../common/messages/refusal.js';
import type { Sql } from './sql/database.js';
import { nameValues } from './names.js';
import { ownerOf, UNEXPIRED, type Table } from './rows.js';

/** Returns the parts of the query's cursor that a pattern captures. The first page has none. */
export function readCursor(query: PageQuery, pattern: RegExp): string[] {
  if (query.cursor === undefined) return [];
  const match = pattern.exec(Buffer.from(query.cursor, 'base64url').toString());
  if (match) return match.slice(1);
  throw refusal('bad_cursor', '/cursor');
}

/** Reads one row more than a page holds, to learn whether another page follows. */
export async function readPage<Row, Item>(
  query: PageQuery,
  read: (count: number) => Promise<Row[]>,
  item: (row: Row) => Item,
  position: (row: Row) => string,
): Promise<Page<Item>> {
  const limit = query.limit ?? DEFAULT_PAGE_SIZE;
  const rows = await read(limit + 1);
  const items = rows.slice(0, limit).map(item);
  if (rows.length <= limit) return { items };
  return { items, nextCursor: Buffer.from(position(rows[limit - 1])).toString('base64url') };
}

/** When a row last changed. An earlier release's replica sets no `changed_at`, so the other times count too. */
export const UPDATED_AT: Record<Table, string> = {
  jobs: 'greatest(created_at, started_at, changed_at, finished_at)',
  campaigns: 'updated_at',
};

/** An unescaped `+` in a query arrives as a space. Python writes a space in place of the `T`. */
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+ ]\d\d:?\d\d))?$/i;

function readTime(text: string): Date {
  const [, day, time = '00:00', zone = 'Z'] = TIME.exec(text) ?? [];
  const moment = new Date(`${day}T${time}${zone.replace(' ', '+').toUpperCase()}`);
  // JavaScript would read 30 February as a day in March.
  if (Number.isNaN(moment.getTime()) || !new Date(day).toISOString().startsWith(day)) {
    throw refusal('bad_time', '/updatedSince');
  }
  // Nothing is older than 1970, and PostgreSQL has no year 0.
  return new Date(Math.min(Math.max(0, moment.getTime()), Date.UTC(9999, 0)));
}

/** Lists a page of the caller's rows, newest first. */
export function listRows<Row extends { id: string; created_at: Date }, Item>(
  sql: Sql,
  table: Table,
  columns: string,
  caller: string,
  query: PageQuery & { status?: string; externalId?: string; updatedSince?: string },
  item: (row: Row) => Item,
): Promise<Page<Item>> {
  const [time, id] = readCursor(query, /^(\d{1,13}) ([0-9a-f]{32})$/);
  const after = time === undefined ? [null, null] : [new Date(Number(time)), id];
  const [externalId] = nameValues(query);
  const since = query.updatedSince === undefined ? null : readTime(query.updatedSince);
  return readPage(
    query,
    (count) =>
      sql.query<Row>(
        `SELECT ${columns} FROM dosim.${table}
        WHERE owner = $1 AND ${UNEXPIRED} AND ($2::text IS NULL OR status = $2)
          AND ($3::timestamptz IS NULL OR (created_at, id) < ($3, $4::uuid))
          AND ($6::text IS NULL OR external_id = $6)
          AND ($7::timestamptz IS NULL OR ${UPDATED_AT[table]} >= $7)
        ORDER BY created_at DESC, id DESC LIMIT $5`,
        [ownerOf(caller), query.status ?? null, ...after, count, externalId, since],
      ),
    item,
    (row) => `${row.created_at.getTime()} ${row.id.replaceAll('-', '')}`,
  );
}
