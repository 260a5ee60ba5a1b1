// Lets the pages of the origins in CORS_ORIGINS call from a browser. It comes before any hook that
// can refuse a request, so that those pages can read the refusal too.
import cors from '@fastify/cors';
import fastifyPlugin from 'fastify-plugin';
import { readSettings, settingsNamed, SettingsError } from '../../../common/settings.js';

const Settings = settingsNamed('CORS_ORIGINS');

/** Rewrites an entry of CORS_ORIGINS as a browser would send it in its Origin header. */
function readOrigin(entry: string, index: number): string {
  if (entry === '*') return entry;
  if (/^[a-z][a-z\d+.-]*:\/\/[^/?#@*\s]+\/?$/i.test(entry) && URL.canParse(entry)) {
    const { protocol, host } = new URL(entry);
    return `${protocol}//${host}`;
  }
  throw new SettingsError(
    `CORS_ORIGINS: entry ${index + 1} must be an origin such as https://cases.example.org, ` +
      'with no path or wildcard, or * for all.',
  );
}

export default fastifyPlugin(
  async (app) => {
    const entries = readSettings(Settings, app.env).CORS_ORIGINS?.split(',');
    if (!entries) return;
    await app.register(cors, {
      origin: entries.map((entry, index) => readOrigin(entry.trim(), index)),
      methods: ['GET', 'POST', 'DELETE'],
      exposedHeaders: ['Location', 'Retry-After', 'X-Request-Id'],
      maxAge: 600,
      // @fastify/cors would refuse a malformed preflight in plain text, and our errors are problem
      // details.
      strictPreflight: false,
    });
  },
  { name: 'cors', dependencies: ['requests'] },
);
