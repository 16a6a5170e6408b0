import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { freshDevice } from '../../../support/storage';
import { loadStarter } from '../../core/recognition/starter';
import { listEntries } from '../../platform/storage/database';
import { addTrial } from '../../platform/storage/recordings';
import { activeModel, emptyBin, openLibrary, remove, STARTER, useLibrary } from './library';
import { useNotices } from './notices';
import { prefer } from './preferences';

vi.mock('../../platform/tabs', () => ({ announceChange: vi.fn(), watchOtherTabs: vi.fn() }));

let id;
beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  vi.stubGlobal('navigator', {});
  freshDevice();
  id = await addTrial(madeUpRecording('walking', { seconds: 1 }), 'walking');
  await openLibrary();
});
afterEach(() => vi.useRealTimers());

const counts = async () => [useLibrary.getState().recordings.length, (await listEntries()).recordings.length];

describe('the library', () => {
  it('hides what is deleted at once, and erases it only when the time to undo has passed', async () => {
    remove([id], 'it');
    await emptyBin(60_000);
    expect(await counts()).toEqual([0, 1]);
    await emptyBin();
    expect(await counts()).toEqual([0, 0]);
  });

  it('brings it back on undo, for good', async () => {
    remove([id], 'it');
    useNotices.getState().notices.at(-1).action.run();
    await emptyBin();
    expect(await counts()).toEqual([1, 1]);
  });

  it('falls back on the starter when the chosen model is gone', () => {
    prefer({ modelId: 'gone' });
    expect(activeModel()).toBe(STARTER);
  });

  it('lists the starter as it really is', async () => {
    const { labels, recipe } = await loadStarter();
    expect([STARTER.labels.toSorted(), STARTER.recipe]).toEqual([labels.toSorted(), recipe]);
  });
});
