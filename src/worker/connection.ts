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

export type WorkerName = 'live' | 'training' | 'library' | 'pool';

let copyUrl: string | undefined;

/** From now on, workers start from this copy of them all, and need no network. */
export const startWorkersFrom = (url: string) => void (copyUrl = url);

interface Running<Api> {
  url: string;
  worker: Worker;
  remote: Remote<Api>;
  rejections: Set<(reason: Error) => void>;
}

/** A worker that starts on its first call, and anew after a crash or a cancel. No call is left hanging. */
export class Connection<Api> {
  private running?: Running<Api>;

  /** A worker that `remembers` between calls is never exchanged unasked: see `renew`. */
  constructor(
    private readonly name: WorkerName,
    private readonly url: string,
    private readonly remembers = false,
  ) {}

  call<Result>(request: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    if (!this.remembers) this.renew();
    const { remote, rejections } = (this.running ??= this.start());
    return new Promise((resolve, reject) => {
      rejections.add(reject);
      request(remote)
        .finally(() => rejections.delete(reject))
        .then(resolve, reject);
    });
  }

  /** Lets an idle worker go if it would still fetch its code, now that there is a copy. */
  renew(): void {
    if (copyUrl && this.running?.url !== copyUrl && this.running?.rejections.size === 0) this.end();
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
    const url = copyUrl ?? this.url;
    const worker = new Worker(url, { type: 'module', name: this.name });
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
    return { url, worker, remote: wrap<Api>(worker), rejections: new Set() };
  }
}
