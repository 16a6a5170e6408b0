// Listens to the phone, and keeps the latest try at a gesture with what Live makes of it.
import { useEffect, useRef, useState } from 'react';
import { UNKNOWN } from '../../../core/recording/labels';
import type { Sample } from '../../../core/recording/recording';
import { GESTURE_MARGIN_SECONDS } from '../../machines/correction';
import type { Verdict } from '../../machines/live';
import { knowledge } from '../../stores/knowledge';
import { beginHold, endHold, useLive } from '../../stores/live';
import { listenToMotion, recent } from '../../stores/motion';
import { reportFault } from '../../stores/notices';
import { Channel, gesturesIn, verdictOn } from '../../stores/recognition';

export interface Try {
  samples: Sample[];
  /** Null when no gesture was known yet. */
  verdict?: Verdict | null;
  /** The gesture that it has become an example of. */
  keptAs?: string;
}

const SEND_EVERY_MS = 100;

/** If Live is on, it goes on, and there is motion already. */
export function useMotionSwitch() {
  const [phase, setPhase] = useState<'off' | 'starting' | 'on'>('off');
  const isLive = useLive((live) => live.phase === 'on');
  const listening = useRef<AbortController>(null);
  useEffect(() => () => listening.current?.abort(), []);
  /** Call inside a tap. */
  const start = async () => {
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
  return { phase: isLive ? 'on' : phase, start, stop };
}

/** With `spotting`, gestures are also found without the button. */
export function useTries(spotting: boolean) {
  const [latest, setLatest] = useState<Try>();
  /** What is found before this time has been shown already, or was made with the button down. */
  const takenUpTo = useRef(-Infinity);

  useEffect(() => {
    if (!spotting) return;
    let wanted = true;
    const spot = async () => {
      const channel = new Channel('teach', recent.latestTime);
      for (; wanted; await new Promise((resolve) => setTimeout(resolve, SEND_EVERY_MS))) {
        const { readings, handedOverAt = -Infinity } = await channel.read((await knowledge()).gestures);
        for (const found of gesturesIn(readings)) {
          const { start, end, label } = found;
          if (!wanted || label === UNKNOWN || start < takenUpTo.current || end < handedOverAt) continue;
          takenUpTo.current = (start + end) / 2;
          const around = { start: start - GESTURE_MARGIN_SECONDS, end: end + GESTURE_MARGIN_SECONDS };
          setLatest({ samples: recent.between(around), verdict: found });
        }
      }
    };
    spot().catch((error: unknown) => wanted && reportFault(error));
    return () => void (wanted = false);
  }, [spotting]);

  const hold = () => {
    takenUpTo.current = Infinity;
    beginHold();
  };

  /** Says whether the press was long enough for a try. */
  const release = (): boolean => {
    takenUpTo.current = recent.latestTime;
    const held = endHold();
    if (!held) return false;
    const samples = recent.between(held);
    setLatest({ samples });
    verdictOn(samples).then(
      (verdict) =>
        setLatest((shown) =>
          shown?.samples === samples && !shown.keptAs ? { samples, verdict: verdict ?? null } : shown,
        ),
      reportFault,
    );
    return true;
  };

  return { latest, setLatest, hold, release };
}
