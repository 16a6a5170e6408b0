import { unzipSync } from 'fflate';
import { beforeEach, describe, expect, it } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { freshDevice } from '../../../support/storage';
import { EXPORT_FORMATS } from '../../core/formats/export';
import { blobSource } from '../../core/formats/source';
import { listContents } from '../../platform/storage/contents';
import { makeChange, undoChange } from '../../platform/storage/history';
import { addTrial, loadRecording } from '../../platform/storage/recordings';
import { withdrawPerson } from '../../platform/storage/withdrawal';
import { restoreBackup } from '../backup/restore';
import { writeBackup } from '../backup/write';
import { exportLoaded, exportStored } from '../exporting';
import { correctUnits } from '../units';
import { importing } from './batches';

const quiet = () => undefined;
const AS_STORED = { acc: 1, gyro: 1, time: 1 };
const read = (...files) =>
  importing.readFiles(
    files.map((file) => ({ path: file.name, file })),
    ['walking'],
    quiet,
  );
const store = () => importing.storeFiles('trial', quiet);
const bringIn = async (...files) => (await read(...files), store());
const entries = async () => (await listContents()).recordings.sort((a, b) => b.createdAt - a.createdAt);
const labels = async () => (await entries()).map(({ spans }) => spans[0]?.label ?? '');

let made = 0;
function csv(name, { rows = 100, step = 0.02 } = {}) {
  const phase = made++;
  const lines = Array.from(
    { length: rows },
    (_, i) => `${(i * step).toFixed(2)},0.5,${Math.sin(i + phase).toFixed(3)},0`,
  );
  return new File([['time,acc_x,acc_y,acc_z', ...lines].join('\n')], name);
}

const trial = (seed, origin = {}, subject = 'Ana') =>
  addTrial(
    {
      ...madeUpRecording('jumping', { seconds: 3, seed }),
      subject,
      origin: { format: 'phone', startedAt: 1e12 + 1e4 * seed, ...origin },
    },
    'jumping',
    {
      name: `jumping-${seed}`,
    },
  );

beforeEach(freshDevice);

describe('the name of a file', () => {
  it.each([
    [['P07.csv'], ['']],
    [['long.csv'], ['']],
    [['morning.csv'], ['']],
    [
      ['P01.csv', 'P02.csv', 'Q01.csv', 'Q02.csv'],
      ['', '', '', ''],
    ],
    [
      ['subject1.csv', 'subject2.csv'],
      ['', ''],
    ],
    [
      ['Rowing3.csv', 'squats.csv', 'long.csv'],
      ['rowing', 'squats', ''],
    ],
    [
      ['gehen1.csv', 'gehen2.csv', 'laufen1.csv', 'laufen2.csv'],
      ['gehen', 'gehen', 'laufen', 'laufen'],
    ],
    [
      ['beat3_1.csv', 'beat3_2.csv', 'eight1.csv', 'eight2.csv'],
      ['beat3', 'beat3', 'eight', 'eight'],
    ],
  ])('%j gives the labels %j', async (names, expected) => {
    await bringIn(...names.map((name) => csv(name)));
    expect(await labels()).toEqual(expected);
  });

  it('is a label once that is confirmed, and is plausible from then on', async () => {
    const [{ id, names }] = await read(csv('Gehen1.csv'));
    expect(names).toEqual({ used: [], unused: ['gehen'] });
    await importing.correctBatch(id, { namesAreLabels: true });
    await store();
    await bringIn(csv('Gehen2.csv'));
    expect(await labels()).toEqual(['gehen', 'gehen']);
  });
});

