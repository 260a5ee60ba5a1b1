import t from 'tap';
import { Admission } from '#src/threads/admission.js';

/** A queue on a clock that the test moves. `fates` says what became of each request, and when. */
function queueWith(t, limits) {
  let milliseconds = 0;
  const ticks = new Set();
  t.capture(performance, 'now', () => milliseconds);
  t.capture(globalThis, 'setInterval', (tick) => (ticks.add(tick), tick));
  t.capture(globalThis, 'clearInterval', (tick) => ticks.delete(tick));
  const roomy = { running: 1, waiting: 100, waitingPerCaller: 100, maxWaitSeconds: 10 };
  const queue = new Admission({ ...roomy, ...limits });
  const fates = [];
  const settle = () => new Promise(setImmediate);
  return {
    queue,
    fates,
    ticks,
    enter(caller, signal = new AbortController().signal) {
      const note = (fate) => fates.push({ caller, fate, at: milliseconds / 1000 });
      queue.enter(caller, signal).then(
        () => note('ran'),
        (error) => note(error.code),
      );
      return settle();
    },
    leave: () => (queue.leave(), settle()),
    async pass(seconds) {
      for (let i = 0; i < seconds * 10; i++) {
        milliseconds += 100;
        for (const tick of ticks) tick();
        await settle();
      }
    },
  };
}

t.test('callers take turns', async (t) => {
  const { queue, fates, ticks, enter, leave } = queueWith(t);
  for (const caller of 'aaaabbc') await enter(caller);
  for (let i = 0; i < 7; i++) await leave();
  t.equal(fates.map(({ caller }) => caller).join(''), 'aabcaba');
  t.same([queue.running, queue.waiting, ticks.size], [0, 0, 0]);
});

t.test('a caller who hangs up gives up their place', async (t) => {
  const { queue, fates, enter, leave } = queueWith(t);
  const hangUp = new AbortController();
  await enter('a');
  await enter('b', hangUp.signal);
  await enter('c');
  hangUp.abort({ code: 'gone' });
  await leave();
  t.same(
    fates.map(({ caller, fate }) => `${caller} ${fate}`),
    ['a ran', 'b gone', 'c ran'],
  );
  t.same([queue.running, queue.waiting], [1, 0]);
});

t.test('those who cannot start in time are told early, and the rest run', async (t) => {
  const { fates, enter, leave, pass } = queueWith(t);
  for (let i = 0; i < 50; i++) await enter('a');
  while (fates.length < 50) {
    await pass(1);
    await leave();
  }
  t.equal(fates.length, 50);
  t.same(
    fates.filter(({ fate, at }) => fate === 'busy' && at > 2),
    [],
    'nobody is told late',
  );
  t.ok(fates.filter(({ fate }) => fate === 'ran').length >= 5, 'five seconds of work');
  t.ok(fates.filter(({ fate, at }) => fate === 'busy' && at <= 2).length >= 40);
});

t.test('under lasting overload a refusal is immediate, but not for a light caller', async (t) => {
  const { queue, fates, enter, leave, pass } = queueWith(t);
  for (let second = 0; second < 20; second++) {
    for (let i = 0; i < 5; i++) await enter('heavy');
    await pass(1);
    await leave();
  }
  for (let i = 0; i < 5; i++) await enter('heavy');
  t.same(fates.at(-1), { caller: 'heavy', fate: 'busy', at: 20 });
  t.ok(queue.waiting >= 4 && queue.waiting <= 7, 'about five seconds of work waits');
  await enter('light');
  await leave();
  await leave();
  t.same(fates.at(-1), { caller: 'light', fate: 'ran', at: 20 });
});

t.test('a slow start does not turn away a burst of quick work', async (t) => {
  const { fates, enter, leave, pass } = queueWith(t);
  for (let i = 0; i < 100; i++) await enter('a');
  await pass(1.5);
  for (let i = 0; i < 100; i++) await leave();
  t.equal(fates.filter(({ fate }) => fate === 'ran').length, 100);
});

t.test('nobody waits past the limit', async (t) => {
  const { fates, enter, pass } = queueWith(t);
  await enter('a');
  await enter('b');
  await pass(11);
  t.same(fates[1], { caller: 'b', fate: 'busy', at: 10.1 });
});

t.test('a flood of quick work is refused once a hundred calls have shown its pace', async (t) => {
  const { fates, enter, leave, pass } = queueWith(t, { waiting: 2000, waitingPerCaller: 2000 });
  for (let i = 0; i < 800; i++) await enter('a');
  await pass(1);
  for (let i = 0; i < 100; i++) await leave();
  await enter('a');
  t.same(fates.at(-1), { caller: 'a', fate: 'busy', at: 1 });
});
