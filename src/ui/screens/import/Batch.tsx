import { counted } from '../../../core/base/wording';
import type { Overrides } from '../../../core/formats/overrides';
import type { BatchPreview } from '../../../worker/importing';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Card } from '../../components/basic/Screen';
import { SignalPlots } from '../../components/plots/SignalPlot';
import { ActivityList } from '../../components/recordings/activity';
import { duration } from '../../format';
import { Corrections } from './Corrections';

function Messages({ tone, messages }: { tone: 'fault' | 'warning'; messages: string[] }) {
  return (
    <Paged items={messages} pageSize={3}>
      {(message, i) => (
        <Callout key={i} tone={tone}>
          {message}
        </Callout>
      )}
    </Paged>
  );
}

/** What was read from files of one kind, and what had to be worked out on the way. */
export function Batch({ batch, onCorrect }: { batch: BatchPreview; onCorrect(overrides: Overrides): void }) {
  const { first, recordings, labels, failures } = batch;
  const others = batch.files - 1;
  return (
    <Card title={batch.title + (others > 0 ? ` and ${others} more` : '')}>
      <Messages tone="fault" messages={failures} />
      {first && (
        <div className="columns">
          <div className="stack">
            <p>
              {counted(recordings, 'recording')} · {duration(batch.seconds)} · {Math.round(first.rateHz)} Hz{' '}
              <span className="badge">{first.format}</span>
            </p>
            {labels.length > 0 ? (
              <ActivityList labels={labels} />
            ) : (
              <p className="muted">No labels. You can add them in the library.</p>
            )}
            <ul className="points" aria-label="What was decided">
              {batch.decisions.map(({ topic, text }) => (
                <li key={text}>{topic === 'label' && others > 0 ? `First file: ${text}` : text}</li>
              ))}
            </ul>
          </div>
          <div className="stack">
            <SignalPlots
              envelope={first.envelope}
              view={{ start: 0, end: first.seconds }}
              height={88}
              timeAxis
            />
          </div>
        </div>
      )}
      <Messages tone="warning" messages={batch.warnings} />
      <Disclosure title="Correct units or columns">
        <Corrections batch={batch} onCorrect={onCorrect} />
      </Disclosure>
    </Card>
  );
}
