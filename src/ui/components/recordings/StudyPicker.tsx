import { alphabetically } from '../../format';
import { useLibrary } from '../../stores/library';
import { NO_STUDY, studyOf, useNarrowed } from '../../stores/narrowing';
import { prefer } from '../../stores/preferences';
import { Select } from '../basic/controls';

/** Narrows Library and Train to one study. It shows only where there is a choice. */
export function StudyPicker() {
  const recordings = useLibrary((library) => library.recordings);
  const { study } = useNarrowed();
  const studies = [...new Set(recordings.filter(({ role }) => role !== 'run').map(studyOf))].sort(
    alphabetically,
  );
  if (studies.length < 2) return null;
  return (
    <Select
      title="Study"
      value={study === null ? -1 : studies.indexOf(study)}
      options={[
        [-1, 'All recordings'],
        ...studies.map((tag, place) => [place, tag === NO_STUDY ? 'Those in no study' : tag] as const),
      ]}
      onChange={(place) => prefer({ study: studies[place] ?? null })}
    />
  );
}
