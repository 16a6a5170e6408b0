// What the Live screen shows of the run that is going.
import { useMemo } from 'react';
import { stretchesOf } from '../../../core/recognition/run-record';
import { useSteady } from '../../components/basic/taps';
import { gesturesIn, shownIn } from '../../components/runs/runs';
import { isVagueOnStanding, useKnowledge } from '../../stores/knowledge';
import { useLibrary } from '../../stores/library';
import { useLive } from '../../stores/live';

export function useBoard() {
  const running = useSteady(useLive((live) => live.running));
  const id = running?.run.id;
  const stored = useLibrary(({ recordings, undecided }) =>
    [...recordings, ...undecided].find((run) => run.id === id),
  );
  const isVague = useKnowledge(({ known }) => known !== undefined && isVagueOnStanding(known.activities));
  return useMemo(() => {
    const run = {
      spans: stored?.spans ?? [],
      gestureCorrections: stored?.gestureCorrections,
      decoding: running && {
        modelName: '',
        vagueStanding: isVague,
        segments: stretchesOf(running.record),
        gestures: running.record.gestures,
        counts: { steps: 0, jumps: 0 },
      },
    };
    return { running, isVague, stretches: shownIn(run), gestures: gesturesIn(run) };
  }, [running, stored, isVague]);
}

export type Board = ReturnType<typeof useBoard>;
