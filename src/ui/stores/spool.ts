import { navigate } from 'wouter/use-hash-location';
import { LIMITS } from '../../core/base/limits';
import type { Sample, Span } from '../../core/recording/recording';
import { erase } from '../../platform/storage/database';
import type { TrialWriter } from '../../platform/storage/trial-writer';
import { timeOfDay } from '../format';
import { changed, editRecordings, refreshEveryTab } from './library';
import { currentOrigin } from './motion';
import { attempt, notify, reportFault } from './notices';
import { prefer, preferences } from './preferences';
import { beginTrial, finishTrial, giveUpTrial } from './trials';
import { markWork } from './work';

/** Every run of Live goes to storage as it happens, so that it can still be kept once it is over. */

// Too short to have shown more than a label or two, so nobody is asked about it.
const SHORTEST_OFFERED_SECONDS = 3;

let spool: TrialWriter | undefined;
let ending: Promise<unknown> = Promise.resolve();

/** Returns the run's id. */
export function beginSpool(): string {
  const origin = currentOrigin();
  const { subject, keepRuns } = preferences();
  const name = `Run at ${timeOfDay(origin.startedAt!)}`;
  spool = beginTrial({
    name,
    origin,
    subject,
    role: 'run',
    gesture: false,
    label: null,
    undecided: !keepRuns,
  });
  markWork('run', true);
  return spool.id;
}

export function spoolSample(sample: Sample): void {
  if (!spool) return;
  if (spool.overflowing || spool.secondsAt(sample) > LIMITS.recordingSeconds) endSpool();
  else spool.push(sample);
}

export function labelSpool(spans: Span[]): void {
  if (spool) spool.spans = spans;
}

function tellKept(id: string): void {
  notify({
    text: 'The run is on your timeline.',
    action: { title: 'Open', run: () => navigate(`/timeline/${id}`) },
  });
}

async function finish(run: TrialWriter): Promise<void> {
  const { undecided } = run.details;
  if (undecided && run.seconds < SHORTEST_OFFERED_SECONDS) {
    await giveUpTrial(run);
    // If storage refuses this, it is offered on the next visit instead.
    return erase([run.id]).catch(() => undefined);
  }
  const stored = await finishTrial(run);
  await (undecided ? refreshEveryTab() : changed());
  if (stored && !undecided) tellKept(run.id);
}

export function endSpool(): void {
  if (!spool) return;
  const finished = finish(spool).catch(reportFault);
  spool = undefined;
  ending = Promise.all([ending, finished]).then(() => markWork('run', spool !== undefined));
}

export const spoolEnded = () => ending;

/** Whether runs are kept without asking, this one included. */
export function keepRuns(keepRuns: boolean): void {
  prefer({ keepRuns });
  if (spool) spool.details.undecided = !keepRuns;
}

export function keepRun(id: string): void {
  attempt(async () => {
    await editRecordings([id], () => ({ undecided: false }));
    tellKept(id);
  });
}
