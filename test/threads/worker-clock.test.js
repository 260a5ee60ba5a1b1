import t from 'tap';
import { Lanes } from '#src/threads/lanes.js';
import { WorkerClock } from '#src/threads/worker-clock.js';

t.test('each clock is charged for the workers that its own work holds', async (t) => {
  let now = 0;
  t.capture(performance, 'now', () => now);
  const lanes = new Lanes(2);
  const ends = [];
  const task = () =>
    lanes.run('long', () => WorkerClock.charge(() => new Promise((end) => ends.push(end))));
  const [first, second] = [new WorkerClock(), new WorkerClock()];
  const both = first.during(() => Promise.all([task(), task()]));
  const waiting = second.during(task);

  now = 10;
  t.same([first.milliseconds, second.milliseconds], [20, 0], 'waiting is free');
  for (const end of ends.splice(0)) end();
  await both;
  now = 15;
  ends[0]();
  await waiting;
  now = 100;
  t.same([first.milliseconds, second.milliseconds], [20, 5]);
});
