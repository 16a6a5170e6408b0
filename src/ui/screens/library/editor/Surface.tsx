import { useEffect, useEffectEvent, useRef, type PointerEvent } from 'react';
import type { Interval } from '../../../../core/recording/recording';
import { lengthOf } from '../../../../core/recording/stretches';
import { panned, placeOf, shareAt, zoomed } from './view';

interface Props {
  view: Interval;
  seconds: number;
  trim: Interval;
  selection: Interval | null;
  cursor: number | null;
  onView(view: Interval): void;
  onSelect(selection: Interval | null): void;
  onTap(seconds: number): void;
  /** An edge of the selection, which was `from`, has been let go. */
  onResized(from: Interval, to: Interval): void;
}

type Gesture =
  | { kind: 'selecting'; anchorX: number; anchor: number; before: Interval | null }
  | { kind: 'resizing'; anchorX: number; anchor: number; before: Interval }
  | { kind: 'pinching'; view: Interval; from: [number, number] };

const LEAST_DRAG_PX = 6;
const GRIP_PX = { mouse: 8, touch: 18 };
// Wheel movement that doubles or halves the view.
const DOUBLING_PX = 250;
const LINE_PX = 16;

const between = (a: number, b: number) => ({ start: Math.min(a, b), end: Math.max(a, b) });

/** Lies over the plots. One pointer selects a stretch or drags its edge, and two fingers or a wheel pan and zoom. */
export function Surface(props: Props) {
  const { view, seconds, selection, onView, onSelect } = props;
  const element = useRef<HTMLDivElement>(null);
  const pointers = useRef(new Map<number, number>());
  const gesture = useRef<Gesture>(null);
  const timeAt = (clientX: number) => view.start + shareAt(element.current!, clientX) * lengthOf(view);
  const shares = () =>
    [...pointers.current.values()].map((x) => shareAt(element.current!, x)) as [number, number];

  const press = ({ currentTarget, pointerId, pointerType, clientX, button }: PointerEvent<HTMLElement>) => {
    if (button !== 0 || pointers.current.size === 2) return;
    currentTarget.setPointerCapture(pointerId);
    pointers.current.set(pointerId, clientX);
    if (pointers.current.size === 2) {
      if (gesture.current && 'before' in gesture.current) onSelect(gesture.current.before);
      gesture.current = { kind: 'pinching', view, from: shares() };
      return;
    }
    const at = timeAt(clientX);
    const reach =
      (GRIP_PX[pointerType === 'touch' ? 'touch' : 'mouse'] * lengthOf(view)) / currentTarget.clientWidth;
    const [near, far] = [selection?.start ?? NaN, selection?.end ?? NaN].sort(
      (a, b) => Math.abs(a - at) - Math.abs(b - at),
    );
    gesture.current =
      selection && Math.abs(near - at) <= reach
        ? { kind: 'resizing', anchorX: clientX, anchor: far, before: selection }
        : { kind: 'selecting', anchorX: clientX, anchor: at, before: selection };
  };

  const move = ({ pointerId, clientX }: PointerEvent) => {
    const now = gesture.current;
    if (!now || !pointers.current.has(pointerId)) return;
    pointers.current.set(pointerId, clientX);
    if (now.kind === 'pinching') {
      const [[a, b], [c, d]] = [now.from, shares()];
      const scaled = zoomed(
        now.view,
        Math.max(Math.abs(a - b), 0.05) / Math.max(Math.abs(c - d), 0.05),
        (a + b) / 2,
        seconds,
      );
      onView(panned(scaled, ((a + b - c - d) / 2) * lengthOf(scaled), seconds));
    } else if (Math.abs(clientX - now.anchorX) >= LEAST_DRAG_PX)
      onSelect(between(now.anchor, timeAt(clientX)));
  };

  const release = ({ type, pointerId, clientX }: PointerEvent) => {
    if (!pointers.current.delete(pointerId)) return;
    const ended = gesture.current;
    gesture.current = null;
    if (!ended || ended.kind === 'pinching') return;
    // The browser has taken the touch for a scroll of the page.
    if (type === 'pointercancel') return onSelect(ended.before);
    if (Math.abs(clientX - ended.anchorX) < LEAST_DRAG_PX) return props.onTap(timeAt(clientX));
    const stretch = between(ended.anchor, timeAt(clientX));
    onSelect(stretch);
    if (ended.kind === 'resizing') props.onResized(ended.before, stretch);
  };

  const turn = useEffectEvent((event: WheelEvent) => {
    const [x, y] = [event.deltaX, event.deltaY].map((delta) => delta * (event.deltaMode === 0 ? 1 : LINE_PX));
    const sideways = event.shiftKey || Math.abs(x) > Math.abs(y);
    // With everything in view there is no further out to go, and the page scrolls as usual.
    if (!sideways && !event.ctrlKey && y > 0 && lengthOf(view) >= seconds) return;
    event.preventDefault();
    if (sideways) onView(panned(view, ((x || y) * lengthOf(view)) / element.current!.clientWidth, seconds));
    else onView(zoomed(view, 2 ** (y / DOUBLING_PX), shareAt(element.current!, event.clientX), seconds));
  });
  useEffect(() => {
    // React's own listener is passive, and could not keep the page still.
    const [target, listener] = [element.current!, (event: WheelEvent) => turn(event)];
    target.addEventListener('wheel', listener, { passive: false });
    return () => target.removeEventListener('wheel', listener);
  }, []);

  const band = (name: string, stretch: Interval | null) => {
    const place = stretch && placeOf(stretch, view);
    return place && <span className={name} style={place} />;
  };
  return (
    <div
      ref={element}
      className="over-plot drag-area"
      data-testid="drag-area"
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onPointerCancel={release}
    >
      {band('trimmed', { start: 0, end: props.trim.start })}
      {band('trimmed', { start: props.trim.end, end: seconds })}
      {band('selected', selection)}
      {selection && band('edge', { start: selection.start, end: selection.start })}
      {selection && band('edge', { start: selection.end, end: selection.end })}
      {props.cursor !== null && band('cursor', { start: props.cursor, end: props.cursor })}
    </div>
  );
}
