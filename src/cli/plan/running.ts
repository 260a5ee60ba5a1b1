// What the commands that compute have in common: their flags' errors, Ctrl-C, refusals and exit codes.
import { CommanderError, type Command } from 'commander';
import { Refusal, type RefusalData } from '../../common/messages/refusal.js';
import { windDownOn } from '../../common/signals.js';
import { printable } from '../../common/words.js';
import { startThreads } from '../../library/calls.js';
import { say } from './terminal.js';

const EXIT = { refused: 1, misused: 2, interrupted: 130 };

const INTERRUPTED = new Error('Stopped, with nothing more to show.');

/**
 * From this call on, the first Ctrl-C aborts the signal and leaves the command running. Call it only
 * once every file has been read, since a read does not heed the signal.
 */
export function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  windDownOn(['SIGINT'], () => {
    process.exitCode = EXIT.interrupted;
    controller.abort(INTERRUPTED);
  });
  return controller.signal;
}

/** Ends a command whose flags do not go together. */
export function misused(message: string): void {
  process.exitCode = EXIT.misused;
  say(process.stderr, [`dosim: ${message}`]);
}

/** Throws a CommanderError once it has printed the help, or what is wrong. */
export function parse(command: Command, args: string[], examples: string): void {
  const plainly = (text: string): string =>
    text
      .replace(/^error:/, 'dosim:')
      .split('\n')
      .map(printable)
      .join('\n');
  command
    .addHelpText(
      'after',
      `${examples}\n\nExit codes: 0 done, 1 the input was refused, 2 a wrong flag, 130 stopped by Ctrl-C, 143 by SIGTERM.`,
    )
    .showHelpAfterError(`See ${command.name()} --help.`)
    .configureOutput({ outputError: (text, write) => write(plainly(text)) })
    .exitOverride()
    .parse(args, { from: 'user' });
}

export async function runCommand<Flags>(
  readFlags: () => Flags,
  work: (flags: Flags) => Promise<void>,
  linesOf: (refused: RefusalData, flags: Flags) => string[],
): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  let flags: Flags;
  try {
    flags = readFlags();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) process.exitCode = EXIT.misused;
    return;
  }
  startThreads();
  try {
    await work(flags);
  } catch (error) {
    if (error === INTERRUPTED) return say(process.stderr, [`dosim: ${INTERRUPTED.message}`]);
    if (!(error instanceof Refusal)) throw error;
    say(process.stderr, linesOf(error.data, flags));
    process.exitCode = EXIT.refused;
  }
}
