import { useCallback, useId, useState, type SubmitEvent } from 'react';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { libraryWorker } from '../../../worker/client';
import { Field } from '../../components/basic/controls';
import { Card } from '../../components/basic/Screen';
import { useLoaded } from '../../components/basic/useLoaded';
import { changed, commit, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { inTrainingWorker } from '../../stores/training';

async function tell({ id, name, taught }: RecordingEntry, repetitions: number | undefined): Promise<void> {
  const counted = ({ spans: [{ start, end, label }] }: RecordingEntry) => ({
    spans: [{ start, end, label, ...(repetitions && { repetitions }) }],
  });
  await commit(`Changed the true count of “${name}”.`, (draft) => draft.edit(id, counted), { quiet: true });
  const { models, recordings } = useLibrary.getState();
  const present = recordings.map((entry) => entry.id);
  const pupils = models.filter(({ plan }) => plan?.recordingIds.includes(id));
  if (pupils.length === 0)
    return notify({
      text: taught
        ? 'Saved. Live goes by that count.'
        : 'Saved. The next model that you train will count that way.',
    });
  await inTrainingWorker('training', async (api) => {
    for (const { id, plan } of pupils) {
      const recordingIds = plan!.recordingIds.filter((other) => present.includes(other));
      await api.relearnCycles(id, { ...plan!, recordingIds });
    }
  });
  await changed();
  notify({
    text: `${pupils.length === 1 ? `“${pupils[0].name}” counts` : 'Your models count'} that way now.`,
  });
}

/** What is counted in a trial of one set, and where its owner gives the true count. */
export function Repetitions({ entry }: { entry: RecordingEntry }) {
  const { id, spans, changedAt } = entry;
  const field = useId();
  const told = spans[0].repetitions;
  const [text, setText] = useState(String(told ?? ''));
  const load = useCallback(
    async () => ({ changedAt, count: await libraryWorker.call((api) => api.countTrial(id)) }),
    [id, changedAt],
  );
  const count = useLoaded(load).value?.count;
  if (count === undefined) return null;
  const given = text === '' ? undefined : Number(text);
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    attempt(() => tell(entry, given));
  };
  return (
    <Card title="Repetitions" aside={count > 0 ? `${count} counted` : 'None found'}>
      <form className="field-with-button" onSubmit={submit}>
        <Field id={field} title="True count">
          <input
            id={field}
            type="number"
            inputMode="numeric"
            min={2}
            max={100_000}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </Field>
        <button className="button" disabled={given === told}>
          Save
        </button>
      </form>
      <p className="help">
        If the count is double or half of yours, give the true one, and the model learns what one repetition
        is.
      </p>
    </Card>
  );
}
