import { STALE_EVENT_MS, type LiveEvent } from '../../core/recognition/events';
import { warn } from '../terminal';

/** An event as it is printed and passed on. */
export interface HeardEvent extends LiveEvent {
  id: string;
  source: string;
  /** ISO 8601, by this computer's clock. */
  time: string;
}

/** Somewhere that events go. It returns at once, and never throws. */
export type Outlet = (event: HeardEvent) => void;

export const isStale = ({ time }: HeardEvent) => Date.now() - Date.parse(time) > STALE_EVENT_MS;

const escaped = (character: string) =>
  character
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('');

/** One line of JSON, in which whatever could steer a terminal is escaped. */
export function lineOf({ id, type, label, confidence, count, source, time }: HeardEvent): string {
  const json = JSON.stringify({ id, type, label, confidence, count, source, time });
  return json.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped);
}

/** Returns a function that warns only the first time. */
export function warningOnce(): (text: string) => void {
  let warned = false;
  return (text) => {
    if (!warned) warn(text);
    warned = true;
  };
}
