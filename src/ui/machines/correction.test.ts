import { expect, test } from 'vitest';
import { advance, correctionsAfter, taughtPartOf, supersededBy } from './correction';

const target = (more = {}) => ({
  runId: 'r',
  kind: 'activity',
  label: 'unknown',
  start: 10,
  end: 30,
  ...more,
});

function afterNaming(own, label, counts, isPlain = false) {
  const counting = advance(own, { kind: 'naming' }, { kind: 'named', label });
  return advance(own, counting, {
    kind: 'counted',
    found: { start: 10, end: 30, label, ...counts },
    isPlain,
  });
}

test('a move that repeats is asked for its count, which may be changed or refused', () => {
  const asking = afterNaming(target(), 'squats', { repetitions: 9 });
  expect(asking).toMatchObject({ kind: 'asking-count', truth: { repetitions: 9 } });
  const truthWith = (repetitions) => advance(target(), asking, { kind: 'count-given', repetitions }).truth;
  expect(truthWith(10).repetitions).toBe(10);
  expect(truthWith(undefined)).toStrictEqual({ start: 10, end: 30, label: 'squats' });
});

test('a set keeps its count under any name but one of the starter’s', () => {
  const set = target({ label: 'squats', repetitions: 10 });
  expect(afterNaming(set, 'lunges', { repetitions: 5 }).truth.repetitions).toBe(10);
  expect(afterNaming(set, 'cycling', { repetitions: 10 }, true)).toEqual({
    kind: 'saving',
    truth: { start: 10, end: 30, label: 'cycling' },
  });
});

test('the strides of a walk are no set, but lunges that were taken for a walk are', () => {
  const walk = target({ label: 'walking', steps: 36 });
  expect(afterNaming(walk, 'shopping', { repetitions: 18 }).kind).toBe('saving');
  expect(afterNaming({ ...walk, steps: 12 }, 'lunges', { repetitions: 6 }).kind).toBe('asking-count');
});

test('a second tap changes nothing, and a fault leads back to the name', () => {
  const counting = advance(target(), { kind: 'naming' }, { kind: 'named', label: 'a' });
  expect(advance(target(), counting, { kind: 'named', label: 'b' })).toBe(counting);
  expect(advance(target(), counting, { kind: 'failed', fault: 'Full.' })).toEqual({
    kind: 'naming',
    fault: 'Full.',
  });
});

test('of a long set the last three minutes are taught, with their share of the count', () => {
  const truth = { start: 0, end: 360, label: 'rowing', repetitions: 120, steps: 3 };
  expect(taughtPartOf(target(), truth)).toEqual({ start: 180, end: 360, label: 'rowing', repetitions: 60 });
  expect(taughtPartOf(target(), { ...truth, end: 1.5 })).toBeUndefined();
});

test('a later correction takes its motion from an earlier one, on the run and in what that taught', () => {
  const earlier = { label: 'cycling', start: 0, end: 20 };
  const cut = (id, start, end) => ({
    id,
    gesture: false,
    corrects: { runId: 'r', start },
    spans: [{ label: 'cycling', start: 0, end: end - start }],
  });
  const truth = { label: 'walking', start: 10, end: 30 };
  expect(correctionsAfter({ spans: [earlier] }, target(), truth).spans).toEqual([
    { ...earlier, end: 10 },
    truth,
  ]);
  expect([
    ...supersededBy(target(), [cut('part', 0, 20), cut('whole', 9, 30), cut('apart', 30, 40)]),
  ]).toEqual([
    ['part', [{ ...earlier, end: 10 }]],
    ['whole', []],
  ]);
});
