import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { QUICK_SETTINGS } from '../../../support/quick-settings';
import { fillStorage, freshDevice } from '../../../support/storage';
import { evaluate } from '../../core/evaluation/evaluate';
import { bytesSource } from '../../core/formats/source';
import { RECIPES } from '../../core/recipes/catalog';
import { loadRecognizer } from '../../core/recognition/recognizer';
import { tagOf } from '../../core/study/study';
import { train } from '../../core/training/train';
import { countUnbacked, listContents, saveChoices, saveParticipant } from '../../platform/storage/contents';
import { listEntries, update } from '../../platform/storage/database';
import { eraseBin, makeChange, undoChange } from '../../platform/storage/history';
import { loadModel, loadScores, saveModel, saveScores } from '../../platform/storage/models';
import { addTrial, loadRecording } from '../../platform/storage/recordings';
import { withdrawPerson } from '../../platform/storage/withdrawal';
import { restoreBackup } from './restore';
import { writeBackup } from './write';

const model = await train(madeUpTrials(['walking', 'jumping'], 2));
const restore = (bytes, chosen = []) => restoreBackup(bytesSource(bytes, 'backup.zip'), chosen);
const backUp = async () => new Uint8Array(await (await writeBackup()).arrayBuffer());
const fixture = (version) => readFileSync(new URL(`./fixtures/backup-v${version}.zip`, import.meta.url));
const splitsOf = async (id) => (await loadScores(id)).map(({ evaluation }) => evaluation.split);
const NOTHING = { recordings: [], models: [] };

let ids, backup;
beforeEach(async () => {
  freshDevice();
  ids = [];
  for (const label of ['__proto__', '走る'])
    ids.push(await addTrial(madeUpRecording('walking', { seconds: 1, seed: ids.length + 1 }), label));
  await saveModel(model, { id: 'mine', name: '=1+1' });
  backup = await backUp();
});

function tampered(change) {
  const files = unzipSync(backup);
  const manifest = JSON.parse(strFromU8(files['kinemark-backup.json']));
  change(manifest, files);
  return zipSync({ ...files, 'kinemark-backup.json': strToU8(JSON.stringify(manifest)) });
}

const edit = (id, change) => makeChange('', (draft) => draft.edit(id, () => change));
const unbacked = async () => {
  const contents = await listContents();
  return countUnbacked(contents, contents.backedUp);
};

describe('a backup of a study', () => {
  const activities = [{ label: 'walking', instruction: '' }];
  const study = {
    id: 'ABCDEFGH',
    name: 'Gait',
    activities,
    trials: 1,
    seconds: 10,
    position: '',
    consent: '',
  };
  const tag = tagOf(study);
  let participant;
  beforeEach(async () => {
    const sent = { kept: [], zipped: [ids[0]], accepted: [ids[0]], arrived: [], stopped: false };
    participant = { code: 'P-1', study: tag, agreedTo: 'link', agreedAt: 1, current: true, ...sent };
    await makeChange('', (draft) => draft.setStudy(tag, study));
    await edit(ids[0], { subject: 'P-1', origin: { format: 'phone', study: tag } });
    await saveParticipant('P-1', () => ({ ...participant, token: 'the-token', secret: 'the-secret' }));
    await saveChoices({ modelId: 'mine', activities: ['rowing'], subjects: ['Ana'] });
    await update('models', ['mine'], () => ({
      plan: { recipe: model.recipe, settings: {}, recordingIds: ids, leftOut: [] },
    }));
    backup = await backUp();
  });

  it('holds it, its people and the choices, all backed up once restored, with sending off', async () => {
    const { choices } = await listContents();
    expect(strFromU8(unzipSync(backup)['kinemark-backup.json'])).not.toMatch(/the-token|the-secret/);
    freshDevice();
    await restore(backup);
    const { studies, participants, choices: restored } = await listContents();
    expect([studies, participants, restored]).toEqual([
      [study],
      [{ ...participant, stopped: true }],
      choices,
    ]);
    expect(await unbacked()).toBe(0);
    await saveChoices({ subjects: [] });
    expect(await unbacked()).toBe(1);
  });

  it('does not accept again what its participant has stopped', async () => {
    await saveParticipant('P-1', (before) => ({ ...before, accepted: [], stopped: true }));
    await restore(backup);
    expect((await listContents()).participants).toMatchObject([
      { accepted: [], stopped: true, token: 'the-token' },
    ]);
  });

  it.each(['here', 'in a later backup, restored first', 'in a later backup, restored last'])(
    'brings nobody back whose withdrawal is %s',
    async (where) => {
      await withdrawPerson({ study: tag, subject: 'P-1' });
      const later = await backUp();
      if (where !== 'here') freshDevice();
      for (const bytes of where.endsWith('last') ? [backup, later] : [later, backup])
        await restore(bytes, ['mine']);
      const { recordings, participants, models, bin } = await listContents();
      expect([recordings.map(({ id }) => id), participants, bin]).toEqual([[ids[1]], [], []]);
      expect(models[0].learnedFromWithdrawn).toBe(true);
    },
  );
});

