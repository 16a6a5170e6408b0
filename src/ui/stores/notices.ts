import { create } from 'zustand';
import { isCancelled } from '../../worker/connection';
import { messageOf } from '../format';

export interface Action {
  title: string;
  run(): void;
  /** The id of the change in the history that it takes back. */
  undoes?: number;
}

export interface Notice {
  text: string;
  /** A fault stays until it is dismissed. */
  fault?: boolean;
  /** So does an offer that would be costly to miss, and no later notice pushes it out. */
  lasting?: boolean;
  action?: Action;
}

/** How long an action such as Undo is on offer. */
const NOTICE_MS = 12_000;
const MOST_NOTICES = 2;

const readingMs = (text: string) => 2500 + 60 * text.length;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function notify(notice: Notice): void {
  const all = [...useNotices.getState().notices.filter(({ text }) => text !== notice.text), notice];
  const latest = all.filter(({ lasting }) => !lasting).slice(-MOST_NOTICES);
  useNotices.setState({ notices: all.filter((other) => other.lasting || latest.includes(other)) });
  if (notice.fault || notice.lasting) return;
  setTimeout(() => dismiss(notice), notice.action ? NOTICE_MS : readingMs(notice.text));
}

/** Clears plain news, which belongs to the screen that it was given on. */
export function dismissNews(): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter(({ fault, action }) => fault || action) }));
}

/** Takes down the notices whose actions can no longer be taken. */
export function dismissOffers(isStale: (action: Action) => boolean): void {
  for (const notice of useNotices.getState().notices)
    if (notice.action && isStale(notice.action)) dismiss(notice);
}

export function reportFault(error: unknown): void {
  if (!isCancelled(error)) notify({ text: messageOf(error), fault: true });
}

/** Runs what a tap asked for, and tells the user if it fails. */
export function attempt(action: () => Promise<unknown>): void {
  action().catch(reportFault);
}
