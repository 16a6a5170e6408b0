import { startMsOf } from '../core/recording/wall-clock';
import { timelineIdOf } from '../platform/storage/entries';
import { makeChange } from '../platform/storage/history';
import { describeRecording, loadRecording } from '../platform/storage/recordings';

/** Copies a recording to the timeline, as a run that has yet to be labelled. Its own labels stay in the library. */
export async function putOnTimeline(id: string, timeZone: string) {
  const { trim, ...recording } = await loadRecording(id);
  const startedAt = startMsOf(recording.origin, timeZone);
  const origin = { ...recording.origin, ...(startedAt !== undefined && { startedAt }) };
  const run = describeRecording({ ...recording, origin, spans: [] }, timelineIdOf(id), 'run');
  return makeChange(`Put “${recording.name}” on the timeline.`, async (draft) => {
    const isThere = await draft.transaction.objectStore('recordings').getKey(run.id);
    if (!isThere && !(await draft.bringBack(run.id))) await draft.add(run, recording);
  });
}
