// Identifies the caller of every /v1 route, by an API key or a gateway's header, and limits their
// rate.
import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { refusal, tryLater } from '../../../common/messages/refusal.js';
import { addressMatcher, withoutPort } from '../addresses.js';
import { ApiKeys } from '../api-keys.js';
import { isApi } from '../app-type.js';
import { readSettings, settingsNamed, SettingsError } from '../../../common/settings.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** How callers are identified. */
    access: 'keys' | 'gateway' | 'open';
    /** The header in which a gateway names the caller, if one does. */
    callerHeader: string | undefined;
  }
  interface FastifyRequest {
    /** Whose limits the request counts against: its caller, or its address if access is open. */
    quotaKey: string;
  }
}

const Settings = settingsNamed('API_KEYS', 'CALLER_HEADER', 'TRUST_PROXY', 'RATE_LIMIT_PER_MINUTE');

type Identify = (request: FastifyRequest) => string;

function byKey(app: FastifyInstance, setting: string): Identify {
  const keys = new ApiKeys(setting);
  if (keys.weak.size > 0) {
    app.log.warn({ callers: [...keys.weak] }, 'API_KEYS has keys of under 16 characters');
  }
  return ({ headers }) => {
    // A gateway may use Authorization for a token of its own, so either header will do.
    const offered = [
      headers['x-api-key'],
      /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1],
    ]
      .filter((key) => typeof key === 'string')
      .map((key) => keys.callerOf(key));
    const caller = offered.find((name) => name !== undefined);
    if (caller !== undefined) return caller;
    throw refusal(offered.length > 0 ? 'unknown_key' : 'no_key', '');
  };
}

function byGateway(header: string, proxies: string | undefined): Identify {
  if (proxies === undefined) {
    throw new SettingsError("CALLER_HEADER needs TRUST_PROXY: the gateway's address or range.");
  }
  const trusts = addressMatcher(proxies);
  const name = header.toLowerCase();
  return ({ headers, raw, socket }) => {
    if (!trusts(socket.remoteAddress)) {
      throw refusal('untrusted_gateway', '');
    }
    // A repeated header is refused, since one copy could be the client's own, which the gateway
    // left in.
    const copies = raw.rawHeaders.filter((text, i) => i % 2 === 0 && text.toLowerCase() === name);
    const caller = headers[name];
    if (copies.length !== 1 || typeof caller !== 'string' || !/^.{1,255}$/.test(caller)) {
      throw refusal('unnamed_caller', '');
    }
    return caller;
  };
}

export default fastifyPlugin(
  async (app) => {
    const settings = readSettings(Settings, app.env);
    const { API_KEYS: keys, CALLER_HEADER: header, RATE_LIMIT_PER_MINUTE: max } = settings;
    if (keys && header) throw new SettingsError('Set API_KEYS or CALLER_HEADER, not both.');
    let identify: Identify = () => '';
    if (keys) identify = byKey(app, keys);
    if (header) identify = byGateway(header, settings.TRUST_PROXY);
    app.decorate('access', keys ? 'keys' : header ? 'gateway' : 'open');
    app.decorate('callerHeader', header);
    app.decorateRequest('quotaKey', '');

    app.limits.requestsPerCallerPerMinute = max;
    await app.register(rateLimit, { global: false });
    const count = app.createRateLimit({
      max,
      timeWindow: 60_000,
      keyGenerator: (request) => request.quotaKey,
    });

    app.addHook('onRequest', async (request, reply) => {
      if (!isApi(request)) return;
      void reply.header('cache-control', 'no-store');
      request.caller = identify(request);
      request.quotaKey = request.caller || normalizeIP(withoutPort(request.ip ?? ''));
      const rate = await count(request);
      if (!rate.isAllowed && rate.isExceeded) {
        throw tryLater('rate_limited', Math.max(1, rate.ttlInSeconds), { limit: max });
      }
    });
  },
  { name: 'access', dependencies: ['requests', 'cors'] },
);
