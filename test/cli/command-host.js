// Runs `dosim plan` or `dosim review` once for each message, with streams of its own, and answers with what it printed.
import { Readable, Writable } from 'node:stream';
import { planCommand } from '#src/cli/plan/command.js';
import { reviewCommand } from '#src/cli/review/command.js';

const replace = (name, value) =>
  Object.defineProperty(process, name, { value, configurable: true });

process.on('message', async ({ words, input }) => {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    const write = (chunk, _encoding, done) => ((output[name] += chunk), done());
    replace(name, new Writable({ write }));
  }
  replace('stdin', Readable.from([Buffer.from(input)]));
  process.exitCode = 0;
  await (words[0] === 'review' ? reviewCommand(words.slice(1)) : planCommand(words));
  process.send({ status: process.exitCode, ...output });
});
