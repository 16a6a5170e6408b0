import { GAP_SECONDS, streamsOf, type Recording, type Sample } from '../../core/recording/recording';
import { packSamples, roundCaptured } from '../../core/recording/samples';
import { joinChunks } from './chunks';
import { update } from './database';
import { newId, type Chunk, type Decoding, type RecordingEntry } from './entries';
import { loadChunks, toRecording } from './recordings';
import { storeUnsaved, type Unsaved } from './unsaved';

// Twice a second, so that with the write itself a crash still loses under one.
const CHUNK_SECONDS = 0.5;
// Ten minutes stay in memory even once saved, so a trial can be exported whole though storage can no longer be read.
const CHUNKS_HELD = 1200;
// A run can last all day, and lets go of whatever is saved but the end.
const RUN_CHUNKS_HELD = 2;

export interface TrialDetails extends Pick<
  RecordingEntry,
  'name' | 'subject' | 'origin' | 'role' | 'gesture' | 'undecided' | 'taught' | 'taughtTo'
> {
  label: string | null;
  /** Seconds of fumbling at each end, to leave out of training. */
  fumbling?: { start: number; end: number };
}

/** Runs `task` once no tab holds the trial. The browser lets go for a tab that crashes or closes. */
async function whenFree(id: string, task: () => Promise<void>): Promise<void> {
  await (globalThis.navigator?.locks?.request(`kinemark-trial-${id}`, task) ?? task());
}

/** Waits for whoever is recording `id`, and marks the trial if they never finished it. Says whether it did so. */
export async function markIfAbandoned(id: string): Promise<boolean> {
  let abandoned = false;
  await whenFree(id, () =>
    update('recordings', [id], ({ status, changedAt }) => {
      abandoned = status === 'recording';
      return abandoned ? { status: 'interrupted' as const } : { changedAt };
    }),
  );
  return abandoned;
}

/** Saves one trial while it is being recorded. What storage refuses stays in memory, and is offered again. */
export class TrialWriter {
  readonly id = newId();
  seconds = 0;
  samples = 0;
  /** Why the last write failed, or null if it went well. */
  fault: Error | null = null;
  /** A run's record so far. It is stored with the next write. */
  decoding?: Decoding;
  isFinished = false;

  private readonly createdAt = Date.now();
  private firstTime = 0;
  private gaps = 0;
  private gapSeconds = 0;
  private readonly streams: Partial<Sample> = {};
  private pending: Sample[] = [];
  /** The latest chunks. The first of them is number `dropped`. */
  private readonly held: Chunk[] = [];
  private dropped = 0;
  private saved = 0;
  private queued?: [entry: RecordingEntry, chunkCount: number];
  private writing: Promise<void>;
  private release: () => void = () => undefined;

  constructor(readonly details: TrialDetails) {
    const finished = new Promise<void>((resolve) => (this.release = resolve));
    this.writing = new Promise((locked) => void whenFree(this.id, () => (locked(), finished)));
  }

  /** How long the trial would be with this sample. */
  secondsAt(sample: Sample): number {
    return this.samples === 0 ? 0 : roundCaptured(sample.time - this.firstTime);
  }

  push(sample: Sample): void {
    const first = this.pending.at(0);
    if (first && this.secondsAt(sample) - first.time >= CHUNK_SECONDS) void this.flush();
    this.add(sample);
  }

  /** Whether storage has refused so much that memory should be asked to hold no more. */
  get overflowing(): boolean {
    return this.dropped + this.held.length - this.saved > CHUNKS_HELD;
  }

  private add(sample: Sample): void {
    if (this.samples === 0) this.firstTime = sample.time;
    const time = this.secondsAt(sample);
    if (this.samples > 0 && time <= this.seconds) return;
    // The samples of one chunk all have the same streams.
    if (this.pending.length > 0 && 'gyro' in sample !== 'gyro' in this.pending[0]) void this.flush();
    if (time - this.seconds > GAP_SECONDS) {
      this.gaps++;
      this.gapSeconds += time - this.seconds;
    }
    this.samples++;
    this.seconds = time;
    this.pending.push({ ...sample, time });
    Object.assign(this.streams, sample);
  }

  /** Saves all that has arrived. It never throws: see `fault`. */
  flush(status: RecordingEntry['status'] = 'recording'): Promise<void> {
    if (this.pending.length > 0) {
      const time = Float64Array.from(this.pending, (sample) => sample.time);
      this.held.push({ time, streams: packSamples(this.pending).streams });
      this.pending = [];
    }
    // Writes that wait behind a slow one go as one.
    const isQueued = this.queued !== undefined;
    this.queued = [this.entry(status), this.dropped + this.held.length];
    if (isQueued) return this.writing;
    return (this.writing = this.writing.then(() => {
      const latest = this.queued!;
      this.queued = undefined;
      return this.save(...latest);
    }));
  }

  /** Says whether the whole trial is now stored. If not, it can be called again. */
  async finish(): Promise<boolean> {
    this.isFinished = true;
    await this.flush('complete');
    if (!this.fault) this.release();
    return !this.fault;
  }

  /** Writes no more, and leaves whatever was stored as it is. */
  async abandon(): Promise<void> {
    this.isFinished = true;
    await this.writing;
    this.release();
  }

  /** All that storage lacks of the finished trial. */
  unsaved(): Unsaved {
    return this.upTo(this.dropped + this.held.length, this.entry('complete'));
  }

  private upTo(chunkCount: number, entry: RecordingEntry): Unsaved {
    const chunks = this.held.slice(this.saved - this.dropped, chunkCount - this.dropped);
    return { entry, from: this.saved, chunks };
  }

  /** The trial as far as it can be had, whatever has become of storage. */
  async rescue(): Promise<Recording> {
    await this.flush();
    const early = this.dropped > 0 ? await loadChunks(this.id, this.dropped).catch(() => []) : [];
    const { time, streams } = joinChunks([...early, ...this.held]);
    return toRecording(this.entry('interrupted'), { time: time.map((value) => value - time[0]), streams });
  }

  private entry(status: RecordingEntry['status']): RecordingEntry {
    const { label, fumbling, ...details } = this.details;
    const { id, seconds, samples, gaps, createdAt } = this;
    // A trial too short to spare its ends is left whole.
    const trimmed = fumbling && seconds >= 2 * (fumbling.start + fumbling.end) + 1;
    return {
      ...details,
      ...{ id, status, seconds, samples, gaps, createdAt, changedAt: Date.now() },
      spans: label === null ? [] : [{ label, start: 0, end: seconds }],
      ...(this.decoding && { decoding: this.decoding }),
      ...(trimmed && { trim: { start: fumbling.start, end: roundCaptured(seconds - fumbling.end) } }),
      rateHz: seconds > this.gapSeconds ? (samples - 1 - gaps) / (seconds - this.gapSeconds) : 0,
      streams: streamsOf(this.streams),
    };
  }

  private async save(entry: RecordingEntry, chunkCount: number): Promise<void> {
    if (chunkCount === 0) return;
    try {
      await storeUnsaved(this.upTo(chunkCount, entry));
    } catch (error) {
      this.fault = error as Error;
      return;
    }
    this.fault = null;
    this.saved = chunkCount;
    const most = this.details.role === 'run' ? RUN_CHUNKS_HELD : CHUNKS_HELD;
    for (; this.saved - this.dropped > most; this.dropped++) this.held.shift();
  }
}
