// Explains why PostgreSQL failed, in words that an operator can act on and that quote no row or
// setting.
import { databaseError, type Failure } from './database.js';

export type DriverError = Error & Failure;

const NEEDS_TLS = 'add ?sslmode=verify-full to DATABASE_URL';

/**
 * These patterns are tried in order on an error's code, a space, its message and its detail.
 * The code alone is not enough: the driver's own errors have none, all of PgBouncer's have the same
 * one, and 28000 stands for several causes.
 */
const CAUSES: [RegExp, string][] = [
  [
    /^28000 .*pg_hba\.conf.*(no encryption|SSL off)/,
    "PostgreSQL's pg_hba.conf allows this host and user no connection without TLS. " +
      `If it asks for TLS, ${NEEDS_TLS}`,
  ],
  [/^28000 .*pg_hba\.conf/, "PostgreSQL's pg_hba.conf does not allow this host and user"],
  [/^08P01 SSL required/, `The server takes only TLS connections, so ${NEEDS_TLS}`],
  [
    /^ The server does not support SSL/,
    'DATABASE_URL asks for TLS, which the server does not offer',
  ],
  [
    /^(\w*SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER))/,
    "PostgreSQL's TLS certificate is self-signed, or from an unknown authority. " +
      "Add sslrootcert=FILE to DATABASE_URL, with that authority's certificate",
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    "PostgreSQL's TLS certificate is not for the host in DATABASE_URL",
  ],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/, "PostgreSQL's TLS certificate is out of date"],
  [/^E[A-Z]+ .*, open /, 'A certificate or key file that DATABASE_URL names cannot be read'],
  [/^28000/, 'PostgreSQL refused the user in DATABASE_URL'],
  [/^28P01|^08P01 .*authentication failed/, 'PostgreSQL refused the password in DATABASE_URL'],
  [
    /^ SASL: .*client password must be/,
    'PostgreSQL asks for a password, and DATABASE_URL has none',
  ],
  [/^3D000|^08P01 no such database/, 'The database named in DATABASE_URL does not exist'],
  [/^(ENOTFOUND|EAI_AGAIN)/, 'The host in DATABASE_URL is not known'],
  [
    /^42501 must be owner/,
    "The user in DATABASE_URL does not own the store's tables, and only their owner may change " +
      'them. Run `dosim store init` once as the owner, or make this user the owner',
  ],
  [/^42501 .* for database.*CONNECT/, 'The user in DATABASE_URL needs CONNECT on its database'],
  [/^42501 .* for database/, 'The user in DATABASE_URL needs CREATE on its database'],
  [
    /^42501/,
    'The user in DATABASE_URL lacks a privilege. A backup needs USAGE on the schema dosim and ' +
      'SELECT on its tables. A service needs to read and write the tables of dosim and ' +
      'dosim_queue, and an upgrade needs to own both schemas and their tables',
  ],
  [/^25006/, 'PostgreSQL is read-only for this user, or is a standby'],
  [/^53300/, 'PostgreSQL has no connection left. Lower DATABASE_CONNECTIONS, or raise its limit'],
  [/^53200/, 'PostgreSQL is out of memory'],
  [/^55P03/, "A table stayed locked for longer than PostgreSQL's lock_timeout"],
  [/^57014/, 'PostgreSQL ended a statement that took too long. A table may be locked'],
  [
    /^ timeout exceeded when trying to connect/,
    'All DATABASE_CONNECTIONS are waiting for PostgreSQL',
  ],
  // Any other of PostgreSQL's codes, but for those of a connection that failed or was ended.
  [/^(?!08|57P|E)[0-9A-Z]{5} /, "PostgreSQL refused a statement, and the server's log says why"],
];

/** A / ? or # in a password ends the URL's host early, and leaves its @ in what follows. */
function hasUnescapedPassword(url: string): boolean {
  return /^\w+:\/\/[^/?#]*:[^/?#]*[/?#].*@/.test(url.replace(/[?&]\w+=[^&]*/g, ''));
}

export function explainFailure(error: DriverError, url: string): Error {
  const { code, message, detail = '' } = error;
  const isAddressWrong = /^(E[A-Z_]+|3D000)$/.test(code ?? '') || /^URI malformed/.test(message);
  if (isAddressWrong && (hasUnescapedPassword(url) || !code || code === 'ERR_INVALID_URL')) {
    const reason =
      'DATABASE_URL is not a well-formed URL. In a password, write / as %2F, ? as %3F, ' +
      '# as %23 and % as %25';
    return databaseError({}, reason);
  }
  const cause = CAUSES.find(([pattern]) => pattern.test(`${code ?? ''} ${message} ${detail}`));
  return databaseError(error, cause?.[1] ?? 'PostgreSQL is not available');
}
