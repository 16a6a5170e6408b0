import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { fillStorage, freshDevice, storedByRelease } from '../../../support/storage';
import { bytesSource } from '../../core/formats/source';
import { countUnbacked, listContents } from '../../platform/storage/contents';
import { moveStudies } from '../../platform/storage/legacy';
import { loadModel } from '../../platform/storage/models';
import { loadRecording } from '../../platform/storage/recordings';
import { restoreBackup } from '../../worker/backup/restore';

vi.mock('../../platform/tabs', () => ({ announceChange: vi.fn(), watchOtherTabs: vi.fn() }));

// The release that had database 2 was used in a browser: two people took part in a study on one phone, the second out
// of the collector's range; sending was turned on; a run was corrected; a gesture was taught; a backup was made; and a
// trial was then deleted.
const [FIRST, SECOND] = ['P-49ZC-7Y55', 'P-9HHF-43HV'];

async function visit() {
  vi.resetModules();
  const stores = { ...(await import('./library')), ...(await import('./preferences')) };
  await stores.openLibrary();
  return stores;
}

let old;
beforeEach(async () => {
  freshDevice();
  vi.stubGlobal('navigator', {});
  old = await storedByRelease('database-v2-used.json.gz');
});

const idsOf = (subject) =>
  old.recordings.flatMap(([id, entry]) => (entry.subject === subject ? id : [])).sort();

describe('what was stored with database 2', () => {
  it('opens with every recording and model as it was, and what had just been deleted in the bin', async () => {
    const { useLibrary } = await visit();
    const { recordings, models, bin } = useLibrary.getState();
    const byId = (entries) => Object.fromEntries(entries.map((entry) => [entry.id, entry]));
    expect(byId([...recordings, bin[0].entry])).toEqual(Object.fromEntries(old.recordings));
    expect(byId(models)).toEqual(Object.fromEntries(old.models));
    expect(bin).toMatchObject([{ entry: { name: `${SECOND}-jumping-1` } }]);
    for (const { id, samples } of recordings) expect((await loadRecording(id)).time).toHaveLength(samples);
  });

  it('has its choices moved to the database, where they outlast localStorage', async () => {
    await visit();
    expect(localStorage.getItem('kinemark-preferences')).not.toMatch(/modelId|sprinting|backedUpAt/);
    localStorage.removeItem('kinemark-preferences');
    const { preferences, activeModel } = await visit();
    expect(preferences()).toMatchObject({ activities: ['rowing', 'sprinting'], subjects: ['Ana'] });
    expect((await loadModel(activeModel().id)).name).toBe('My gestures');
  });

  it('still counts its recordings and models as backed up, and its choices as not', async () => {
    await visit();
    const contents = await listContents();
    expect(countUnbacked({ ...contents, studies: [], participants: [] }, contents.backedUp)).toBe(1);
  });

  it('loses nothing if storage is full at the first visit', async () => {
    await listContents();
    fillStorage();
    (await visit()).prefer({ theme: 'dark' });
    vi.restoreAllMocks();
    const { activeModel, useLibrary } = await visit();
    expect([activeModel().name, useLibrary.getState().choices.subjects]).toEqual(['My gestures', ['Ana']]);
  });

  it('has its study moved, with what each person on the phone had sent', async () => {
    const { sending } = JSON.parse(localStorage.getItem('kinemark-preferences')).state;
    await moveStudies(localStorage, sending);
    const { studies, participants } = await listContents();
    expect(studies).toMatchObject([{ name: 'Gait', consent: 'For a class.' }]);
    const study = 'Gait (YY6AK36C)';
    expect(
      participants.map((one) => ({ ...one, accepted: one.accepted.sort(), arrived: one.arrived.sort() })),
    ).toMatchObject([
      { code: '', current: true, token: 'for-the-test', accepted: [], agreedAt: sending.agreedAt },
      { code: FIRST, study, current: false, accepted: idsOf(FIRST), arrived: idsOf(FIRST) },
      { code: SECOND, study, current: true, token: 'for-the-test', accepted: idsOf(SECOND), arrived: [] },
    ]);
    expect(localStorage.getItem('kinemark-outboxes')).toBeNull();
  });

  it('comes whole from its backup too', async () => {
    freshDevice();
    const bytes = readFileSync(new URL('../../worker/backup/fixtures/backup-v2-used.zip', import.meta.url));
    expect(await restoreBackup(bytesSource(bytes, 'old.zip'))).toMatchObject({
      recordings: 8,
      runs: 1,
      models: 2,
    });
    const contents = await listContents();
    expect(contents.recordings).toEqual(old.recordings.map(([, { undecided, ...entry }]) => entry));
    expect(countUnbacked(contents, contents.backedUp)).toBe(0);
  });
});
