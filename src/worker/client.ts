import { Connection } from './connection';
import type { LibraryApi } from './library.worker';
import type { LiveApi } from './live.worker';
import type { TrainingApi } from './training.worker';

// Separate workers, so that cancelling one job ends no other, and a long one never holds up a live label.
export const liveWorker = new Connection<LiveApi>(
  () => new Worker(new URL('./live.worker.ts', import.meta.url), { type: 'module' }),
);

export const trainingWorker = new Connection<TrainingApi>(
  () => new Worker(new URL('./training.worker.ts', import.meta.url), { type: 'module' }),
);

const startLibraryWorker = () =>
  new Worker(new URL('./library.worker.ts', import.meta.url), { type: 'module' });
export const libraryWorker = new Connection<LibraryApi>(startLibraryWorker);
export const importWorker = new Connection<LibraryApi>(startLibraryWorker);
