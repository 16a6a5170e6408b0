import { create } from 'zustand';
import { counted } from '../../core/base/wording';
import { DEFAULT_RECIPE } from '../../core/recipes/catalog';
import { askToPersist } from '../../platform/space';
import {
  listContents,
  NEVER_BACKED_UP,
  saveChoices,
  saveParticipant,
  type Contents,
} from '../../platform/storage/contents';
import { erase, isFull } from '../../platform/storage/database';
import { NO_CHOICES, OLD_STUDY_KEYS } from '../../platform/storage/documents';
import type { Draft } from '../../platform/storage/draft';
import { STARTER_ID, type ModelEntry, type RecordingEntry } from '../../platform/storage/entries';
import { eraseBin, expire, makeChange, undoChange, type Title } from '../../platform/storage/history';
import { same } from '../../platform/storage/revert';
import type { Change } from '../../platform/storage/schema';
import { markIfAbandoned } from '../../platform/storage/trial-writer';
import { storeSheltered } from '../../platform/storage/unsaved';
import { withdrawPerson, type Person } from '../../platform/storage/withdrawal';
import { announceChange, watchOtherTabs } from '../../platform/tabs';
import { messageOf } from '../format';
import { attempt, dismissOffers, notify, reportFault, type Action } from './notices';
import { dropOldPreferences, oldPreferences, onChoosing, preferences, usePreferences } from './preferences';

/** Recordings and models are newest first. */
interface Library extends Contents {
  state: { kind: 'loading' } | { kind: 'ready' } | { kind: 'failed'; message: string };
  /** Runs that have been neither kept nor discarded, going or over. They are not among `recordings`. */
  undecided: RecordingEntry[];
}

export const useLibrary = create<Library>(() => ({
  state: { kind: 'loading' },
  ...{ recordings: [], models: [], undecided: [], history: [], bin: [] },
  ...{ choices: NO_CHOICES, studies: [], participants: [], withdrawals: [], backedUp: NEVER_BACKED_UP },
}));

const watched = new Set<string>();
let askedToPersist = false;
let choicesOnTheirWay = 0;

const newestFirst = <Entry extends { createdAt: number }>(entries: Entry[]) =>
  entries.sort((a, b) => b.createdAt - a.createdAt);

function show(contents: Contents): void {
  const before = useLibrary.getState();
  const recordings = newestFirst(contents.recordings);
  const { choices, studies, participants, withdrawals, history } = contents;
  // What has not changed keeps its identity, so that nothing that hangs on it is done again.
  const steady = Object.entries({ studies, participants, withdrawals }).filter(([name, value]) =>
    same(value, before[name as keyof Library]),
  );
  const { modelId, starterUnknownAbove, activities, gestures, subjects } = preferences();
  const shown = { modelId, starterUnknownAbove, activities, gestures, subjects };
  if (choicesOnTheirWay === 0 && !oldPreferences() && !same(choices, shown)) usePreferences.setState(choices);
  useLibrary.setState({
    ...contents,
    ...Object.fromEntries(steady.map(([name]) => [name, before[name as keyof Library]])),
    state: { kind: 'ready' },
    recordings: recordings.filter(({ undecided }) => !undecided),
    undecided: recordings.filter(({ undecided }) => undecided),
    models: newestFirst(contents.models),
  });
  dismissOffers(({ undoes }) => undoes !== undefined && !history.some(({ id }) => id === undoes));
}

async function watchUnfinished({ id, name, undecided }: RecordingEntry): Promise<void> {
  watched.add(id);
  const abandoned = await markIfAbandoned(id);
  await refresh();
  if (abandoned && !undecided)
    notify({ text: `“${name}” was interrupted. What had been recorded is saved.` });
}

