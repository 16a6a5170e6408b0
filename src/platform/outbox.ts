import type { Contact, Trouble } from './collector';

export type OutboxState =
  | { kind: 'off' }
  | { kind: 'greeting' }
  /** The collector has answered, and nothing is waiting. */
  | { kind: 'idle' }
  | { kind: 'sending'; id: string }
  /** It tries again by itself, and stays so until a try succeeds. */
  | { kind: 'retrying'; cause: Trouble }
  /** Trying again would not help. */
  | { kind: 'closed'; cause: 'no-collector' | 'withdrawn' };

/** All that an outbox needs of the world. */
export interface OutboxPorts {
  /** The trials that have been accepted and have not arrived, in order. */
  waiting(): string[];
  greet(signal: AbortSignal): Promise<Contact>;
  /** With `done`, the trial has left `waiting`. */
  send(id: string, signal: AbortSignal): Promise<Contact>;
  pause(): Promise<void>;
  onChange(state: OutboxState, refused: string[]): void;
}

/** Sends one person's trials, one at a time, and goes on trying until all have arrived. */
export class Outbox {
  private state: OutboxState = { kind: 'off' };
  /** Those that the collector could not read. They are not sent again. */
  private refused: string[] = [];
  private run = new AbortController();

  constructor(private readonly ports: OutboxPorts) {}

  /** Call when sending is turned on, and whenever a trial may have been accepted. */
  wake(): void {
    const { kind } = this.state;
    if (kind === 'off' || (kind === 'idle' && this.next())) void this.deliver(this.run.signal);
  }

  stop(): void {
    this.run.abort();
    this.run = new AbortController();
    this.become({ kind: 'off' });
  }

  private next(): string | undefined {
    return this.ports.waiting().find((id) => !this.refused.includes(id));
  }

  private become(state: OutboxState): void {
    this.ports.onChange((this.state = state), this.refused);
  }

  private async deliver(signal: AbortSignal): Promise<void> {
    const { ports } = this;
    while (!signal.aborted) {
      const id = this.next();
      if (this.state.kind !== 'retrying') this.become(id ? { kind: 'sending', id } : { kind: 'greeting' });
      const contact = await (id ? ports.send(id, signal) : ports.greet(signal)).catch(() => 'busy' as const);
      if (signal.aborted) return;
      if (contact === 'withdrawn' || (contact === 'no-collector' && !id))
        return this.become({ kind: 'closed', cause: contact });
      if (contact === 'done' || contact === 'refused') {
        if (id && contact === 'refused') this.refused = [...this.refused, id];
        const following = this.next();
        this.become(following ? { kind: 'sending', id: following } : { kind: 'idle' });
        if (!following) return;
      } else {
        this.become({ kind: 'retrying', cause: contact });
        await ports.pause();
      }
    }
  }
}
