// What release 3f257e7 stored, after a correction and then a gesture had each replaced the model in use.
import { beforeEach, expect, test, vi } from 'vitest';
import { App } from '../../../support/person/app';
import {
  correct,
  motionOf,
  moveFor,
  record,
  startLive,
  stopLive,
  targetsIn,
  teachGesture,
} from '../../../support/person/moves';
import { storedByRelease } from '../../../support/storage';
import { stretchesIn, titleOf } from '../components/runs/runs';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });

let app;
beforeEach(async () => void (app = await App.open(() => storedByRelease('database-v2-used.json.gz'))));

const known = () => app.stores.useKnowledge.getState().known;
const oldRun = () => app.everything.findLast(({ role }) => role === 'run');

test('its model in use is the chosen model, and none of its trials is taught', async () => {
  expect(app.stores.activeModel().name).toBe('My gestures');
  expect(app.everything.filter(({ taught }) => taught)).toEqual([]);
  expect(known()).toMatchObject({
    activities: { id: 'starter' },
    gestures: [{ name: 'My gestures', labels: ['circle'] }],
  });
  await teachGesture(app, 'chop');
  expect(known().gestures.flatMap(({ labels }) => labels)).toEqual(['chop', 'circle']);
});

test('its corrected model still names what it was corrected to, and can be taught more', async () => {
  await app.stores.chooseModel(app.stores.useLibrary.getState().models.find(({ corrected }) => corrected));
  await app.settle();
  await startLive(app);
  await moveFor(app, motionOf('running', 10));
  expect((await stopLive(app)).decoding).toMatchObject({ modelName: 'Starter model, corrected' });
  expect(app.everything[0].decoding.segments.at(-1).label).toBe('sprinting');

  await record(app, [{ label: 'squats', seconds: 10 }], false);
  expect(known().activities.labels.slice(-2)).toEqual(['sprinting', 'squats']);
});

test('its run has its correction and all its steps, and can be corrected again', async () => {
  expect(titleOf(oldRun())).toMatch(/^Session at /);
  expect(stretchesIn(oldRun())).toEqual([
    { label: 'sprinting', start: 0, end: 6.3, steps: 17, corrected: true },
  ]);
  await correct(app, targetsIn(app, oldRun().id)[0], 'running');
  expect(stretchesIn(oldRun())).toMatchObject([{ label: 'running', start: 0, end: 6.3 }]);
});

test('its trials are learned once their owner says so', async () => {
  await app.stores.setTaught([app.everything.find(({ name }) => name === 'sprinting-correction').id], true);
  await app.settle();
  expect(known().activities.labels).toContain('sprinting');
});
