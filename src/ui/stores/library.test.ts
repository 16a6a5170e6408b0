import { beforeEach, describe, expect, it, vi } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { fillStorage, freshDevice } from '../../../support/storage';
import { loadStarter } from '../../core/recognition/starter';
import { listContents } from '../../platform/storage/contents';
import { withDatabase } from '../../platform/storage/database';
import { saveModel } from '../../platform/storage/models';
import { addTrial, loadRecording } from '../../platform/storage/recordings';
import { paint } from '../spans';
import {
  activeModel,
  bringBack,
  editRecordings,
  emptyBin,
  openLibrary,
  refresh,
  remove,
  STARTER,
  undo,
  useLibrary,
  withdraw,
} from './library';
import { useNotices } from './notices';
import { prefer, preferences } from './preferences';

vi.mock('../../platform/tabs', () => ({ announceChange: vi.fn(), watchOtherTabs: vi.fn() }));

const DAY_MS = 86_400_000;
const library = useLibrary.getState;
const shown = () =>
  library()
    .recordings.map(({ name }) => name)
    .sort();
const lastNotice = () => useNotices.getState().notices.at(-1);
const chunkCount = () => withDatabase((database) => database.count('chunks'));
const add = (name, seed) =>
  addTrial(
    {
      ...madeUpRecording('walking', { seconds: 4, seed }),
      subject: name,
      origin: { format: 'phone', study: 'Gait' },
    },
    'walking',
    { name },
  );

let first, second;
beforeEach(async () => {
  vi.stubGlobal('navigator', {});
  freshDevice();
  [first, second] = [await add('first', 1), await add('second', 2)];
  await openLibrary();
});

describe('the history', () => {
  it('undoes the first of two deletions, after a reload', async () => {
    const recording = await loadRecording(first);
    await remove([first], 'one');
    await remove([second], 'another');
    await openLibrary();
    await undo(library().history[1]);
    expect([shown(), await loadRecording(first)]).toEqual([['first'], recording]);
    expect(lastNotice().text).toBe('Undone: Deleted one.');
  });

  it('undoes the labels of two stretches, each alone', async () => {
    const label = (start, name) =>
      editRecordings(
        [first],
        ({ spans }) => ({ spans: paint(spans, { start, end: start + 1 }, name) }),
        name,
      );
    const labels = async () => (await loadRecording(first)).spans.map(({ label }) => label).join(' ');
    await label(0, 'a');
    await label(2, 'b');
    await undo(library().history[1]);
    expect(await labels()).toBe('walking b walking');
    await undo(library().history[0]);
    expect(await labels()).toBe('walking');
  });

  it('undoes no part of a change that a later one has overwritten', async () => {
    await editRecordings([first, second], () => ({ subject: 'Ana' }));
    await editRecordings([first], () => ({ subject: 'Ben' }));
    const before = await listContents();
    await expect(undo(library().history[1])).rejects.toThrow(/changed again since/);
    expect(await listContents()).toEqual(before);
  });

  it('has no line for an edit that changes nothing', async () => {
    await editRecordings([first], () => ({ subject: 'first' }), 'Nothing.');
    expect(library().history).toEqual([]);
  });
});

describe('the bin', () => {
  it('keeps things for 30 days', async () => {
    await remove([first], 'it');
    const now = Date.now();
    const after = async (days) => {
      vi.spyOn(Date, 'now').mockReturnValue(now + days * DAY_MS);
      await openLibrary();
      return [library().bin.length, library().history.length, await chunkCount()];
    };
    expect([await after(29.9), await after(30.1)]).toEqual([
      [1, 1, 2],
      [0, 0, 1],
    ]);
  });

  it('takes the offer of Undo with it when it is emptied', async () => {
    await remove([first], 'it');
    expect(lastNotice().action.title).toBe('Undo');
    await emptyBin();
    expect([useNotices.getState().notices.filter(({ action }) => action), await chunkCount()]).toEqual([
      [],
      1,
    ]);
  });

  it('gives back one of several', async () => {
    await remove([first, second], 'both');
    await bringBack([second], 'it');
    expect(shown()).toEqual(['second']);
  });

  it('gives way when storage is full, and Undo then says what is gone', async () => {
    await remove([first, second], 'both');
    const { put } = IDBObjectStore.prototype;
    vi.spyOn(IDBObjectStore.prototype, 'put')
      .mockImplementation(put)
      .mockImplementationOnce(() => {
        throw new DOMException('', 'QuotaExceededError');
      });
    await add('third', 3);
    await undo(library().history[0]);
    expect(shown()).toHaveLength(2);
    expect(lastNotice().text).toBe(
      'Partly undone: Deleted both. 1 item had left the bin, and could not come back.',
    );
  });

  it('can be passed by when there is no room even to delete', async () => {
    fillStorage();
    await remove([first], 'it');
    expect(shown()).toHaveLength(2);
    lastNotice().action.run();
    await vi.waitFor(() => expect(shown()).toEqual(['second']));
  });
});

describe('a withdrawal', () => {
  it('leaves nothing of that person in the library, the bin or the history, and marks their pupils', async () => {
    const binned = await add('first', 3);
    const model = await loadStarter();
    const plan = { recipe: model.recipe, settings: {}, leftOut: [] };
    await saveModel(model, { id: 'pupil', name: 'a', plan: { ...plan, recordingIds: [binned] } });
    await saveModel(model, { id: 'heir', name: 'b', plan: { ...plan, recordingIds: [], baseId: 'pupil' } });
    await saveModel(model, { id: 'other', name: 'c', plan: { ...plan, recordingIds: [second] } });
    await remove([binned], 'it');
    expect(await withdraw({ study: 'Gait', subject: 'first' })).toEqual({ recordings: 1, models: 2 });
    expect([shown(), library().bin, library().history, await chunkCount()]).toEqual([['second'], [], [], 1]);
    expect(library().models.filter((entry) => !entry.learnedFromWithdrawn)).toMatchObject([{ id: 'other' }]);
  });

  it('holds when undoing a wrong edit shows whose a trial is', async () => {
    await editRecordings([first, second], () => ({ subject: 'Ana' }));
    await withdraw({ study: 'Gait', subject: 'first' });
    await undo(library().history[0]);
    expect([library().recordings.map(({ subject }) => subject), await chunkCount()]).toEqual([['second'], 1]);
    expect(lastNotice().text).toMatch(/Erased 1 recording of people who have withdrawn/);
  });

  it('leaves a namesake in another study', async () => {
    await withdraw({ study: 'Other', subject: 'first' });
    expect(shown()).toHaveLength(2);
  });
});

describe('the choice of model', () => {
  it('is stored in the database, and holds while it is on its way there', async () => {
    const reading = refresh();
    prefer({ modelId: 'mine' });
    await reading;
    expect([preferences().modelId, (await listContents()).choices.modelId]).toEqual(['mine', 'mine']);
  });

  it('falls back on the starter when the chosen model is gone', async () => {
    prefer({ modelId: 'gone' });
    await refresh();
    expect(activeModel()).toBe(STARTER);
  });

  it('lists the starter as it really is', async () => {
    const { labels, recipe } = await loadStarter();
    expect([STARTER.labels.toSorted(), STARTER.recipe]).toEqual([labels.toSorted(), recipe]);
  });
});
