import { proxy, type Remote } from 'comlink';
import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import type { OnProgress, Progress } from '../../core/base/progress';
import { counted } from '../../core/base/wording';
import type { PickedFile } from '../../platform/picked-files';
import type { Role } from '../../platform/storage/entries';
import { importWorker, libraryWorker } from '../../worker/client';
import { isCancelled, isCrash } from '../../worker/connection';
import type { BatchPreview, Corrections } from '../../worker/import/batches';
import type { Imported } from '../../worker/import/store';
import type { LibraryApi } from '../../worker/library.worker';
import { messageOf } from '../format';
import { restore } from './backup';
import { changed, STARTER, undoAction } from './library';
import { clearFilters, pathOfStudy } from './narrowing';
import { notify, reportFault } from './notices';
import { prefer } from './preferences';
import { markWork } from './work';

/** What has been asked of a batch, which its preview may not show yet. */
export interface Asked {
  corrections: Corrections;
  state: { kind: 'waiting' } | { kind: 'applied' } | { kind: 'refused'; message: string };
}

interface Importing {
  /** Of reading the files at first, or of storing them. */
  progress: Progress | null;
  /** Null until files have been read. */
  batches: BatchPreview[] | null;
  /** By the id of the batch. */
  asked: Record<number, Asked>;
}

const NOTHING: Importing = { progress: null, batches: null, asked: {} };
// Long enough that a number is not read again for each of its digits.
const TYPING_MS = 300;

export const useImporting = create<Importing>(() => NOTHING);

let typing: ReturnType<typeof setTimeout> | undefined;
let queue: Promise<unknown> = Promise.resolve();

export function closeImport(): void {
  // Ending the worker also frees the samples that it holds.
  importWorker.end();
  useImporting.setState(NOTHING);
  markWork('import', false);
}

async function withProgress<T>(
  stage: string,
  task: (api: Remote<LibraryApi>, onProgress: OnProgress) => Promise<T>,
) {
  let running = true;
  useImporting.setState({ progress: { stage, share: 0 } });
  try {
    const onProgress = proxy((progress: Progress) => running && useImporting.setState({ progress }));
    return await importWorker.call((api) => task(api, onProgress));
  } catch (error) {
    if (isCancelled(error)) return;
    reportFault(error);
    if (isCrash(error)) closeImport();
    else useImporting.setState({ progress: null });
  } finally {
    running = false;
  }
}

export async function importModel(file: File): Promise<void> {
  const { id, name } = await libraryWorker.call((api) => api.importModel(file));
  await changed();
  notify({ text: `Imported “${name}”.` });
  navigate(`/models/${id}`);
}

/** Takes whatever was picked or dropped to where it belongs: a model, a backup, or recordings to preview. */
export async function openFiles(files: PickedFile[]): Promise<void> {
  if (files.length === 0) return notify({ text: 'There were no files in that.' });
  if (files.length === 1) {
    const [{ file }] = files;
    const opening = await file.slice(0, 256).text();
    if (opening.includes('"kinemark-model"')) return importModel(file);
    // A zip opens with the name of its first entry.
    if (opening.startsWith('PK') && opening.includes('kinemark-backup.json')) return restore(file);
  }
  closeImport();
  markWork('import', true);
  navigate('/import');
  const batches = await withProgress('Reading', (api, onProgress) =>
    api.readFiles(files, STARTER.labels, onProgress),
  );
  if (batches) useImporting.setState({ batches, progress: null });
  else if (!useImporting.getState().progress) markWork('import', false);
}

const setAsked = (id: number, asked: Asked) =>
  useImporting.setState((state) => ({ asked: { ...state.asked, [id]: asked } }));

async function applyOne(id: number, asked: Asked): Promise<void> {
  const settle = (state: Asked['state']) => {
    if (useImporting.getState().asked[id] === asked) setAsked(id, { ...asked, state });
  };
  try {
    const batches = await importWorker.call((api) => api.correctBatch(id, asked.corrections));
    useImporting.setState({ batches });
    settle({ kind: 'applied' });
  } catch (error) {
    if (!isCrash(error)) return settle({ kind: 'refused', message: messageOf(error) });
    reportFault(error);
    closeImport();
  }
}

/** Ends once every correction that has been asked for is applied or refused. */
function applyAll(): Promise<unknown> {
  clearTimeout(typing);
  const next = () =>
    Object.entries(useImporting.getState().asked).find(([, { state }]) => state.kind === 'waiting');
  return (queue = queue.then(async () => {
    for (let waiting = next(); waiting; waiting = next()) await applyOne(Number(waiting[0]), waiting[1]);
  }));
}

/** The preview follows in a moment, and importing waits for it. */
export function correctBatch(id: number, corrections: Corrections): void {
  setAsked(id, { corrections, state: { kind: 'waiting' } });
  clearTimeout(typing);
  typing = setTimeout(() => void applyAll(), TYPING_MS);
}

export async function separateFile(id: number, path: string): Promise<void> {
  await applyAll();
  useImporting.setState({ batches: await importWorker.call((api) => api.separateFile(id, path)) });
}

function describeImport({ added, known, updated, withdrawn, replaced }: Imported): string {
  const some = (count: number) => `${count.toLocaleString('en-US')} ${count === 1 ? 'was' : 'were'}`;
  const sentences = [
    added > 0 ? `Imported ${counted(added, 'recording')}.` : 'Nothing new was imported.',
    known > 0 &&
      `${some(known)} already in the library${updated > 0 ? `, and ${updated} took the new details` : ''}.`,
    withdrawn > 0 && `${some(withdrawn)} left out, from people who have withdrawn.`,
    replaced > 0 && `${some(replaced)} replaced by a trial that was done again.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

const countFailures = () => useImporting.getState().batches?.flatMap(({ failures }) => failures).length ?? 0;

export async function storeImport(role: Role): Promise<void> {
  const failuresSeen = countFailures();
  await applyAll();
  const { asked, batches, progress } = useImporting.getState();
  if (!batches || progress) return;
  if (countFailures() > failuresSeen || Object.values(asked).some(({ state }) => state.kind === 'refused'))
    return notify({ text: 'Nothing was imported yet: a correction does not work. The preview says why.' });
  const stored = await withProgress('Saving to the library', (api, onProgress) =>
    api.storeFiles(role, onProgress),
  );
  if (!stored) return;
  await changed();
  clearFilters();
  prefer({ study: stored.study ?? null });
  navigate(stored.study ? pathOfStudy(stored.study) : '/library');
  closeImport();
  notify({ text: describeImport(stored), ...(stored.change && { action: undoAction(stored.change) }) });
}
