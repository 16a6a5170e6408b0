import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ListenerLink } from './listener-link';

beforeEach(() => void vi.useFakeTimers({ now: Date.UTC(2026, 2, 1) }));
afterEach(() => void vi.useRealTimers());

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A phone whose clock is years off, and a network that a test can spoil. */
function rig(network = {}) {
  const [heard, states] = [[], []];
  const link = new ListenerLink('k', {
    now: () => Date.now() - 1.7e12,
    onChange: (state) => states.push(state),
    async post(events) {
      if (network.down) return undefined;
      if (network.status) return { status: network.status, body: {} };
      heard.push(...events.map(({ id, label, time }) => [id, label, Date.now() - Date.parse(time)]));
      const answer = { status: 200, body: { now: new Date().toISOString() } };
      if (network.answerMs) await sleep(network.answerMs);
      return network.losesAnswers ? undefined : answer;
    },
  });
  const make = (label) => link.send({ type: 'gesture', label, confidence: 1 });
  return { link, heard, states, network, make };
}

test('events go at once and in order, dated by the listener’s clock', async () => {
  const { heard, states, make } = rig();
  await pass(100);
  ['a', 'b'].forEach(make);
  await pass(0);
  expect(heard).toEqual([
    ['k-1', 'a', 0],
    ['k-2', 'b', 0],
  ]);
  expect(states).toEqual(['connected']);
});

test('a phone that comes back into range sends only what is still fresh', async () => {
  const { heard, states, network, make } = rig();
  await pass(100);
  network.down = true;
  make('stale');
  await pass(2500);
  make('fresh');
  await pass(100);
  network.down = false;
  await pass(5000);
  expect(heard).toEqual([['k-2', 'fresh', 400]]);
  expect(states).toEqual(['connected', 'unreachable', 'connected']);
});

test('an event whose answer is lost goes again under the same id', async () => {
  const { heard, network, make } = rig();
  await pass(100);
  network.losesAnswers = true;
  make('a');
  await pass(10);
  network.losesAnswers = false;
  await pass(5000);
  expect(heard.map(([id]) => id)).toEqual(['k-1', 'k-1']);
});

test('a slow answer makes events look older, never newer, and a quick one mends that', async () => {
  const { heard, network, make } = rig({ answerMs: 1500 });
  await pass(1600);
  network.answerMs = 0;
  for (const label of ['a', 'b']) {
    make(label);
    await pass(0);
  }
  expect(heard.map(([, , age]) => age)).toEqual([1500, 0]);
});

test.each([
  [401, 'refused'],
  [200, 'unreachable'],
])('no label goes to an origin that answers %i and is no listener of ours', async (status, state) => {
  const { heard, states, network, make } = rig({ status });
  await pass(100);
  make('a');
  network.status = 0;
  await pass(5000);
  expect([heard, states]).toEqual([[], [state, 'connected']]);
});

test('once stopped it sends nothing, and asks no more', async () => {
  const { link, heard, make } = rig();
  await pass(100);
  make('a');
  link.stop();
  make('b');
  await pass(10_000);
  expect([heard, vi.getTimerCount()]).toEqual([[], 0]);
});
