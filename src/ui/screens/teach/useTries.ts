// Listens to the phone, and keeps the latest try at a gesture with what the model made of it.
import { useEffect, useRef, useState } from 'react';
import type { Interval, Sample } from '../../../core/recording/recording';
import { activeModel } from '../../stores/library';
import { readingsOf, SHORTEST_HOLD_SECONDS, stopLive, verdictOn, type Verdict } from '../../stores/live';
import { listenToMotion, recent } from '../../stores/motion';
import { notify, reportFault } from '../../stores/notices';
import { prefer } from '../../stores/preferences';

export interface Try {
  samples: Sample[];
  /** There is none before the first gesture is taught. */
  verdict?: Verdict;
  /** The gesture that it has become an example of. */
  keptAs?: string;
}

const SEND_EVERY_MS = 100;

// A gesture that was found hands-free is kept with the rest around it.
const MARGIN_SECONDS = 0.3;

const now = () => recent.latest?.time ?? 0;

function choose(modelId: string): void {
  if (activeModel().id !== modelId) prefer({ modelId });
}

export function useMotionSwitch() {
  const [phase, setPhase] = useState<'off' | 'starting' | 'on'>('off');
  const listening = useRef<AbortController>(null);
  useEffect(() => () => listening.current?.abort(), []);
  /** Call inside a tap. */
  const start = async () => {
    stopLive();
    listening.current?.abort();
    const own = (listening.current = new AbortController());
    setPhase('starting');
    const flows = await listenToMotion(() => undefined, own.signal);
    if (!flows) own.abort();
    if (listening.current === own) setPhase(flows ? 'on' : 'off');
  };
  const stop = () => {
    listening.current?.abort();
    setPhase('off');
  };
  return { phase, start, stop };
}

/** With `spotting`, gestures are also found without the button. */
export function useTries(modelId: string | undefined, spotting: boolean) {
  const [latest, setLatest] = useState<Try>();
  const held = useRef<Interval>({ start: 0, end: -Infinity });

  useEffect(() => {
    if (!modelId || !spotting) return;
    let wanted = true;
    const spot = async () => {
      for (let sentUpTo = now(); wanted; await new Promise((resolve) => setTimeout(resolve, SEND_EVERY_MS))) {
        const samples = recent.between({ start: sentUpTo, end: Infinity });
        sentUpTo = now();
        choose(modelId);
        const found = (await readingsOf(samples)).at(-1);
        if (!found || !wanted || found.start < held.current.end) continue;
        const around = { start: found.start - MARGIN_SECONDS, end: found.end + MARGIN_SECONDS };
        setLatest({ samples: recent.between(around), verdict: found });
      }
    };
    spot().catch((error: unknown) => wanted && reportFault(error));
    return () => void (wanted = false);
  }, [modelId, spotting]);

  const hold = () => void (held.current = { start: now(), end: Infinity });

  // A try that is made while the model is still learning gets its verdict when the model is ready.
  useEffect(() => {
    if (!modelId || !latest || latest.verdict || latest.keptAs) return;
    choose(modelId);
    verdictOn(latest.samples).then(
      (verdict) => setLatest((shown) => (shown === latest ? { ...latest, verdict } : shown)),
      reportFault,
    );
  }, [modelId, latest]);

  /** Says whether the press was long enough for a try. */
  const release = (): boolean => {
    const { start, end } = (held.current = { ...held.current, end: now() });
    const isTry = end - start >= SHORTEST_HOLD_SECONDS;
    if (isTry) setLatest({ samples: recent.between({ start, end }) });
    else notify({ text: 'Keep the button down while you move.' });
    return isTry;
  };

  return { latest, setLatest, hold, release };
}
