import { runJob } from '../core/jobs/catalog';
import { serve } from './serve';

const api = { runJob };

export type PoolApi = typeof api;
serve(api);
