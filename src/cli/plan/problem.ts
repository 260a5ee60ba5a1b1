// From a file and flags to a problem, checked as a request to the service would be.
import { setImmediate } from 'node:timers/promises';
import type { TSchema } from 'typebox';
import { ImportOptions } from '../../../schemas/import.js';
import { PlanRequest } from '../../../schemas/plan.js';
import type { Model, Round } from '../../../schemas/problem.js';
import { quote, refusal } from '../../common/messages/errors.js';
import type { Pool } from '../../threads/pool.js';
import { compileValidator } from '../../service/http/validation.js';
import { labelsInRules } from '../../present/invitee.js';
import { nobodyCalled } from '../../present/people.js';
import { pointerTo } from '../../present/reading.js';
import {
  countedFairly,
  respelt,
  textOf,
  USUAL_READING,
  USUAL_SEED,
  withEligible,
  withInterval,
  workFrom,
  workIn,
  type Work,
} from '../../campaign/work.js';
import { read } from './files.js';
import { flagFor, type Flags } from './flags.js';

function checker<Value>(schema: TSchema, httpPart: string): (value: unknown) => Value {
  const validate = compileValidator({ schema, httpPart, method: '', url: '' });
  return (value) => {
    const { error } = validate(value) as { error?: Error };
    if (error) throw error;
    return value as Value;
  };
}

async function importFile(body: Buffer, flags: Flags, pool: Pool): Promise<Work> {
  const options = checker<ImportOptions>(
    ImportOptions,
    'querystring',
  )({ ...USUAL_READING, ...flags.reading });
  const listed = options.labelColumns?.flatMap((list) => list.split(',')) ?? [];
  const needed = labelsInRules({ quotas: flags.quota, fairness: flags.fairness }).filter(
    (label) => label !== 'group' && !listed.includes(label),
  );
  if (needed.length > 0) options.labelColumns = [...(options.labelColumns ?? []), ...needed];
  const nodes = flags.people === undefined ? undefined : await read(flags.people);
  return workFrom(JSON.parse(await pool.run<string>('import', { body, nodes, options }, 'long')));
}

async function readHistory(path: string): Promise<Round[]> {
  const text = textOf(await read(path));
  try {
    const rounds: unknown = JSON.parse(text);
    if (Array.isArray(rounds)) return rounds;
  } catch {
    // The same advice serves.
  }
  const form = '[{ "invited": ["a", "b"], "attended": ["a"] }]';
  throw refusal(
    'invalid_json',
    '/history',
    `${path} must be a JSON list of rounds, as in ${form}.`,
  );
}

/** The model with the flags' intervals, and the pointers to those. */
function changeModel(model: Model, { tie = [], attendance, maxInvites }: Flags): [Model, string[]] {
  const types = Object.keys(model.edgeTypes ?? {});
  const changes = tie.flatMap(({ type, interval }) => {
    const named = types.filter((one) => one === (type ?? one));
    if (named.length > 0)
      return named.map((one) => ({ type: one as string | undefined, interval }));
    const detail =
      types.length > 0
        ? `No tie is of the kind ${quote(type ?? '')}. The kinds are ${types.map(quote).join(', ')}.`
        : 'The file has no kind of tie whose chance is unknown.';
    throw refusal('invalid_model', '/model/edgeTypes', detail);
  });
  if (attendance) changes.push({ type: undefined, interval: attendance });
  const changed = changes.reduce(
    (so, { type, interval }) => withInterval(so, type, interval),
    model,
  );
  return [
    { ...changed, ...(maxInvites && { maxInvitesPerPerson: maxInvites }) },
    changes.map(({ type }) => pointerTo(type)),
  ];
}

function optionsOf({ options }: PlanRequest, flags: Flags): PlanRequest['options'] {
  // A lot that is always drawn alike is no lot.
  const usual = flags.follow === 'sampled' ? undefined : USUAL_SEED;
  const { effort = options?.effort, timeLimit = options?.timeLimitSeconds } = flags;
  return {
    ...options,
    seed: flags.seed ?? options?.seed ?? usual,
    effort,
    timeLimitSeconds: timeLimit,
  };
}

async function applyFlags({ problem, reading }: Work, flags: Flags): Promise<Work> {
  const { unavailable = [], quota = [], held } = flags;
  const known = new Set(problem.network.nodes.map(({ id }) => id));
  const named = {
    '/unavailable': unavailable,
    '/history/invited': held.flatMap(({ invited }) => invited),
  };
  for (const [pointer, ids] of Object.entries(named)) {
    const stranger = ids.find((id) => !known.has(id));
    if (stranger !== undefined)
      throw refusal('invalid_invitation', pointer, nobodyCalled(stranger, problem.network));
  }
  const [model, changed] = changeModel(problem.model, flags);
  const quotas = [...(problem.quotas ?? []), ...quota.map((one) => respelt(one, problem.network))];
  const before = flags.history === undefined ? problem.history : await readHistory(flags.history);
  const history = [...(before ?? []), ...held];
  return {
    problem: {
      network: withEligible(problem.network, unavailable, false),
      model,
      rounds: flags.rounds ?? problem.rounds,
      invitesPerRound: flags.invites ?? problem.invitesPerRound,
      quotas: quotas.length > 0 ? quotas : undefined,
      fairness: flags.fairness ?? problem.fairness,
      history: history.length > 0 ? history : undefined,
      options: optionsOf(problem, flags),
    },
    reading: reading && {
      ...reading,
      assumptions: reading.assumptions.filter(({ pointer }) => !changed.includes(pointer)),
    },
  };
}

export async function readProblem(flags: Flags, pool: Pool): Promise<Work> {
  const body = await read(flags.file);
  const given = workIn(body);
  const [option] = [...Object.keys(flags.reading), ...(flags.people ? ['nodes'] : [])];
  if (given && option) {
    const detail = `The file is a whole problem, so it is not read with ${flagFor({ option })}. Leave that out.`;
    throw refusal('invalid_request', '', detail);
  }
  // The checker is compiled while a worker reads the file.
  const [found, check] = await Promise.all([
    given ? { problem: given.problem } : importFile(body, flags, pool),
    setImmediate().then(() => checker<PlanRequest>(PlanRequest, 'body')),
  ]);
  if (given) check(given.problem);
  const work = countedFairly(await applyFlags(found, flags));
  check(work.problem);
  return work;
}
