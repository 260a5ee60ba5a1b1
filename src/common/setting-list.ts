// Every setting, with its default, its range and what it is for. docs/reference/settings.md is made from this.
import Type from 'typebox';
import { oneOf } from '../../schemas/common.js';
import { MAX_RETENTION_SECONDS } from '../../schemas/page.js';

const DAY = 86_400;
const MEBIBYTE = 2 ** 20;
const retention = { minimum: 1, maximum: MAX_RETENTION_SECONDS };

function optionalText(description: string): Type.TOptional<Type.TString> {
  return Type.Optional(Type.String({ description }));
}

const SERVICE = {
  HOST: Type.String({
    default: '127.0.0.1',
    description:
      'The address to listen on. Beyond loopback, the service starts only with `API_KEYS`, `CALLER_HEADER` or `ALLOW_OPEN_ACCESS`.',
  }),
  PORT: Type.Integer({
    minimum: 0,
    maximum: 65535,
    default: 3000,
    description: 'The port to listen on.',
  }),
  LOG_LEVEL: oneOf(['silent', 'fatal', 'error', 'warn', 'info', 'debug', 'trace'], {
    default: 'info',
    description: 'How much is logged. Probes and `/docs` appear only from `debug` on.',
  }),
  BASE_PATH: Type.String({
    pattern: '^(/[\\w~-][\\w.~-]*)*/?$',
    title: 'a path that starts with a slash, such as /dosim',
    default: '',
    description:
      'The prefix that callers see. Paths are served with and without it, so a gateway may keep it or strip it.',
  }),
  STAFF_PAGE: Type.Boolean({
    default: true,
    description: 'Whether the page for staff is served at `/app`.',
  }),
  UPLOAD_TIMEOUT_SECONDS: Type.Integer({
    minimum: 1,
    maximum: 3600,
    default: 120,
    description:
      'How long a caller may take to send a whole request. A slower one gets 408, with no error code.',
  }),
  KEEP_ALIVE_SECONDS: Type.Integer({
    minimum: 1,
    maximum: DAY,
    default: 75,
    description: "How long an idle connection stays open. Keep it above a gateway's idle timeout.",
  }),
  SHUTDOWN_DELAY_SECONDS: Type.Number({
    minimum: 0,
    maximum: 3600,
    default: 0,
    description:
      'How long new requests are still served after a stop signal has made `/readyz` fail. Set it to the time that a gateway takes to notice, which is about 5 on Kubernetes.',
  }),
};

const ACCESS = {
  API_KEYS: optionalText(
    'Callers and their keys, as `name:key,name:key`. A name has up to 64 letters, digits and `. _ @ -`, and a key is ASCII with no space or comma. A name may have several keys, which is how a key is rotated. Jobs and campaigns belong to the name, so keep it. With neither this nor `CALLER_HEADER`, anyone who can connect may call, and each address counts as one caller for the limits.',
  ),
  CALLER_HEADER: Type.Optional(
    Type.String({
      pattern: '^[\\w-]+$',
      title: 'a header name such as X-Consumer-Username',
      description:
        'The header in which a gateway names the caller. It cannot be set with `API_KEYS`. The gateway must overwrite whatever the client sent. A request gets 401 unless it comes from `TRUST_PROXY` and has this header exactly once.',
    }),
  ),
  TRUST_PROXY: optionalText(
    'The gateways whose `X-Forwarded-For` and `CALLER_HEADER` are believed: addresses, CIDR ranges, `loopback` or `private`, divided by commas.',
  ),
  ALLOW_OPEN_ACCESS: Type.Boolean({
    default: false,
    description:
      'Lets the service listen beyond loopback with neither keys nor a caller header. Anyone who can connect may then read and erase all that is stored.',
  }),
  CORS_ORIGINS: optionalText(
    'The origins whose pages may call from a browser, such as `https://cases.example.org`, divided by commas. `*` allows all. A preflight needs no key, but the request itself does, in a header, as cookies are not allowed. With open access, an allowed page can read and erase all that is stored.',
  ),
  RATE_LIMIT_PER_MINUTE: Type.Integer({
    minimum: 1,
    default: 60_000,
    description:
      'The requests to `/v1` that one caller may make of one replica. More get `rate_limited`.',
  }),
};

