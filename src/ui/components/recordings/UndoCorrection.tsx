import { useUndoable } from '../../stores/undoable';
import { useSteady } from '../basic/taps';

/** Offers to take back the latest correction, if it was made to this run. */
export function UndoCorrection({ runId }: { runId?: string }) {
  const latest = useSteady(useUndoable(({ corrections }) => corrections.at(-1)));
  if (!latest || latest.runId !== runId) return null;
  return (
    <div className="card-head">
      <p className="help clipped">You corrected a stretch to {latest.label}.</p>
      <button className="link" onClick={latest.undo}>
        Undo the correction
      </button>
    </div>
  );
}
