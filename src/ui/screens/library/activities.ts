import { counted } from '../../../core/base/wording';
import { labelsOf } from '../../../core/recording/recording';
import { update } from '../../../platform/storage/database';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { renamed } from '../../spans';
import { editRecordings, remove, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { prefer, preferences, type Preferences } from '../../stores/preferences';

/** Every label of the user's own: those of recordings, and those added by hand that have none yet. */
export function ownLabels(
  recordings: readonly RecordingEntry[],
  { activities, gestures }: Preferences,
): string[] {
  return [...new Set([...recordings.flatMap(labelsOf), ...activities, ...gestures])];
}

// With less of it labelled than this, a recording holds more than the one activity.
const WHOLE_SHARE = 0.8;

const swapped = (labels: string[], from: string, to: string | null) => [
  ...new Set(labels.flatMap((label) => (label === from ? (to ?? []) : label))),
];

/** Changes or drops a label wherever the Record screen has it. Returns what puts it back. */
function changeChoices(from: string, to: string | null): () => void {
  const { activities, gestures, guidedActivities, activity, gesture } = preferences();
  prefer({
    activities: swapped(activities, from, to),
    gestures: swapped(gestures, from, to),
    guidedActivities: swapped(guidedActivities, from, to),
    activity: activity === from ? (to ?? 'walking') : activity,
    gesture: gesture === from ? (to ?? 'circle') : gesture,
  });
  return () => prefer({ activities, gestures, guidedActivities, activity, gesture });
}

/** Returns what puts their names and labels back. */
async function changeRecordings(
  entries: RecordingEntry[],
  change: (entry: RecordingEntry) => Partial<RecordingEntry>,
) {
  const before = new Map(entries.map(({ id, name, spans, decoding }) => [id, { name, spans, decoding }]));
  await editRecordings([...before.keys()], change);
  return () => editRecordings([...before.keys()], ({ id }) => before.get(id)!);
}

/** A model that is corrected is trained again from its plan, which must go on leaving out the same activity. */
function changePlans(from: string, to: string): Promise<void> {
  const models = useLibrary.getState().models.filter(({ plan }) => plan?.leftOut.includes(from));
  return update(
    'models',
    models.map(({ id }) => id),
    ({ plan }) => ({ plan: plan && { ...plan, leftOut: swapped(plan.leftOut, from, to) } }),
  );
}

function everyRecording(): RecordingEntry[] {
  const { recordings, undecided } = useLibrary.getState();
  return [...recordings, ...undecided];
}

/** Renames an activity in every recording and run. If the name is in use, the two become one. */
export async function renameActivity(from: string, to: string): Promise<void> {
  if (from === to) return;
  const all = everyRecording();
  const merging = ownLabels(all, preferences()).includes(to);
  const entries = all.filter(({ spans, decoding }) =>
    [...spans, ...(decoding?.segments ?? [])].some(({ label }) => label === from),
  );
  if (!merging) await changePlans(from, to);
  const undoRecordings = await changeRecordings(entries, ({ name, spans, decoding }) => ({
    // Merged trials keep their names, which would otherwise clash with the other activity's.
    name: !merging && name.startsWith(`${from}-`) ? to + name.slice(from.length) : name,
    spans: renamed(spans, from, to),
    decoding: decoding && { ...decoding, segments: renamed(decoding.segments, from, to) },
  }));
  const undoChoices = changeChoices(from, to);
  const undo = async () => {
    undoChoices();
    if (!merging) await changePlans(to, from);
    await undoRecordings();
  };
  const text = merging ? `Merged “${from}” into “${to}”.` : `Renamed “${from}” to “${to}”.`;
  notify({ text, action: { title: 'Undo', run: () => attempt(undo) } });
}

/** Trials of nothing else go `whole`. Runs and recordings of several activities stay, and lose only that label. */
export function affectedByRemoving(label: string, recordings: readonly RecordingEntry[]) {
  const entries = recordings.filter((entry) => labelsOf(entry).includes(label));
  const goes = ({ role, spans, seconds }: RecordingEntry) =>
    role !== 'run' &&
    spans.every((span) => span.label === label) &&
    spans.reduce((sum, { start, end }) => sum + end - start, 0) >= WHOLE_SHARE * seconds;
  return { whole: entries.filter(goes), partly: entries.filter((entry) => !goes(entry)) };
}

export async function removeActivity(label: string): Promise<void> {
  const { whole, partly } = affectedByRemoving(label, everyRecording());
  const undoRecordings = await changeRecordings(partly, ({ spans }) => ({
    spans: spans.filter((span) => span.label !== label),
  }));
  const undoChoices = changeChoices(label, null);
  remove(
    whole.map(({ id }) => id),
    `“${label}”${whole.length > 0 ? ` and its ${counted(whole.length, 'trial')}` : ''}`,
    () => {
      undoChoices();
      attempt(undoRecordings);
    },
  );
}
