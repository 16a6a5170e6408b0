import { useEffect, useRef, useState } from 'react';
import type { Interval } from '../../../../core/recording/recording';
import { lengthOf } from '../../../../core/recording/stretches';
import { samplesKey, type RecordingEntry } from '../../../../platform/storage/entries';
import { libraryWorker } from '../../../../worker/client';
import type { Envelope } from '../../../../worker/envelope';
import type { Tilt } from '../../../../worker/tilt';
import { messageOf } from '../../../format';

const BUCKETS_IN_VIEW = 400;

/**
 * The lines for a view, and for half as much again on each side, so that panning has something to show at once. One
 * request is out at a time, and views that are passed meanwhile are never asked for.
 */
export function useTraces(entry: RecordingEntry, { start, end }: Interval) {
  const [result, setResult] = useState<{ traces?: { envelope: Envelope; tilt: Tilt }; fault?: string }>({});
  const asking = useRef<{ busy: boolean; next?: () => Promise<void> }>({ busy: false });
  const [{ id }, key] = [entry, samplesKey(entry)];
  useEffect(() => {
    const state = asking.current;
    const margin = lengthOf({ start, end }) / 2;
    state.next = () =>
      libraryWorker
        .call((api) => api.traces(id, { start: start - margin, end: end + margin }, 2 * BUCKETS_IN_VIEW))
        .then(
          (traces) => setResult({ traces }),
          (error: unknown) => setResult({ fault: messageOf(error) }),
        );
    void (async () => {
      if (state.busy) return;
      state.busy = true;
      for (let request = state.next; request; request = state.next) {
        state.next = undefined;
        await request();
      }
      state.busy = false;
    })();
  }, [id, key, start, end]);
  return result;
}
