// Joins Live's machine to the motion, the worker and the spool.
import { create } from 'zustand';
import { activityEvents, gestureEvents } from '../../core/recognition/events';
import { stretchesOf } from '../../core/recognition/run-record';
import type { Interval, Sample } from '../../core/recording/recording';
import { totalOf } from '../../core/recording/stretches';
import { isCancelled, isCrash } from '../../worker/connection';
import { advance, OFF, type LiveInput, type LiveState, type Running } from '../machines/live';
import { freshKnowledge, isVagueOnStanding, knowledge, useKnowledge, type Known } from './knowledge';
import { emitLiveEvent } from './live-events';
import { listenToMotion, recent } from './motion';
import { notify, reportFault } from './notices';
import { preferences } from './preferences';
import { Channel, gesturesIn, verdictOn } from './recognition';
import { Spool } from './spool';
import { startVoice } from './voice';

interface Live {
  phase: LiveState['phase'];
  running?: Running;
  /** Under the pocket lock. */
  locked: boolean;
}

export const useLive = create<Live>(() => ({ phase: 'off', locked: false }));

export const SHORTEST_HOLD_SECONDS = 0.3;
const SEND_EVERY_MS = 100;
const SHORTEST_WAIT_MS = 20;
const LONGEST_WAIT_MS = 500;
const MOST_CRASHES = 3;

const findersOf = ({ gestures }: Known) => (preferences().gestureMode === 'hold' ? [] : gestures);

/** One Start to Stop. It goes on for a moment after Stop, to take in the last of its motion. */
class Run {
  state = advance(OFF, { kind: 'start' });
  readonly stopping = new AbortController();
  private readonly eventsOf = activityEvents();
  private spool?: Spool;
  private stoppedAt?: number;
  /** For each model that has labelled it, the latest name. */
  private readonly modelNames = new Map<string | undefined, string>();
  private vagueStanding = false;
  /** The ends of the latest two windows. */
  private ends: number[] = [];
  private wake?: () => void;

  take(input: LiveInput): void {
    const before = this.state;
    const state = (this.state = advance(before, input));
    if (this !== current || before.phase !== 'on' || state.phase !== 'on') return;
    if (state.gesture !== before.gesture) gestureEvents(state.gesture!).forEach(emitLiveEvent);
    if (state.activity !== before.activity) this.eventsOf(state.activity!).forEach(emitLiveEvent);
  }

  /** Shows and stores what has been taken. */
  publish(): void {
    if (this === current) show();
    if (this.state.phase !== 'on' || !this.state.record.latest) return;
    const { record } = this.state;
    const segments = stretchesOf(record);
    this.spool?.record({
      modelName: [...this.modelNames.values()].join(', then '),
      vagueStanding: this.vagueStanding,
      segments,
      gestures: record.gestures,
      counts: { steps: totalOf(segments, 'steps'), jumps: totalOf(segments, 'jumps') },
    });
  }

  stop(): void {
    this.stoppedAt ??= recent.latestTime;
    this.stopping.abort();
    this.wake?.();
  }

  async go(choosing?: Promise<void>): Promise<void> {
    try {
      const [flows] = await Promise.all([listenToMotion(this.hear, this.stopping.signal), choosing]);
      if (flows) await this.recognise();
    } catch (error) {
      reportFault(error);
    } finally {
      if (this === current) stopLive();
      this.take({ kind: 'stop' });
      await this.spool?.end();
    }
  }

  private readonly hear = (sample: Sample): void => {
    if (!this.spool) {
      this.spool = new Spool();
      this.take({ kind: 'first-sample', runId: this.spool.id, time: sample.time });
      this.publish();
    }
    if (this.spool.push(sample)) return;
    stopLive();
    notify({ text: 'Live has stopped, because this session can hold no more.', fault: true });
  };

