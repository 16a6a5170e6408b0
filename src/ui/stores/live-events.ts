import type { LiveEvent } from '../../core/recognition/events';

const listeners = new Set<(event: LiveEvent) => void>();

/** Hears each event at once, on any screen and under the pocket lock. Returns what ends that. */
export function onLiveEvent(listener: (event: LiveEvent) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const emitLiveEvent = (event: LiveEvent) => listeners.forEach((listener) => listener(event));
