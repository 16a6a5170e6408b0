// What a person can do with the library, imports, the bin, studies and backups.
import { expect } from 'vitest';
import type { Random } from '../../src/core/math/random';
import { labelsOf, type Recording } from '../../src/core/recording/recording';
import { packSamples, sampleAt } from '../../src/core/recording/samples';
import { tagOf } from '../../src/core/study/study';
import { countUnbacked } from '../../src/platform/storage/contents';
import { loadRecording } from '../../src/platform/storage/recordings';
import { rowsOf, targetsOf, wholeRow, type Row } from '../../src/ui/screens/library/rows';
import { exportLoaded, exportStored } from '../../src/worker/exporting';
import { putOnTimeline } from '../../src/worker/to-timeline';
import { correctUnits } from '../../src/worker/units';
import { madeUpRecording } from '../motion';
import { oneOf, type Action, type Claim, type Reach } from './action';
import type { App } from './app';

const ACTIVITIES = ['walking', 'jumping', 'running'] as const;
const PEOPLE = ['Ana', 'Ben', 'P-1', 'P-2'];
const STUDY = {
  ...{ id: 'ABCDEFGH', name: 'Gait', trials: 1, seconds: 10, position: '', consent: '' },
  activities: [{ label: 'walking', instruction: '' }],
};
const STRETCH_SECONDS = 6;
const DAY_MS = 86_400_000;

const libraryOf = (app: App) => app.stores.useLibrary.getState();
const trialsOf = (app: App) =>
  app.everything.filter(
    ({ role, status, gesture, corrects }) =>
      role !== 'run' && status !== 'recording' && !gesture && !corrects,
  );
const importedOf = (app: App) => trialsOf(app).filter(({ origin }) => origin.path);
const stretchesOf = (app: App) =>
  trialsOf(app)
    .flatMap(rowsOf)
    .filter(({ stretches, label }) => stretches && label);
const binnedOf = (app: App) => libraryOf(app).bin.filter(({ unlisted }) => !unlisted);
const idsIn = (rows: readonly Row[]) => rows.map(({ entry }) => entry.id);
const someOf = <Item>(items: readonly Item[], random: Random) =>
  random.shuffled(items).slice(0, 1 + random.below(3));
const rowEdits = () => import('../../src/ui/screens/library/row-edits');
const backups = () => import('../../src/ui/stores/backup');

/** What the person has on their computer: it outlasts reloads, and moves to a new phone. */
const drawers = new WeakMap<App, { imported: File[]; backups: File[]; withdrawn: string[] }>();
const drawerOf = (app: App) =>
  drawers.get(app) ?? drawers.set(app, { imported: [], backups: [], withdrawn: [] }).get(app)!;

function outing(random: Random): Recording {
  const labels = random.shuffled([...ACTIVITIES]);
  const parts = labels.map((label) =>
    madeUpRecording(label, { seconds: STRETCH_SECONDS, seed: random.below(1e6), rateHz: 50 }),
  );
  const samples = parts.flatMap((part, i) =>
    [...part.time.keys()]
      .slice(i === 0 ? 0 : 1)
      .map((row) => ({ ...sampleAt(part, row), time: (50 * STRETCH_SECONDS * i + row) / 50 })),
  );
  const spans = labels.map((label, i) => ({
    label,
    start: STRETCH_SECONDS * i,
    end: STRETCH_SECONDS * (i + 1),
  }));
  return { ...parts[0], ...packSamples(samples), name: 'outing', spans };
}

async function importFile(app: App, file: File, corrections = {}): Promise<Reach> {
  const { openFiles, correctBatch, storeImport, useImporting } =
    await import('../../src/ui/stores/importing');
  await openFiles([{ path: file.name, file }]);
  for (const { id } of useImporting.getState().batches!) correctBatch(id, corrections);
  await storeImport('trial');
  drawerOf(app).imported.push(file);
  return { isOneChange: true };
}

async function backUp(app: App): Promise<File> {
  await (await backups()).backUp();
  await app.until(() => countUnbacked(libraryOf(app), libraryOf(app).backedUp) === 0 || app.running);
  drawerOf(app).backups.push(app.saved.at(-1)!);
  return app.saved.at(-1)!;
}

