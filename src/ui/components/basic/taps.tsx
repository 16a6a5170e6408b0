import { useEffect, useState } from 'react';
import { create } from 'zustand';

// From the end of one tap to the start of the next. Phones allow a double tap about 300 ms.
const DOUBLE_TAP_MS = 400;
// On a touch screen the click comes a moment after the finger lifts.
const CLICK_LAG_MS = 80;
// A longer press is no tap, and some end without any event, as on a menu of the system's own.
const LONGEST_TAP_MS = 1500;

const TICKS = '[type=checkbox], [type=radio]';
const CONTROLS = `a, button:not(.hold), summary, ${TICKS}, label:has(${TICKS}), .tap-shield`;

const useTaps = create<{ pressed: boolean; tap: { left: number; top: number } | null }>(() => ({
  pressed: false,
  tap: null,
}));

/** `value`, except that it waits for a finger to lift. Use it for whatever changes unasked and would move a control. */
export function useSteady<Value>(value: Value): Value {
  const pressed = useTaps((taps) => taps.pressed);
  const [held, setHeld] = useState(value);
  if (!pressed && !Object.is(held, value)) setHeld(value);
  return pressed ? held : value;
}

/**
 * An unseen patch over the latest tap, which takes the second of a double tap. That would otherwise land on whatever
 * the first one brought there, such as Cancel. A sheet lies above the whole page, and so draws one of its own.
 */
export function TapShield() {
  const { tap, pressed } = useTaps();
  useEffect(() => {
    if (!tap || pressed) return;
    const timer = setTimeout(() => useTaps.setState({ tap: null }), DOUBLE_TAP_MS);
    return () => clearTimeout(timer);
  }, [tap, pressed]);
  // With no handler, a phone would move the tap to the nearest thing that has one.
  return tap && <span className="tap-shield" style={tap} onClick={() => undefined} />;
}

const controlOf = ({ target }: Event) => (target instanceof Element ? target.closest(CONTROLS) : null);

export function watchTaps(): void {
  let press: { control: Element; top: number; left: number } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const releaseAfter = (ms: number) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      press = undefined;
      useTaps.setState({ pressed: false });
    }, ms);
  };
  const onPress = (event: PointerEvent) => {
    const control = controlOf(event);
    const box = control?.getBoundingClientRect();
    press = control && box ? { control, top: box.top, left: box.left } : undefined;
    useTaps.setState({ pressed: true });
    releaseAfter(LONGEST_TAP_MS);
  };
  const onClick = (event: MouseEvent) => {
    // A keyboard and a screen reader click with no press, and mean every one.
    if (event.detail === 0) return;
    const control = controlOf(event);
    const box = press?.control.getBoundingClientRect();
    // A phone clicks whatever is under the finger as it lifts, even if that has only just come there.
    if (control && control !== press?.control && (box?.top !== press?.top || box?.left !== press?.left)) {
      event.preventDefault();
      event.stopPropagation();
    }
    press = undefined;
    releaseAfter(0);
    if (control ? !control.matches('.tap-shield') : event.target instanceof HTMLDialogElement)
      useTaps.setState({ tap: { left: event.clientX, top: event.clientY } });
  };
  addEventListener('pointerdown', onPress, true);
  addEventListener('pointerup', () => releaseAfter(CLICK_LAG_MS), true);
  addEventListener('pointercancel', () => releaseAfter(0), true);
  addEventListener('click', onClick, true);
}
