import t from 'tap';
import { STORE_SUITES } from '../store-suites.js';
import { embeddedHome } from '../../support/store.js';

t.setTimeout(300_000);
await STORE_SUITES.campaigns(t, embeddedHome(t));
