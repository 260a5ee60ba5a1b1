// Calls as a careful client makes them, with a tally of how each ended.
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Replica } from './deployment.js';

/** Past the longest that a synchronous call may take. */
const TIMEOUT_MS = 35_000;
const RETRY_MS = 1000;
const MOST_TRIES = 60;

export interface Call {
  caller: string;
  /** A method and a path, such as `GET /v1/jobs`. */
  route: string;
  /** Text goes as it is, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
}

interface Reply {
  /** 0 if there was no answer. */
  status: number;
  body?: unknown;
  code?: string;
}

/** Ends a visit: the service would not take a call, or failed it. */
export class TurnedAway extends Error {}

export const keyOf = (caller: string): string => `${caller}-0123456789abcdef`;

export function count(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

/** The path with its ids and query left out. */
export function patternOf(route: string): string {
  return route.replace(/\?.*/, '').replace(/\/([\da-f-]{36}|\d+)(?=\/|$)/g, '/{}');
}

export class Client {
  /** Calls that succeeded, by route. */
  readonly answered = new Map<string, number>();
  /** Refusals that said when to come back, by code, and calls that a kill cut off. */
  readonly refused = new Map<string, number>();
  /** Everything else, by route and status. */
  readonly wrong = new Map<string, number>();
  /** node:http costs far less than fetch, and the load shares its cores with the service. */
  private readonly agent = new Agent({ keepAlive: true, timeout: 20_000 });
  private turn = 0;

  constructor(private readonly replicas: Replica[]) {}

  /** One try. */
  async ask<Answer>(call: Call): Promise<Answer> {
    return this.answerOf(await this.send(call));
  }

  /** Sends a call again for as long as it may or may not have been done. */
  async insist<Answer>(call: Call): Promise<Answer> {
    for (let tries = 1; ; tries++) {
      const reply = await this.send(call);
      const isUncertain = reply.status === 0 || reply.code === 'store_unavailable';
      if (!isUncertain || tries === MOST_TRIES) return this.answerOf(reply);
      await sleep(RETRY_MS);
    }
  }

  close(): void {
    this.agent.destroy();
  }

  private answerOf<Answer>({ status, body }: Reply): Answer {
    if (status >= 200 && status < 300) return body as Answer;
    throw new TurnedAway(`A call ended with status ${status}.`);
  }

  private async send(call: Call): Promise<Reply> {
    const up = this.replicas.filter((replica) => !replica.wasDown());
    const replica = up[this.turn++ % up.length] ?? this.replicas[0];
    const from = Date.now();
    const reply = await this.exchange(replica.service.url, call).catch(() => undefined);
    const { status = 0, code = '', saysWhen = false } = reply ?? {};
    if (status >= 200 && status < 300) count(this.answered, patternOf(call.route));
    else if (saysWhen && [429, 503].includes(status)) count(this.refused, code);
    else if (status === 0 && replica.wasDown(from, Date.now())) count(this.refused, 'killed');
    else count(this.wrong, `${patternOf(call.route)} ${status || 'unanswered'} ${code}`.trim());
    return reply ?? { status };
  }

  private async exchange(url: string, call: Call): Promise<Reply & { saysWhen: boolean }> {
    const [method, path] = call.route.split(' ');
    const headers = {
      'x-api-key': keyOf(call.caller),
      ...(call.body !== undefined && { 'content-type': 'application/json' }),
      ...call.headers,
    };
    const sent = request(url + path, { method, headers, agent: this.agent, timeout: TIMEOUT_MS });
    // An error after the answer has begun shows in the reading of its body.
    sent.on('timeout', () => sent.destroy()).on('error', () => undefined);
    sent.end(typeof call.body === 'string' ? call.body : JSON.stringify(call.body));
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    const content = await text(response);
    const isJson = /json/.test(response.headers['content-type'] ?? '');
    const body = isJson ? JSON.parse(content) : content;
    const saysWhen = 'retry-after' in response.headers;
    return { status: response.statusCode ?? 0, body, code: body.code, saysWhen };
  }
}
