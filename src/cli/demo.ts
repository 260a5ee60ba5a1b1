// Starts the service on loopback, plans the paper's problem, and plays a campaign through the HTTP API.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Invitation } from '../../schemas/invitation.js';
import type { Plan } from '../../schemas/plan.js';
import type { Problem, Round } from '../../schemas/problem.js';
import { buildApp } from '../service/app.js';
import { generator } from '../common/random.js';
import { paperProblem } from '../engine/examples/problems.js';
import { SettingsError } from '../common/settings.js';
import { deferSignals } from '../common/signals.js';
import { describePlan, describeProblem, describeRound } from './account.js';

const TRUE_ATTENDANCE = 0.6;

type Post = (path: string, body: object) => Promise<string>;

function poster(url: string): Post {
  return async (path, body) => {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(url + path, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok)
      throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.text();
  };
}

async function withDots<Value>(label: string, work: Promise<Value>): Promise<Value> {
  const start = performance.now();
  process.stdout.write(`${label} `);
  const timer = setInterval(() => process.stdout.write('.'), 250);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    console.log(` ${((performance.now() - start) / 1000).toFixed(1)} s`);
  }
}

/** Stands in for real life: some invitees come, and say which of their ties are the stronger. */
function holdRound({ network }: Problem, invited: string[], random: () => number): Round {
  const attended = invited.filter(() => random() < TRUE_ATTENDANCE);
  const observations = network.edges
    .flatMap(({ source, target }) => [
      { source, target },
      { source: target, target: source },
    ])
    .filter(({ source }) => attended.includes(source))
    .map((arc) => ({ ...arc, quantile: random() < 0.5 ? 1 : 2 }));
  return { invited, attended, observations };
}

async function playCampaign(post: Post, problem: Problem, policy: string): Promise<void> {
  console.log(
    `A simulated campaign, in which ${100 * TRUE_ATTENDANCE}% of invitees come (+ is each pick's expected extra spread):`,
  );
  const random = generator(1);
  const history: Round[] = [];
  while (history.length < problem.rounds) {
    const invitation: Invitation = JSON.parse(
      await post('/v1/invitations', { ...problem, policy, history }),
    );
    const round = holdRound(problem, invitation.invite, random);
    history.push(round);
    console.log(describeRound(invitation, round));
  }
}

function reportFile(args: string[]): string {
  try {
    return (
      parseArgs({ args, options: { report: { type: 'string' } } }).values.report ??
      'out/report.html'
    );
  } catch {
    throw new SettingsError('demo takes one option: --report FILE.');
  }
}

async function save(file: string, page: string): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    deferSignals();
    writeFileSync(file, page);
    console.log(`The plan as a page for staff: ${file}`);
  } catch (error) {
    console.log(
      `${file} could not be written (${(error as NodeJS.ErrnoException).code}). Try --report FILE.`,
    );
  }
}

export async function demo(args: string[]): Promise<void> {
  const file = reportFile(args);
  // None of the operator's settings apply: the demo must not touch their store or need their keys.
  const app = await buildApp({
    env: { LOG_LEVEL: 'silent', DATA_DIR: join(tmpdir(), `dosim-${randomUUID()}`) },
  });
  try {
    const post = poster(await app.listen({ host: '127.0.0.1', port: 0 }));
    const problem = paperProblem();
    console.log(`${describeProblem(problem)}\n`);
    const plan: Plan = JSON.parse(await withDots('Planning', post('/v1/plans', problem)));
    console.log(`\n${describePlan(plan)}\n`);
    await playCampaign(post, problem, plan.sampled.policy);
    console.log();
    await save(
      file,
      await withDots('Drawing the report', post('/v1/reports', { ...problem, plan })),
    );
  } finally {
    await app.close();
  }
}
