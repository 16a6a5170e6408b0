// What a person can do with Live, Record, the timeline and models.
import { expect } from 'vitest';
import type { Random } from '../../src/core/math/random';
import { DEFAULT_RECIPE } from '../../src/core/recipes/catalog';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import { secondsByLabel } from '../../src/core/recording/label-seconds';
import { labelsOf } from '../../src/core/recording/recording';
import { lengthOf, overlaps } from '../../src/core/recording/stretches';
import type { RecordingEntry } from '../../src/platform/storage/entries';
import { loadModel } from '../../src/platform/storage/models';
import { loadRecording } from '../../src/platform/storage/recordings';
import { stretchesIn } from '../../src/ui/components/runs/runs';
import type { Target } from '../../src/ui/machines/correction';
import { isTeachable } from '../../src/ui/machines/knowledge';
import { oneOf, type Action, type Claim, type Reach } from './action';
import type { App } from './app';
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
} from './moves';

const ACTIVITIES = ['walking', 'jumping', 'squats', 'sit-ups'];
const GESTURES = ['clockwise', 'chop', 'left'] as const;

const runsOf = (app: App) => app.everything.filter(({ role }) => role === 'run');
const endedRunsOf = (app: App) => runsOf(app).filter(({ status }) => status !== 'recording');
const trialsOf = (app: App) => app.everything.filter(isTeachable);
const targetsOf = (app: App) => runsOf(app).flatMap(({ id }) => targetsIn(app, id));
const activityTrialsOf = (app: App) =>
  trialsOf(app).filter(({ gesture, seconds }) => !gesture && seconds > 5);
const historyOf = (app: App) => app.stores.useLibrary.getState().history;
const isLive = (app: App) => app.running !== undefined;

const labelAt = (run: RecordingEntry, seconds: number) =>
  stretchesIn(run).find(({ start, end }) => start <= seconds && seconds < end)?.label;

/** Edits one stretch or gesture, and checks that the run is as it was everywhere else. */
async function editRun(app: App, target: Target, edit: () => Promise<void>): Promise<Reach> {
  const { runId } = target;
  const runNow = () => runsOf(app).find(({ id }) => id === runId)!;
  const [before, cuts] = [runNow(), app.everything.filter(({ corrects }) => corrects?.runId === runId)];
  await edit();
  const after = runNow();
  if (before.status !== 'recording') expect(after.decoding).toEqual(before.decoding);
  for (let seconds = 0.25; seconds < before.seconds - 3; seconds += 0.5) {
    // A sliver that is left beside a correction goes to it.
    const isEdited = target.kind === 'activity' && overlaps(target, { start: seconds - 1, end: seconds + 1 });
    if (!isEdited) expect(labelAt(after, seconds)).toBe(labelAt(before, seconds));
  }
  expect(stretchesIn(after).filter((stretch) => lengthOf(stretch) < 0.05)).toEqual([]);
  return { touched: [runId, ...cuts.map(({ id }) => id)], isOneChange: true };
}

function correcting(name: string, suits: (target: Target) => boolean): Action {
  return {
    name,
    isPossible: (app) => targetsOf(app).some(suits),
    run(app, random) {
      const target = oneOf(targetsOf(app).filter(suits), random);
      const label = oneOf(
        target.kind === 'gesture' ? [...GESTURES, 'unknown'] : [...ACTIVITIES, 'cycling'],
        random,
      );
      return editRun(app, target, async () => {
        await correct(app, target, label);
        const there = targetsIn(app, target.runId).filter(
          (own) => own.kind === target.kind && overlaps(own, target),
        );
        expect(there).toMatchObject([{ label, corrected: true }]);
      });
    },
  };
}

async function moveAtRandom(app: App, random: Random): Promise<void> {
  await moveFor(app, motionOf(oneOf(ACTIVITIES, random), 10));
  await moveFor(app, gestureOf(oneOf(GESTURES, random), 7));
}

