// Refusals that only the server gives: over access, load, HTTP and the store.
import { quote } from '../words.js';
import { under, type Nothing, type Reader } from './reader.js';

/** Staff can do nothing about these but wait, so they are spared the cause. */
function orBusy(reader: Reader, cause: string): string {
  return reader.isStaff ? 'The service is busy. Try again in a moment.' : cause;
}

function orNoKey(reader: Reader, cause: string): string {
  return reader.isStaff ? 'The service needs a key. Whoever runs it can give you one.' : cause;
}

function orFailed(reader: Reader, cause: string): string {
  return reader.isStaff
    ? `That failed, through no fault of yours. Try again. If it fails twice, pass this on to whoever looks after dosim: ${cause}`
    : cause;
}

export const SERVICE_REFUSALS = {
  ...under('unauthorized', {
    no_key: (_: Nothing, reader: Reader) =>
      orNoKey(reader, 'Send a key as "Authorization: Bearer <key>" or "X-API-Key: <key>".'),
    unknown_key: (_: Nothing, reader: Reader) => orNoKey(reader, 'The key is not known.'),
    untrusted_gateway: () => 'The request did not come through a trusted gateway.',
    unnamed_caller: () => 'The gateway must name one caller, in 1 to 255 characters.',
  }),
  ...under('invalid_request', {
    /** `cause` is the HTTP framework's own account. */
    bad_http: ({ cause }: { cause: string }) => cause,
    bad_cursor: () => 'The cursor is not a nextCursor from this list.',
    bad_time: () =>
      'updatedSince must be a time with its zone, such as 2027-01-31T09:30:00Z, or a day in UTC, such as 2027-01-31.',
    follow_without_plan: () => 'Only a plan job takes "follow", since only a plan offers policies.',
    purge_unconfirmed: () =>
      'A purge deletes all your jobs and campaigns, and cannot be undone. Send "confirm": true.',
    erasure_scope: () => 'Give exactly one of "campaign" and "everywhere": true.',
  }),
  ...under('not_found', {
    no_route: ({ basePath }: { basePath: string }) =>
      `There is no such route. See ${basePath}/docs.`,
    wrong_method: ({ methods }: { methods: string[] }) =>
      `This path takes ${methods.join(' or ')}.`,
    id_too_long: () => 'Nothing has so long an id.',
    not_stored: ({ what }: { what: 'job' | 'campaign' }) =>
      `There is no such ${what}. It may have been erased, or expired.`,
    no_example: ({ name }: { name: string }) =>
      `There is no example ${quote(name)}. See /v1/examples.`,
  }),
  ...under('no_result', {
    no_result({ status }: { status: string }) {
      if (status === 'failed') return 'The job failed. Read it to see its error.';
      if (status === 'cancelled') return 'The job was cancelled before it had a result.';
      return `The job is still ${status}. Ask again when it has finished.`;
    },
    not_a_plan_job: ({ kind }: { kind: string }) =>
      `A campaign can start only from a plan job, and this job's kind is ${kind}.`,
  }),
  ...under('body_too_large', {
    body_too_large: ({ bytes }: { bytes: number }, reader: Reader) =>
      reader.isStaff
        ? 'That is more than the service takes at once. Use a smaller file, or ask whoever runs it to raise its limit.'
        : `The body is over the limit of ${bytes} bytes. Send less, or raise BODY_LIMIT_BYTES.`,
  }),
  ...under('unsupported_media_type', {
    wants_json: () => 'Send Content-Type: application/json.',
    wants_multipart: () =>
      'Send multipart/form-data, or send the bare file to /v1/networks/import.',
    gzipped: () => 'The body is gzipped. Send it uncompressed.',
  }),
  ...under('idempotency_key_reused', {
    key_reused: () => 'This Idempotency-Key came with another body before. Use a new key.',
  }),
  ...under('limit_exceeded', {
    heap_too_small: (v: { needed: number; megabytes: number }) =>
      `The network may need ${v.needed} MB of a worker's heap, which has ${v.megabytes}. ` +
      'Send a smaller one, or raise WORKER_HEAP_MEGABYTES.',
    import_too_slow: ({ seconds }: { seconds: number }) =>
      `The file was not read within ${seconds} seconds. Send a smaller one, or try later.`,
  }),
  ...under('use_a_job', {
    use_a_job: (_: Nothing, reader: Reader) =>
      reader.isStaff
        ? 'This network is too large for the service to work on just now. Try again later.'
        : 'This problem is too large to finish in a synchronous call. Send it to POST /v1/jobs.',
  }),
  ...under('rate_limited', {
    rate_limited: ({ limit }: { limit: number }, reader: Reader) =>
      orBusy(
        reader,
        `The limit is ${limit} requests a minute. Wait, or raise RATE_LIMIT_PER_MINUTE.`,
      ),
  }),
  ...under('too_many_queued', {
    own_requests_waiting: ({ count }: { count: number }, reader: Reader) =>
      orBusy(
        reader,
        `You have ${count} requests waiting, which is the limit. Send fewer at once, or use jobs.`,
      ),
    own_bodies_in_progress: ({ bytes }: { bytes: number }, reader: Reader) =>
      orBusy(reader, `Your requests in progress hold over ${bytes} bytes. Send fewer at once.`),
    own_jobs_waiting: ({ count, limit }: { count: number; limit: number }, reader: Reader) =>
      orBusy(
        reader,
        `You have ${count} jobs waiting, and MAX_QUEUED_JOBS_PER_CALLER is ${limit}. Wait for one to start, or cancel one.`,
      ),
  }),
  ...under('busy', {
    queue_full: (_: Nothing, reader: Reader) =>
      orBusy(
        reader,
        'More work is waiting than could start in time. Send it again later, or use a job.',
      ),
    bodies_in_progress: (_: Nothing, reader: Reader) =>
      orBusy(reader, 'Too many large requests are in progress. Send it again.'),
    overran: ({ seconds }: { seconds: number }, reader: Reader) =>
      orBusy(
        reader,
        `The work did not end within ${seconds} s. Send it again later or raise SYNC_TIME_LIMIT_SECONDS. A plan, an evaluation or a comparison can be a job.`,
      ),
    hung_up: () => 'The caller hung up.',
    kept_changing: () => 'The campaign kept changing. Send the request again.',
  }),
  ...under('shutting_down', {
    stopping: (_: Nothing, reader: Reader) =>
      orBusy(reader, 'The service is stopping. Send it again.'),
  }),
  ...under('store_unavailable', {
    /** `cause` is the diagnosis that the operator finds in the log. */
    store_unavailable: ({ cause }: { cause: string }, reader: Reader) => orFailed(reader, cause),
  }),
  ...under('computation_failed', {
    worker_crashed: (_: Nothing, reader: Reader) =>
      orFailed(reader, 'A worker crashed or ran out of memory.'),
    job_failed: (_: Nothing, reader: Reader) => orFailed(reader, 'The job failed.'),
    /** A job's `error` gives this under the code `attempts_exhausted`, which no route answers with. */
    attempts_exhausted: ({ attempts }: { attempts: number }, reader: Reader) =>
      orFailed(
        reader,
        `The process died or lost the store in every attempt at this job (${attempts}). It may need more memory.`,
      ),
  }),
  ...under('internal_error', {
    request_failed: (_: Nothing, reader: Reader) => orFailed(reader, 'The request failed.'),
  }),
};
