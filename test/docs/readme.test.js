// The README's first command, as it is written there.
import { execFile } from 'node:child_process';
import { accessSync, constants, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { CLI } from '../support/process.js';

const cwd = new URL('../../', import.meta.url);
const readme = readFileSync(new URL('README.md', cwd), 'utf8');
const [, args, shown] = /npx dosim (.*?)\n.*?```text\n(.*?)```/s.exec(readme);
const { stdout } = await promisify(execFile)(process.execPath, [CLI, ...args.split(' ')], { cwd });
t.match(stdout, shown);
t.doesNotThrow(() => accessSync(CLI, constants.X_OK), 'npx can run the command as it is built');
