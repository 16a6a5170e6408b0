import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '../core/base/errors';
import type { Pool } from '../core/base/pool';
import type { Reply, Request } from './pool-worker';

// Each thread holds its own copy of a fold's features, so more than this costs memory and gains little.
const MAX_THREADS = 8;

// A quarter of the usual, so that each thread's garbage is collected before it comes to much.
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

export interface ThreadPool extends Pool {
  run(request: Request): Promise<unknown>;
  close(): Promise<void>;
}

function startWorker(): Worker {
  const beside = (name: string) => new URL(name, import.meta.url);
  if (!import.meta.url.endsWith('.ts')) return new Worker(beside('pool-worker.js'), { resourceLimits });
  // Run from source, a thread must load TypeScript for itself.
  const [loader, file] = [import.meta.resolve('tsx/esm/api'), beside('pool-worker.ts').href].map((url) =>
    JSON.stringify(url),
  );
  return new Worker(`import(${loader}).then(({ register }) => (register(), import(${file})))`, {
    eval: true,
    execArgv: [],
  });
}

function ask(worker: Worker, request: Request): Promise<Reply> {
  return new Promise((resolve, reject) => {
    worker.once('error', reject).once('message', (reply: Reply) => {
      worker.off('error', reject);
      resolve(reply);
    });
    worker.postMessage(request);
  });
}

/** Threads start when they are first needed, and idle ones do not keep the process alive. */
export function createPool(size = Math.min(availableParallelism(), MAX_THREADS)): ThreadPool {
  const workers = new Set<Worker>();
  const idle: Worker[] = [];
  const waiting: ((worker: Worker) => void)[] = [];

  function hire(): Worker {
    const worker = startWorker();
    workers.add(worker);
    return worker;
  }

  async function run(request: Request): Promise<unknown> {
    let worker =
      idle.pop() ?? (workers.size < size ? hire() : await new Promise<Worker>((take) => waiting.push(take)));
    worker.ref();
    try {
      const reply = await ask(worker, request).catch((crash: unknown) => {
        workers.delete(worker);
        void worker.terminate();
        worker = hire();
        throw crash;
      });
      if ('value' in reply) return reply.value;
      throw reply.byUser ? new InputError(reply.message) : new Error(reply.message);
    } finally {
      worker.unref();
      const next = waiting.shift();
      if (next) next(worker);
      else idle.push(worker);
    }
  }

  return {
    size,
    run,
    rest() {
      for (const worker of idle.splice(0)) {
        workers.delete(worker);
        void worker.terminate();
      }
    },
    close: async () => void (await Promise.all([...workers].map((worker) => worker.terminate()))),
  };
}
