import { useRef, useState } from 'react';
import type { Span } from '../../../../core/recording/recording';
import { samplesKey, type RecordingEntry } from '../../../../platform/storage/entries';
import { libraryWorker } from '../../../../worker/client';
import type { Suggestion } from '../../../../worker/viewing';
import { labellerOf } from '../../../stores/decoding';
import { knowledge } from '../../../stores/knowledge';
import { editRecordings } from '../../../stores/library';
import { notify } from '../../../stores/notices';
import { filledIn, leastSure } from './labels';

export const relabel = ({ id }: RecordingEntry, change: (spans: Span[]) => Span[], title: string) =>
  editRecordings([id], ({ spans }) => ({ spans: change(spans) }), title);

/** The help of the model that Live uses. It labels the recording once, when it is first asked. */
export function useModelsHelp(entry: RecordingEntry) {
  const [busy, setBusy] = useState(false);
  const held = useRef<{ key: string; suggestions: Suggestion[]; visited: Set<number> }>(null);
  const ask = async () => {
    setBusy(true);
    try {
      const { activities } = await knowledge();
      const labeller = labellerOf(activities);
      const key = JSON.stringify([samplesKey(entry), labeller]);
      if (held.current?.key !== key) {
        const suggestions = await libraryWorker.call((api) => api.suggest(entry.id, labeller));
        held.current = { key, suggestions, visited: new Set() };
      }
      return { ...held.current, modelName: activities.name };
    } finally {
      setBusy(false);
    }
  };
  return {
    busy,

    async fillIn(): Promise<void> {
      const { suggestions, modelName } = await ask();
      if (filledIn(entry.spans, suggestions).length === entry.spans.length)
        return notify({ text: `“${modelName}” knows none of the motion that has no label.` });
      await relabel(
        entry,
        (spans) => filledIn(spans, suggestions),
        `Filled in “${entry.name}” from “${modelName}”.`,
      );
    },

    /** Each stretch once, and then round again. */
    async nextDoubt(): Promise<Suggestion | undefined> {
      const { suggestions, visited } = await ask();
      const open = leastSure(entry.spans, suggestions);
      if (open.every(({ start }) => visited.has(start))) visited.clear();
      const next = open.find(({ start }) => !visited.has(start));
      if (next) visited.add(next.start);
      else notify({ text: 'Nothing is left to check.' });
      return next;
    },
  };
}