export const actions: Action[] = [
  {
    name: 'start Live and move',
    isPossible: (app) => !isLive(app),
    run: async (app, random) => (await startLive(app), moveAtRandom(app, random)),
  },
  { name: 'move', isPossible: isLive, run: moveAtRandom },
  {
    name: 'lock the screen',
    isPossible: isLive,
    run: (app) => (app.sleep(600), moveFor(app, motionOf('walking', 6))),
  },
  {
    name: 'stop Live',
    isPossible: isLive,
    async run(app) {
      const { record: shown } = app.running!;
      const { id, decoding, status } = await stopLive(app);
      expect(status).toBe('complete');
      expect(decoding!.gestures!.slice(0, shown.gestures.length)).toEqual(shown.gestures);
      return { touched: [id] };
    },
  },
  {
    name: 'change whether sessions are kept unasked',
    run: async ({ stores }) => stores.setAskToKeep(!stores.preferences().askToKeep),
  },
  {
    name: 'keep a session',
    isPossible: (app) => endedRunsOf(app).some(({ undecided }) => undecided),
    async run(app) {
      const { id } = endedRunsOf(app).find(({ undecided }) => undecided)!;
      await app.stores.keepRun(id);
      return { touched: [id], isOneChange: true };
    },
  },
  {
    name: 'record a trial',
    run: (app, random) => record(app, [{ label: oneOf(ACTIVITIES, random), seconds: 10 }], false),
  },
  {
    name: 'make a guided recording',
    async run(app, random) {
      const labels = random.shuffled(ACTIVITIES).slice(0, 2);
      await record(
        app,
        labels.map((label) => ({ label, seconds: 6 })),
        true,
      );
    },
  },
  {
    name: 'teach a gesture',
    async run(app, random) {
      await teachGesture(app, oneOf(GESTURES, random), app.everything.length);
      return { isOneChange: true };
    },
  },
  correcting('correct a stretch', ({ kind }) => kind === 'activity'),
  correcting('name a move', ({ kind, label }) => kind === 'activity' && label === 'unknown'),
  correcting('correct a correction', ({ corrected }) => corrected === true),
  correcting('correct a gesture', ({ kind }) => kind === 'gesture'),
  {
    name: 'clear a correction',
    isPossible: (app) => targetsOf(app).some(({ corrected }) => corrected),
    run(app, random) {
      const target = oneOf(
        targetsOf(app).filter(({ corrected }) => corrected),
        random,
      );
      return editRun(app, target, async () => {
        await app.stores.clearCorrection(target);
        const left = targetsIn(app, target.runId).filter((own) => own.kind === target.kind && own.corrected);
        expect(left.filter((own) => overlaps(own, target))).toEqual([]);
      });
    },
  },
  {
    name: 'label a session again',
    isPossible: (app) => endedRunsOf(app).length > 0,
    async run(app, random) {
      const { id, spans } = oneOf(endedRunsOf(app), random);
      await app.stores.labelAgain(id);
      expect(runsOf(app).find((run) => run.id === id)!.spans).toEqual(spans);
      return { touched: [id], isOneChange: true };
    },
  },
  {
    name: 'delete a trial or a session',
    isPossible: (app) => app.everything.some(({ status }) => status !== 'recording'),
    async run(app, random) {
      const { id } = oneOf(
        app.everything.filter(({ status }) => status !== 'recording'),
        random,
      );
      await app.stores.remove([id], 'it');
      expect(app.everything.map((entry) => entry.id)).not.toContain(id);
      return { touched: [id], isOneChange: true };
    },
  },
  {
    name: 'teach a trial, or stop teaching it',
    isPossible: (app) => trialsOf(app).length > 0,
    async run(app, random) {
      const { id, taught } = oneOf(trialsOf(app), random);
      await app.stores.setTaught([id], !taught);
      expect(trialsOf(app).find((trial) => trial.id === id)!.taught ?? false).toBe(!taught);
      return { touched: [id], isOneChange: true };
    },
  },
  {
    name: 'train a model',
    isPossible: (app) => new Set(activityTrialsOf(app).flatMap(labelsOf)).size > 1,
    async run(app, random) {
      const recordingIds = activityTrialsOf(app).map(({ id }) => id);
      const how = oneOf([{ recipe: DEFAULT_RECIPE, baseId: 'starter' }, { recipe: 'forest' }], random);
      const { id } = await app.stores.trainAndChoose({ ...how, settings: {}, recordingIds, leftOut: [] });
      expect(app.stores.activeModel().id).toBe(id);
    },
  },
  {
    name: 'choose another model',
    isPossible: ({ stores }) => stores.useLibrary.getState().models.length > 0,
    async run({ stores }, random) {
      const all = [stores.STARTER, ...stores.useLibrary.getState().models];
      await stores.chooseModel(
        oneOf(
          all.filter((model) => model !== stores.activeModel()),
          random,
        ),
      );
      return { isOneChange: true };
    },
  },
  {
    name: 'delete a model',
    isPossible: ({ stores }) => stores.useLibrary.getState().models.length > 0,
    async run({ stores }, random) {
      await stores.remove([oneOf(stores.useLibrary.getState().models, random).id], 'it');
      return { isOneChange: true };
    },
  },
  {
    name: 'undo any change',
    isPossible: (app) => historyOf(app).length > 0,
    async run(app, random) {
      const before = app.everything;
      // It is refused if a later change has touched the same thing.
      await app.stores.undo(oneOf(historyOf(app), random)).catch((error: Error) => {
        expect([error.name, app.everything]).toEqual(['InputError', before]);
      });
      return { touched: 'anything' };
    },
  },
  {
    name: 'reload',
    async run(app) {
      const going = app.running?.run.id;
      await app.reload();
      if (going) expect(runsOf(app).find(({ id }) => id === going)!.decoding).toBeDefined();
      return { touched: going ? [going] : [] };
    },
  },
];