export async function refresh(): Promise<void> {
  let contents: Contents;
  try {
    contents = await listContents();
  } catch (error) {
    return useLibrary.setState({ state: { kind: 'failed', message: messageOf(error) } });
  }
  show(contents);
  for (const entry of contents.recordings) {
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

const undoing = new Set<number>();

export async function undo({ id }: Change): Promise<void> {
  if (undoing.has(id)) return;
  undoing.add(id);
  try {
    const { title, lost, withdrawn } = await undoChange(id);
    await changed();
    const but = lost > 0 ? ` ${counted(lost, 'item')} had left the bin, and could not come back.` : '';
    const erased =
      withdrawn > 0 ? ` Erased ${counted(withdrawn, 'recording')} of people who have withdrawn since.` : '';
    notify({ text: `${lost > 0 ? 'Partly undone' : 'Undone'}: ${title}${but}${erased}` });
  } finally {
    undoing.delete(id);
  }
}

export const undoAction = (change: Change): Action => ({
  title: 'Undo',
  undoes: change.id,
  run: () => attempt(() => undo(change)),
});

/** Every edit of the library goes through this: see `makeChange`. Unless `quiet`, a notice offers to undo it. */
export async function commit(
  title: Title,
  edit: (draft: Draft) => Promise<unknown>,
  { quiet = false } = {},
): Promise<Change | null> {
  const change = await makeChange(title, edit);
  await changed();
  if (change && !quiet) notify({ text: change.title, action: undoAction(change) });
  return change;
}

const nameOf = (id: string) => {
  const { recordings, undecided, models } = useLibrary.getState();
  return [...recordings, ...undecided, ...models].find((entry) => entry.id === id)?.name ?? '';
};

/** With no `title`, it gives no notice. */
export async function editRecordings(
  ids: readonly string[],
  change: (entry: RecordingEntry) => Partial<RecordingEntry>,
  title?: string,
): Promise<void> {
  const what = ids.length === 1 ? `“${nameOf(ids[0])}”` : counted(ids.length, 'recording');
  const editEach = async (draft: Draft) => {
    for (const id of ids) await draft.edit(id, change);
  };
  await commit(title ?? `Changed ${what}.`, editEach, { quiet: !title });
}

export async function editModel(id: string, change: Partial<ModelEntry>, title?: string): Promise<void> {
  await commit(title ?? `Changed “${nameOf(id)}”.`, (draft) => draft.editModel(id, () => change), {
    quiet: !title,
  });
}

/** Moves recordings or models to the bin. It tells of its own faults. */
export async function remove(ids: readonly string[], what: string): Promise<void> {
  try {
    await commit(`Deleted ${what}.`, async (draft) => {
      for (const id of ids) await draft.remove(id);
    });
  } catch (error) {
    if (!isFull(error)) return reportFault(error);
    const eraseThem = () => attempt(() => erase(ids).then(changed));
    notify({
      text: `Storage is too full to move ${what} to the bin.`,
      fault: true,
      action: { title: 'Erase for good', run: eraseThem },
    });
  }
}

export async function bringBack(ids: readonly string[], what: string): Promise<void> {
  await commit(`Brought back ${what}.`, async (draft) => {
    for (const id of ids) await draft.bringBack(id);
  });
}

export async function emptyBin(): Promise<void> {
  await eraseBin();
  await refreshEveryTab();
}

/** Erases a person's trials for good, and refuses them from then on. Counts them, and the models that they taught. */
export async function withdraw(person: Person): Promise<{ recordings: number; models: number }> {
  const counts = await withdrawPerson(person);
  await changed();
  return counts;
}

export async function updateParticipant(...given: Parameters<typeof saveParticipant>): Promise<void> {
  await saveParticipant(...given);
  await changed();
}

onChoosing((change) => {
  choicesOnTheirWay++;
  attempt(() =>
    saveChoices(change)
      .finally(() => choicesOnTheirWay--)
      .then(refreshEveryTab),
  );
});

const hasOldStudies = () => OLD_STUDY_KEYS.some((key) => globalThis.localStorage?.getItem(key));

/** Takes over what an earlier release kept in localStorage. */
async function moveIn(): Promise<void> {
  const old = oldPreferences();
  if (!old && !hasOldStudies()) return;
  const { movePreferences, moveStudies } = await import('../../platform/storage/legacy');
  await moveStudies(localStorage, old?.sending);
  if (old) await movePreferences(old);
  dropOldPreferences();
}

export async function openLibrary(): Promise<void> {
  watchOtherTabs({
    onChange: () => void refresh(),
    onAlreadyOpen: () => notify({ text: 'Kinemark is open in another tab too. Both show the same library.' }),
  });
  // What the database refuses here waits for the next visit. If it cannot be opened at all, listing it says why.
  await moveIn().catch(() => undefined);
  for (const { name } of await storeSheltered().catch(() => []))
    notify({ text: `“${name}” is now saved, whole.` });
  await expire().catch(() => undefined);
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
