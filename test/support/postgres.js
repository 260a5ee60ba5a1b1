import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort, until } from './process.js';

/** The programs of the newest of Debian's packages. */
export function debianPostgres() {
  const [version] = readdirSync('/usr/lib/postgresql').sort((a, b) => b - a);
  return `/usr/lib/postgresql/${version}/bin`;
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  return { uid: id('-u'), gid: id('-g') };
}

/** Runs one statement on a connection of its own, and returns the rows. */
export async function query(url, text, values) {
  const client = new pg.Client(url);
  client.on('error', () => undefined);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** A folder for a server, and how to run its programs there. */
function serverFolder(name) {
  const folder = mkdtempSync(join(tmpdir(), `dosim-${name}-`));
  const options = { ...unprivileged(), cwd: folder };
  if (options.uid) chownSync(folder, options.uid, options.gid);
  return { folder, options };
}

/** Runs a statement in a transaction, which keeps its locks until the function returned is called. */
export async function hold(url, statement) {
  const client = new pg.Client(url);
  await client.on('error', () => undefined).connect();
  await client.query(`BEGIN; ${statement}`);
  return () => client.end();
}

export const lockTable = (url, table) => hold(url, `LOCK TABLE ${table}`);

/** PgBouncer in transaction mode, in front of a database. Returns the URL that goes through it. */
export async function startPgBouncer(t, direct) {
  const { folder, options } = serverFolder('pgbouncer');
  const url = new URL(direct);
  const target = `host=127.0.0.1 port=${url.port}`;
  url.port = await freePort();
  const settings = `[databases]
    ${url.pathname.slice(1)} = ${target}
    [pgbouncer]
    listen_addr = 127.0.0.1
    listen_port = ${url.port}
    unix_socket_dir =
    auth_type = trust
    auth_file = users
    pool_mode = transaction`;
  writeFileSync(join(folder, 'pgbouncer.ini'), `${settings.replace(/^ +/gm, '')}\n`);
  writeFileSync(join(folder, 'users'), `"${url.username}" ""\n`);
  const server = spawn('/usr/sbin/pgbouncer', ['pgbouncer.ini'], { ...options, stdio: 'ignore' });
  const exited = once(server, 'exit');
  t.teardown(async () => {
    server.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true });
  });
  await until(() => query(url.href, 'SELECT 1').catch(() => false), 'PgBouncer');
  return url.href;
}

/** A throwaway server on loopback, removed at `t.teardown`. `programs` is its folder of programs. */
export async function startPostgres(t, programs = process.env.POSTGRES_BIN || debianPostgres()) {
  const program = (name) => join(programs, name);
  const { folder, options } = serverFolder('postgres');
  const port = await freePort();
  const url = (database) => `postgres://dosim@127.0.0.1:${port}/${database}`;
  let server, exited;
  let databases = 0;

  async function start() {
    const settings = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', ''];
    server = spawn(program('postgres'), settings, { ...options, stdio: 'ignore' });
    exited = once(server, 'exit');
    await until(() => query(url('postgres'), 'SELECT 1').catch(() => false), 'PostgreSQL');
  }

  /** Stops at once, with no checkpoint and no goodbye, as in a crash. */
  async function crash() {
    server?.kill('SIGQUIT');
    await exited;
  }

  t.teardown(async () => {
    await crash();
    rmSync(folder, { recursive: true, force: true });
  });
  const flags = ['-D', folder, '-U', 'dosim', '-A', 'trust', '-E', 'UTF8', '--no-locale', '-N'];
  await promisify(execFile)(program('initdb'), flags, options);
  await start();
  return {
    start,
    crash,
    /** Writes one of the server's own files, such as pg_hba.conf, and returns its path. */
    write(name, text) {
      const path = join(folder, name);
      writeFileSync(path, text, { mode: 0o600 });
      if (options.uid) chownSync(path, options.uid, options.gid);
      return path;
    },
    /** The URL of a new, empty database. */
    async createDatabase(clauses = '') {
      const name = `test${++databases}`;
      await query(url('postgres'), `CREATE DATABASE ${name} ${clauses}`);
      return url(name);
    },
  };
}
