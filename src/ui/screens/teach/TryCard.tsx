import { Plus, Tag } from 'lucide-react';
import { UNKNOWN } from '../../../core/recording/labels';
import { ActivityIcon, tint } from '../../components/recordings/activity';
import { capitalised } from '../../format';
import { Match } from './Match';
import type { Try } from './useTries';

interface Props {
  latest?: Try;
  listening: boolean;
  /** The gestures that Live knows. */
  known: string[];
  learning: boolean;
  onKeep(label: string): void;
  onName(): void;
}

function wordsFor({ latest, listening, known, learning }: Props): [title: string, hint: string] {
  if (!latest) {
    if (!listening) return ['Your move', 'Tap Start to begin.'];
    return ['Ready', 'Hold the button and move.'];
  }
  const { keptAs, verdict } = latest;
  if (keptAs && learning) return [capitalised(keptAs), 'Learning…'];
  if (keptAs)
    return [capitalised(keptAs), known.includes(keptAs) ? 'Learned. Now try it again.' : 'Not learned.'];
  if (!verdict) return ['Got it', verdict === null ? 'Name it, or make it again.' : 'Matching…'];
  const [{ label }] = verdict.ranking;
  if (verdict.label === UNKNOWN) return ['Something new', `Name it. The nearest is ${label}.`];
  return [capitalised(label), 'It fits what you taught.'];
}

/** What the latest try was taken for, how it matches, and what can be done with it. */
export function TryCard(props: Props) {
  const { latest, onKeep, onName } = props;
  const [title, hint] = wordsFor(props);
  const label = latest?.keptAs ?? latest?.verdict?.label ?? UNKNOWN;
  const isFree = latest !== undefined && !latest.keptAs;
  return (
    <section className="card try" style={tint(label)} aria-label="Latest try">
      <div className="try-head" role="status">
        <ActivityIcon label={label} />
        <div>
          <p className="try-title clipped" data-testid="try-label">
            {title}
          </p>
          <p className="try-hint clipped">{hint}</p>
        </div>
      </div>
      <Match figure={latest?.verdict?.figures?.[0]} />
      <div className="try-actions">
        <button
          className="button small"
          disabled={!isFree || label === UNKNOWN}
          onClick={() => onKeep(label)}
        >
          <Plus aria-hidden />
          Add example
        </button>
        <button
          className={isFree && label === UNKNOWN ? 'button small primary' : 'button small'}
          disabled={!isFree}
          onClick={onName}
        >
          <Tag aria-hidden />
          Name it
        </button>
      </div>
    </section>
  );
}
