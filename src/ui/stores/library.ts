import { create } from 'zustand';
import { DEFAULT_RECIPE } from '../../core/recipes/catalog';
import { askToPersist } from '../../platform/space';
import { erase, listEntries, update } from '../../platform/storage/database';
import { STARTER_ID, type ModelEntry, type RecordingEntry } from '../../platform/storage/entries';
import { markIfAbandoned } from '../../platform/storage/trial-writer';
import { storeSheltered } from '../../platform/storage/unsaved';
import { announceChange, watchOtherTabs } from '../../platform/tabs';
import { messageOf } from '../format';
import { attempt, notify, NOTICE_MS } from './notices';
import { prefer, preferences, usePreferences } from './preferences';

interface Library {
  state: { kind: 'loading' } | { kind: 'ready' } | { kind: 'failed'; message: string };
  /** Newest first, like `models`. */
  recordings: RecordingEntry[];
  models: ModelEntry[];
  /** Finished runs that wait to be kept or discarded. */
  undecided: RecordingEntry[];
}

export const useLibrary = create<Library>(() => ({
  state: { kind: 'loading' },
  recordings: [],
  models: [],
  undecided: [],
}));

let stored: Pick<Library, 'recordings' | 'models'> = { recordings: [], models: [] };
const watched = new Set<string>();
let askedToPersist = false;

function show(): void {
  const binned = new Set(preferences().bin.map(({ id }) => id));
  const shown = <Entry extends RecordingEntry | ModelEntry>(entries: Entry[]) =>
    entries.filter(({ id }) => !binned.has(id)).sort((a, b) => b.createdAt - a.createdAt);
  const recordings = shown(stored.recordings);
  useLibrary.setState({
    recordings: recordings.filter(({ undecided }) => !undecided),
    undecided: recordings.filter(({ undecided, status }) => undecided && status !== 'recording'),
    models: shown(stored.models),
  });
}

async function watchUnfinished({ id, name, undecided }: RecordingEntry): Promise<void> {
  watched.add(id);
  const abandoned = await markIfAbandoned(id);
  await refresh();
  if (abandoned && !undecided)
    notify({ text: `“${name}” was interrupted. What had been recorded is saved.` });
}

export async function refresh(): Promise<void> {
  try {
    stored = await listEntries();
  } catch (error) {
    return useLibrary.setState({ state: { kind: 'failed', message: messageOf(error) } });
  }
  show();
  useLibrary.setState({ state: { kind: 'ready' } });
  for (const entry of stored.recordings) {
    if (entry.status === 'recording' && !watched.has(entry.id)) attempt(() => watchUnfinished(entry));
  }
}

/** Keeps a trial that this tab is writing from being taken for an abandoned one. */
export const ownTrial = (id: string) => void watched.add(id);

/** Call after storing something that its owner has not asked to keep. */
export function refreshEveryTab(): Promise<void> {
  announceChange();
  return refresh();
}

/** Call after anything else is stored. */
export async function changed(): Promise<void> {
  // Asked only once there is something to lose, since Firefox puts the question to the user.
  if (!askedToPersist) void askToPersist().catch(() => false);
  askedToPersist = true;
  await refreshEveryTab();
}

export async function editRecordings(
  ids: string[],
  change: (entry: RecordingEntry) => Partial<RecordingEntry>,
) {
  await update('recordings', ids, change);
  await changed();
}

export async function editModel(id: string, change: Partial<ModelEntry>): Promise<void> {
  await update('models', [id], () => change);
  await changed();
}

const takeFromBin = (ids: string[]) =>
  prefer({ bin: preferences().bin.filter(({ id }) => !ids.includes(id)) });

/** Erases what was deleted at least `ageMs` ago. */
export async function emptyBin(ageMs = 0): Promise<void> {
  const ids = preferences().bin.flatMap(({ id, deletedAt }) => (Date.now() - deletedAt >= ageMs ? id : []));
  if (ids.length === 0) return;
  await erase(ids);
  await refreshEveryTab();
  takeFromBin(ids);
}

const emptyBinLater = () => setTimeout(() => attempt(() => emptyBin(NOTICE_MS)), NOTICE_MS + 500);

/** Hides recordings or models at once, and erases them when the chance to undo has passed. */
export function remove(ids: string[], what: string, alsoUndo?: () => void): void {
  prefer({ bin: [...preferences().bin, ...ids.map((id) => ({ id, deletedAt: Date.now() }))] });
  const undo = () => {
    takeFromBin(ids);
    alsoUndo?.();
  };
  notify({ text: `Deleted ${what}.`, action: { title: 'Undo', run: undo } });
  emptyBinLater();
}

export async function openLibrary(): Promise<void> {
  usePreferences.subscribe((now, before) => now.bin !== before.bin && show());
  watchOtherTabs({
    onChange: () => void refresh(),
    onAlreadyOpen: () => notify({ text: 'Kinemark is open in another tab too. Both show the same library.' }),
  });
  emptyBinLater();
  // If the database refuses them again, opening it fails too and says why.
  for (const { name } of await storeSheltered().catch(() => []))
    notify({ text: `“${name}” is now saved, whole.` });
  await refresh();
}

export const STARTER: ModelEntry = {
  id: STARTER_ID,
  name: 'Starter model',
  recipe: DEFAULT_RECIPE,
  labels: ['still', 'standing', 'walking', 'running', 'jumping', 'cycling', 'shaking'],
  createdAt: 0,
  changedAt: 0,
};

const chosen = (models: ModelEntry[], modelId: string) => models.find(({ id }) => id === modelId) ?? STARTER;

/** The model that Live uses: the starter, unless another is chosen and still there. */
export const activeModel = () => chosen(useLibrary.getState().models, preferences().modelId);

export function useActiveModel(): ModelEntry {
  const modelId = usePreferences((state) => state.modelId);
  return useLibrary(({ models }) => chosen(models, modelId));
}
