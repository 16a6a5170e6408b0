// Features that share one library, in the order in which they once broke each other.
import { beforeEach, expect, test, vi } from 'vitest';
import { App } from '../../../support/person/app';
import {
  correct,
  gestureOf,
  motionOf,
  moveFor,
  record,
  startLive,
  stopLive,
  targetsIn,
  teachGesture,
} from '../../../support/person/moves';
import { sampleAt } from '../../core/recording/samples';
import { lengthOf, totalOf } from '../../core/recording/stretches';
import { contentsOf, gesturesIn, motionSecondsOf, stretchesIn } from '../components/runs/runs';
import { timelineFile } from '../screens/timeline/csv';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });

let app;
beforeEach(async () => void (app = await App.open()));

const known = () => app.stores.useKnowledge.getState().known;
const stored = ({ id }) => app.everything.find((entry) => entry.id === id);
const longest = (run, label) =>
  targetsIn(app, run.id)
    .filter((target) => target.label === label)
    .sort((a, b) => lengthOf(b) - lengthOf(a))[0];

async function runOf(...motions) {
  await startLive(app);
  for (const motion of motions) await moveFor(app, motion);
  return stopLive(app);
}

test('a gesture that is taught during a walk stops neither Live nor its steps', async () => {
  const alone = await runOf(motionOf('walking', 20), motionOf('walking', 20));
  await startLive(app);
  await moveFor(app, motionOf('walking', 20));
  await teachGesture(app, 'chop');
  await moveFor(app, motionOf('walking', 20));
  const { steps } = (await stopLive(app)).decoding.counts;
  // The simulator takes about 1.8 steps a second.
  expect(steps).toBeGreaterThan(62);
  expect(Math.abs(steps - alone.decoding.counts.steps)).toBeLessThan(3);
});

test('each gesture of a run is a row of its record and of its CSV, beside the activities', async () => {
  const names = ['clockwise', 'chop', 'chop', 'clockwise', 'chop', 'clockwise'];
  for (const name of ['clockwise', 'chop']) await teachGesture(app, name);
  const run = await runOf(motionOf('walking', 12), ...names.map((name, i) => gestureOf(name, 2 + i)));
  expect(gesturesIn(run).map(({ label }) => label)).toEqual(names);
  expect(stretchesIn(run).filter(({ label, start }) => label === 'unknown' && start > 20)).toEqual([]);
  const [header, ...rows] = (await timelineFile([run]).text())
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(header.slice(-3)).toEqual(['activity', 'repetitions', 'steps']);
  expect(rows.filter((row) => row.at(-1) === '').map((row) => row.at(-3))).toEqual(names);
  expect(rows.reduce((total, row) => total + Number(row.at(-1)), 0)).toBe(run.decoding.counts.steps);
});

test('exercises that are recorded one after another add to the starter, and go with their trials', async () => {
  for (const label of ['squats', 'sit-ups']) await record(app, [{ label, seconds: 12 }], false);
  const { labels } = app.stores.STARTER;
  expect(known().activities).toMatchObject({
    labels: [...labels, 'sit-ups', 'squats'],
    counted: ['sit-ups', 'squats'],
  });
  await app.stores.remove([app.everything[0].id], 'it');
  await app.settle();
  expect(known().activities.labels).toEqual([...labels, 'squats']);
});

test('a move that is named is counted from then on, and keeps its count through later teaching and correcting', async () => {
  await startLive(app);
  await moveFor(app, motionOf('squats', 20));
  await correct(app, longest(app.running.run, 'unknown'), 'squats');
  expect(app.notices.at(-1).text).toBe('Live has learned that this was squats.');
  await stopLive(app);

  const run = await runOf(motionOf('squats', 24, 2), motionOf('standing', 8));
  const { repetitions } = longest(run, 'squats');
  // Each takes between 1.7 and 2.6 s.
  expect(repetitions).toBeGreaterThanOrEqual(8);
  await teachGesture(app, 'chop');
  await correct(app, longest(run, 'squats'), 'squats');
  expect(longest(run, 'squats')).toMatchObject({ repetitions, corrected: true });
  expect(stored(run).decoding).toEqual(run.decoding);
});

