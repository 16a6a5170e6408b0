// Keeps notices out of the way, and takes down faults that are no longer true.
import { useEffect, useLayoutEffect, type RefObject } from 'react';
import { isConnectionLost } from '../../platform/storage/database';
import { useLibrary } from '../stores/library';
import { dismiss, useNotices, type Notice } from '../stores/notices';

const FIELDS = 'input:not([type=checkbox], [type=radio]), select, textarea';

/** Moves the notices to the top of the screen while they would cover the field in use. */
export function useKeptOffFields(element: RefObject<HTMLElement | null>, notices: Notice[]): void {
  useLayoutEffect(() => {
    const place = () => {
      const [box, field] = [element.current!, document.activeElement];
      delete box.dataset.place;
      if (!field?.matches(FIELDS)) return;
      const [own, used] = [box.getBoundingClientRect(), field.getBoundingClientRect()];
      if (own.top < used.bottom && used.top < own.bottom) box.dataset.place = 'top';
    };
    if (notices.length === 0) return;
    const listening = new AbortController();
    for (const type of ['focusin', 'scroll', 'resize'])
      addEventListener(type, place, { signal: listening.signal });
    place();
    return () => listening.abort();
  }, [element, notices]);
}

/** A fault may come with a change of screen or of the library, and has then not been read yet. */
const FRESH_MS = 1500;

/** A fault is about one attempt. It goes when the screen changes, or when something has been changed after all. */
export function useStaleFaults(): void {
  useEffect(() => {
    const seenAt = new WeakMap<Notice, number>();
    const note = () =>
      useNotices.getState().notices.forEach((notice) => seenAt.has(notice) || seenAt.set(notice, Date.now()));
    const sweep = (isStale: (fault: Notice) => boolean) => {
      for (const notice of useNotices.getState().notices)
        if (notice.fault && Date.now() - seenAt.get(notice)! > FRESH_MS && isStale(notice)) dismiss(notice);
    };
    const onMove = () => sweep(({ text, action }) => !action && !isConnectionLost(text));
    note();
    addEventListener('hashchange', onMove);
    const unsubscribe = [
      useNotices.subscribe(note),
      useLibrary.subscribe(
        (now, before) =>
          stampOf(now) !== stampOf(before) && before.state.kind !== 'loading' && sweep(() => true),
      ),
    ];
    return () => (removeEventListener('hashchange', onMove), unsubscribe.forEach((end) => end()));
  }, []);
}

const stampOf = ({ recordings, models, history }: ReturnType<typeof useLibrary.getState>) =>
  [recordings.length, models.length, history.at(0)?.id].join();
