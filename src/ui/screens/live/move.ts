import { UNKNOWN } from '../../../core/recording/labels';
import { lengthOf, type Corrected } from '../../../core/recording/stretches';

export const STRIP_SECONDS = 60;

/** Taking the phone out of a pocket is unknown motion too, and is over sooner than this. */
const LEAST_MOVE_SECONDS = 4;

/** So is sitting down, which nobody wants to be asked about once it is over. */
const LEAST_PAST_SECONDS = 8;

/** Parts of a slow exercise can pass for something else for this long. */
const LONGEST_LAPSE_SECONDS = 2.5;

/** The latest motion of the last minute that Live did not know. */
export function unnamedMove(stretches: readonly Corrected[]): Corrected | undefined {
  const now = stretches.at(-1)?.end ?? 0;
  const moves: Corrected[] = [];
  for (const stretch of stretches) {
    const { start, end, label, corrected } = stretch;
    const last = moves.at(-1);
    // What came before a correction has been passed over.
    if (corrected) moves.length = 0;
    if (label !== UNKNOWN) continue;
    if (last && start - last.end <= LONGEST_LAPSE_SECONDS) last.end = end;
    else moves.push({ start, end, label });
  }
  const recent = moves.filter(({ end }) => end > now - STRIP_SECONDS);
  return (
    recent.findLast(
      (move) => lengthOf(move) >= (move.end === now ? LEAST_MOVE_SECONDS : LEAST_PAST_SECONDS),
    ) ?? recent.find(({ end }) => end === now)
  );
}
