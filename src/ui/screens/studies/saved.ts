import { useMemo } from 'react';
import { packStudy } from '../../../core/study/link';
import { checkStudy, nameInTag, tagOf, type Study } from '../../../core/study/study';
import { groupBy } from '../../../core/math/arrays';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { createKept } from '../../stores/kept';
import { useLibrary } from '../../stores/library';
import { NO_STUDY, pathOfStudy, studyOf } from '../../stores/narrowing';

const useSaved = createKept<{ studies: Study[] }>('kinemark-studies', { studies: [] });

/** A study that was made here, or that recordings in the library name. */
export interface KnownStudy {
  tag: string;
  name: string;
  /** Absent until its link has been given. */
  study?: Study;
  trials: RecordingEntry[];
}

export function forgetStudy(tag: string): void {
  useSaved.setState(({ studies }) => ({ studies: studies.filter((study) => tagOf(study) !== tag) }));
}

/** Throws if it is no proper study, or too large for a link. Returns the path of its screen. */
export function saveStudy(draft: Study): string {
  packStudy(draft);
  const study = checkStudy(draft);
  forgetStudy(tagOf(study));
  useSaved.setState(({ studies }) => ({ studies: [study, ...studies] }));
  return pathOfStudy(tagOf(study));
}

export function useKnownStudies(): KnownStudy[] {
  const studies = useSaved((saved) => saved.studies);
  const recordings = useLibrary((library) => library.recordings);
  return useMemo(() => {
    const trials = groupBy(
      recordings.filter(({ role, status }) => role !== 'run' && status !== 'recording'),
      studyOf,
    );
    const saved = new Map(studies.map((study) => [tagOf(study), study]));
    return [...new Set([...saved.keys(), ...trials.keys()])]
      .filter((tag) => tag !== NO_STUDY)
      .map((tag) => ({ tag, name: nameInTag(tag), study: saved.get(tag), trials: trials.get(tag) ?? [] }));
  }, [studies, recordings]);
}
