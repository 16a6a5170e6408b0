import { useMemo } from 'react';
import type { RecordingEntry } from '../../platform/storage/entries';
import { useLibrary } from './library';
import { usePreferences } from './preferences';

/** Stands for the recordings that belong to no study. */
export const NO_STUDY = '';

export const studyOf = ({ origin }: RecordingEntry) => origin.study ?? NO_STUDY;

/** The path of a study's screen. Its tag may hold any text, so it is spelt in hexadecimal. */
export const pathOfStudy = (tag: string) =>
  `/studies/${Array.from(new TextEncoder().encode(tag), (byte) => byte.toString(16).padStart(2, '0')).join('')}`;

/** The recordings that Library and Train work with: those of the chosen study, or all once it has none left. */
export function useNarrowed(): { recordings: RecordingEntry[]; study: string | null } {
  const all = useLibrary((library) => library.recordings);
  const study = usePreferences((state) => state.study);
  return useMemo(() => {
    const recordings = all.filter((entry) => entry.role !== 'run' && studyOf(entry) === study);
    return recordings.length > 0 ? { recordings, study } : { recordings: all, study: null };
  }, [all, study]);
}