describe('a correction in the preview', () => {
  it('can be made to one file of a batch alone', async () => {
    const [{ id }] = await read(csv('a.csv'), csv('b.csv'), csv('c.csv'));
    await importing.correctBatch(id, { subject: ' Ana ' });
    const [, alone] = importing.separateFile(id, 'b.csv');
    await importing.correctBatch(alone.id, {
      ...alone.corrections,
      label: 'Hop',
      accUnit: 'g',
      gravity: 'excluded',
    });
    await store();
    const recordings = await Promise.all((await entries()).map((entry) => loadRecording(entry.id)));
    expect(
      recordings.map(({ name, subject, spans, streams }) => [
        name,
        subject,
        spans[0]?.label,
        streams.acc[0][0],
      ]),
    ).toEqual([
      ['a.csv', 'Ana', undefined, 0.5],
      ['c.csv', 'Ana', undefined, 0.5],
      ['b.csv', 'Ana', 'hop', 0.5 * 9.80665],
    ]);
  });

  it('reaches a copy that is in the library already', async () => {
    const file = csv('a.csv');
    await bringIn(file);
    await importing.correctBatch((await read(file))[0].id, { label: 'hop' });
    expect([await store(), await labels()]).toMatchObject([{ added: 0, known: 1, updated: 1 }, ['hop']]);
  });
});

describe.each(EXPORT_FORMATS.map(({ name }) => name))('an export as %s', (format) => {
  it.each([false, true])('adds nothing when it is imported, with a manifest: %s', async (manifest) => {
    const ids = [await trial(1), await trial(2, { format: 'simulator' })];
    const file = await exportStored(ids, format, { manifest });
    await makeChange('', (draft) => draft.edit(ids[0], () => ({ name: 'other', subject: 'Ben' })));
    const before = await entries();
    expect(await bringIn(file)).toMatchObject({ added: 0, known: 2 });
    expect(await entries()).toEqual(before);
  });

  it.each([false, true])('keeps the Simulated mark, with a manifest: %s', async (manifest) => {
    const file = await exportStored([await trial(1, { format: 'simulator' })], format, { manifest });
    freshDevice();
    await bringIn(file);
    expect(await entries()).toMatchObject([
      { origin: { format: 'simulator' }, spans: [{ label: 'jumping' }] },
    ]);
  });
});

describe('importing', () => {
  it('brings a deleted trial back from the bin, and does not double it', async () => {
    const id = await trial(1);
    const file = await exportStored([id], 'plain-csv');
    const deletion = await makeChange('', (draft) => draft.remove(id));
    await bringIn(file);
    await undoChange(deletion.id);
    expect(await entries()).toMatchObject([{ id }]);
  });

  it('and then restoring the originals leaves one of each', async () => {
    const id = await trial(1);
    const [file, backup] = [await exportStored([id], 'plain-csv'), await writeBackup()];
    freshDevice();
    await bringIn(file);
    expect(await restoreBackup(blobSource(backup, 'backup.zip'))).toMatchObject({ recordings: 1, copies: 1 });
    expect(await entries()).toMatchObject([{ id }]);
  });

  it('puts in the test set what Edge Impulse had there', async () => {
    const files = ['training', 'testing'].map((category) => ({
      path: `${category}.csv`,
      category,
      label: { type: 'label', label: 'wave' },
    }));
    await bringIn(
      new File([JSON.stringify({ version: 1, files })], 'info.labels'),
      ...files.map(({ path }) => csv(path)),
    );
    expect(Object.fromEntries((await entries()).map(({ name, role }) => [name, role]))).toEqual({
      'training.csv': 'trial',
      'testing.csv': 'test',
    });
  });

  it('keeps two trials that have the same samples and began at different times', async () => {
    const still = (startedAt) => ({
      ...madeUpRecording('still', { seconds: 2 }),
      origin: { format: 'phone', startedAt },
    });
    for (const startedAt of [1e12, 2e12])
      await bringIn(exportLoaded([still(startedAt)], 'plain-csv', { manifest: true }));
    expect(await entries()).toHaveLength(2);
  });

  it('brings nobody back who has withdrawn, by their code or by their samples', async () => {
    const study = { study: 'Gait' };
    const ids = [await trial(1, study, 'P-1'), await trial(2, study, 'P-2')];
    const unseen = {
      ...(await loadRecording(ids[0])),
      ...madeUpRecording('walking'),
      subject: 'P-1',
      origin: { format: 'phone', ...study },
    };
    const files = [
      await exportStored([ids[0]], 'plain-csv'),
      exportLoaded([unseen], 'plain-csv', { manifest: true }),
    ];
    await withdrawPerson({ study: 'Gait', subject: 'P-1' });
    expect(await bringIn(...files)).toMatchObject({ added: 0, withdrawn: 2 });
  });

  it.each(['first', 'last'])(
    'keeps only the trial that was done again, when its zip comes %s',
    async (when) => {
      const earlier = await trial(1, { study: 'Gait' });
      const later = await trial(2, { study: 'Gait', replaces: [1e12 + 1e4] });
      const zips = await Promise.all(
        [later, earlier].map((id) => exportStored([id], 'plain-csv', { manifest: true })),
      );
      freshDevice();
      for (const zip of when === 'first' ? zips : zips.reverse()) await bringIn(zip);
      expect(await entries()).toMatchObject([{ name: 'jumping-2.csv' }]);
    },
  );
});