const WORK = {
  WORKERS: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 256,
      description:
        "The threads that compute. By default there is one for each core, or for each whole core of a container's CPU quota. The command and the library read this too.",
    }),
  ),
  WORKER_HEAP_MEGABYTES: Type.Integer({
    minimum: 32,
    maximum: 65_536,
    default: 1024,
    description:
      "Each worker's JavaScript heap. A network or file that might not fit gets `limit_exceeded`, since a full heap can end the whole process. Allow 16 MB for the worker, and for a network 600 bytes a person, 250 a tie and 2 a character of ids. For a file, allow 8 times its size, or 5 times a workbook's unpacked size, and about 250 bytes for each row, tie and person. The default holds any problem within the limits. The command and the library read this too.",
  }),
  SYNC_TIME_LIMIT_SECONDS: Type.Number({
    minimum: 1,
    maximum: DAY,
    default: 25,
    description:
      "The longest that any call but a job may take, imports and reports too. It includes the wait for a worker, which is at most half of it, and it lowers a longer `timeLimitSeconds` but never raises one. A plan then answers with the best so far, and work that is still running 3 s later gets `busy`. Keep it at least 4 s under a gateway's timeout.",
  }),
  SYNC_CONCURRENCY: Type.Optional(
    Type.Integer({
      minimum: 1,
      description:
        'The calls that compute at once in each of the two lanes, quick and long. By default it is `WORKERS`, and at least 2.',
    }),
  ),
  QUEUE_LENGTH: Type.Integer({
    minimum: 0,
    default: 2000,
    description: 'The calls that may wait in each lane of one replica. More get `busy`.',
  }),
  QUEUE_LENGTH_PER_CALLER: Type.Integer({
    minimum: 0,
    default: 1000,
    description:
      'The calls that one caller may have waiting in each lane of one replica. More get `too_many_queued`.',
  }),
  BODY_LIMIT_BYTES: Type.Integer({
    minimum: 1024,
    maximum: 256 * MEBIBYTE,
    default: 16 * MEBIBYTE,
    description:
      "The size of one request's body, with all parts of an upload together. A larger one gets `body_too_large`. A gateway must allow as much.",
  }),
  BODIES_IN_FLIGHT_BYTES: Type.Integer({
    minimum: 1024,
    default: 128 * MEBIBYTE,
    description:
      'The size of all bodies that one replica has in progress. More get `busy`, and a caller with over half gets `too_many_queued`. A lone body always fits.',
  }),
};

const STORE = {
  DATA_DIR: Type.String({
    default: 'data',
    description:
      "The embedded store's folder. Only one process can use it at a time. Keep it on a local disk, as its lock is not safe on a network share.",
  }),
  DATABASE_URL: optionalText(
    'A PostgreSQL database to use in place of the embedded store, as `postgres://user:password@host/database`. Add `?sslmode=verify-full` for TLS, and `&sslrootcert=FILE` for a private authority. Percent-encode `/ ? # %` in a password.',
  ),
  DATABASE_CONNECTIONS: Type.Integer({
    minimum: 2,
    maximum: 100,
    default: 10,
    description:
      "The most connections that one replica opens. Unless `JOB_CONCURRENCY` is 0, one is kept for jobs' heartbeats, so that a flood of requests cannot cost a job its lease. Give PgBouncer's pool as many as all the replicas have together.",
  }),
  JOB_CONCURRENCY: Type.Integer({
    minimum: 0,
    maximum: 256,
    default: 2,
    description:
      'The jobs that one process runs at once, sharing its workers. With 0 it accepts jobs and leaves them to other replicas.',
  }),
  JOB_LEASE_SECONDS: Type.Number({
    minimum: 2,
    maximum: 3600,
    default: 10,
    description: 'How long a replica may be silent before its jobs are taken back and run again.',
  }),
  JOB_MAX_ATTEMPTS: Type.Integer({
    minimum: 1,
    maximum: 100,
    default: 3,
    description:
      'How often a job may lose its process before it fails with `attempts_exhausted`. An orderly stop does not count.',
  }),
  JOB_TIME_LIMIT_SECONDS: Type.Number({
    minimum: 1,
    maximum: 7 * DAY,
    default: DAY,
    description:
      'The longest that a job may compute, from the start of its run. It lowers a longer `timeLimitSeconds`.',
  }),
  JOB_RETENTION_SECONDS: Type.Integer({
    ...retention,
    default: 7 * DAY,
    description:
      'How long a finished job is kept. The time is fixed when a job finishes, so a new value does not move it.',
  }),
  MAX_QUEUED_JOBS_PER_CALLER: Type.Integer({
    minimum: 1,
    default: 1000,
    description:
      'The jobs that one caller may have waiting, over all replicas. More get `too_many_queued`.',
  }),
  CAMPAIGN_RETENTION_SECONDS: Type.Optional(
    Type.Integer({
      ...retention,
      description:
        "How long a campaign is kept after its last change. By default it is kept for ever. A campaign's own `retentionSeconds` can only shorten this, and a new value holds for a campaign from its next change.",
    }),
  ),
};

export const SETTING_GROUPS = {
  'The service': SERVICE,
  Access: ACCESS,
  Work: WORK,
  'The store': STORE,
};

export const SETTINGS = { ...SERVICE, ...ACCESS, ...WORK, ...STORE };
