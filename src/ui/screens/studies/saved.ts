import { useMemo } from 'react';
import { packStudy } from '../../../core/study/link';
import { checkStudy, nameInTag, tagOf, type Study } from '../../../core/study/study';
import { groupBy } from '../../../core/math/arrays';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { commit, useLibrary } from '../../stores/library';
import { NO_STUDY, pathOfStudy, studyOf } from '../../stores/narrowing';

/** A study that was made here, or that recordings in the library name. */
export interface KnownStudy {
  tag: string;
  name: string;
  /** Absent until its link has been given. */
  study?: Study;
  trials: RecordingEntry[];
  /** The codes of those who have withdrawn. */
  withdrawn: string[];
}

export const forgetStudy = (tag: string) =>
  commit(`Deleted the study “${nameInTag(tag)}”.`, (draft) => draft.setStudy(tag, undefined));

/** Refuses what is no proper study, or too large for a link. Gives the path of its screen. */
export async function saveStudy(given: Study): Promise<string> {
  packStudy(given);
  const study = checkStudy(given);
  await commit(`Added the study “${study.name}”.`, (draft) => draft.setStudy(tagOf(study), study), {
    quiet: true,
  });
  return pathOfStudy(tagOf(study));
}

export function useKnownStudies(): KnownStudy[] {
  const studies = useLibrary((library) => library.studies);
  const withdrawals = useLibrary((library) => library.withdrawals);
  const recordings = useLibrary((library) => library.recordings);
  return useMemo(() => {
    const trials = groupBy(
      recordings.filter(({ role, status }) => role !== 'run' && status !== 'recording'),
      studyOf,
    );
    const saved = new Map(studies.map((study) => [tagOf(study), study]));
    const gone = groupBy(withdrawals, ({ study }) => study);
    return [...new Set([...saved.keys(), ...trials.keys()])]
      .filter((tag) => tag !== NO_STUDY)
      .map((tag) => ({
        tag,
        name: nameInTag(tag),
        study: saved.get(tag),
        trials: trials.get(tag) ?? [],
        withdrawn: gone.get(tag)?.map(({ subject }) => subject) ?? [],
      }));
  }, [studies, recordings, withdrawals]);
}
