import { LockOpen } from 'lucide-react';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { catchBack } from '../../../platform/back-button';
import { capitalised } from '../../format';
import { ActivityIcon, tint } from '../recordings/activity';
import { FittedLabel } from './FittedLabel';
import { SensorWarnings, SourceBar } from './source';

const UNLOCKS_AT = 0.95;

/** Cloth can press and rub, but does not carry one small knob the whole way across. A keyboard needs only a press. */
function Slide({ onUnlock }: { onUnlock(): void }) {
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

interface Props {
  label: string;
  /** Shown in place of the label's own name. */
  title?: string;
  onUnlock(): void;
  children?: ReactNode;
}

/** Fills the screen with one label, and ignores every touch but a slide, and the Back button. */
export function PocketLock({ label, title = capitalised(label), onUnlock, children }: Props) {
  useEffect(() => catchBack(() => undefined), []);
  return (
    <div className="locked" style={tint(label)}>
      {/* A screen reader still has all of this on the screen beneath. */}
      <div className="locked-face" aria-hidden>
        <SourceBar />
        <SensorWarnings />
        <div className="locked-middle">
          <ActivityIcon label={label} />
          <FittedLabel className="locked-label" lines={2.5}>
            {title}
          </FittedLabel>
          {children}
        </div>
      </div>
      <Slide onUnlock={onUnlock} />
    </div>
  );
}
