// Bounds the bytes of all bodies that are arriving, waiting or being worked on, and so their memory.
import { Transform } from 'node:stream';
import fastifyPlugin from 'fastify-plugin';
import { tryLater, type Refusal } from '../../../common/messages/refusal.js';
import { readSettings, settingsNamed } from '../../../common/settings.js';
import { whenClosed } from '../when-closed.js';

const Settings = settingsNamed('BODIES_IN_FLIGHT_BYTES');

export default fastifyPlugin(
  async (app) => {
    const budget = readSettings(Settings, app.env).BODIES_IN_FLIGHT_BYTES;
    app.limits.bodyBytesInProgressPerCaller = budget / 2;
    const byCaller = new Map<string, number>();
    let total = 0;

    function add(caller: string, bytes: number): void {
      total += bytes;
      const held = (byCaller.get(caller) ?? 0) + bytes;
      if (held === 0) byCaller.delete(caller);
      else byCaller.set(caller, held);
    }

    app.addHook('preParsing', async (request, reply, payload) => {
      const { headers, quotaKey: caller, routeOptions } = request;
      const chunked = headers['transfer-encoding'] !== undefined;
      const declared = chunked ? routeOptions.bodyLimit : Number(headers['content-length'] ?? 0);
      // A body that is declared to be over the limit takes no budget, because Fastify refuses it
      // unread.
      if (!(declared > 0) || declared > routeOptions.bodyLimit) return payload;

      let own = 0;
      let closed = false;
      whenClosed(reply, () => {
        closed = true;
        add(caller, -own);
      });
      /**
       * Takes bytes from the budget, or returns the refusal. A body that is alone always fits, so
       * that a small budget cannot refuse it for ever.
       */
      const take = (bytes: number): Refusal | undefined => {
        const held = byCaller.get(caller) ?? 0;
        if (held > own && held + bytes > budget / 2) {
          return tryLater('own_bodies_in_progress', 1, { bytes: budget / 2 });
        }
        if (total > own && total + bytes > budget) {
          return tryLater('bodies_in_progress', 1);
        }
        if (closed) return undefined;
        own += bytes;
        add(caller, bytes);
        return undefined;
      };

      // A body of unknown length is counted as it comes.
      if (chunked) {
        const meter = new Transform({
          transform: (chunk: Buffer, _encoding, done) => done(take(chunk.length), chunk),
        });
        meter.on('error', () => payload.resume());
        return payload.on('error', (error) => meter.destroy(error)).pipe(meter);
      }
      const refused = take(declared);
      if (refused) throw refused;
      return payload;
    });
  },
  { name: 'body-budget', dependencies: ['access'] },
);