describe('a backup from before a wrong edit', () => {
  it('offers its version, takes it when that is chosen, and that can be undone', async () => {
    const before = await loadRecording(ids[0]);
    await edit(ids[0], { subject: 'Wrong', trim: { start: 0, end: 0.5 } });
    await saveModel({ ...model, seed: 99 }, { id: 'mine', name: 'Retrained' });
    const { differences } = await restore(backup);
    expect(differences.map(({ key }) => key)).toEqual([ids[0], 'mine']);
    const { change } = await restore(backup, [ids[0], 'mine']);
    expect(await loadRecording(ids[0])).toEqual(before);
    expect([(await loadModel('mine')).seed, await unbacked()]).toEqual([model.seed, 0]);
    await undoChange(change.id);
    expect([(await loadRecording(ids[0])).subject, (await loadModel('mine')).seed]).toEqual(['Wrong', 99]);
  });

  it('brings back the trial of a correction only with the version of the run that has it', async () => {
    await edit(ids[0], { role: 'run' });
    await edit(ids[1], { corrects: { runId: ids[0], start: 0 } });
    backup = await backUp();
    await makeChange('', async (draft) => [
      await draft.edit(ids[0], () => ({ spans: [] })),
      await draft.remove(ids[1]),
    ]);
    await eraseBin();
    const count = async () => (await listEntries()).recordings.length;
    await restore(backup);
    expect(await count()).toBe(1);
    await restore(backup, [ids[0]]);
    expect(await count()).toBe(2);
  });
});

