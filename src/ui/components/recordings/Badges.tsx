import { counted } from '../../../core/base/wording';
import type { RecordingEntry } from '../../../platform/storage/entries';

/** What is out of the ordinary about a recording. */
export function Badges({ entry: { status, role, origin, gaps, taught, spans } }: { entry: RecordingEntry }) {
  return (
    <>
      {status === 'interrupted' && <span className="badge warning">Interrupted</span>}
      {status === 'recording' && <span className="badge current">Being recorded</span>}
      {gaps > 0 && <span className="badge warning">{counted(gaps, 'gap')}</span>}
      {taught && <span className="badge">Taught</span>}
      {spans.some(({ labelledBy }) => labelledBy) && <span className="badge">Model’s labels</span>}
      {role === 'test' && <span className="badge">Test set</span>}
      {origin.format === 'simulator' && <span className="badge">Simulated</span>}
      {origin.format === 'replay' && <span className="badge">Replayed</span>}
    </>
  );
}
