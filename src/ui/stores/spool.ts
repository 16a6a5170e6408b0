// Every run of Live goes to storage as it happens, samples and record alike, so that a crash loses neither.
import { create } from 'zustand';
import { LIMITS } from '../../core/base/limits';
import type { Sample } from '../../core/recording/recording';
import { erase } from '../../platform/storage/database';
import type { Decoding } from '../../platform/storage/entries';
import type { TrialWriter } from '../../platform/storage/trial-writer';
import { timeOfDay } from '../format';
import { changed, editRecordings, refreshEveryTab } from './library';
import { currentOrigin } from './motion';
import { reportFault } from './notices';
import { prefer, preferences } from './preferences';
import { beginTrial, finishTrial, giveUpTrial } from './trials';
import { markWork, useWork } from './work';

// Too short to have shown more than a label or two.
const SHORTEST_KEPT_SECONDS = 3;

/** The run that has just been stopped and kept, which Live sums up until the next begins. */
export const useJustKept = create<{ id?: string }>(() => ({}));

const open = new Set<TrialWriter>();

/** A replay is in the library already, so it is never kept unasked. */
const mustAsk = ({ format }: { format: string }) => preferences().askToKeep || format === 'replay';

export class Spool {
  private readonly writer: TrialWriter;
  readonly id: string;

  constructor() {
    const origin = currentOrigin();
    this.writer = beginTrial({
      name: `Session at ${timeOfDay(origin.startedAt!)}`,
      origin,
      subject: preferences().subject,
      role: 'run',
      gesture: false,
      label: null,
      undecided: mustAsk(origin),
    });
    this.id = this.writer.id;
    open.add(this.writer);
    markWork('run', true);
    useJustKept.setState({ id: undefined });
  }

  /** Says whether there was room for it. */
  push(sample: Sample): boolean {
    const { writer } = this;
    if (writer.overflowing || writer.secondsAt(sample) > LIMITS.recordingSeconds) return false;
    writer.push(sample);
    return true;
  }

  record(decoding: Decoding): void {
    this.writer.decoding = decoding;
  }

  async end(): Promise<void> {
    await this.store().catch(reportFault);
    open.delete(this.writer);
    markWork('run', open.size > 0);
  }

  private async store(): Promise<void> {
    const { writer, id } = this;
    if (writer.seconds < SHORTEST_KEPT_SECONDS) {
      await giveUpTrial(writer);
      // If storage refuses this, the next visit finds it interrupted instead.
      return erase([id]).then(refreshEveryTab, () => undefined);
    }
    const isKept = (await finishTrial(writer)) && !writer.details.undecided;
    await (isKept ? changed() : refreshEveryTab());
    if (isKept) useJustKept.setState({ id });
  }
}

/** Resolves once every run that has been stopped is stored, or has been refused. */
export function spoolEnded(): Promise<void> {
  return new Promise((resolve) => {
    const look = () => open.size === 0 && (unsubscribe(), resolve());
    const unsubscribe = useWork.subscribe(look);
    look();
  });
}

/** Stores all that has arrived of a run, if it is still going. */
export async function flushRun(id: string): Promise<void> {
  const writer = [...open].find((other) => other.id === id);
  if (!writer || writer.isFinished) return;
  await writer.flush();
  if (writer.fault) throw writer.fault;
}

/** It holds for the run that is going too. */
export function setAskToKeep(askToKeep: boolean): void {
  prefer({ askToKeep });
  for (const { details } of open) details.undecided = mustAsk(details.origin);
}

export async function keepRun(id: string): Promise<void> {
  await editRecordings([id], () => ({ undecided: false }), 'Kept the session.');
}