/** All that any screen is drawn from. */
async function everythingShown(app: App) {
  const { recordings, models, studies, choices, withdrawals } = libraryOf(app);
  const kept = recordings.map(({ undecided, ...entry }) => entry);
  const samples = await Promise.all(recordings.map(({ id }) => loadRecording(id)));
  return { kept, samples, models, studies, choices, withdrawals, preferences: app.stores.preferences() };
}

function editingRows(name: string, edit: (rows: Row[], app: App, random: Random) => Promise<void>): Action {
  return {
    name,
    isPossible: (app) => trialsOf(app).length > 0,
    async run(app, random) {
      const rows = someOf(trialsOf(app), random).map(wholeRow);
      await edit(rows, app, random);
      return { touched: idsIn(rows), isOneChange: true };
    },
  };
}

const now = (app: App, rows: readonly Row[]) => app.everything.filter(({ id }) => idsIn(rows).includes(id));

/** Acts on one stretch, and checks that the others of its recording are as they were. */
function editingStretch(name: string, label: string | null, edit: (rows: Row[]) => Promise<void>): Action {
  return {
    name,
    isPossible: (app) => stretchesOf(app).length > 0,
    async run(app, random) {
      const row = oneOf(stretchesOf(app), random);
      const [{ start, end }] = row.stretches!;
      const labelsBySecond = ({ spans, seconds }: Row['entry']) =>
        Array.from(
          { length: seconds },
          (_, i) => spans.find((span) => span.start <= i + 0.5 && i + 0.5 < span.end)?.label,
        );
      await edit(targetsOf([row]));
      expect(labelsBySecond(now(app, [row])[0])).toEqual(
        labelsBySecond(row.entry).map((own, i) =>
          start <= i + 0.5 && i + 0.5 < end ? (label ?? undefined) : own,
        ),
      );
      return { touched: [row.entry.id], isOneChange: true };
    },
  };
}

