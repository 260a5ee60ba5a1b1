// Serves the staff page's files. They hold no data, so they need no key.
import { readFile } from 'node:fs/promises';
import { STYLE_SOURCE } from '../src/present/report/html/parts/style.js';
import { readSettings, settingsNamed } from '../src/common/settings.js';
import type { Routes } from '../src/service/http/app-type.js';

const Settings = settingsNamed('STAFF_PAGE');

const FILES = [
  ['/app', 'index.html', 'text/html'],
  ['/app/main.js', 'main.js', 'text/javascript'],
  ['/app/style.css', 'style.css', 'text/css'],
  ['/app/school.csv', 'school.csv', 'text/csv'],
];

const HEADERS = {
  // A report that is shown in the page inherits this policy, so its stylesheet is allowed too.
  'content-security-policy':
    `default-src 'none'; script-src 'self'; style-src 'self' ${STYLE_SOURCE}; connect-src 'self'; ` +
    // A workbook is packed on a worker.
    "worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
  'cache-control': 'no-cache',
  'referrer-policy': 'no-referrer',
};

const routes: Routes = async (app) => {
  if (!readSettings(Settings, app.env).STAFF_PAGE) return;
  const hidden = { schema: { hide: true } };
  for (const [url, name, type] of FILES) {
    const file = await readFile(new URL(`../src/page/${name}`, import.meta.url));
    app.get(url, hidden, (_request, reply) =>
      reply.headers(HEADERS).type(`${type}; charset=utf-8`).send(file),
    );
  }
  app.get('/app/', hidden, (_request, reply) => reply.redirect('../app'));
};

export default routes;
