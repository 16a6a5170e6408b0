import { beforeEach, describe, expect, it, vi } from 'vitest';
import { fillStorage, freshDevice } from '../../../support/storage';
import { disconnect } from './database';
import { loadEntry, loadRecording } from './recordings';
import { markIfAbandoned, TrialWriter } from './trial-writer';

beforeEach(freshDevice);

const DETAILS = {
  name: 'walk',
  label: 'walking',
  subject: null,
  origin: { format: 'phone' },
  role: 'trial',
  gesture: false,
};

/** Samples at 4 Hz, on a clock that began long before, whose x is their second. */
function feed(writer, from, to, extra = {}) {
  for (let second = from; second < to; second += 0.25)
    writer.push({ time: 500 + second, acc: [second, 0, 0], ...extra });
}

describe('TrialWriter', () => {
  it('has all but the last half second stored while it is still recording', async () => {
    const writer = new TrialWriter(DETAILS);
    feed(writer, 0, 3);
    await writer.abandon();
    expect(await markIfAbandoned(writer.id)).toBe(true);
    expect(await loadEntry(writer.id)).toMatchObject({ status: 'interrupted', seconds: 2.25, samples: 10 });
    expect((await loadRecording(writer.id)).time.at(-1)).toBe(2.25);
  });

  it('describes a finished trial: its rate without its gap, and the ends to skip', async () => {
    const writer = new TrialWriter({ ...DETAILS, fumbling: { start: 1, end: 0.5 } });
    feed(writer, 0, 3);
    feed(writer, 7, 10.25);
    expect(await writer.finish()).toBe(true);
    expect(await markIfAbandoned(writer.id)).toBe(false);
    expect(await loadEntry(writer.id)).toMatchObject({
      status: 'complete',
      rateHz: 4,
      gaps: 1,
      trim: { start: 1, end: 9.5 },
      spans: [{ label: 'walking', start: 0, end: 10 }],
    });
  });

  it('keeps a gyroscope that wakes late', async () => {
    const writer = new TrialWriter(DETAILS);
    feed(writer, 0, 0.25);
    feed(writer, 0.25, 1, { gyro: [7, 0, 0] });
    await writer.finish();
    expect([...(await loadRecording(writer.id)).streams.gyro[0]]).toEqual([0, 7, 7, 7]);
  });

  it('holds on to what a full store refuses, and saves it all once there is room', async () => {
    const writer = new TrialWriter(DETAILS);
    fillStorage(3);
    feed(writer, 0, 5);
    expect(await writer.finish()).toBe(false);
    expect(writer.fault.message).toMatch(/Storage is full/);
    const rescued = await writer.rescue();
    expect([...rescued.streams.acc[0]]).toEqual(Array.from({ length: 20 }, (_, i) => i / 4));

    vi.restoreAllMocks();
    expect(await writer.finish()).toBe(true);
    expect(await loadRecording(writer.id)).toEqual(rescued);
  });

  it('keeps only the last ten minutes of an hour in memory', async () => {
    const writer = new TrialWriter(DETAILS);
    for (let minute = 0; minute < 60; minute++) {
      feed(writer, 60 * minute, 60 * (minute + 1));
      await writer.flush();
    }
    expect((await writer.rescue()).time).toHaveLength(4 * 3600);
    disconnect();
    vi.stubGlobal('indexedDB', undefined);
    expect((await writer.rescue()).time).toHaveLength(4 * 600);
  });
});