export const actions: Action[] = [
  {
    name: 'import a long recording, and name its person',
    async run(app, random) {
      const [count, subject] = [app.everything.length, oneOf(PEOPLE, random)];
      const reach = await importFile(app, exportLoaded([outing(random)], 'plain-csv'), { subject });
      expect([app.everything.length, importedOf(app)[0].subject]).toEqual([count + 1, subject]);
      return reach;
    },
  },
  {
    name: 'import a study’s trials',
    run(app, random) {
      const trials = ['P-1', 'P-2'].map((subject) => ({
        ...madeUpRecording(oneOf(ACTIVITIES, random), { seconds: 6, seed: random.below(1e6), rateHz: 50 }),
        ...{ subject, origin: { format: 'phone', study: tagOf(STUDY), startedAt: 1e12 + random.below(1e9) } },
      }));
      return importFile(app, exportLoaded(trials, 'plain-csv', { manifest: true }));
    },
  },
  {
    name: 'import an export',
    isPossible: (app) => trialsOf(app).length > 0,
    async run(app, random) {
      const ids = someOf(trialsOf(app), random).map(({ id }) => id);
      const count = app.everything.length;
      const file = await exportStored(ids, oneOf(['plain-csv', 'sensor-logger'] as const, random));
      await importFile(app, file);
      expect(app.everything).toHaveLength(count);
    },
  },
  {
    name: 'import a file again',
    isPossible: (app) => drawerOf(app).imported.length > 0,
    async run(app, random) {
      const file = oneOf(drawerOf(app).imported, random);
      await importFile(app, file);
      const count = app.everything.length;
      app.notices.length = 0;
      await importFile(app, file);
      expect(app.everything).toHaveLength(count);
      // One that has lost its labels or its person gets the file's back.
      return { touched: trialsOf(app).map(({ id }) => id) };
    },
  },
  editingRows('label many', async (rows, app, random) => {
    const label = oneOf(ACTIVITIES, random);
    await (await rowEdits()).labelRows(rows, label);
    expect(now(app, rows).map(labelsOf)).toEqual(rows.map(() => [label]));
  }),
  editingRows('give many a person', async (rows, app, random) => {
    const subject = oneOf(['Ana', 'Ben', null], random);
    await (await rowEdits()).setPerson(rows, subject);
    expect(now(app, rows)).toMatchObject(rows.map(() => ({ subject })));
  }),
  editingRows('set many aside, or take them back', async (rows) =>
    (await rowEdits()).setAside(rows, rows[0].entry.role === 'trial'),
  ),
  editingRows('delete many', async (rows, app) => {
    await (await rowEdits()).deleteRows(rows);
    expect([
      now(app, rows),
      binnedOf(app).filter(({ entry }) => idsIn(rows).includes(entry.id)).length,
    ]).toEqual([[], rows.length]);
  }),
  editingStretch('label a stretch', 'cycling', async (rows) => (await rowEdits()).labelRows(rows, 'cycling')),
  editingStretch('delete a stretch', null, async (rows) => (await rowEdits()).deleteRows(rows)),
  {
    name: 'rename, merge or remove an activity',
    isPossible: (app) => trialsOf(app).flatMap(labelsOf).length > 0,
    async run(app, random) {
      const { renameActivity, removeActivity } = await import('../../src/ui/screens/library/activities');
      const from = oneOf(trialsOf(app).flatMap(labelsOf), random);
      const to = oneOf(
        ['hiking', 'running', null].filter((other) => other !== from),
        random,
      );
      const users = app.everything.filter((entry) => JSON.stringify(entry).includes(`"label":"${from}"`));
      await (to === null ? removeActivity(from) : renameActivity(from, to));
      expect(app.everything.flatMap(labelsOf)).not.toContain(from);
      return { touched: users.map(({ id }) => id), isOneChange: true };
    },
  },
  {
    name: 'correct a unit',
    isPossible: (app) => importedOf(app).some(({ scale }) => !scale),
    async run(app, random) {
      const { id } = oneOf(
        importedOf(app).filter(({ scale }) => !scale),
        random,
      );
      const before = await loadRecording(id);
      await correctUnits([id], { gyro: 2 }, { acc: 1, gyro: 1, time: 1 });
      await app.stores.changed();
      expect((await loadRecording(id)).streams.gyro![0]).toEqual(
        before.streams.gyro![0].map((value) => 2 * value),
      );
      return { touched: [id], isOneChange: true };
    },
  },
  {
    name: 'put an import on the timeline',
    isPossible: (app) => importedOf(app).length > 0,
    async run(app, random) {
      const { id } = oneOf(importedOf(app), random);
      await putOnTimeline(id, 'UTC');
      await app.stores.changed();
      await app.stores.labelOnce(`${id}-timeline`);
    },
  },
  {
    name: 'add an activity and a person by hand',
    async run(app, random) {
      const { activities, subjects } = app.stores.preferences();
      const name = `name ${random.below(1000)}`;
      app.stores.prefer({ activities: [...activities, name], subjects: [...subjects, name] });
      await app.until(() => libraryOf(app).choices.subjects.includes(name));
    },
  },
  {
    name: 'save a study, or forget it',
    async run(app) {
      const study = libraryOf(app).studies.length > 0 ? undefined : STUDY;
      await app.stores.commit('Changed a study.', (draft) => draft.setStudy(tagOf(STUDY), study), {
        quiet: true,
      });
      return { isOneChange: true };
    },
  },
  {
    name: 'remove a participant',
    isPossible: (app) =>
      app.everything.some(({ origin, subject }) => origin.study && subject?.startsWith('P-')),
    async run(app, random) {
      const { subject } = oneOf(
        app.everything.filter((entry) => entry.origin.study && entry.subject?.startsWith('P-')),
        random,
      );
      const ids = app.everything.flatMap((entry) =>
        entry.origin.study && entry.subject === subject ? entry.id : [],
      );
      await app.stores.withdraw({ study: tagOf(STUDY), subject: subject! });
      drawerOf(app).withdrawn.push(...ids);
      return { touched: ids };
    },
  },
  {
    name: 'bring something back from the bin',
    isPossible: (app) => binnedOf(app).length > 0,
    async run(app, random) {
      const { entry } = oneOf(binnedOf(app), random);
      await app.stores.bringBack([entry.id], 'it');
      expect([...app.everything, ...libraryOf(app).models]).toContainEqual(entry);
      return { isOneChange: true };
    },
  },
  {
    name: 'empty the bin, or let a month pass',
    isPossible: (app) => binnedOf(app).length > 0 && !app.running,
    async run(app, random) {
      if (random.uniform() < 0.5) await app.stores.emptyBin();
      else await app.comeBackAfter(31 * DAY_MS);
      expect(libraryOf(app).bin).toEqual([]);
    },
  },
  { name: 'back up', run: async (app) => void (await backUp(app)) },
  {
    name: 'restore an earlier backup, and perhaps choose its version',
    isPossible: (app) => drawerOf(app).backups.length > 0,
    async run(app, random) {
      const { restore, useDifferences } = await backups();
      const file = oneOf(drawerOf(app).backups, random);
      const before = app.everything.filter(({ corrects }) => !corrects).map(({ id }) => id);
      await restore(file);
      const { differences } = useDifferences.getState();
      if (differences.length > 0 && random.uniform() < 0.7) {
        await restore(
          file,
          differences.map(({ key }) => key),
        );
        for (const { backup } of differences.filter((one) => one.kind === 'recording'))
          expect({ ...app.everything.find(({ id }) => id === backup.id), changedAt: 0 }).toEqual({
            ...backup,
            changedAt: 0,
          });
      }
      // An imported copy of one that the backup has goes to the bin.
      const after = [...app.everything, ...binnedOf(app).map(({ entry }) => entry)];
      expect(after.map(({ id }) => id)).toEqual(expect.arrayContaining(before));
      return { touched: 'anything' };
    },
  },
  {
    name: 'move to a new phone by a backup',
    isPossible: (app) => !app.running,
    async run(app) {
      const [file, before] = [await backUp(app), await everythingShown(app)];
      const undecided = libraryOf(app).undecided.map(({ id }) => id);
      app.notices.length = 0;
      await app.moveToEmptyDevice();
      await (await backups()).restore(file);
      expect(await everythingShown(app)).toEqual(before);
      expect(countUnbacked(libraryOf(app), libraryOf(app).backedUp)).toBe(0);
      return { touched: undecided };
    },
  },
];

