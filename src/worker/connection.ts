import { wrap, type Remote } from 'comlink';

class Cancelled extends Error {
  override name = 'Cancelled';
}

/** A worker throws it too, when asked about something that only its crashed forerunner knew. */
export class WorkerCrash extends Error {
  override name = 'WorkerCrash';
  override message = 'Background work stopped unexpectedly. Nothing that was saved is lost. Try again.';
}

// By name, because an error that has crossed from a worker has lost its class.
export const isCancelled = (error: unknown) => error instanceof Error && error.name === 'Cancelled';
export const isCrash = (error: unknown) => error instanceof Error && error.name === 'WorkerCrash';

interface Running<Api> {
  worker: Worker;
  remote: Remote<Api>;
  rejections: Set<(reason: Error) => void>;
}

/** A worker that starts on its first call, and anew after a crash or a cancel. No call is left hanging. */
export class Connection<Api> {
  private running?: Running<Api>;

  constructor(private readonly url: string) {}

  call<Result>(request: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    const { remote, rejections } = (this.running ??= this.start());
    return new Promise((resolve, reject) => {
      rejections.add(reject);
      request(remote)
        .then(resolve, reject)
        .finally(() => rejections.delete(reject));
    });
  }

  /** Starts the worker ahead of a call that is likely to come. */
  warmUp(): void {
    this.running ??= this.start();
  }

  /** Ends the worker, which is the only way to stop a computation that never yields. */
  end(reason: Error = new Cancelled()): void {
    this.running?.worker.terminate();
    this.running?.rejections.forEach((reject) => reject(reason));
    this.running = undefined;
  }

  private start(): Running<Api> {
    const worker = new Worker(this.url, { type: 'module' });
    const crashed = () => {
      if (this.running?.worker === worker) this.end(new WorkerCrash());
    };
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      crashed();
    });
    void wrap<{ lifeLock(): string | null }>(worker)
      .lifeLock()
      .then((name) => (name ? navigator.locks.request(name, crashed) : undefined));
    return { worker, remote: wrap<Api>(worker), rejections: new Set() };
  }
}
