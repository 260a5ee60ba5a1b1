import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import t from 'tap';
import { buildApp } from '#src/service/app.js';
import { SettingsError } from '#src/common/settings.js';
import { CLI, startService, until } from '../support/process.js';

function dosim(args, env = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], { env, timeout: 60_000 }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

t.test('help, version and misuse', async (t) => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));
  t.same(await dosim(['--version']), { status: 0, stdout: `${version}\n`, stderr: '' });
  t.match(await dosim(['--help']), { status: 0, stdout: /^Usage: dosim/ });
  t.match(await dosim(['serve', '-h']), { status: 0, stdout: /^Usage: dosim/ });
  t.match(await dosim(['store', '--help']), { status: 0, stdout: /dosim store backup/ });
  t.match(await dosim(['sreve']), { status: 2, stderr: /"sreve" is not a command/ });
  t.match(await dosim(['serve', '--port=1']), { status: 2, stderr: /environment variables/ });
});

t.test('a wrong setting is named, and its value is not', async (t) => {
  for (const [env, message] of [
    [{ WORKERS: '0' }, 'WORKERS must be a whole number from 1 to 256.'],
    [{ QUEUE_LENGTH: 'Infinity' }, 'QUEUE_LENGTH must be a whole number of at least 0.'],
    [{ LOG_LEVEL: 'secret', BODY_LIMIT_BYTES: '1MB' }, /^LOG_LEVEL must be one of.*\nBODY_LIMIT/],
    [{ BASE_PATH: 'secret' }, 'BASE_PATH must be a path that starts with a slash'],
    [{ BASE_PATH: '/a/../"secret' }, 'BASE_PATH must be'],
    [{ API_KEYS: 'a:b,secret' }, 'API_KEYS: entry 2 must be name:key.'],
    [{ API_KEYS: ',' }, 'API_KEYS: entry 1 must be name:key.'],
    [{ API_KEYS: 'a:secret,b:secret' }, 'entry 2 has the key of another caller'],
    [{ API_KEYS: 'a:secret', CALLER_HEADER: 'X-User' }, 'not both'],
    [{ CALLER_HEADER: 'X-User' }, 'CALLER_HEADER needs TRUST_PROXY'],
    [{ TRUST_PROXY: 'secret' }, 'TRUST_PROXY must list addresses'],
    [{ TRUST_PROXY: '127.0.0.0/33' }, 'TRUST_PROXY must list addresses'],
  ]) {
    const error = await buildApp({ env: { LOG_LEVEL: 'silent', WORKERS: '1', ...env } }).then(
      (app) => app.close(),
      (error) => error,
    );
    t.type(error, SettingsError);
    t.match(error.message, message);
    t.notMatch(error.message, 'secret');
  }
});

t.test('it will not listen beyond loopback for just anyone', async (t) => {
  t.match(await dosim(['serve'], { HOST: '0.0.0.0', PORT: '0', API_KEYS: ' ' }), {
    status: 1,
    stderr: /^dosim: HOST reaches beyond this machine.*ALLOW_OPEN_ACCESS=true\.\n$/,
  });
});

t.test('it serves, keeps its port to itself, and stops when told', async (t) => {
  const DATA_DIR = `${t.testdir()}/data`;
  const { url, stop, output } = await startService(t, { DATA_DIR, SHUTDOWN_DELAY_SECONDS: '2' });
  const metrics = await fetch(`${url}/metrics`);
  t.equal(metrics.headers.get('keep-alive'), 'timeout=75', "longer than a gateway's 60 s");
  t.match(await metrics.text(), /^process_resident_memory_bytes \d+/m);
  t.match(await dosim([], { PORT: new URL(url).port, DATA_DIR }), {
    status: 1,
    stderr: /^dosim: Cannot listen .* another program is using that port.*\n$/,
  });

  const exited = stop('SIGTERM');
  await until(async () => (await fetch(`${url}/readyz`)).status === 503, 'readiness to fail');
  t.same(await exited, [0, null]);
  await until(() => /"stopped"/.test(output()), 'the last line');
  t.notOk(existsSync(DATA_DIR), 'nothing was stored');
});
