import type { Decoding } from '../../platform/storage/entries';
import { libraryWorker } from '../../worker/client';
import { activeModel, refreshEveryTab } from './library';
import { thresholdOf } from './live';

/** Has the active model label a stored recording, and keeps the result with it. */
export async function decode(recordingId: string): Promise<Decoding> {
  const model = activeModel();
  const decoding = await libraryWorker.call((api) => api.decode(recordingId, model.id, thresholdOf(model)));
  await refreshEveryTab();
  return decoding;
}
