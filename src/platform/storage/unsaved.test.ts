import { beforeEach, expect, it, vi } from 'vitest';
import { fillStorage, freshDevice } from '../../../support/storage';
import { loadEntry, loadRecording } from './recordings';
import { TrialWriter } from './trial-writer';
import { dropSheltered, shelter, storeSheltered } from './unsaved';

let trial;

/** A trial of which storage took only the start, in a browser whose cache store still works. */
beforeEach(async () => {
  freshDevice();
  const kept = new Map();
  const cache = {
    put: async (key, response) => void kept.set(key, await response.text()),
    match: async (key) => kept.has(key) && new Response(kept.get(key)),
    delete: async (key) => kept.delete(key),
    keys: async () => [...kept.keys()],
  };
  vi.stubGlobal('caches', { has: async () => true, open: async () => cache });
  trial = new TrialWriter({ name: 'walk', label: 'walking', subject: null, origin: {}, role: 'trial' });
  fillStorage(3);
  for (let i = 0; i < 20; i++) trial.push({ time: i / 4, acc: [Math.sin(i), i, 1 / 3] });
  await trial.finish();
});

it('waits through a visit on which storage still fails, and then gives the trial back to the last bit', async () => {
  const whole = await trial.rescue();
  expect(await shelter(trial.unsaved())).toBe(true);
  await expect(storeSheltered()).rejects.toThrow(/Storage is full/);
  vi.restoreAllMocks();
  expect(await storeSheltered()).toHaveLength(1);
  expect([await loadRecording(trial.id), (await loadEntry(trial.id)).status]).toEqual([whole, 'complete']);
  expect(await storeSheltered()).toEqual([]);
});

it('does not bring back a trial that was given up', async () => {
  await shelter(trial.unsaved());
  await dropSheltered(trial.id);
  expect(await storeSheltered()).toEqual([]);
});

it('says so where there is no shelter', async () => {
  vi.stubGlobal('caches', undefined);
  expect([await shelter(trial.unsaved()), await storeSheltered()]).toEqual([false, []]);
});
