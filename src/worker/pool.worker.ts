import { runJob } from '../core/jobs';
import { serve } from './serve';

const api = { runJob };

export type PoolApi = typeof api;
serve(api);
