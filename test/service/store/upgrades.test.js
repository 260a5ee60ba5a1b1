import t from 'tap';
import { STORE_SUITES } from './suites/index.js';
import { embeddedHome } from './support.js';

t.setTimeout(300_000);
await STORE_SUITES.upgrades(t, embeddedHome(t));
