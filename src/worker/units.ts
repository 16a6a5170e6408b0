import { InputError } from '../core/base/errors';
import { LIMITS } from '../core/base/limits';
import { counted } from '../core/base/wording';
import { ACC_UNITS, GYRO_UNITS, TIME_UNITS } from '../core/formats/overrides';
import type { Decision } from '../core/formats/result';
import { gapsOf, rateHzOf, secondsOf, type Interval } from '../core/recording/recording';
import { rescaleTime } from '../platform/storage/chunks';
import { AS_STORED, type RecordingEntry, type Scale } from '../platform/storage/entries';
import { makeChange } from '../platform/storage/history';
import { loadEntry, loadRawSamples } from '../platform/storage/recordings';
import { same } from '../platform/storage/revert';

/** The size of each unit that a file was read in, where it was known. */
export function unitsIn(decisions: readonly Decision[]): Partial<Scale> {
  const sizeOf = (topic: Decision['topic'], sizeFor: (value: string) => number | undefined) => {
    const decision = decisions.find((other) => other.topic === topic);
    return (decision && sizeFor(decision.value)) || undefined;
  };
  const among = (units: Record<string, number>) => (value: string) => units[value];
  const sizes = {
    acc: sizeOf('accUnit', among(ACC_UNITS)) ?? sizeOf('accScale', (counts) => ACC_UNITS.g / Number(counts)),
    gyro:
      sizeOf('gyroUnit', among(GYRO_UNITS)) ??
      sizeOf('gyroScale', (counts) => GYRO_UNITS['deg/s'] / Number(counts)),
    time: sizeOf('timeUnit', (unit) => 1 / among(TIME_UNITS)(unit)),
  };
  return Object.fromEntries(Object.entries(sizes).filter(([, size]) => size !== undefined));
}

async function retimed(entry: RecordingEntry, factor: number): Promise<Partial<RecordingEntry>> {
  const samples = {
    time: (await loadRawSamples(entry.id)).time.map((seconds) => rescaleTime(seconds, factor)),
  };
  const [seconds, rateHz, gaps] = [secondsOf(samples), rateHzOf(samples), gapsOf(samples).length];
  const refuse = (cause: string) =>
    new InputError(`In that unit of time, “${entry.name}” would ${cause}. Nothing was changed.`);
  if (seconds > LIMITS.recordingSeconds) throw refuse('last over 24 hours, which is the limit');
  if (rateHz > LIMITS.rateHz * 1.001)
    throw refuse(`be sampled at over ${LIMITS.rateHz} Hz, which is the limit`);
  if (rateHz === 0) throw refuse('have a gap after every sample');
  const ratio = factor / (entry.scale?.time ?? 1);
  const moved = <Part extends Interval>(part: Part) => ({
    ...part,
    start: rescaleTime(part.start, ratio),
    end: part.end >= entry.seconds ? seconds : rescaleTime(part.end, ratio),
  });
  return {
    seconds,
    rateHz,
    gaps,
    spans: entry.spans.map(moved),
    trim: entry.trim && moved(entry.trim),
    decoding: undefined,
  };
}

/**
 * Says what units some recordings' files were really in, each by its size. The stored samples stay as they are, so it
 * can be undone exactly. `assumed` stands in where an import did not note what it took them for.
 */
export async function correctUnits(ids: readonly string[], truly: Partial<Scale>, assumed: Scale) {
  const edits = new Map<string, Partial<RecordingEntry>>();
  for (const id of ids) {
    const entry = await loadEntry(id);
    const [readAs, scale] = [{ ...entry.readAs }, { ...(entry.scale ?? AS_STORED) }];
    for (const [quantity, size] of Object.entries(truly) as [keyof Scale, number][])
      scale[quantity] = size / (readAs[quantity] ??= assumed[quantity]);
    if (same(scale, entry.scale ?? AS_STORED)) continue;
    const timing = scale.time === (entry.scale?.time ?? 1) ? {} : await retimed(entry, scale.time);
    edits.set(id, { readAs, scale: same(scale, AS_STORED) ? undefined : scale, ...timing });
  }
  return makeChange(`Corrected the units of ${counted(edits.size, 'recording')}.`, async (draft) => {
    for (const [id, edit] of edits) await draft.edit(id, () => edit);
  });
}
