import { Hand } from 'lucide-react';
import { useRef, useState, type KeyboardEvent } from 'react';

const isPressKey = ({ key }: KeyboardEvent) => key === ' ' || key === 'Enter';

/** Held down by a finger, a mouse or the space bar. A screen reader cannot hold, so there one tap starts and one ends. */
export function HoldButton(props: { title: string; onHold(): void; onRelease(): void }) {
  const [held, setHeld] = useState(false);
  const down = useRef(false);
  const set = (pressed: boolean) => {
    if (pressed === down.current) return;
    down.current = pressed;
    setHeld(pressed);
    if (pressed) props.onHold();
    else props.onRelease();
  };
  const onKey = (event: KeyboardEvent) => {
    if (!isPressKey(event)) return;
    event.preventDefault();
    set(event.type === 'keydown');
  };
  return (
    <button
      className="button primary hold"
      aria-pressed={held}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        set(true);
      }}
      onLostPointerCapture={() => set(false)}
      onKeyDown={onKey}
      onKeyUp={onKey}
      onBlur={() => set(false)}
      onClick={(event) => event.detail === 0 && set(!down.current)}
      onContextMenu={(event) => event.preventDefault()}
    >
      <Hand aria-hidden />
      {held ? 'Move now, then let go' : props.title}
    </button>
  );
}
