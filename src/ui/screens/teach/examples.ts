// The gestures in the library, and the one model that is kept in step with them.
import { useEffect, useMemo, useState } from 'react';
import { groupBy } from '../../../core/math/arrays';
import { template } from '../../../core/recipes/template/info';
import type { Sample } from '../../../core/recording/recording';
import { packSamples } from '../../../core/recording/samples';
import { newId, type ModelEntry, type RecordingEntry } from '../../../platform/storage/entries';
import { addTrial } from '../../../platform/storage/recordings';
import { alphabetically, messageOf } from '../../format';
import { changed, useLibrary } from '../../stores/library';
import { currentOrigin } from '../../stores/motion';
import { preferences } from '../../stores/preferences';
import { trainAndChoose, useTraining } from '../../stores/training';
import { nextName } from '../../stores/trial-names';

/** By its id the model is known again, whatever it has been renamed to. */
const TAUGHT = 'taught-';

export interface Gesture {
  label: string;
  /** In the order in which training numbers them. */
  examples: RecordingEntry[];
}

export interface Lessons {
  gestures: Gesture[];
  /** Once it has learned every example as it now stands. */
  model?: ModelEntry;
  fault?: string;
}

const isExample = ({ gesture, role, status, spans }: RecordingEntry) =>
  gesture && role === 'trial' && status !== 'recording' && spans.length > 0;

const byName = new Intl.Collator('en', { numeric: true });

function knowsAll({ plan, createdAt }: ModelEntry, examples: readonly RecordingEntry[]): boolean {
  return (
    plan?.recordingIds.length === examples.length &&
    examples.every(({ id, changedAt }) => plan.recordingIds.includes(id) && changedAt <= createdAt)
  );
}

export async function addExample(samples: Sample[], label: string): Promise<void> {
  const trial = { ...packSamples(samples), subject: preferences().subject, origin: currentOrigin() };
  await addTrial(trial, label, { name: nextName(label), gesture: true });
  await changed();
}

/** While `active`, it trains again whenever an example is added, changed, removed or brought back. */
export function useLessons(active: boolean): Lessons {
  const recordings = useLibrary((library) => library.recordings);
  const taught = useLibrary(({ models }) => models.find(({ id }) => id.startsWith(TAUGHT)));
  const busy = useTraining(({ job }) => job !== null);
  const examples = useMemo(
    () => recordings.filter(isExample).sort((a, b) => byName.compare(a.name, b.name)),
    [recordings],
  );
  const key = examples.map(({ id, changedAt }) => `${id}/${changedAt}`).join();
  // Each state of the examples is tried once, so that a fault does not set off a loop.
  const [tried, setTried] = useState<{ key: string; id?: string; fault?: string }>();
  const latest = tried?.key === key ? tried : undefined;
  const isCurrent = taught !== undefined && (knowsAll(taught, examples) || latest?.id === taught.id);
  const isDue = active && !busy && !isCurrent && !latest && examples.length > 0;

  useEffect(() => {
    if (!isDue || useTraining.getState().job) return;
    const { id = TAUGHT + newId(), name = 'My gestures', unknownAbove } = taught ?? {};
    const plan = {
      recipe: template.name,
      settings: {},
      recordingIds: examples.map(({ id }) => id),
      leftOut: [],
    };
    trainAndChoose(plan, { id, name, unknownAbove }).then(
      () => setTried({ key, id }),
      (error: unknown) => setTried({ key, fault: messageOf(error) }),
    );
  }, [isDue, taught, examples, key]);

  const gestures = [...groupBy(examples, ({ spans }) => spans[0].label)]
    .map(([label, own]) => ({ label, examples: own }))
    .sort((a, b) => alphabetically(a.label, b.label));
  return { gestures, model: isCurrent && examples.length > 0 ? taught : undefined, fault: latest?.fault };
}
