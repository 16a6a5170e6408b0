import { counted } from '../../../core/base/wording';
import { baseName } from '../../../core/formats/file-name';
import type { BatchPreview, Corrections } from '../../../worker/import/batches';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Card } from '../../components/basic/Screen';
import { SignalPlots } from '../../components/plots/SignalPlot';
import { ActivityList } from '../../components/recordings/activity';
import { duration } from '../../format';
import { correctBatch, separateFile, useImporting } from '../../stores/importing';
import { attempt } from '../../stores/notices';
import { Naming } from './Naming';
import { UnitsAndColumns } from './UnitsAndColumns';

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

function Files({ batch: { id, paths } }: { batch: BatchPreview }) {
  return (
    <Disclosure title="Correct one file alone" aside={counted(paths.length, 'file')}>
      <div className="rows">
        <Paged items={paths} pageSize={10}>
          {(path) => (
            <div key={path} className="row">
              <span className="row-text clipped" title={path}>
                {baseName(path)}
              </span>
              <button
                className="button small"
                aria-label={`Correct ${path} alone`}
                onClick={() => attempt(() => separateFile(id, path))}
              >
                Correct alone
              </button>
            </div>
          )}
        </Paged>
      </div>
    </Disclosure>
  );
}

/** What was read from files of one kind, and what had to be worked out on the way. */
export function Batch({ batch }: { batch: BatchPreview }) {
  const { id, first, recordings, labels, failures } = batch;
  const asked = useImporting((state) => state.asked[id]);
  const others = batch.paths.length - 1;
  const form = {
    batch,
    corrections: asked?.corrections ?? batch.corrections,
    onChange: (corrections: Corrections) => correctBatch(id, corrections),
  };
  return (
    <Card
      title={batch.title + (others > 0 ? ` and ${others} more` : '')}
      aside={asked?.state.kind === 'waiting' && <span role="status">Applying…</span>}
    >
      <Messages tone="fault" messages={failures} />
      {first && (
        <>
          <p>
            {counted(recordings, 'recording')} · {duration(batch.seconds)} · {Math.round(first.rateHz)} Hz{' '}
            <span className="badge">{first.format}</span>
          </p>
          <div className="columns">
            <div className="stack">
              <Naming {...form} />
              {labels.length > 0 && <ActivityList labels={labels} />}
            </div>
            <div className="stack">
              <SignalPlots
                envelope={first.envelope}
                view={{ start: 0, end: first.seconds }}
                height={88}
                timeAxis
              />
              <ul className="points" aria-label="What was decided">
                {batch.decisions.map(({ topic, text }) => (
                  <li key={text}>{topic === 'label' && others > 0 ? `First file: ${text}` : text}</li>
                ))}
                {batch.forTesting > 0 && (
                  <li>{counted(batch.forTesting, 'recording')} marked for testing will join the test set.</li>
                )}
              </ul>
            </div>
          </div>
        </>
      )}
      {asked?.state.kind === 'refused' && <Callout tone="fault">{asked.state.message}</Callout>}
      <Messages tone="warning" messages={batch.warnings} />
      <Disclosure title="Correct units or columns">
        <UnitsAndColumns {...form} />
      </Disclosure>
      {others > 0 && <Files batch={batch} />}
    </Card>
  );
}
