import { useEffect, useMemo, useState } from 'react';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { messageOf } from '../../format';
import { labelOnce } from '../../stores/decoding';
import { useLibrary } from '../../stores/library';
import { startOf } from './runs';

/** The kept runs, the latest first. */
export function useRuns(): RecordingEntry[] {
  const recordings = useLibrary((library) => library.recordings);
  return useMemo(
    () => recordings.filter(({ role }) => role === 'run').sort((a, b) => startOf(b) - startOf(a)),
    [recordings],
  );
}

/** Labels, one by one, the finished runs that have no record. Returns why each one that failed did. */
export function useLabelling(runs: readonly RecordingEntry[]): ReadonlyMap<string, string> {
  const [faults, setFaults] = useState(new Map<string, string>());
  const next = runs.find(
    ({ id, status, decoding }) => status !== 'recording' && !decoding && !faults.has(id),
  )?.id;
  useEffect(() => {
    if (!next) return;
    labelOnce(next).catch((error: unknown) =>
      setFaults((before) => new Map(before).set(next, messageOf(error))),
    );
  }, [next]);
  return faults;
}

/** The finished runs that wait to be kept or discarded, the latest first. */
export function useWaitingRuns(): RecordingEntry[] {
  const undecided = useLibrary((library) => library.undecided);
  return useMemo(() => undecided.filter(({ status }) => status !== 'recording'), [undecided]);
}
