// The policy string that callers store: "v1." and then, in base64url, these big-endian fields.
//
//   4 bytes  the start of the SHA-256 of the sorted edge type names as a JSON array
//   u32      key        u16  blocks        u8  edge types        u8  components
//   f64      risk aversion
//   f64s     for each component: probability, reference, attendance, each type's centre
//   4 bytes  the start of the SHA-256 of all the above
import { createHash } from 'node:crypto';
import { refusal } from '../../common/messages/refusal.js';
import { centresAt, pointOf, valueAt } from '../model/axes.js';
import {
  MAX_BLOCKS,
  MAX_COMPONENTS,
  MAX_RISK_AVERSION,
  type Component,
  type Policy,
} from './policy.js';

const PREFIX = 'v1.';
const HEADER_BYTES = 12;
const DIGEST_BYTES = 4;

function digest(data: string | Buffer): Buffer {
  return createHash('sha256').update(data).digest().subarray(0, DIGEST_BYTES);
}

export function encodePolicy(policy: Policy, typeNames: string[]): string {
  const reals = policy.components.flatMap(({ probability, reference, point }) => [
    probability,
    reference,
    valueAt(point, 'attendance'),
    ...centresAt(point),
  ]);
  const body = Buffer.alloc(HEADER_BYTES + 8 * (1 + reals.length));
  digest(JSON.stringify(typeNames)).copy(body);
  body.writeUInt32BE(policy.key, 4);
  body.writeUInt16BE(policy.blocks, 8);
  body.writeUInt8(typeNames.length, 10);
  body.writeUInt8(policy.components.length, 11);
  [policy.riskAversion, ...reals].forEach((real, i) =>
    body.writeDoubleBE(real, HEADER_BYTES + 8 * i),
  );
  return PREFIX + Buffer.concat([body, digest(body)]).toString('base64url');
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

function readBody(body: Buffer): Policy | undefined {
  if (body.length < HEADER_BYTES) return undefined;
  const [blocks, stride, count] = [body.readUInt16BE(8), 3 + body[10], body[11]];
  if (body.length !== HEADER_BYTES + 8 * (1 + count * stride)) return undefined;
  const real = (i: number): number => body.readDoubleBE(HEADER_BYTES + 8 * i);
  const components = Array.from({ length: count }, (_, component) => {
    const [probability, reference, attendance, ...centres] = Array.from(
      { length: stride },
      (_, i) => real(1 + component * stride + i),
    );
    return { probability, reference, point: pointOf(centres, { attendance }) };
  });
  const sound =
    within(blocks, 1, MAX_BLOCKS) &&
    within(count, 1, MAX_COMPONENTS) &&
    within(real(0), 0, MAX_RISK_AVERSION) &&
    components.every(isSound);
  return sound
    ? { key: body.readUInt32BE(4), blocks, riskAversion: real(0), components }
    : undefined;
}

export function decodePolicy(text: string, typeNames: string[], pointer: string): Policy {
  if (/^v\d+\./.test(text) && !text.startsWith(PREFIX)) {
    throw refusal('policy_too_new', pointer);
  }
  const bytes = Buffer.from(text.slice(PREFIX.length), 'base64url');
  const body = bytes.subarray(0, -DIGEST_BYTES);
  const intact =
    text === PREFIX + bytes.toString('base64url') &&
    digest(body).equals(bytes.subarray(-DIGEST_BYTES));
  const policy = intact && readBody(body);
  if (!policy) throw refusal('policy_damaged', pointer);
  const sameTypes = digest(JSON.stringify(typeNames)).equals(body.subarray(0, DIGEST_BYTES));
  if (!sameTypes || body[10] !== typeNames.length) {
    throw refusal('policy_mismatch', pointer, { types: body[10] });
  }
  return policy;
}
