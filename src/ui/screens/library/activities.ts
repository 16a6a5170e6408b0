import { counted } from '../../../core/base/wording';
import { labelsOf, type Span } from '../../../core/recording/recording';
import type { Choices } from '../../../platform/storage/documents';
import type { Draft } from '../../../platform/storage/draft';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { renamed } from '../../spans';
import { commit, useLibrary } from '../../stores/library';
import { prefer, preferences } from '../../stores/preferences';
import { isAllOf } from './rows';

/** Every label of the user's own: those of recordings, and those added by hand that have none yet. */
export function ownLabels(
  recordings: readonly RecordingEntry[],
  { activities, gestures }: Choices,
): string[] {
  return [...new Set([...recordings.flatMap(labelsOf), ...activities, ...gestures])];
}

const swapped = (labels: string[], from: string, to: string | null) => [
  ...new Set(labels.flatMap((label) => (label === from ? (to ?? []) : label))),
];

const changeNames = (draft: Draft, from: string, to: string | null) =>
  draft.choose(({ activities, gestures }) => ({
    activities: swapped(activities, from, to),
    gestures: swapped(gestures, from, to),
  }));

/** Has the Record screen follow. What is picked there is no part of the library, so Undo leaves it. */
function changePicks(from: string, to: string | null): void {
  const { guidedActivities, activity, gesture } = preferences();
  prefer({
    guidedActivities: swapped(guidedActivities, from, to),
    activity: activity === from ? (to ?? 'walking') : activity,
    gesture: gesture === from ? (to ?? 'circle') : gesture,
  });
}

function renamedIn(entry: RecordingEntry, from: string, to: string): Partial<RecordingEntry> {
  const has = (spans: Span[]) => spans.some(({ label }) => label === from);
  const stretches = (spans: Span[]) => (has(spans) ? renamed(spans, from, to) : spans);
  // Two gestures in a row stay two.
  const events = (spans?: Span[]) =>
    spans?.map((span) => (span.label === from ? { ...span, label: to } : span));
  const { spans, gestureCorrections, decoding } = entry;
  return {
    spans: stretches(spans),
    gestureCorrections: events(gestureCorrections),
    // Live is still writing the record of a run that is going.
    decoding:
      !decoding || entry.status === 'recording'
        ? decoding
        : {
            ...decoding,
            segments: stretches(decoding.segments),
            ...(decoding.gestures && { gestures: events(decoding.gestures) }),
          },
  };
}

/** Renames an activity in every recording and run. If the name is in use, the two become one. */
export async function renameActivity(from: string, to: string): Promise<void> {
  if (from === to) return;
  const merging = ownLabels(useLibrary.getState().recordings, preferences()).includes(to);
  await commit(
    merging ? `Merged “${from}” into “${to}”.` : `Renamed “${from}” to “${to}”.`,
    async (draft) => {
      for (const entry of await draft.recordings()) {
        // Merged trials keep their names, which would otherwise clash with the other activity's.
        const named = !merging && labelsOf(entry).includes(from) && entry.name.startsWith(`${from}-`);
        const name = named ? to + entry.name.slice(from.length) : entry.name;
        await draft.edit(entry.id, () => ({ name, ...renamedIn(entry, from, to) }));
      }
      // A model that is trained again from its plan must go on leaving out the same activity.
      for (const { id, plan } of merging ? [] : await draft.models())
        await draft.editModel(id, () => ({
          plan: plan && { ...plan, leftOut: swapped(plan.leftOut, from, to) },
        }));
      await changeNames(draft, from, to);
    },
  );
  changePicks(from, to);
}

/** Trials of nothing else go `whole`. Runs and recordings of several activities stay, and lose only that label. */
export function affectedByRemoving(label: string, recordings: readonly RecordingEntry[]) {
  const entries = recordings.filter((entry) => labelsOf(entry).includes(label));
  return {
    whole: entries.filter((entry) => isAllOf(entry, label)),
    partly: entries.filter((entry) => !isAllOf(entry, label)),
  };
}

export async function removeActivity(label: string): Promise<void> {
  let trials = 0;
  const title = () => `Deleted “${label}”${trials > 0 ? ` and its ${counted(trials, 'trial')}` : ''}.`;
  await commit(title, async (draft) => {
    const { whole, partly } = affectedByRemoving(label, await draft.recordings());
    trials = whole.length;
    for (const { id } of whole) await draft.remove(id);
    for (const { id } of partly)
      await draft.edit(id, ({ spans }) => ({ spans: spans.filter((span) => span.label !== label) }));
    await changeNames(draft, label, null);
  });
  changePicks(label, null);
}