/** Nobody who has withdrawn is back, and nothing is both in the bin and out of it. */
export function check(app: App): void {
  const { bin, models, withdrawals } = libraryOf(app);
  const binned = bin.flatMap(({ store, entry }) => (store === 'recordings' ? entry : []));
  const { withdrawn } = drawerOf(app);
  for (const { id, subject, origin } of [...app.everything, ...binned]) {
    expect(withdrawn).not.toContain(id);
    expect(withdrawals.filter((one) => one.subject === subject && one.study === origin.study)).toEqual([]);
  }
  for (const { plan, learnedFromWithdrawn } of models)
    if (plan?.recordingIds.some((id) => withdrawn.includes(id))) expect(learnedFromWithdrawn).toBe(true);
  expect(app.everything.filter(({ id }) => binned.some((other) => other.id === id))).toEqual([]);
}

const latestChange = (app: App) => libraryOf(app).history[0];

export const claims: Claim[] = [
  [
    /^((?:Put|Set|Took|Renamed|Merged|Brought back) .*)$/,
    (app, title) => expect(latestChange(app).title).toBe(title),
  ],
  [
    /^Imported (\d+) recording/,
    (app, count) =>
      expect(
        importedOf(app).filter(({ id }) => latestChange(app).keys.includes(id)).length,
      ).toBeGreaterThanOrEqual(Math.min(Number(count), importedOf(app).length)),
  ],
  [
    /^Nothing new was imported\. \d+ (?:was|were) (?:already|left out)/,
    (app) => expect(drawerOf(app).imported).not.toEqual([]),
  ],
  [/^Saved (.+) to your downloads/, (app, name) => expect(app.saved.at(-1)!.name).toBe(name)],
  [
    /^Preparing the file…/,
    (app) =>
      expect(app.stores.useNotices.getState().notices).not.toContainEqual({ text: 'Preparing the file…' }),
  ],
  [
    /^Restored (\d+) recording/,
    (app, count) =>
      expect(app.everything.filter(({ role }) => role !== 'run').length).toBeGreaterThanOrEqual(
        Number(count),
      ),
  ],
  [
    /^Restor(?:ing…|ed)|^No recording, model or study was new/,
    (app) => expect(drawerOf(app).backups).not.toEqual([]),
  ],
];
