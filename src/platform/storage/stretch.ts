import { InputError } from '../../core/base/errors';
import type { Interval } from '../../core/recording/recording';
import { joinChunks, sliceChunk } from './chunks';
import { withDatabase } from './database';
import type { Chunk } from './entries';
import { chunksOf } from './schema';

/** The chunks that hold any of an interval. They are found by halving, since a day's run has over 100,000. */
function chunksWithin(id: string, { start, end }: Interval): Promise<Chunk[]> {
  return withDatabase(async (database) => {
    const store = database.transaction('chunks').store;
    const count = await store.count(chunksOf(id));
    const firstAfter = async (seconds: number) => {
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((await store.get([id, middle]))!.time[0] > seconds) high = middle;
        else low = middle + 1;
      }
      return low;
    };
    const first = Math.max(0, (await firstAfter(start)) - 1);
    return store.getAll(IDBKeyRange.bound([id, first], [id, Math.max(first, (await firstAfter(end)) - 1)]));
  });
}

/** The samples of a stretch of a recording, timed from their first, which is at `start` in the recording. */
export async function loadStretch(id: string, stretch: Interval): Promise<{ start: number; samples: Chunk }> {
  const whole = joinChunks(await chunksWithin(id, stretch));
  const countBefore = (isBefore: (time: number) => boolean) => whole.time.filter(isBefore).length;
  const { time, streams } = sliceChunk(
    whole,
    countBefore((moment) => moment < stretch.start),
    countBefore((moment) => moment <= stretch.end),
  );
  if (time.length < 2) throw new InputError('The motion of that stretch is not in the library.');
  return { start: time[0], samples: { time: time.map((moment) => moment - time[0]), streams } };
}