/** What Live's models, loaded afresh from storage, make of the motion of the latest correction. */
async function labelOfCorrected(app: App): Promise<string> {
  const trial = app.everything.find(({ corrects }) => corrects)!;
  const { activities, gestures } = await app.stores.knowledge();
  const recognizer = await loadRecognizer(await loadModel((trial.gesture ? gestures[0] : activities).id));
  const { label, windows } = recognizer.predict(await loadRecording(trial.id), { live: !trial.gesture });
  return trial.gesture ? label : secondsByLabel(windows)[0][0];
}

const isLatestChange = (app: App, title: string) => expect(historyOf(app)[0].title).toBe(title);

export const claims: Claim[] = [
  [
    /^Live has learned that this was (.+)\.$/,
    async (app, label) => expect(await labelOfCorrected(app)).toBe(label),
  ],
  [
    /^Corrected, but Live still calls this motion (.+?)\./,
    async (app, label) => expect(await labelOfCorrected(app)).toBe(label),
  ],
  [
    /^Corrected\. “(.+)” is in use, and cannot be taught/,
    (app, name) => expect(app.stores.activeModel()).toMatchObject({ name, recipe: 'forest' }),
  ],
  [
    /^Corrected(?:\. That stretch is too short|: that was no gesture)/,
    (app) => expect(historyOf(app)[0].title).toMatch(/^Corrected/),
  ],
  [/^((?:Deleted|Cleared|Kept|Marked|Stopped teaching|Labelled) .*)$/, isLatestChange],
  [/^Labelling it again changes nothing/, (app) => expect(endedRunsOf(app)).not.toEqual([])],
  [/^(?:Partly u|U)ndone: /, (app) => expect(app.stores.useLibrary.getState().state.kind).toBe('ready')],
  [
    /^“(.+)” was interrupted/,
    (app, name) =>
      expect(app.everything).toContainEqual(expect.objectContaining({ name, status: 'interrupted' })),
  ],
];
