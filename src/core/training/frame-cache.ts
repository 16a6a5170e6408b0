import type { Frame } from '../recording/frames';
import type { Recording } from '../recording/recording';

// Frames outlive a training run for as long as their recording does. The few latest ways of measuring are kept.
const FRAME_CACHE = new WeakMap<Recording['streams'], Map<string, Frame[]>>();
const CACHED_WAYS = 3;

/** `key` names a way of measuring. `measure` is called only if the recording has no frames under it. */
export function cachedFrames(recording: Recording, key: string, measure: () => Frame[]): Frame[] {
  const ways = FRAME_CACHE.get(recording.streams) ?? new Map<string, Frame[]>();
  const frames = ways.get(key) ?? measure();
  ways.delete(key);
  FRAME_CACHE.set(recording.streams, new Map([...ways, [key, frames] as const].slice(-CACHED_WAYS)));
  return frames;
}
