/** A change of activity, `unknown` included; a gesture; or one more repetition, with the count of its set so far. */
export interface LiveEvent {
  type: 'activity' | 'gesture' | 'repetition';
  label: string;
  confidence: number;
  count?: number;
}

const listeners = new Set<(event: LiveEvent) => void>();

/** Hears each event at once, on any screen and under the pocket lock. Returns what ends that. */
export function onLiveEvent(listener: (event: LiveEvent) => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const emitLiveEvent = (event: LiveEvent) => listeners.forEach((listener) => listener(event));
