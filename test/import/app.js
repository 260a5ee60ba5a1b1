// The one app that the import's suites share.
import t from 'tap';
import { startApp } from '../support/app.js';

export const { post } = await startApp(t, { BODY_LIMIT_BYTES: '20000' });
