import { proxy, type Remote } from 'comlink';
import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import type { OnProgress, Progress } from '../../core/base/progress';
import { counted } from '../../core/base/wording';
import type { Overrides } from '../../core/formats/overrides';
import type { PickedFile } from '../../platform/picked-files';
import type { Role } from '../../platform/storage/entries';
import { importWorker, libraryWorker } from '../../worker/client';
import { isCancelled, isCrash } from '../../worker/connection';
import type { BatchPreview } from '../../worker/importing';
import type { LibraryApi } from '../../worker/library.worker';
import { restore } from './backup';
import { changed } from './library';
import { pathOfStudy } from './narrowing';
import { notify, reportFault } from './notices';
import { prefer } from './preferences';
import { markWork } from './work';

interface Importing {
  progress: Progress | null;
  /** Null until files have been read. */
  batches: BatchPreview[] | null;
}

export const useImporting = create<Importing>(() => ({ progress: null, batches: null }));

export function closeImport(): void {
  // Ending the worker also frees the samples that it holds.
  importWorker.end();
  useImporting.setState({ progress: null, batches: null });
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
    const result = await importWorker.call((api) => task(api, onProgress));
    useImporting.setState({ progress: null });
    return result;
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
  const batches = await withProgress('Reading', (api, onProgress) => api.readFiles(files, onProgress));
  if (batches) useImporting.setState({ batches });
  else if (!useImporting.getState().progress) markWork('import', false);
}

export async function correctBatch(index: number, overrides: Overrides): Promise<void> {
  const batches = await withProgress('Reading again', (api, onProgress) =>
    api.correctBatch(index, overrides, onProgress),
  );
  if (batches) useImporting.setState({ batches });
}

export async function storeImport(role: Role): Promise<void> {
  const stored = await withProgress('Saving to the library', (api, onProgress) =>
    api.storeFiles(role, onProgress),
  );
  if (!stored) return;
  await changed();
  prefer({ study: stored.study ?? null });
  navigate(stored.study ? pathOfStudy(stored.study) : '/library');
  closeImport();
  const known =
    stored.known > 0 ? ` ${stored.known} ${stored.known === 1 ? 'was' : 'were'} already in the library.` : '';
  notify({ text: `Imported ${counted(stored.added, 'recording')}.${known}` });
}
