import type { Frame } from '../recording/frames';
import type { Recording } from '../recording/recording';

// Frames outlive a training run for as long as their recording does. The few latest ways of measuring are kept.
const FRAME_CACHE = new WeakMap<Recording['streams'], Map<string, Frame[]>>();
const CACHED_WAYS = 3;

/** `key` names a way of measuring. */
export const cachedFrames = ({ streams }: Recording, key: string) => FRAME_CACHE.get(streams)?.get(key);

export function cacheFrames({ streams }: Recording, key: string, frames: Frame[]): void {
  const others = [...(FRAME_CACHE.get(streams) ?? [])].filter(([other]) => other !== key);
  FRAME_CACHE.set(streams, new Map([...others, [key, frames] as const].slice(-CACHED_WAYS)));
}