describe('units corrected after import', () => {
  it('give what importing in those units gives, and can be undone exactly', async () => {
    const file = csv('walking.csv', { step: 20 });
    const [{ id }] = await read(file);
    await importing.correctBatch(id, { accUnit: 'g', gravity: 'excluded', timeUnit: 'ms' });
    await store();
    const right = await loadRecording((await entries())[0].id);
    freshDevice();
    await importing.correctBatch((await read(file))[0].id, {
      accUnit: 'm/s2',
      gravity: 'excluded',
      timeUnit: 'ms',
    });
    await store();
    const [entry] = await entries();
    const wrong = await loadRecording(entry.id);
    const change = await correctUnits([entry.id], { acc: 9.80665 }, AS_STORED);
    expect(await loadRecording(entry.id)).toEqual(right);
    await undoChange(change.id);
    expect(await loadRecording(entry.id)).toEqual(wrong);
  });

  it('move the labels with the time, and refuse a rate beyond the limit', async () => {
    await bringIn(csv('walking.csv', { step: 0.1 }));
    const [{ id }] = await entries();
    await expect(correctUnits([id], { time: 1e-3 }, AS_STORED)).rejects.toThrow(/over 2000 Hz/);
    await correctUnits([id], { time: 0.2 }, AS_STORED);
    expect(await entries()).toMatchObject([{ seconds: 1.98, rateHz: 50, spans: [{ start: 0, end: 1.98 }] }]);
  });
});

describe('an export', () => {
  it('of a stretch holds that stretch alone', async () => {
    const id = await addTrial(madeUpRecording('walking', { seconds: 4, rateHz: 50 }), 'walking', {
      name: 'outing',
    });
    const spans = ['walking', 'running'].map((label, i) => ({ label, start: 2 * i, end: 2 * i + 2 }));
    await makeChange('', (draft) => draft.edit(id, () => ({ spans })));
    const file = await exportStored([{ id, stretches: [spans[0]] }], 'plain-csv');
    const rows = (await file.text()).trim().split('\n').slice(1);
    expect([rows.length, rows.every((row) => row.includes(',walking,'))]).toEqual([100, true]);
  });

  it.each(EXPORT_FORMATS.map(({ name }) => name))(
    'as %s never passes a model’s label off as a person’s',
    async (format) => {
      const spans = [{ label: 'walking', start: 0, end: 10, labelledBy: 'model' }];
      await bringIn(exportLoaded([{ ...madeUpRecording('walking'), spans }], format, { manifest: true }));
      expect((await entries())[0].spans).toEqual(format === 'plain-csv' ? spans : []);
    },
  );

  it('for Sensor Logger names each folder after its own trial', async () => {
    const file = await exportStored([await trial(2), await trial(1)], 'sensor-logger');
    const names = Object.keys(unzipSync(new Uint8Array(await file.arrayBuffer())));
    expect(names.filter((name) => name.endsWith('Metadata.csv'))).toEqual([
      'jumping-2-2001-09-09_01-47-00/Metadata.csv',
      'jumping-1-2001-09-09_01-46-50/Metadata.csv',
    ]);
  });
});
