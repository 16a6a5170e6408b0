import { useCallback, useState } from 'react';
import type { ModelEntry, Scores } from '../../../platform/storage/entries';
import { loadScores } from '../../../platform/storage/models';
import { useLoaded } from '../../components/basic/useLoaded';
import { useTraining } from '../../stores/training';

export interface Scorings {
  testing: boolean;
  /** The latest first. Missing while they load, and while another is being made. */
  all?: Scores[];
  fault?: string;
  shown?: Scores;
  show(scores: Scores): void;
}

/** Every scoring of a model. The latest is shown until another is picked. */
export function useScorings({ id, changedAt }: ModelEntry): Scorings {
  const testing = useTraining(({ job }) => job?.task === id);
  const { value, fault } = useLoaded(
    useCallback(
      async () => (testing ? undefined : { changedAt, all: await loadScores(id) }),
      [id, changedAt, testing],
    ),
  );
  const [picked, setPicked] = useState<{ scoredAt: number; among: number }>();
  const all = testing ? undefined : value?.all;
  const shown = all?.find(({ scoredAt }) => picked?.among === all.length && scoredAt === picked.scoredAt);
  const show = ({ scoredAt }: Scores) => setPicked({ scoredAt, among: all?.length ?? 0 });
  return { testing, all, fault, shown: shown ?? all?.at(0), show };
}