test('a walk that is corrected, and after a reload corrected back, is a walk with its steps and no set', async () => {
  const run = await runOf(motionOf('walking', 20));
  await correct(app, longest(run, 'walking'), 'cycling');
  expect([totalOf(stretchesIn(stored(run)), 'steps'), known().activities.counted]).toEqual([0, []]);
  await app.reload();
  await correct(app, longest(run, 'cycling'), 'walking');
  expect(app.everything.filter(({ taught }) => taught).map(({ spans }) => spans[0].label)).toEqual([
    'walking',
  ]);
  expect(Math.abs(longest(run, 'walking').steps - run.decoding.counts.steps)).toBeLessThan(4);
  expect((await runOf(motionOf('walking', 20))).decoding.counts.steps).toBeGreaterThan(28);

  await correct(app, longest(run, 'walking'), 'brisk walk');
  expect(known().activities.counted).toEqual([]);
});

test('a stretch too short to learn from is corrected, and nothing is said to be learned', async () => {
  const run = await runOf(motionOf('walking', 10));
  await correct(app, { ...longest(run, 'walking'), start: 8, end: 9.5 }, 'hopping');
  expect(app.notices.at(-1).text).toBe('Corrected. That stretch is too short for Live to learn from.');
  expect([lengthOf(longest(run, 'hopping')), app.everything.length]).toEqual([1.5, 1]);
});

test('a corrected gesture is an example of a gesture, and one with no examples left is forgotten', async () => {
  await teachGesture(app, 'chop');
  const run = await runOf(gestureOf('chop', 2));
  await correct(app, longest(run, 'chop'), 'wave');
  expect([known().gestures[0].labels, known().activities.labels]).toEqual([
    ['chop', 'wave'],
    app.stores.STARTER.labels,
  ]);
  await app.stores.remove(
    app.everything.filter(({ gesture }) => gesture).map(({ id }) => id),
    'them',
  );
  await app.settle();
  expect(known().gestures).toEqual([]);
});

test('with one gesture taught, another is something new', async () => {
  await teachGesture(app, 'clockwise');
  const { verdictOn } = await import('./recognition');
  const labels = [];
  for (const name of ['clockwise', 'anticlockwise', 'chop', 'left', 'right', 'corner']) {
    const made = gestureOf(name, 2);
    labels.push((await verdictOn(Array.from(made.time, (_, i) => sampleAt(made, i)))).label);
  }
  expect(labels).toEqual(['clockwise', ...Array(5).fill('unknown')]);
});

test('a guided trial that a locked screen cuts short is done again, and its sitting outlasts a reload', async () => {
  let hasSlept = false;
  await record(app, [{ label: 'walking', seconds: 6 }], true, () => {
    const { phase } = app.stores.useCapture.getState();
    if (hasSlept || !(phase.seconds >= 1.5)) return;
    hasSlept = true;
    app.sleep(60);
  });
  expect(app.said).toContain('That trial was interrupted. Once more, walking.');
  expect(app.everything).toMatchObject([{ seconds: expect.closeTo(6, 1), gaps: 0, taught: true }]);
  await app.reload();
  expect(app.stores.useLatestSitting.getState().ids).toContain(app.everything[0].id);
});

test('time under a locked screen is no part of a session', async () => {
  await startLive(app);
  await moveFor(app, motionOf('walking', 6));
  app.sleep(600);
  await moveFor(app, motionOf('walking', 10));
  const run = await stopLive(app);
  expect(motionSecondsOf(run)).toBeCloseTo(20, 0);
  const seconds = contentsOf([run]).stretches.reduce((total, stretch) => total + lengthOf(stretch), 0);
  expect(Math.abs(seconds - 20)).toBeLessThan(2);
});

test('a chosen model takes only what is taught while it is in use, or says that it cannot', async () => {
  await record(
    app,
    ['walking', 'jumping', 'squats'].map((label) => ({ label, seconds: 10 })),
    true,
  );
  const recordingIds = app.everything.slice(1).map(({ id }) => id);
  await app.stores.trainAndChoose({ recipe: 'gmm-hmm', settings: {}, recordingIds, leftOut: [] });
  await record(app, [{ label: 'running', seconds: 10 }], false);
  expect(known().activities.labels).toEqual(['jumping', 'walking', 'running']);
  expect(app.stores.activeModel().labels).toEqual(['jumping', 'walking']);

  await app.stores.trainAndChoose({ recipe: 'forest', settings: {}, recordingIds, leftOut: [] });
  const run = await runOf(motionOf('walking', 10));
  await correct(app, longest(run, 'walking'), 'marching');
  expect(app.notices.at(-1).text).toBe('Corrected. “My model 2” is in use, and cannot be taught.');
  await app.stores.chooseModel(app.stores.STARTER);
  await app.settle();
  expect(known().activities.labels).toEqual([...app.stores.STARTER.labels, 'marching', 'squats']);
});
