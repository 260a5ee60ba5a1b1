// `dosim plan FILE`: the use cases behind the routes, with no server and no store.
import { CommanderError } from 'commander';
import type { ReportRequest } from '../../../schemas/report.js';
import { Refusal } from '../../common/messages/errors.js';
import { invite } from '../../engine/planning/invite.js';
import { plan } from '../../engine/planning/plan.js';
import { Reporter } from '../../present/report/reporter.js';
import { poolFor } from '../../threads/pool-settings.js';
import type { Pool } from '../../threads/pool.js';
import type { Env } from '../../common/settings.js';
import { listingOf } from '../../present/listing.js';
import { verdictOf } from '../../present/verdict.js';
import { isSameFile, write } from './files.js';
import { readFlags, type Flags } from './flags.js';
import { listLines, readingLines, readingWarnings, refusalLines } from './lines.js';
import { readProblem } from './problem.js';
import { say, sayJson, withBar } from './terminal.js';

const EXIT = { refused: 1, misused: 2, interrupted: 130 };
/** A plan gets a job's time, and a report's quick evaluations a call's. */
const SECONDS = { plan: 3600, report: 25 };
const INTERRUPTED = new Error('Stopped, with nothing more to show.');
const NEXT_ROUND = 'After the round, run this again with --came and the ids of those who came.';

/** The first Ctrl-C aborts the signal. Under npm one press arrives twice, so only a later one exits. */
function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  process.on('SIGINT', () => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > 500) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort(INTERRUPTED);
  });
  return controller.signal;
}

async function writeReport(
  path: string,
  request: ReportRequest,
  pool: Pool,
  interrupt: AbortSignal,
): Promise<void> {
  // After a Ctrl-C the report gets no time for its quick evaluations, and says that it lacks them.
  const seconds = interrupt.aborted ? 0 : SECONDS.report;
  const reporter = new Reporter(pool, {
    runner: pool.runner('long'),
    timeLimit: { defaultSeconds: seconds, maxSeconds: seconds },
    abandon: interrupt.aborted ? undefined : interrupt,
  });
  await write(path, await withBar('Drawing the report', () => reporter.of(request)));
  say(process.stderr, [`The report is in ${path}.`]);
}

async function planAndPrint(flags: Flags, pool: Pool): Promise<void> {
  const { stdout, stderr } = process;
  const { follow, json, report } = flags;
  const work = await readProblem(flags, pool);
  const warnings = readingWarnings(work);
  if (!json) say(stdout, readingLines(work, flags.file));
  else if (warnings.length > 0) say(stderr, warnings);

  const context = {
    runner: pool.runner('long'),
    timeLimit: { defaultSeconds: SECONDS.plan, maxSeconds: Infinity },
    cancel: onInterrupt(),
  };
  const made = await withBar('Planning', (onProgress) =>
    plan(work.problem, { ...context, onProgress }),
  );
  const problem = { ...work.problem, options: { ...work.problem.options, seed: made.seed } };
  if (json) sayJson({ problem, plan: made });
  else {
    const invitation = await invite({ ...problem, policy: made[follow].policy }, context);
    say(stdout, listLines(listingOf(problem, invitation, verdictOf(made, follow), made.baselines)));
    if (invitation.round < problem.rounds) say(stdout, [NEXT_ROUND]);
  }
  if (report !== undefined)
    await writeReport(report, { ...problem, plan: made, follow }, pool, context.cancel);
}

async function run(flags: Flags, env: Env): Promise<void> {
  for (const input of [flags.file, flags.people, flags.history]) {
    if (!input || !flags.report || !(await isSameFile(input, flags.report))) continue;
    say(process.stderr, [`dosim: --report would overwrite ${input}. Give it another name.`]);
    process.exitCode = EXIT.misused;
    return;
  }
  const pool = poolFor(env);
  try {
    await planAndPrint(flags, pool);
  } catch (error) {
    if (error === INTERRUPTED) return say(process.stderr, [`dosim: ${INTERRUPTED.message}`]);
    if (!(error instanceof Refusal)) throw error;
    say(process.stderr, refusalLines(error.data, flags));
    process.exitCode = EXIT.refused;
  } finally {
    await pool.close();
  }
}

export async function planCommand(args: string[], env: Env): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await run(readFlags(args), env);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) process.exitCode = EXIT.misused;
  }
}
