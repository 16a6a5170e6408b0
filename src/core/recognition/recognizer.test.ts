import { beforeAll, expect, test } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { range } from '../math/arrays';
import { packSamples } from '../recording/samples';
import { simulate } from '../recording/simulator';
import { loadRecognizer } from './recognizer';
import { loadStarter } from './starter';

const RATE_HZ = 60;

/** Ten seconds of each activity in turn. `null` is ten seconds with no samples. */
function samplesOf(...activities) {
  return activities.flatMap((activity, place) => {
    const motion = activity && simulate(activity, 1);
    return motion ? range(10 * RATE_HZ).map((i) => motion(10 * place + i / RATE_HZ)) : [];
  });
}

const recordingOf = (samples) => ({
  name: 'day.csv',
  ...packSamples(samples),
  spans: [],
  subject: null,
  origin: { format: 'simulator' },
});

let recognizer;
beforeAll(async () => (recognizer = await loadRecognizer(await loadStarter())));

test('segments run from the first sample to the last, change with the activity, and stop at gaps', () => {
  const { segments } = recognizer.predict(recordingOf(samplesOf('standing', 'walking', null, 'walking')));
  expect(segments.map(({ label }) => label)).toEqual(['standing', 'walking', 'walking']);
  expect(Math.abs(segments[0].end - 10)).toBeLessThan(1);
  expect([segments[0].start, segments[1].start, segments[1].end, segments[2].start, segments[2].end]).toEqual(
    [0, segments[0].end, expect.closeTo(20, 1), 30, expect.closeTo(40, 1)],
  );
});

test('a live label rests on nothing after its window', () => {
  const live = (...activities) =>
    recognizer.predict(recordingOf(samplesOf(...activities)), { live: true }).windows;
  const early = (windows) => windows.filter(({ end }) => end < 10);
  expect(early(live('walking', 'jumping'))).toEqual(early(live('walking', 'still')));
  expect(early(live('walking'))).toHaveLength(16);
});

test('a change of activity shows within 2.5 s, and never as unknown', () => {
  const { windows } = recognizer.predict(recordingOf(samplesOf('standing', 'walking', 'jumping')), {
    live: true,
  });
  expect(windows.find(({ label }) => label === 'walking').end).toBeLessThanOrEqual(12.5);
  expect(windows.find(({ label }) => label === 'jumping').end).toBeLessThanOrEqual(22.5);
  expect(windows.map(({ label }) => label)).not.toContain('unknown');
});

test('a recording too short for a window is unknown, and says why', () => {
  expect(recognizer.predict(madeUpRecording('walking', { seconds: 1 }))).toMatchObject({
    label: 'unknown',
    windows: [],
    warnings: ['It has no 2 s without a gap.'],
  });
});

test('a live run skips broken samples, and goes on when the gyroscope stops', () => {
  const run = recognizer.start();
  const samples = samplesOf('walking', 'walking').map((sample, i) => {
    if (i % 50 === 7) return { ...sample, acc: [NaN, 0, 0] };
    return sample.time < 10 ? sample : { time: sample.time, acc: sample.acc };
  });
  const readings = samples.flatMap((sample) => run.push(sample));
  expect(new Set(readings.map(({ label }) => label))).toEqual(new Set(['walking']));
  expect(readings.at(-1).end).toBeGreaterThan(19);
});

test('the threshold of a live run can be moved while it runs', () => {
  const run = recognizer.start();
  const labelAfter = (samples) => samples.flatMap((sample) => run.push(sample)).at(-1).label;
  const samples = samplesOf('walking');
  expect(labelAfter(samples.slice(0, 300))).toBe('walking');
  run.unknownAbove = 0.01;
  expect(labelAfter(samples.slice(300))).toBe('unknown');
});

test.each([false, true])('steps and jumps are counted only during their activities (live: %s)', (live) => {
  const countsOf = (...activities) =>
    recognizer.predict(recordingOf(samplesOf(...activities)), { live }).counts;
  expect(countsOf('still', 'standing')).toEqual({ steps: 0, jumps: 0 });
  expect(countsOf('shaking')).toEqual({ steps: 0, jumps: 0 });
  // The simulator takes about 1.8 steps and 1.7 jumps a second.
  const { steps, jumps } = countsOf('walking', 'walking', 'standing', 'jumping');
  expect(Math.abs(steps - 36)).toBeLessThanOrEqual(3);
  expect(Math.abs(jumps - 17)).toBeLessThanOrEqual(2);
});
