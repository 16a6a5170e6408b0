import { STALE_EVENT_MS, type LiveEvent } from '../core/recognition/events';
import type { Answer } from './origin';

/** `unreachable` goes on trying. `refused` means that the listener has another token. */
export type LinkState = 'connecting' | 'connected' | 'unreachable' | 'refused';

type Stamped = LiveEvent & { id: string; time: string };

export interface LinkPorts {
  /** Gives nothing if no answer comes in time. */
  post(events: Stamped[]): Promise<Answer | undefined>;
  /** Milliseconds, on a clock that nobody sets. */
  now(): number;
  onChange(state: LinkState): void;
}

const HEARTBEAT_MS = 3000;
const RETRY_MS = 400;
const CLOCK_READINGS = 5;
const MOST_A_REQUEST = 50;

/** Sends Live's events to `kinemark listen`, in order, dated by its clock. What goes stale on the way is dropped. */
export class ListenerLink {
  private state: LinkState | 'stopped' = 'connecting';
  private waiting: Stamped[] = [];
  /** The listener's clock less ours, as of each answer's arrival. A slow answer makes one too small, never too large. */
  private offsets: number[] = [];
  private count = 0;
  /** Absent while a request is on its way. */
  private timer?: ReturnType<typeof setTimeout>;

  /** `prefix` tells this visit's ids from any other's. */
  constructor(
    private readonly prefix: string,
    private readonly ports: LinkPorts,
  ) {
    void this.exchange();
  }

  /** Nothing is taken before the origin has shown itself to be a listener. */
  send(event: LiveEvent): void {
    if (this.offsets.length === 0 || this.state === 'stopped') return;
    const time = new Date(this.listenersTime()).toISOString();
    this.waiting.push({ ...event, id: `${this.prefix}-${++this.count}`, time });
    if (this.timer !== undefined) this.exchangeIn(0);
  }

  stop(): void {
    this.state = 'stopped';
    clearTimeout(this.timer);
  }

  private listenersTime = () => this.ports.now() + Math.max(...this.offsets);

  private exchangeIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.exchange(), ms);
  }

  private async exchange(): Promise<void> {
    this.timer = undefined;
    this.waiting = this.waiting.filter(
      ({ time }) => this.listenersTime() - Date.parse(time) <= STALE_EVENT_MS,
    );
    const sent = this.waiting.slice(0, MOST_A_REQUEST);
    const answer = await this.ports.post(sent);
    if (this.state === 'stopped') return;
    const now = answer?.status === 200 ? Date.parse(String(answer.body.now)) : NaN;
    const answered = !Number.isNaN(now);
    if (answered) this.offsets = [...this.offsets, now - this.ports.now()].slice(-CLOCK_READINGS);
    // What may not have arrived goes again under the same ids, and the listener acts on each once.
    if (answered || answer?.status === 400) this.waiting.splice(0, sent.length);
    const heard = answered || (answer?.status === 429 && this.state === 'connected');
    const state = heard ? 'connected' : answer?.status === 401 ? 'refused' : 'unreachable';
    if (state !== this.state) this.ports.onChange((this.state = state));
    const soon = state === 'unreachable' && this.offsets.length > 0 ? 1000 : HEARTBEAT_MS;
    this.exchangeIn(this.waiting.length === 0 ? soon : answered ? 0 : RETRY_MS);
  }
}
