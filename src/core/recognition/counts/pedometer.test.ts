import { expect, test } from 'vitest';
import { range } from '../../math/arrays';
import { packSamples } from '../../recording/samples';
import { countStored, Pedometer } from './pedometer';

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
