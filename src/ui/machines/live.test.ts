import { expect, test } from 'vitest';
import { stretchesOf } from '../../core/recognition/run-record';
import { advance, OFF } from './live';

const START = 100;
const play = (inputs, from = OFF) => inputs.reduce(advance, from);
const ON = play([{ kind: 'start' }, { kind: 'first-sample', runId: 'r', time: START }]);

/** The window of 2 s that ends `seconds` into the run. */
const window = (label, seconds, { steps = 0, set = undefined } = {}) => ({
  kind: 'window',
  reading: {
    label,
    start: START + seconds - 2,
    end: START + seconds,
    counts: { steps, jumps: 0, repetitions: set && { squats: set.repetitions } },
    set: set && { ...set, label: 'squats', start: START + set.start, end: START + set.end },
  },
});
const spotted = (label, start, end) => ({
  kind: 'spotted',
  reading: { label, start: START + start, end: START + end },
});
const windows = (...labels) => labels.map((label, i) => window(label, 2 + i / 2));
const rowsOf = ({ record }) => stretchesOf(record).map(({ label, start, end }) => [label, start, end]);

test('it goes from off through starting to on, and takes nothing out of turn', () => {
  expect(advance(OFF, window('walking', 2))).toBe(OFF);
  expect(play([{ kind: 'start' }, window('walking', 2)])).toEqual({ phase: 'starting' });
  expect(advance(ON, { kind: 'start' })).toBe(ON);
  expect(advance(ON, { kind: 'stop' })).toBe(OFF);
});

test('a change lies halfway between the centres of two windows, and a flicker is none', () => {
  expect(rowsOf(play(windows('a', 'a', 'b', 'b', 'b'), ON))).toEqual([
    ['a', 0, 1.75],
    ['b', 1.75, 4],
  ]);
  expect(rowsOf(play(windows('a', 'a', 'b', 'a', 'a'), ON))).toEqual([['a', 0, 4]]);
});

test('a gap belongs to no stretch', () => {
  expect(rowsOf(play([window('a', 2), window('a', 602)], ON))).toEqual([
    ['a', 0, 2],
    ['a', 600, 602],
  ]);
});

test('when another recognizer takes over, what it sees again is counted once, and a set goes on', () => {
  const before = play(
    [
      window('walking', 2, { steps: 40 }),
      window('squats', 4, { steps: 40, set: { start: 2, end: 4, repetitions: 30 } }),
    ],
    ON,
  );
  const { record, activity } = play(
    [
      { kind: 'handed-over', time: START + 4 },
      window('squats', 4, { steps: 7, set: { start: 3, end: 4, repetitions: 9 } }),
      window('squats', 6, { steps: 7, set: { start: 3, end: 6, repetitions: 10 } }),
    ],
    before,
  );
  expect(stretchesOf(record)).toMatchObject([{ steps: 40 }, { repetitions: 31, end: 6 }]);
  expect(activity.set.repetitions).toBe(31);
});

test('a gesture is recorded once: not again by a second finder, a new one, or while the button is down', () => {
  const held = { start: START + 10, end: START + 12 };
  const { record } = play(
    [
      spotted('circle', 1, 2),
      spotted('wave', 1.1, 2),
      { kind: 'handed-over', time: START + 6 },
      spotted('wave', 4, 5),
      { kind: 'hold', held: { ...held, end: Infinity } },
      spotted('wave', 10.2, 11.5),
      { kind: 'hold', held },
      { kind: 'held-gesture', held, verdict: { label: 'zigzag' } },
      spotted('unknown', 14, 15),
    ],
    ON,
  );
  expect(record.gestures).toEqual([
    { label: 'circle', start: 1, end: 2 },
    { label: 'zigzag', start: 10, end: 12 },
  ]);
});
