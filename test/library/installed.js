// What a project that has installed the package can do with it. test/system/package.system.js calls this.
import { execFile } from 'node:child_process';
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { blocksOf } from '../docs/manual.js';
import { patternOf } from '../docs/shell.js';

const TSC = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
const documented = blocksOf('docs/guide.md').find(({ tag }) => tag === 'js');

const REFUSED = `
import { plan, Refusal } from 'dosim';
import about from 'dosim/package.json' with { type: 'json' };
import document from 'dosim/openapi/openapi.json' with { type: 'json' };

const error = await plan({}).catch((error) => error);
const pointers = error.errors.map(({ pointer }) => pointer);
const hasPlans = '/v1/plans' in document.paths;
console.log(JSON.stringify([error instanceof Refusal, error.code, pointers, about.name, hasPlans]));
`;

const REQUIRED = `
const { importNetwork } = require('dosim');
importNetwork('source,target\\na,b', { directed: true }).then(({ network }) =>
  console.log(network.nodes.length, require('dosim/package.json').name),
);
`;

const TYPED = `
import { importNetwork, plan, Refusal, report, type Plan } from 'dosim';

export async function firstList(sheet: Uint8Array, signal: AbortSignal): Promise<string[]> {
  try {
    const { network, model } = await importNetwork(sheet, { directed: true }, { signal });
    const problem = { network, model, rounds: 3, invitesPerRound: 4 };
    const made: Plan = await plan(problem, { onProgress: ({ fraction }) => fraction.toFixed(2) });
    await plan({ network, model, rounds: 3, invitesPerRound: 4, options: { effort: 'fast' } });
    const html: string = await report({ ...problem, plan: made });
    return [html, ...made.bestPure.invite];
  } catch (error) {
    if (error instanceof Refusal) return [error.code, ...error.errors.map((one) => one.pointer)];
    throw error;
  }
}
`;

/** One mistake in each of a request's field, a value, an option and an answer's field. */
const MISTYPED = TYPED.replace('4, options', '4, optoins: {}, options')
  .replace('directed: true', "directed: 'yes'")
  .replace('({ fraction }) => fraction', '({ share }) => share')
  .replace('made.bestPure', 'made.best');

/** `home` is the project's folder. A script that does not end by itself is killed, and so fails. */
export async function useAsLibrary(t, home) {
  function node(...args) {
    return new Promise((resolve) =>
      execFile(process.execPath, args, { cwd: home, timeout: 180_000 }, (error, stdout) =>
        resolve({ status: error ? (error.signal ?? error.code) : 0, stdout }),
      ),
    );
  }
  const file = (name, text) => (writeFileSync(join(home, name), text), name);

  symlinkSync('node_modules/dosim/examples', join(home, 'examples'));
  t.match(
    await node(file('documented.mjs', documented.text)),
    { status: 0, stdout: documented.output ? patternOf(documented.output) : /\w/ },
    "the guide's script works, and ends",
  );
  t.same(await node(file('refused.mjs', REFUSED)), {
    status: 0,
    stdout: '[true,"invalid_request",["/network"],"dosim",true]\n',
  });
  t.same(await node(file('required.cjs', REQUIRED)), { status: 0, stdout: '2 dosim\n' });

  t.notOk(existsSync(join(home, 'node_modules/@types/node')), "Node's types are not there to help");
  const tsc = (...args) => node(TSC, '--noEmit', '--strict', '--module', 'nodenext', ...args);
  t.same(await tsc(file('typed.mts', TYPED)), { status: 0, stdout: '' }, 'its types are sound');
  const { stdout } = await tsc('--skipLibCheck', 'typed.mts', file('mistyped.mts', MISTYPED));
  t.match(
    stdout.match(/^\S.*/gm),
    [/^mistyped.*'boolean/, /^mistyped.*'share'/, /^mistyped.*'optoins'/, /^mistyped.*'best'/],
    'and catch mistakes',
  );
  t.notMatch(stdout, /^typed/m);
}
