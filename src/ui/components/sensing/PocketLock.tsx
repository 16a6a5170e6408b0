import { LockOpen } from 'lucide-react';
import { useRef, useState, type PointerEvent } from 'react';

const UNLOCKS_AT = 0.95;

/** Cloth can press and rub, but does not carry one small knob the whole way across. A keyboard needs only a press. */
export function PocketLock({ onUnlock }: { onUnlock(): void }) {
  const [offsetPx, setOffsetPx] = useState(0);
  const grabbedAt = useRef(0);
  const travelOf = (knob: HTMLElement) =>
    knob.parentElement!.clientWidth - knob.offsetWidth - 2 * knob.offsetLeft;
  const drag = ({ currentTarget: knob, pointerId, clientX }: PointerEvent<HTMLElement>) => {
    if (knob.hasPointerCapture(pointerId))
      setOffsetPx(Math.min(Math.max(clientX - grabbedAt.current, 0), travelOf(knob)));
  };
  return (
    <div className="pocket-lock">
      <button
        autoFocus
        aria-label="Unlock"
        style={{ transform: `translateX(${offsetPx}px)` }}
        onPointerDown={({ currentTarget, pointerId, clientX }) => {
          grabbedAt.current = clientX;
          currentTarget.setPointerCapture(pointerId);
        }}
        onPointerMove={drag}
        onPointerUp={({ currentTarget }) => offsetPx >= UNLOCKS_AT * travelOf(currentTarget) && onUnlock()}
        onLostPointerCapture={() => setOffsetPx(0)}
        onClick={({ detail }) => detail === 0 && onUnlock()}
      >
        <LockOpen aria-hidden />
      </button>
      Slide to unlock
    </div>
  );
}
