import { readdirSync, readFileSync } from 'node:fs';
import t from 'tap';
import { Kernel } from '#src/engine/kernel/host/kernel.js';
import { ints } from '#src/engine/kernel/host/layout.js';

t.test("a retired kernel's memory is used again, with nothing left in it", async (t) => {
  // These take up any memory that earlier tests have left.
  const [first] = Array.from({ length: 3 }, () => new Kernel());
  const { members } = first.lay({ members: ints(1000) });
  members.fill(7);
  first.retire();
  const again = new Kernel().lay({ members: ints(1000) }).members;
  t.equal(again.buffer, members.buffer);
  t.same([...new Set(again)], [0]);
});

t.test(
  "no two of the kernel's variables have one name, since one would hide the other",
  async (t) => {
    const folder = new URL('../../src/engine/kernel/assembly/state/', import.meta.url);
    const names = readdirSync(folder).flatMap((file) =>
      readFileSync(new URL(file, folder), 'utf8').match(/(?<=export let )\w+/g),
    );
    t.same(
      names.filter((name, at) => names.indexOf(name) < at),
      [],
    );
  },
);
