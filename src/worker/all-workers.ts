import type { WorkerName } from './connection';

// Built as one file that needs no other, which a page holds in memory where no service worker can store the app.
const WORKERS: Record<WorkerName, () => Promise<unknown>> = {
  live: () => import('./live.worker'),
  training: () => import('./training.worker'),
  library: () => import('./library.worker'),
  pool: () => import('./pool.worker'),
};

void WORKERS[self.name as WorkerName]();
