import type { Interval } from '../../../../core/recording/recording';
import { lengthOf } from '../../../../core/recording/stretches';

const NARROWEST_SECONDS = 0.5;

export const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** The view of that width and start, or the nearest that lies within a recording of `seconds`. */
function fitted(start: number, width: number, seconds: number): Interval {
  const from = clamp(start, 0, Math.max(seconds - width, 0));
  return { start: from, end: Math.min(from + width, seconds) };
}

export const panned = (view: Interval, by: number, seconds: number) =>
  fitted(view.start + by, lengthOf(view), seconds);

/** Widens by `factor`, and leaves where it is the moment that is `share` of the way across. */
export function zoomed(view: Interval, factor: number, share: number, seconds: number): Interval {
  const width = clamp(factor * lengthOf(view), Math.min(NARROWEST_SECONDS, seconds), seconds);
  return fitted(view.start + share * (lengthOf(view) - width), width, seconds);
}

/** A stretch, with some of what lies on each side of it. */
export const around = (stretch: Interval, seconds: number, factor = 3) =>
  zoomed(stretch, factor, 0.5, seconds);

/** Where a stretch lies across a view, as CSS. Undefined if it is out of sight. */
export function placeOf({ start, end }: Interval, view: Interval) {
  if (end < view.start || start > view.end) return undefined;
  const [left, right] = [start, end].map((seconds) =>
    clamp((100 * (seconds - view.start)) / lengthOf(view), 0, 100),
  );
  return { left: `${left}%`, width: `${right - left}%` };
}

/** How far across an element a pointer is, from 0 to 1. */
export function shareAt(element: Element, clientX: number): number {
  const { left, width } = element.getBoundingClientRect();
  return clamp((clientX - left) / width, 0, 1);
}
