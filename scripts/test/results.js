// Reads one file's TAP, and words its failures.
import { Parser } from 'tap-parser';

export class Results {
  passed = 0;
  skipped = 0;
  failures = [];
  #parser = new Parser();

  constructor() {
    this.#follow(this.#parser);
  }

  /** Counts a test's assertions. A subtest counts for itself only if it fails with none failing. */
  #follow(parser) {
    let failedBefore;
    parser.on('child', (child) => {
      failedBefore = this.failures.length;
      this.#follow(child);
    });
    parser.on('assert', (result) => {
      const isSubtest = failedBefore !== undefined;
      if (result.skip || result.todo) this.skipped++;
      else if (result.ok) this.passed += isSubtest ? 0 : 1;
      else if (!isSubtest || failedBefore === this.failures.length) this.failures.push(result);
      failedBefore = undefined;
    });
  }

  write(tap) {
    this.#parser.write(tap);
  }

  /** Closes the results. `mishap` says what went wrong with the file's process, if anything did. */
  end(mishap) {
    this.#parser.end();
    const { ok, count } = this.#parser;
    if (mishap) this.failures.push({ fullname: `${mishap}, after ${count} tests` });
    else if (this.failures.length === 0 && (!ok || count === 0))
      this.failures.push({ fullname: `the file ended badly, after ${count} tests` });
  }
}

export function describe(failure) {
  const { diff, at, stack, ...rest } = failure.diag ?? {};
  const place = at?.fileName && `at ${at.fileName}:${at.lineNumber}`;
  const more = Object.entries(rest).map(
    ([key, value]) => `${key}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const text = [place, diff, ...more, stack].filter(Boolean).join('\n').slice(0, 6000);
  return `  FAILED ${failure.fullname}\n${text.replace(/^/gm, '    ')}`.trimEnd();
}