describe('a backup', () => {
  it('brings everything to another device', async () => {
    const everything = async () => [
      await listEntries(),
      await Promise.all(ids.map(loadRecording)),
      JSON.stringify(await loadModel('mine')),
    ];
    const before = await everything();
    freshDevice();
    expect(await restore(backup)).toMatchObject({ recordings: 2, models: 1, unchanged: 0 });
    expect(await everything()).toEqual(before);
  });

  it('keeps where, when and for what a recording was made, and its trim', async () => {
    const origin = {
      format: 'phone',
      device: 'iOS',
      startedAt: 5,
      position: 'hip',
      study: 'Gait',
      notes: 'a\nb',
      consentedAt: 4,
    };
    const trim = { start: 0.25, end: 0.75 };
    await update('recordings', [ids[0]], () => ({ origin, trim }));
    const bytes = await backUp();
    freshDevice();
    await restore(bytes);
    expect(await loadRecording(ids[0])).toMatchObject({ origin, trim });
  });

  it('merges without duplicates, and keeps an edit made after it', async () => {
    await update('recordings', [ids[0]], ({ changedAt }) => ({ name: 'edited', changedAt: changedAt + 1 }));
    await addTrial(madeUpRecording('still', { seconds: 1 }), 'still');
    expect(await restore(backup)).toMatchObject({ recordings: 0, models: 0, unchanged: 2 });
    expect((await listEntries()).recordings).toHaveLength(3);
    expect((await loadRecording(ids[0])).name).toBe('edited');
  });

  it('leaves out what is in the bin', async () => {
    await makeChange('', async (draft) => [await draft.remove(ids[0]), await draft.remove('mine')]);
    const bytes = await backUp();
    freshDevice();
    expect(await restore(bytes)).toMatchObject({ recordings: 1, models: 0, unchanged: 0 });
  });

  it.each([
    ['is from a newer release', () => tampered((manifest) => (manifest.version = 99)), /version 99 backup/],
    ['is cut short', () => backup.subarray(0, -50), /damaged or cut short/],
    ['is some other file', () => strToU8('time,acc_x'), /not a Kinemark backup/],
    [
      'lacks a field',
      () => tampered((manifest) => delete manifest.recordings[1].spans),
      /recordings\.1\.spans/,
    ],
    [
      'lacks a file',
      () => tampered((_, files) => delete files['samples/1.f64']),
      /samples\/1\.f64 is missing/,
    ],
    ['holds a NaN', () => tampered((_, files) => files['samples/1.f64'].fill(255, -8)), /not as listed/],
    [
      'holds a damaged model',
      () => tampered((_, files) => (files['models/0.json'] = strToU8('{}'))),
      /not a Kinemark model/,
    ],
    [
      'holds damaged scores',
      () => tampered((_, files) => (files['scores/0.json'] = strToU8('[{"scoredAt":1}]'))),
      /the scores of "=1\+1"/,
    ],
  ])('restores nothing if it %s', async (_, bytes, cause) => {
    freshDevice();
    await expect(restore(bytes())).rejects.toThrow(cause);
    expect(await listEntries()).toEqual(NOTHING);
  });

  it('restores nothing if storage fills up on the way', async () => {
    freshDevice();
    fillStorage(5);
    await expect(restore(backup)).rejects.toThrow(/Storage is full.*Nothing was restored/);
    vi.restoreAllMocks();
    expect(await listEntries()).toEqual(NOTHING);
  });

  it('leaves out a run that has been neither kept nor discarded', async () => {
    await update('recordings', [ids[0]], () => ({ undecided: true }));
    const bytes = await backUp();
    freshDevice();
    expect(await restore(bytes)).toMatchObject({ recordings: 1, models: 1, unchanged: 0 });
  });

  it('of version 2 still opens, with every scoring of its model', async () => {
    freshDevice();
    expect(await restore(fixture(2))).toMatchObject({ recordings: 4, models: 1, unchanged: 0 });
    expect(await splitsOf('scored')).toEqual(['trial', 'subject']);
  });

  it('of version 3 opens, with its study, its people, its withdrawal and its corrected units', async () => {
    freshDevice();
    expect(await restore(fixture(3))).toMatchObject({
      recordings: 5,
      runs: 1,
      studies: 1,
      preferences: { theme: 'dark' },
    });
    const { recordings, participants, withdrawals, choices } = await listContents();
    expect([participants.map(({ code }) => code), withdrawals[0].subject, choices.subjects]).toEqual([
      ['', 'P-9HHF-43HV'],
      'P-49ZC-7Y55',
      ['Ana'],
    ]);
    expect(recordings.filter(({ scale }) => scale)).toMatchObject([
      { name: 'jumping-1.csv', scale: { acc: 9.80665 } },
    ]);
  });

  it('joins the scorings that two devices made of one model', async () => {
    const scoreOnNewDevice = async (split, later) => {
      freshDevice();
      await restore(fixture(2));
      const [scores] = await loadScores('scored');
      vi.spyOn(Date, 'now').mockReturnValue(scores.scoredAt + later);
      await saveScores('scored', { ...scores, evaluation: { ...scores.evaluation, split } });
    };
    await scoreOnNewDevice('time', 1000);
    const fromOther = await backUp();
    await scoreOnNewDevice('window', 2000);
    await restore(fromOther);
    expect(await splitsOf('scored')).toEqual(['window', 'time', 'trial', 'subject']);
  });

  it('is not spoiled by a chart with a value that JSON cannot hold', async () => {
    await restore(fixture(2));
    const [scores] = await loadScores('scored');
    scores.evaluation.figures[0].values[0][0] = Infinity;
    await saveScores('mine', scores);
    const bytes = await backUp();
    freshDevice();
    await restore(bytes);
    expect((await loadScores('mine'))[0].evaluation.figures).toEqual(scores.evaluation.figures.slice(1));
  });

  it.each(RECIPES.map(({ name }) => name))('carries the scores of a %s model', async (recipe) => {
    const trials = madeUpTrials(['walking', 'jumping'], 2, { seconds: 5, rateHz: 50 });
    const evaluation = await evaluate(trials, { recipe, settings: QUICK_SETTINGS[recipe], figures: true });
    await saveScores('mine', { evaluation, recordingIds: ids, testIds: [] });
    const [before, bytes] = [JSON.stringify(await loadScores('mine')), await backUp()];
    freshDevice();
    await restore(bytes);
    expect(JSON.stringify(await loadScores('mine'))).toBe(before);
  });

  it('of version 1 still opens, and its model still recognises its recording', async () => {
    freshDevice();
    await restore(fixture(1));
    const { recordings, models } = await listEntries();
    const recognizer = await loadRecognizer(await loadModel(models[0].id));
    expect(recognizer.predict(await loadRecording(recordings[0].id)).label).toBe('walking');
  });
});
