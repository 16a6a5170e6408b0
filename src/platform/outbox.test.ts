import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Outbox } from './outbox';

/** An outbox whose every request, and every pause, waits for `answer`. */
function rig(...waiting) {
  const seen = { asked: [], state: undefined, refused: [] };
  const open = [];
  const ask = (what) =>
    new Promise((resolve, reject) => (seen.asked.push(what), open.push({ resolve, reject })));
  const outbox = new Outbox({
    waiting: () => waiting,
    greet: () => ask('greeting'),
    send: (id) =>
      ask(id).then((contact) => (contact === 'done' && waiting.splice(waiting.indexOf(id), 1), contact)),
    pause: () => ask('pause'),
    onChange: (state, refused) => Object.assign(seen, { state, refused }),
  });
  async function answer(...contacts) {
    for (const contact of contacts) {
      open.shift()[contact instanceof Error ? 'reject' : 'resolve'](contact);
      await settle();
    }
  }
  outbox.wake();
  return { outbox, waiting, seen, answer };
}

test('it greets, rests, and sends what is accepted one at a time however often it is woken', async () => {
  const { outbox, waiting, seen, answer } = rig();
  expect(seen.state).toEqual({ kind: 'greeting' });
  await answer('done');
  outbox.wake();
  expect(seen.state).toEqual({ kind: 'idle' });
  waiting.push('a', 'b');
  outbox.wake();
  outbox.wake();
  expect(seen.state).toEqual({ kind: 'sending', id: 'a' });
  await answer('done', 'done');
  expect(seen).toMatchObject({ asked: ['greeting', 'a', 'b'], state: { kind: 'idle' } });
});

test('it shows its trouble until a try succeeds, and takes a fault for trouble', async () => {
  const { seen, answer } = rig('a');
  await answer('out-of-range', 'paused');
  expect(seen.state).toEqual({ kind: 'retrying', cause: 'out-of-range' });
  await answer(new Error('Storage is full.'), 'paused', 'done');
  expect(seen).toMatchObject({ asked: ['a', 'pause', 'a', 'pause', 'a'], state: { kind: 'idle' } });
});

test('a trial that is refused holds up no other, and is not sent again', async () => {
  const { outbox, seen, answer } = rig('a', 'b');
  await answer('refused', 'done');
  outbox.wake();
  expect(seen).toEqual({ asked: ['a', 'b'], refused: ['a'], state: { kind: 'idle' } });
});

test.each([
  ['withdrawn', ['a', 'b']],
  ['no-collector', []],
])('it gives up when the answer is %s', async (cause, waiting) => {
  const { outbox, seen, answer } = rig(...waiting);
  await answer(cause);
  outbox.wake();
  expect([seen.asked.length, seen.state]).toEqual([1, { kind: 'closed', cause }]);
});

test('once stopped it sends no more, and a late answer does not start it again', async () => {
  const { outbox, seen, answer } = rig('a', 'b');
  outbox.stop();
  await answer('done');
  expect(seen).toMatchObject({ asked: ['a'], state: { kind: 'off' } });
  outbox.wake();
  expect(seen.state).toEqual({ kind: 'sending', id: 'b' });
});
