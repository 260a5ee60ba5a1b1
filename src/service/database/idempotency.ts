// Creates jobs and campaigns in a way that is safe to retry. An idempotency key and its first
// answer are kept in the row that they created, so they last as long as it does and are erased with
// it.
import { refusal } from '../../common/messages/refusal.js';
import type { Connection } from './connection.js';
import type { Sql } from './sql/database.js';
import { decode, digest, encode, ownerOf, UNEXPIRED, type Table } from './rows.js';

export interface Creation<Body> {
  caller: string;
  idempotencyKey?: string;
  body: Body;
}

export interface Steps<Answer> {
  /** Does the slow part of a creation, and returns the part that runs in a transaction. */
  prepare(): Promise<(sql: Sql, connection: Connection) => Promise<Answer>>;
  /** Reads what was created, as it is now. A retry gets this if the first answer is no longer kept. */
  read(id: string): Promise<Answer>;
}

/**
 * Makes one caller's creations and erasures run one at a time, so that a race can neither use a key
 * twice nor exceed the caller's quota.
 */
export async function lockCaller(sql: Sql, table: Table, owner: string): Promise<void> {
  await sql.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`dosim.${table}.${owner}`]);
}

export async function createOnce<Answer extends { id: string }>(
  open: () => Promise<Connection>,
  table: Table,
  { caller, idempotencyKey, body }: Creation<unknown>,
  { prepare, read }: Steps<Answer>,
): Promise<Answer> {
  type Created = { id: string; answer?: Answer };
  const owner = ownerOf(caller);
  const key = idempotencyKey === undefined ? undefined : digest(idempotencyKey);
  const requestDigest = key && digest(body);
  const keyed = `FROM dosim.${table} WHERE owner = $1 AND idempotency_key = $2`;

  async function earlier(sql: Sql): Promise<Created | undefined> {
    if (!requestDigest) return undefined;
    const [row] = await sql.query<{
      id: string;
      request_digest: string;
      first_answer: string | null;
    }>(`SELECT id, request_digest, first_answer ${keyed} AND ${UNEXPIRED}`, [owner, key]);
    if (!row) return undefined;
    if (requestDigest.startsWith(row.request_digest)) {
      return { id: row.id, answer: decode(row.first_answer) };
    }
    throw refusal('key_reused', '');
  }

  async function create(): Promise<Created> {
    const insert = await prepare();
    const connection = await open();
    return connection.database.transaction(async (sql) => {
      await lockCaller(sql, table, owner);
      const winner = await earlier(sql);
      if (winner) return winner;
      const answer = await insert(sql, connection);
      if (key) {
        await sql.query(`DELETE ${keyed} AND NOT ${UNEXPIRED}`, [owner, key]);
        await sql.query(
          `UPDATE dosim.${table} SET idempotency_key = $2, request_digest = $3, first_answer = $4
          WHERE id = $1`,
          [answer.id, key, requestDigest, encode(answer)],
        );
      }
      return { id: answer.id, answer };
    });
  }

  const { id, answer } = (key && (await earlier((await open()).database))) || (await create());
  return answer ?? read(id);
}

/**
 * Drops what a row remembers of the request that made it, but keeps its key, so that a late retry
 * still creates nothing. The whole digest would confirm a guess at that request. Its first 12 bits
 * cannot, and still catch a reused key 4,095 times in 4,096.
 */
export async function forgetCreation(sql: Sql, table: Table, id: string): Promise<void> {
  await sql.query(
    `UPDATE dosim.${table} SET first_answer = NULL, request_digest = left(request_digest, 2)
    WHERE id = $1`,
    [id],
  );
}
