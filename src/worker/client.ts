import { Connection } from './connection';
import type { LibraryApi } from './library.worker';
import libraryUrl from './library.worker.ts?worker&url';
import type { LiveApi } from './live.worker';
import liveUrl from './live.worker.ts?worker&url';
import type { TrainingApi } from './training.worker';
import trainingUrl from './training.worker.ts?worker&url';

// Separate workers, so that cancelling one job ends no other, and a long one never holds up a live label.
export const liveWorker = new Connection<LiveApi>('live', liveUrl, true);
export const trainingWorker = new Connection<TrainingApi>('training', trainingUrl);
export const teachingWorker = new Connection<TrainingApi>('training', trainingUrl);
export const libraryWorker = new Connection<LibraryApi>('library', libraryUrl);
export const importWorker = new Connection<LibraryApi>('library', libraryUrl, true);

/** Differs from one build to the next, since a built file is named by a hash of all that it can load. */
export const RELEASE = trainingUrl;
