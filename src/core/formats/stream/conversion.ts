import type { GravityFilter } from '../../recording/gravity';
import type { Recording } from '../../recording/recording';
import { Notes } from '../notes';
import type { Overrides } from '../overrides';
import { convert, scale, streamsFrom, subtract, toStandard } from '../physics/convert';
import { sensorsIn } from '../physics/judge';
import type { Samples } from '../physics/survey';
import type { Verdict } from '../physics/verdict';
import { feelingGravity, reportVerdict } from '../signal/recordings';
import type { Draft } from '../signal/trials';
import type { Sensor } from '../table/sensors';

/** What a sample of a table has settled about its numbers, to be applied to all its rows a few at a time. */
export interface Conversion {
  /** Those that every row must have. */
  sensors: Sensor[];
  /** Those for which 0, 0, 0 is no measurement. */
  feelingGravity: Sensor[];
  /** Works in place. The pieces of one trial share a `filter`. */
  streamsOf(piece: Samples, filter: GravityFilter): Recording['streams'];
}

/** Says in `notes` what was decided. It uses up the draft's samples. */
export function conversionOf(draft: Draft, verdict: Verdict, overrides: Overrides, notes: Notes): Conversion {
  const sensors = sensorsIn(draft.trials);
  const finding = reportVerdict(draft, verdict, overrides, notes);
  const contrary = convert(draft.trials, finding, notes);
  const hasGravity = streamsFrom(draft.trials[0], notes).gravity !== undefined;
  const unheard = new Notes();
  return {
    sensors,
    feelingGravity: feelingGravity(draft, verdict),
    streamsOf(piece, filter) {
      toStandard([piece], finding);
      if (contrary) scale([piece], contrary, -1);
      const { total, ...rest } = piece.sensors;
      // A few rows cannot show whether the two differ by gravity, so what the sample showed holds.
      if (total && rest.linear)
        piece.sensors = {
          ...rest,
          gravity: rest.gravity ?? (hasGravity ? subtract(total, rest.linear) : undefined),
        };
      return streamsFrom(piece, unheard, filter);
    },
  };
}
