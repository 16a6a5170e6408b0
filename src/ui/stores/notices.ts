import { create } from 'zustand';
import { messageOf } from '../format';

export interface Notice {
  text: string;
  /** A fault stays until it is dismissed. */
  fault?: boolean;
  action?: { title: string; run(): void };
}

export const NOTICE_MS = 8000;
const MOST_NOTICES = 2;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES),
  }));
  if (!notice.fault) setTimeout(() => dismiss(notice), NOTICE_MS);
}

export const isCancelled = (error: unknown) => error instanceof Error && error.name === 'Cancelled';

export function reportFault(error: unknown): void {
  if (!isCancelled(error)) notify({ text: messageOf(error), fault: true });
}

/** Runs what a tap asked for, and tells the user if it fails. */
export function attempt(action: () => Promise<unknown>): void {
  action().catch(reportFault);
}