  /** One batch at a time, so that a slow worker builds up no queue. */
  private async recognise(): Promise<void> {
    let channel: Channel | undefined;
    await knowledge();
    for (let crashes = 0, isLast = false; !isLast;) {
      const { state, stoppedAt } = this;
      isLast = stoppedAt !== undefined;
      try {
        if (state.phase === 'on')
          await this.read((channel ??= new Channel(state.run.id, state.run.start - 1e-6)), stoppedAt);
      } catch (error) {
        if (isCancelled(error) || ++crashes > MOST_CRASHES) throw error;
        if (isCrash(error)) notify({ text: 'Recognition stopped unexpectedly, and has been restarted.' });
        await freshKnowledge();
      }
      if (this.stoppedAt === undefined) await this.pause();
    }
  }

  /** While more is being learned, what was known goes on labelling. */
  private async read(channel: Channel, until?: number): Promise<void> {
    const known = useKnowledge.getState().known!;
    const { readings, handedOverAt } = await channel.read([known.activities, ...findersOf(known)], until);
    const [windows, ...spotted] = readings;
    if (handedOverAt !== undefined) this.take({ kind: 'handed-over', time: handedOverAt });
    this.modelNames.set(known.activities.base?.id, known.activities.name);
    this.vagueStanding = isVagueOnStanding(known.activities);
    for (const reading of gesturesIn(spotted)) this.take({ kind: 'spotted', reading });
    for (const reading of windows) this.take({ kind: 'window', reading });
    this.ends = [...this.ends, ...windows.map(({ end }) => end)].slice(-2);
    if (readings.some(({ length }) => length > 0)) this.publish();
  }

  /** Windows end evenly, so with no gestures to find the worker can sleep until the next one does. */
  private pause(): Promise<void> {
    const aheadMs = 1000 * (2 * this.ends[1] - this.ends[0] - recent.latestTime);
    const isEven = findersOf(useKnowledge.getState().known!).length === 0 && aheadMs > -SEND_EVERY_MS;
    const ms = isEven
      ? Math.min(Math.max(aheadMs + SHORTEST_WAIT_MS / 2, SHORTEST_WAIT_MS), LONGEST_WAIT_MS)
      : SEND_EVERY_MS;
    return new Promise((resolve) => setTimeout((this.wake = resolve), ms));
  }
}

let current: Run | undefined;

/** In a pocket nobody looks, so only a new label is worth the battery that drawing takes. */
function show(): void {
  const state = current?.state ?? OFF;
  const running = state.phase === 'on' ? state : undefined;
  const { locked, running: shown } = useLive.getState();
  if (locked && running?.activity?.label === shown?.activity?.label) return;
  useLive.setState({ phase: state.phase, running });
}

export function setLocked(locked: boolean): void {
  useLive.setState({ locked });
  show();
}

export function stopLive(): void {
  current?.stop();
  current = undefined;
  setLocked(false);
}

/**
 * Call inside a tap. Labelling waits for any `choosing` of a model. It resolves once the run has been stopped and
 * stored. A run that is going simply goes on.
 */
export async function startLive(choosing?: Promise<void>): Promise<void> {
  if (current) return;
  const run = (current = new Run());
  show();
  startVoice(run.stopping.signal);
  await run.go(choosing);
}

let heldAt = 0;

export function beginHold(): void {
  heldAt = recent.latestTime;
  current?.take({ kind: 'hold', held: { start: heldAt, end: Infinity } });
}

/** Ends a press of the hold button, and returns its time unless that was too short for a gesture. */
export function endHold(): Interval | undefined {
  const held = { start: heldAt, end: recent.latestTime };
  current?.take({ kind: 'hold', held });
  if (held.end - held.start >= SHORTEST_HOLD_SECONDS) return held;
  notify({ text: 'Keep the button down while you move.' });
  return undefined;
}

/** Ends a press, and puts its gesture in the run. */
export async function recogniseHeld(): Promise<void> {
  const [run, held] = [current, endHold()];
  const verdict = held && (await verdictOn(recent.between(held)));
  if (!verdict) return;
  run?.take({ kind: 'held-gesture', held, verdict });
  run?.publish();
}
