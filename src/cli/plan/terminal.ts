// All that the command writes goes through here, so that no control character from a file can pass.
import type { WriteStream } from 'node:tty';
import wrap from 'wrap-ansi';
import type { Progress } from '../../../schemas/progress.js';
import { percent, printable } from '../../common/words.js';

const WIDEST = 100;
const BAR = 14;

/** Writes lines. On a terminal each is wrapped under its own indent. */
export function say(stream: WriteStream, lines: string[]): void {
  const width = stream.isTTY && stream.columns > 20 ? Math.min(WIDEST, stream.columns) : Infinity;
  const wrapped = lines.map(printable).map((line) => {
    if (width === Infinity) return line;
    const [indent] = /^ {0,8}(! |\d+\. )?/.exec(line) ?? [''];
    const rest = wrap(line.slice(indent.length), width - indent.length, { hard: true });
    return indent + rest.replaceAll('\n', `\n${' '.repeat(indent.length)}`);
  });
  stream.write(`${wrapped.join('\n')}\n`);
}

/** The escapes that `printable` writes are JSON's own, so the value is unchanged. */
export function sayJson(value: unknown): void {
  process.stdout.write(`${printable(JSON.stringify(value))}\n`);
}

/** Shows a bar on a terminal for as long as some work takes, and nothing anywhere else. */
export async function withBar<Value>(
  label: string,
  work: (onProgress: (progress: Progress) => void) => Promise<Value>,
): Promise<Value> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work(() => undefined);
  const show = (text: string): void => {
    stderr.cursorTo(0);
    stderr.write(text.slice(0, (stderr.columns || WIDEST) - 1));
    stderr.clearLine(1);
  };
  show(`${label}…`);
  return work(({ fraction }) => {
    const bar = '█'.repeat(Math.round(BAR * fraction)).padEnd(BAR, '░');
    show(`${label} ${bar} ${percent(fraction).padStart(3)}  Ctrl-C keeps the best so far`);
  }).finally(() => show(''));
}
