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

/** What a driver says of a failure. The message and the detail may quote a row or a password. */
export interface Failure {
  code?: string;
  message?: string;
  detail?: string;
}

/** The store cannot be used for now. The reason is safe to log: it quotes no data and no setting. */
export class StoreUnavailable extends Refusal {
  constructor(
    reason: string,
    /** As much of the driver's error as is safe to show. */
    readonly failure: Failure = {},
  ) {
    super(tryLater('store_unavailable', 3, { cause: reason }).data);
  }
}

const DISK_FULL = ['53100', 'ENOSPC', 'EDQUOT'];

/** With these codes PostgreSQL names tables, columns and what depends on them, and quotes no row. */
const ABOUT_DEFINITIONS = /^(0A000|2BP01|42(P01|P07|701|703|710|723|809))$/;

/** Stands in for a driver's error. */
export function databaseError({ code, message, detail }: Failure, reason: string): Error {
  // Bad data and broken constraints are faults of ours, which waiting would not cure.
  if (code !== undefined && /^2[23]...$/.test(code)) {
    return Object.assign(new Error('The database refused a statement.'), { code });
  }
  const cause = DISK_FULL.includes(code ?? '') ? "The store's disk is full" : reason;
  const shown = ABOUT_DEFINITIONS.test(code ?? '') ? { code, message, detail } : { code };
  return new StoreUnavailable(`${cause}${code ? ` (${code})` : ''}.`, shown);
}
