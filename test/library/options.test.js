// A call's last argument, and what importing the library does.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import t from 'tap';
import * as dosim from 'dosim';
import { tinyProblem } from '../support/tour.js';

const problem = { ...tinyProblem(), rounds: 2 };
const plan = await dosim.plan(problem);
const reason = new Error('No longer wanted');

const REQUESTS = {
  plan: problem,
  evaluate: { ...problem, subject: { baseline: 'degree' } },
  compare: { ...problem, scenarios: [{ name: 'Two rounds' }, { name: 'One', rounds: 1 }] },
  invite: { ...problem, policy: plan.bestPure.policy },
  interview: { network: problem.network, count: 1 },
  list: { ...problem, plan },
  report: { ...problem, plan },
};

/** Options that abort `signal` or `stop` once a plan's search has begun. */
function inMidSearch(name) {
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === 'searching' && controller.abort(reason);
  return { [name]: controller.signal, onProgress };
}

t.test('onProgress is told of a share that never falls', async (t) => {
  for (const name of ['plan', 'evaluate', 'compare']) {
    const shares = [];
    await dosim[name](REQUESTS[name], { onProgress: ({ fraction }) => shares.push(fraction) });
    t.ok(shares[0] >= 0 && shares[0] < shares.at(-1) && shares.at(-1) <= 1, name);
    t.strictSame(
      shares,
      shares.toSorted((one, other) => one - other),
    );
  }
});

t.test('an error in onProgress rejects its call', async (t) => {
  const onProgress = () => {
    throw reason;
  };
  t.equal(await dosim.plan(problem, { onProgress }).catch((error) => error), reason);
});

t.test("every call rejects with its signal's reason, whenever it comes", async (t) => {
  const calls = {
    importNetwork: (options) => dosim.importNetwork('from,to\na,b', { directed: true }, options),
  };
  for (const name in REQUESTS) calls[name] = (options) => dosim[name](REQUESTS[name], options);
  for (const [name, call] of Object.entries(calls)) {
    const controller = new AbortController();
    const outcome = () => call({ signal: controller.signal }).catch((error) => error);
    const begun = outcome();
    controller.abort(reason);
    t.equal(await begun, reason, `${name}, once begun`);
    t.equal(await outcome(), reason, `${name}, beforehand`);
  }
});

t.test('a signal in mid-search gives up that call and no other', async (t) => {
  const [givenUp, other] = await Promise.all([
    dosim.plan(problem, inMidSearch('signal')).catch((error) => error),
    dosim.plan(problem),
  ]);
  t.equal(givenUp, reason);
  t.strictSame(other, plan);
});

t.test('stop gives the best answer so far, which says so', async (t) => {
  const options = inMidSearch('stop');
  const early = await dosim.plan(problem, options);
  t.equal(early.convergence.stopReason, 'cancelled');
  t.equal(early.bestPure.invite.length, 1);
  const { next } = await dosim.list({ ...problem, plan: early, follow: 'bestPure' }, options);
  t.strictSame(next.invite, early.bestPure.invite, 'and its list can still be had');
});

t.test('importing starts nothing, and a script ends when its work is done', async (t) => {
  const script = `
    let threads = 0;
    process.on('worker', () => threads++);
    const listeners = process.eventNames().length;
    const { interview } = await import('dosim');
    await new Promise(setImmediate);
    const busy = process.getActiveResourcesInfo().filter((name) => !/Req|Immediate|Pipe/.test(name));
    console.log(threads, busy, process.eventNames().length - listeners);
    await interview(${JSON.stringify(REQUESTS.interview)});
    console.log(threads);`;
  const args = ['--input-type=module', '--eval', script];
  const options = { cwd: import.meta.dirname, env: { WORKERS: '1' }, timeout: 120_000 };
  const { stdout } = await promisify(execFile)(process.execPath, args, options);
  t.equal(stdout, '0 [] 0\n1\n');
});
