import type { RecordingEntry } from '../../../platform/storage/entries';
import { useLibrary } from '../../stores/library';

/** Trials that were recorded on this phone, for no study, since its owner agreed to send. Oldest first. */
export function useTrialsSince(agreedAt: number): RecordingEntry[] {
  const isOwn = ({ role, status, origin }: RecordingEntry) =>
    role !== 'run' && status !== 'recording' && origin.path === undefined && origin.study === undefined;
  return useLibrary((library) => library.recordings)
    .filter((entry) => isOwn(entry) && Math.min(entry.createdAt, entry.origin.startedAt ?? 0) >= agreedAt)
    .reverse();
}
