// The suites run in one process, since starting each in its own would cost more than most of them do.
import { readdirSync } from 'node:fs';

for (const name of readdirSync(new URL('suites', import.meta.url)).sort())
  await import(`./suites/${name}`);
