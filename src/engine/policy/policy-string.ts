// The policy string that callers store: "v1." or "v2." and then, in base64url, these big-endian fields.
//
//   4 bytes  the start of the SHA-256 of the sorted edge type names as a JSON array
//   u32      key        u16  blocks        u8  edge types        u8  components
//   f64      risk aversion
//   f64      the rounds that had been held when it was planned (in v2 only)
//   f64s     for each component: probability, reference, attendance, reinforcement (in v2 only),
//            each type's centre
//   4 bytes  the start of the SHA-256 of all the above
//
// Quotas and fairness are not in it: they come from the problem. A v1 policy can be followed or
// evaluated with reinforcement, and chooses as if there were none.
import { createHash } from 'node:crypto';
import { refusal } from '../../common/messages/refusal.js';
import { centresAt, pointOf, valueAt } from '../model/axes.js';
import type { FlatModel } from '../model/model.js';
import {
  isReinforced,
  MAX_BLOCKS,
  MAX_COMPONENTS,
  MAX_RISK_AVERSION,
  type Component,
  type Policy,
} from './policy.js';

const VERSIONS = ['v1.', 'v2.'];
const HEADER_BYTES = 12;
const DIGEST_BYTES = 4;

function digest(data: string | Buffer): Buffer {
  return createHash('sha256').update(data).digest().subarray(0, DIGEST_BYTES);
}

/** The policies of a plan with reinforcement get version 2, as does any other that allows for it. */
export function encodePolicy(
  policy: Policy,
  typeNames: string[],
  plannedFor?: Pick<FlatModel, 'reinforcement' | 'pastRounds'>,
): string {
  const isSecond = isReinforced(policy) || Boolean(plannedFor?.reinforcement.max);
  const madeAfter = plannedFor?.pastRounds ?? policy.madeAfter ?? 0;
  const reals = policy.components.flatMap(({ probability, reference, point }) => [
    probability,
    reference,
    valueAt(point, 'attendance'),
    ...(isSecond ? [valueAt(point, 'reinforcement')] : []),
    ...centresAt(point),
  ]);
  if (isSecond) reals.unshift(madeAfter);
  const body = Buffer.alloc(HEADER_BYTES + 8 * (1 + reals.length));
  digest(JSON.stringify(typeNames)).copy(body);
  body.writeUInt32BE(policy.key, 4);
  body.writeUInt16BE(policy.blocks, 8);
  body.writeUInt8(typeNames.length, 10);
  body.writeUInt8(policy.components.length, 11);
  [policy.riskAversion, ...reals].forEach((real, i) =>
    body.writeDoubleBE(real, HEADER_BYTES + 8 * i),
  );
  return VERSIONS[Number(isSecond)] + Buffer.concat([body, digest(body)]).toString('base64url');
}

export function isFromReinforcedPlan(text: string): boolean {
  return text.startsWith(VERSIONS[1]);
}

function within(value: number, min: number, max: number): boolean {
  return value >= min && value <= max;
}

function isSound({ probability, reference, point }: Component): boolean {
  return (
    within(probability, 1e-9, 1) &&
    within(reference, 1e-100, 1e100) &&
    point.every((value) => within(value, 0, 1))
  );
}

function readBody(body: Buffer, isSecond: boolean): Policy | undefined {
  if (body.length < HEADER_BYTES) return undefined;
  const [blocks, stride, count] = [body.readUInt16BE(8), (isSecond ? 4 : 3) + body[10], body[11]];
  const first = isSecond ? 2 : 1;
  if (body.length !== HEADER_BYTES + 8 * (first + count * stride)) return undefined;
  const real = (i: number): number => body.readDoubleBE(HEADER_BYTES + 8 * i);
  const components = Array.from({ length: count }, (_, component) => {
    const [probability, reference, attendance, ...centres] = Array.from(
      { length: stride },
      (_, i) => real(first + component * stride + i),
    );
    const reinforcement = isSecond ? centres.shift() : 0;
    return { probability, reference, point: pointOf(centres, { attendance, reinforcement }) };
  });
  const sound =
    within(blocks, 1, MAX_BLOCKS) &&
    within(count, 1, MAX_COMPONENTS) &&
    within(real(0), 0, MAX_RISK_AVERSION) &&
    (!isSecond || (Number.isInteger(real(1)) && real(1) >= 0)) &&
    components.every(isSound);
  if (!sound) return undefined;
  const policy = { key: body.readUInt32BE(4), blocks, riskAversion: real(0), components };
  return isReinforced(policy) ? { ...policy, madeAfter: real(1) } : policy;
}

export function decodePolicy(text: string, typeNames: string[], pointer: string): Policy {
  const prefix = /^v\d+\./.exec(text)?.[0] ?? VERSIONS[0];
  if (!VERSIONS.includes(prefix)) {
    throw refusal('policy_too_new', pointer);
  }
  const bytes = Buffer.from(text.slice(prefix.length), 'base64url');
  const body = bytes.subarray(0, -DIGEST_BYTES);
  const intact =
    text === prefix + bytes.toString('base64url') &&
    digest(body).equals(bytes.subarray(-DIGEST_BYTES));
  const policy = intact && readBody(body, prefix === VERSIONS[1]);
  if (!policy) throw refusal('policy_damaged', pointer);
  const sameTypes = digest(JSON.stringify(typeNames)).equals(body.subarray(0, DIGEST_BYTES));
  if (!sameTypes || body[10] !== typeNames.length) {
    throw refusal('policy_mismatch', pointer, { types: body[10] });
  }
  return policy;
}
