// What the rest of the store asks of a database, be it embedded or a PostgreSQL server.
import { Refusal, tryLater } from '../../../common/messages/refusal.js';

export interface Sql {
  /** Without values, the text may hold several statements; the rows are those of the last. */
  query<Row>(text: string, values?: unknown[]): Promise<Row[]>;
}

export interface Database extends Sql {
  /** Whether this process is sure to be the database's only user. */
  readonly exclusive: boolean;
  /** Whether the database must be closed and opened again before it will work. */
  readonly broken: boolean;
  /**
   * Heartbeats use this. On a server it is a connection that requests cannot take, with a short
   * time limit.
   */
  readonly reserved: Sql;
  /**
   * Runs `work` atomically. It must use only the `Sql` that it is given, and compute nothing slow.
   * `untimed` lifts the limit on each statement's time.
   */
  transaction<Value>(
    work: (sql: Sql) => Promise<Value>,
    options?: { untimed?: boolean },
  ): Promise<Value>;
  /** Does any upkeep that the database does not do for itself. */
  tidy(): Promise<void>;
  close(): Promise<void>;
}

/** The store cannot be used for now. The reason is safe to log: it quotes no data and no setting. */
export class StoreUnavailable extends Refusal {
  constructor(reason: string) {
    super(tryLater('store_unavailable', 3, { cause: reason }).data);
  }
}

const DISK_FULL = ['53100', 'ENOSPC'];

/** Stands in for a driver's error, whose message may quote a row or a password. */
export function databaseError(code: string | undefined, reason: string): Error {
  // Bad data and broken constraints are faults of ours, which waiting would not cure.
  if (code !== undefined && /^2[23]...$/.test(code)) {
    return Object.assign(new Error('The database refused a statement.'), { code });
  }
  const cause = DISK_FULL.includes(code ?? '') ? "The store's disk is full" : reason;
  return new StoreUnavailable(`${cause}${code ? ` (${code})` : ''}.`);
}
