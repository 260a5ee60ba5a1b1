// The runner's hold on one process of host.js.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Results } from './results.js';

export class TestProcess {
  /** The files that it has been given. */
  files = [];
  #child = fork(join(import.meta.dirname, 'host.js'), {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  #ended = once(this.#child, 'exit').then(([status, signal]) =>
    signal || status ? `the process ended with ${signal ?? `status ${status}`}` : undefined,
  );

  /** Waits for `work`, which gives a mishap or nothing. Kills the process if it takes too long. */
  async #within(seconds, work, mishap) {
    let late = false;
    const timer = setTimeout(() => ((late = true), this.#child.kill('SIGKILL')), seconds * 1000);
    const found = await work;
    clearTimeout(timer);
    return late ? mishap : found;
  }

  /** tap fails a file after `seconds`. One that is too stuck for that is killed after twice as long. */
  async run(file, seconds) {
    this.files.push(file);
    const results = new Results();
    const done = new Promise((resolve) =>
      this.#child.on('message', ({ tap, passing }) => {
        if (tap !== undefined) results.write(tap);
        // tap prints an error in a teardown, and leaves it out of the TAP.
        else resolve(passing || results.failures.length > 0 ? undefined : 'an error was thrown');
      }),
    );
    const crashed = this.#ended.then((mishap) => mishap ?? 'the process ended too soon');
    // A process that has already died is reported by `crashed`.
    this.#child.send({ file, seconds }, () => undefined);
    results.end(await this.#within(2 * seconds, Promise.race([done, crashed]), 'the process hung'));
    this.#child.removeAllListeners('message');
    return results;
  }

  /** Lets the process end, and says what went wrong if it does not end well within `seconds`. */
  finish(seconds) {
    if (this.#child.connected) this.#child.disconnect();
    return this.#within(seconds, this.#ended, 'something was left running');
  }
}
