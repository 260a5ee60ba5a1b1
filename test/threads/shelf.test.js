import t from 'tap';
import { newShelf, Shelf } from '#src/threads/shared/shelf.js';

function taken(shelf, name) {
  let copy;
  return shelf.take(name, (item) => (copy = item.slice())) ? copy : undefined;
}

t.test('a small item does not turn the ring over a large one', async (t) => {
  const shelf = new Shelf(newShelf());
  shelf.put('index', [new Uint8Array(100_000)]);
  for (let item = 0; item < 100; item++) shelf.put(`choices ${item}`, [new Uint8Array(100)]);
  t.ok(taken(shelf, 'index'));
});

t.test('what one thread puts, another takes, until newer items push it out', async (t) => {
  const memory = newShelf();
  const [one, other] = [new Shelf(memory), new Shelf(memory)];
  t.equal(taken(other, 'item 0'), undefined);
  const sizeOf = (item) => 100 + ((item * 37) % 50);
  for (let item = 0; item < 400; item++) {
    one.put(`item ${item}`, [Uint8Array.of(1, 2), new Uint8Array(sizeOf(item)).fill(item)]);
  }
  const kept = [...Array(400).keys()].filter((item) => taken(other, `item ${item}`));
  t.ok(kept.includes(399) && kept.includes(390) && !kept.includes(0));
  for (const item of kept) {
    const found = taken(other, `item ${item}`).subarray(0, 2 + sizeOf(item));
    t.same([...found], [1, 2, ...Array(sizeOf(item)).fill(item % 256)]);
  }
});
