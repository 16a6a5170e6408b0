import { expect, test } from 'vitest';
import { range } from '../../math/arrays';
import { packSamples } from '../../recording/samples';
import { Pedometer } from './pedometer';
import { countStored } from './stored';

/** A bounce along a slanted vertical, with a second harmonic as a heel strike gives. */
function bouncing(hz, size, withGravity, rateHz = 60) {
  const up = [0.48, 0.6, 0.64];
  return range(30 * rateHz).map((i) => {
    const phase = (2 * Math.PI * hz * i) / rateHz;
    const lift = size * (-Math.cos(phase) + 0.4 * Math.sin(2 * phase));
    return {
      time: i / rateHz,
      acc: up.map((part) => part * lift),
      ...(withGravity && { gravity: up.map((part) => 9.8 * part) }),
    };
  });
}

const countAs = (label, samples) => countStored(packSamples(samples), [{ start: 0, end: 30, label }]);

test.each([
  ['walking', 'steps', 1.4, 1.5],
  ['walking', 'steps', 2.1, 4],
  ['upstairs', 'steps', 1.6, 2],
  ['running', 'steps', 3, 7],
  ['jumping', 'jumps', 2, 7],
])('%s counts %s at %d Hz to within one, with gravity or without', (label, kind, hz, size) => {
  for (const samples of [bouncing(hz, size, true), bouncing(hz, size, false), bouncing(hz, size, true, 25)]) {
    const { counts } = countAs(label, samples);
    expect(Math.abs(counts[kind] - 30 * hz)).toBeLessThanOrEqual(1);
    expect(counts.steps + counts.jumps).toBe(counts[kind]);
  }
});

test.each([
  ['walking', 0.95, 3, 2],
  ['running', 1.4, 7, 2],
  ['walking', 1.1, 0.9, 1],
])('%s with a beat at %d Hz of size %d has %i steps to a beat', (label, hz, size, steps) => {
  const { counts } = countAs(label, bouncing(hz, size, true));
  expect(Math.abs(counts.steps - 30 * hz * steps)).toBeLessThanOrEqual(3);
});

test.each(['shaking', 'unknown', 'brunch', 'shopping'])('%s counts nothing', (label) => {
  expect(countAs(label, bouncing(2, 7, true))).toEqual({ counts: { steps: 0, jumps: 0 }, cadence: 0 });
});

test('overlapping windows count each step once, and cadence ends with the walk', () => {
  const pedometer = new Pedometer();
  let tally;
  for (const sample of bouncing(2, 3, true)) {
    pedometer.push(sample);
    if (sample.time >= 2 && sample.time % 0.5 === 0)
      tally = pedometer.settle({ start: sample.time - 2, end: sample.time, label: 'walking' });
  }
  expect(Math.abs(tally.counts.steps - 59)).toBeLessThanOrEqual(1);
  expect(tally.cadence).toBe(120);
  expect(pedometer.settle({ start: 28, end: 30, label: 'standing' })).toEqual({
    counts: tally.counts,
    cadence: 0,
  });
});

/** The tally after each live window, with the label and confidence that `shown` gives for its end. */
function tallies(samples, shown) {
  const pedometer = new Pedometer();
  return samples.flatMap((sample) => {
    pedometer.push(sample);
    const end = sample.time;
    return end >= 2 && end % 0.5 === 0 ? [pedometer.settle({ start: end - 2, end, ...shown(end) })] : [];
  });
}

test('a moment that passes for walking counts no step', () => {
  const shown = (end) => ({ label: end % 10 < 1.5 ? 'walking' : 'unknown', confidence: 0.99 });
  expect(tallies(bouncing(2, 3, true), shown).at(-1)).toEqual({ counts: { steps: 0, jumps: 0 }, cadence: 0 });
});

test.each([
  [0.99, 6, 12],
  [0.6, 24, 26],
])(
  'a walk of confidence %d has its first steps credited together, and loses none',
  (confidence, least, most) => {
    const counts = tallies(bouncing(2, 3, true), () => ({ label: 'walking', confidence })).map(
      ({ counts }) => counts.steps,
    );
    const first = counts.find((count) => count > 0);
    expect(first).toBeGreaterThanOrEqual(least);
    expect(first).toBeLessThanOrEqual(most);
    expect(Math.abs(counts.at(-1) - 59)).toBeLessThanOrEqual(1);
  },
);

/** In m/s² over gravity, every 2 s: the knees bend, the legs push, the body flies, lands and rises. */
const PAUSED_JUMP = [
  [0.3, -3],
  [0.3, 10],
  [0.35, -9.8],
  [0.15, 20],
  [0.2, -3.3],
];

test.each([
  ['with gravity', 1, true],
  ['without', 1, false],
  ['without, and upside down', -1, false],
])('jumps with pauses between count once each, %s', (_, sign, withGravity) => {
  const cycle = PAUSED_JUMP.flatMap(([seconds, lift]) =>
    range(Math.round(seconds * 60)).map(() => sign * lift),
  );
  const samples = range(30 * 60).map((i) => ({
    time: i / 60,
    acc: [0, cycle[i % 120] ?? 0, 0],
    ...(withGravity && { gravity: [0, 9.8, 0] }),
  }));
  expect(Math.abs(countAs('jumping', samples).counts.jumps - 15)).toBeLessThanOrEqual(1);
});
