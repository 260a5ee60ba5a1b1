// Every error code, with its HTTP status, its title and what a caller can do about it. A code is part of
// the API: add to these, never rename. docs/reference/errors.md is made from this.

export const ERRORS = {
  invalid_json: [400, 'The body is not JSON', 'Send valid JSON in UTF-8.'],
  invalid_request: [
    400,
    'The request has the wrong shape',
    'A field is missing, unknown, of the wrong type or out of range. Mend each one that `errors` points at. Nothing in a body is converted, so a number in quotes is refused.',
  ],
  unauthorized: [
    401,
    'The caller is not identified',
    'Send a known key as `Authorization: Bearer` or `X-API-Key`. If a gateway names callers instead, call through it.',
  ],
  not_found: [
    404,
    'Not found',
    "Check the path and the method. A job or campaign is also not found if it was deleted, has expired or is another caller's.",
  ],
  conflict: [
    409,
    'The request conflicts with what is stored',
    'One example is a second, different report of the same round. Read what is stored, and see `detail` for what can be done now.',
  ],
  stale_revision: [
    409,
    'The resource has changed since it was read',
    'Read the campaign again, check that your change is still wanted, and send it with the new `revision`.',
  ],
  no_result: [
    409,
    'The job has no result to report',
    'If it is queued or running, ask again when it has finished. If it failed, or was cancelled before it ran, create another. Only a plan job can start a campaign.',
  ],
  body_too_large: [
    413,
    'The body is too large',
    'Send less, or ask the operator to raise `BODY_LIMIT_BYTES`.',
  ],
  unsupported_media_type: [
    415,
    'The content type is not read here',
    'Send uncompressed `application/json`, or `multipart/form-data` to `/v1/networks/upload`.',
  ],
  invalid_network: [
    422,
    'The network makes no sense',
    'It has a repeated or unknown id, an unknown type of tie, or repeated ties that disagree. Mend what `errors` points at.',
  ],
  invalid_model: [
    422,
    'The model makes no sense',
    'It contradicts itself, as with a `min` above its `max`. Mend what `errors` points at.',
  ],
  invalid_history: [
    422,
    'The history contradicts the problem',
    'The people of a past round, or what they said of their ties, do not fit the network or the model. Keep everyone from past rounds in the network, and check their ids.',
  ],
  invalid_survey: [
    422,
    'The follow-up survey does not fit the problem',
    'Give each person in `heard` once, by their id in the network. Give `afterSteps` only with a model that has `stepsPerRound`.',
  ],
  invalid_review: [
    422,
    'The review does not fit the problem',
    'The review sent for a report is damaged, or was made for another problem or history. Send it unchanged, with the request that made it.',
  ],
  invalid_quota: [
    422,
    'A quota makes no sense',
    'Give each quota a `min`, a `max` or both. To mirror a column, name one that people have a value for.',
  ],
  quotas_infeasible: [
    422,
    'The quotas cannot all be met',
    '`errors` points at quotas that conflict even if everyone comes. Loosen one of them, or add seats.',
  ],
  invalid_fairness: [
    422,
    'The fairness makes no sense',
    'Name a label that people in the network have.',
  ],
  no_round_left: [
    422,
    'The campaign has no round left',
    'The history fills every round. Raise `rounds` to go on.',
  ],
  invalid_policy: [
    422,
    'The policy string is damaged',
    'It may also be from a later release. Send it exactly as the plan gave it, or plan again.',
  ],
  policy_mismatch: [
    422,
    'The policy was made for other edge types',
    'Plan again with the history so far, and use the new policy.',
  ],
  invalid_invitation: [
    422,
    'The wishes for this round contradict each other',
    'Someone in `include`, `unavailable`, `explain` or the replies is unknown, or cannot have the place asked for. Mend what `errors` points at.',
  ],
  invalid_subject: [
    422,
    'The subject cannot be evaluated',
    'The schedule, strategy or baseline does not fit the problem. Mend what `errors` points at.',
  ],
  invalid_parameters: [
    422,
    'The parameters do not fit the model',
    "Give values for the model's own edge types. A plan's `worstCase.parameters` show the form.",
  ],
  invalid_plan: [
    422,
    'The plan does not fit the problem',
    'The plan is damaged, or has people, groups, edge types or values that the problem lacks. Send it unchanged, with the problem that it was made for.',
  ],
  invalid_scenario: [
    422,
    'The scenarios cannot be compared',
    'Give at least two, each with a name of its own.',
  ],
  invalid_comparison: [
    422,
    'The comparison does not fit the problem',
    'The comparison sent for a report is damaged, or was made for another problem. Send it unchanged, with the very problem that it was made for.',
  ],
  method_not_applicable: [
    422,
    'The method cannot solve this problem',
    'The ellipsoid method needs one remaining round, a small grid and no reinforcement. Leave `options.method` out.',
  ],
  limit_exceeded: [
    422,
    'The request is over a limit',
    '`detail` names the limit, and says what to change.',
  ],
  use_a_job: [
    422,
    'The problem is too large for a synchronous call',
    'Send the same request to `POST /v1/jobs`. The estimate assumes two cores, and rests on the size, steps, seats, rules and effort of the request, never on the load. With the usual time limit, a plan of a few seats is taken for about 10,000 people in a school, or 30,000 where the message stays local, and a review for about 14,000.',
  ],
  idempotency_key_reused: [
    422,
    'The idempotency key was used with another request',
    'Use a new `Idempotency-Key` for each new job or campaign, and an old one only to repeat the same body.',
  ],
  unsupported_format: [
    422,
    'The file is in a format that is not read',
    '`detail` names the format, and says what to export instead. Saved work from a later release needs that release.',
  ],
  invalid_file: [
    422,
    'The file cannot be read',
    'It is damaged or makes no sense. `detail` says where, so mend it there.',
  ],
  option_required: [
    422,
    'The file leaves something open that an option must settle',
    'Take one of the `suggestions`, which come with the likeliest first, and send the file again with that option.',
  ],
  rate_limited: [
    429,
    'Too many requests',
    'This caller has passed `RATE_LIMIT_PER_MINUTE`. Wait, and send it again.',
  ],
  too_many_queued: [
    429,
    'This caller has too much work waiting',
    'Too many of your calls, bodies or jobs are waiting. Send fewer at once.',
  ],
  computation_failed: [
    500,
    'The computation failed',
    'A worker crashed or ran out of memory, and other requests are unharmed. Try once more, and then give the operator the `requestId`.',
  ],
  internal_error: [
    500,
    'Internal error',
    'This is a fault in the service. Give the operator the `requestId`, which finds it in the logs.',
  ],
  busy: [
    503,
    'The service is busy',
    'The work could not start or end in time. Wait and send it again, or use a job.',
  ],
  shutting_down: [
    503,
    'The service is shutting down',
    'Send the request again, to reach another replica or this one once it is back.',
  ],
  store_unavailable: [
    503,
    'The store is unavailable',
    'Routes that only compute still work. Wait and send it again. A write may have been committed even so, so repeat a creation with the same `Idempotency-Key`.',
  ],
} as const satisfies Record<string, readonly [status: number, title: string, advice: string]>;

export type ErrorCode = keyof typeof ERRORS;

/** The codes that only a failed job's `error` has, as no route answers with them. */
export const JOB_ERRORS = {
  attempts_exhausted:
    'The process died or lost the store in each of its `JOB_MAX_ATTEMPTS` attempts at the job. It may need more memory, so tell the operator before you send it again.',
};
