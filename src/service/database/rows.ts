// How values are written to rows, and how a caller's rows are found.
import { createHash } from 'node:crypto';
import { refusal, type Refusal } from '../../common/messages/refusal.js';
import type { Sql } from './sql/database.js';

export type Table = 'jobs' | 'campaigns';

/**
 * Writes a value as JSON in plain ASCII, for a text column. An id may hold NUL or half a surrogate
 * pair, which jsonb refuses, or a character that the server's encoding lacks. Escaping lets all of
 * these come back unchanged.
 */
export function encode(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u007f-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function decode<Value>(text: string | null): Value | undefined {
  return text === null ? undefined : (JSON.parse(text) as Value);
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Gives equal JSON the same digest, whatever the order of its keys. Digests are stored, so the
 * method must never change.
 */
export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, withSortedKeys)).digest('base64url');
}

/** A caller's name may be any text, and may itself be personal, so rows belong to its digest. */
export function ownerOf(caller: string): string {
  return digest(caller);
}

/** Queries add this condition, so that an expired row is hidden even before it has been deleted. */
export const UNEXPIRED = '(expires_at IS NULL OR expires_at > now())';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

function notFound(table: Table): Refusal {
  return refusal('not_stored', '', { what: table === 'jobs' ? 'job' : 'campaign' });
}

/** Which row a request is about. */
export interface Address {
  caller: string;
  id: string;
}

/** Reads one of the caller's rows. Another caller's row is refused just as one that does not exist. */
export async function findRow<Row>(
  sql: Sql,
  table: Table,
  columns: string,
  { caller, id }: Address,
  lock: 'FOR UPDATE' | '' = '',
): Promise<Row> {
  if (!UUID.test(id)) throw notFound(table);
  const [row] = await sql.query<Row>(
    `SELECT ${columns} FROM dosim.${table} WHERE id = $1 AND owner = $2 AND ${UNEXPIRED} ${lock}`,
    [id, ownerOf(caller)],
  );
  if (!row) throw notFound(table);
  return row;
}

/** Erases a batch of expired rows from each table, and says whether more may be left. */
export async function eraseExpired(sql: Sql): Promise<boolean> {
  const batch = 100;
  let more = false;
  for (const table of ['jobs', 'campaigns']) {
    const erased = await sql.query(
      `DELETE FROM dosim.${table} WHERE id IN (
        SELECT id FROM dosim.${table} WHERE expires_at <= now() LIMIT ${batch} FOR UPDATE SKIP LOCKED
      ) RETURNING 1`,
    );
    more ||= erased.length === batch;
  }
  return more;
}
