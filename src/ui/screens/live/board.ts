// What the Live screen shows of the run that is going.
import { useMemo } from 'react';
import { stretchesOf } from '../../../core/recognition/run-record';
import { UNKNOWN } from '../../../core/recording/labels';
import { lengthOf, overlaps, type Corrected } from '../../../core/recording/stretches';
import { useSteady } from '../../components/basic/taps';
import { gesturesIn, isKnown, shownIn } from '../../components/runs/runs';
import { isVagueOnStanding, useKnowledge } from '../../stores/knowledge';
import { useLibrary } from '../../stores/library';
import { useLive } from '../../stores/live';

export const STRIP_SECONDS = 60;

/** Taking the phone out of a pocket is unknown motion too, and is over sooner than this. */
const LEAST_MOVE_SECONDS = 4;

/** Parts of a slow exercise can pass for something else for this long. */
const LONGEST_LAPSE_SECONDS = 2.5;

/** The latest motion of the last minute that Live did not know, and that is no gesture. */
export function unnamedMove(
  stretches: readonly Corrected[],
  gestures: readonly Corrected[],
): Corrected | undefined {
  const now = stretches.at(-1)?.end ?? 0;
  const moves: Corrected[] = [];
  for (const stretch of stretches) {
    const { start, end, label, corrected } = stretch;
    const last = moves.at(-1);
    // What came before a correction has been passed over.
    if (corrected) moves.length = 0;
    if (label !== UNKNOWN) continue;
    if (
      lengthOf(stretch) < 2 * LEAST_MOVE_SECONDS &&
      gestures.some((own) => isKnown(own) && overlaps(own, stretch))
    )
      continue;
    if (last && start - last.end <= LONGEST_LAPSE_SECONDS) last.end = end;
    else moves.push({ start, end, label });
  }
  const recent = moves.filter(({ end }) => end > now - STRIP_SECONDS);
  return (
    recent.findLast((move) => lengthOf(move) >= LEAST_MOVE_SECONDS) ?? recent.find(({ end }) => end === now)
  );
}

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
