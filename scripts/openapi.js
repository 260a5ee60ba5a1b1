// Rewrites openapi/openapi.json from the routes' schemas. It describes a service with API keys.
import { writeFileSync } from 'node:fs';
import { buildApp } from '#src/service/app.js';

const app = await buildApp({ env: { LOG_LEVEL: 'silent', API_KEYS: 'anyone:unused' } });
await app.ready();
const file = new URL('../openapi/openapi.json', import.meta.url);
writeFileSync(file, `${JSON.stringify(app.swagger(), null, 2)}\n`);
await app.close();
