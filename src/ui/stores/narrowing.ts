import { useMemo } from 'react';
import { create } from 'zustand';
import type { RecordingEntry } from '../../platform/storage/entries';
import { useLibrary } from './library';
import { usePreferences } from './preferences';

/** Stands for the recordings that belong to no study. */
export const NO_STUDY = '';

export const studyOf = ({ origin }: RecordingEntry) => origin.study ?? NO_STUDY;

/** The path of a study's screen. Its tag may hold any text, so it is spelt in hexadecimal. */
export const pathOfStudy = (tag: string) =>
  `/studies/${Array.from(new TextEncoder().encode(tag), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;

export type Order = 'activity' | 'person' | 'day' | 'position' | 'study';

/** What the library's list is narrowed to, for this visit. Null lets all through, and an empty value those with none. */
export interface Filters {
  search: string;
  person: string | null;
  day: string | null;
  position: string | null;
}

const NO_FILTERS: Filters = { search: '', person: null, day: null, position: null };

export const useFinding = create<Filters & { order: Order }>(() => ({ ...NO_FILTERS, order: 'activity' }));

export const clearFilters = () => useFinding.setState(NO_FILTERS);

// Whatever brings recordings in, be it the recorder or a backup, an old search must not hide them.
useLibrary.subscribe((now, before) => {
  if (now.recordings.length > before.recordings.length && now.bin.length >= before.bin.length) clearFilters();
});

/** The recordings that Library and Train work with: those of the chosen study, or all once it has none left. */
export function useNarrowed(): { recordings: RecordingEntry[]; study: string | null } {
  const all = useLibrary((library) => library.recordings);
  const study = usePreferences((state) => state.study);
  return useMemo(() => {
    const recordings = all.filter((entry) => entry.role !== 'run' && studyOf(entry) === study);
    return recordings.length > 0 ? { recordings, study } : { recordings: all, study: null };
  }, [all, study]);
}
