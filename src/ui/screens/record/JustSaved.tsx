import { Play, Sparkles, X } from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { DEFAULT_RECIPE } from '../../../core/recipes/catalog';
import { labelsOf } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { ActivityList } from '../../components/recordings/activity';
import { listed } from '../../format';
import { isTaught } from '../../machines/knowledge';
import { unteachableModel, useKnowledge } from '../../stores/knowledge';
import { useLibrary } from '../../stores/library';
import { startLive } from '../../stores/live';
import { trainAndScore } from '../../stores/training';
import { useLatestSitting } from './capture';

/** What Live has made of some trials so far. */
function useNews(trials: RecordingEntry[], labels: string[]): string {
  const { known, learning } = useKnowledge();
  if (!trials.some(isTaught)) return 'They are not taught to Live.';
  if (!known || learning) return 'Teaching Live…';
  const isGesture = trials[0].gesture;
  const model = !isGesture && unteachableModel();
  if (model) return `“${model.name}” is in use, and cannot be taught. Switch back on Live to use these.`;
  const sources = isGesture ? known.gestures : [known.activities];
  const pupil = sources.find(({ trialIds }) => trials.some(({ id }) => trialIds.includes(id)));
  if (!pupil)
    return (
      known.faults[isGesture ? 'gestures' : 'activities'] ?? 'The model in use has not been taught these.'
    );
  const missing = labels.filter((label) => !pupil.labels.includes(label));
  if (missing.length > 0) return `That was too short for Live to learn ${listed(missing)}.`;
  const sets = labels.filter((label) => pupil.counted.includes(label));
  return `Live has been taught ${labels.length === 1 ? 'this' : 'these'}, beside all that it knew.${sets.length > 0 ? ` It counts ${listed(sets)}.` : ''}`;
}

export function JustSaved({ trials }: { trials: RecordingEntry[] }) {
  const recordings = useLibrary((library) => library.recordings);
  const [, navigate] = useLocation();
  const labels = [...new Set(trials.flatMap(labelsOf))];
  const news = useNews(trials, labels);
  const tryIt = () => {
    navigate('/');
    void startLive();
  };
  const train = () => {
    const own = recordings.filter((entry) => trials.includes(entry) || (isTaught(entry) && !entry.gesture));
    const chosen = own.filter((entry) => labelsOf(entry).every((label) => labels.includes(label)));
    const recordingIds = chosen.map(({ id }) => id).reverse();
    navigate('/train');
    void trainAndScore({ recipe: DEFAULT_RECIPE, settings: {}, recordingIds, leftOut: [] }, { testIds: [] });
  };
  return (
    <section className="card just-saved" aria-label="Just saved">
      <div className="card-head">
        <h2 aria-live="polite">Saved {counted(trials.length, 'trial')}</h2>
        <button
          className="button icon quiet"
          aria-label="Put away"
          onClick={() => useLatestSitting.setState({ ids: [] })}
        >
          <X aria-hidden />
        </button>
      </div>
      <ActivityList labels={labels} />
      <div className="actions">
        <button className="button primary" onClick={tryIt}>
          <Play aria-hidden />
          Try it live
        </button>
        <Link href={trials.length === 1 ? `/library/${trials[0].id}` : '/library'} className="button">
          Review
        </Link>
      </div>
      {labels.length > 1 && !trials[0].gesture && (
        <div className="alone">
          <button className="button" onClick={train}>
            <Sparkles aria-hidden />
            Train my model
          </button>
          <p>
            A model of these {labels.length} activities alone, with a score. Live then knows no others, until
            you switch back.
          </p>
        </div>
      )}
      <p role="status">{news}</p>
    </section>
  );
}
