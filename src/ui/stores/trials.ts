import { create } from 'zustand';
import { markIfAbandoned, TrialWriter, type TrialDetails } from '../../platform/storage/trial-writer';
import { onVisibilityChange } from '../../platform/device';
import { dropSheltered, shelter } from '../../platform/storage/unsaved';
import { changed, ownTrial } from './library';
import { notify } from './notices';
import { markWork } from './work';

/** A trial that storage refused. While it is only in `memory`, a reload would lose it. */
export interface UnsavedTrial {
  trial: TrialWriter;
  copy: 'memory' | 'sheltered' | 'exported';
}

export const useUnsaved = create<{ trials: UnsavedTrial[] }>(() => ({ trials: [] }));

export const reloadWouldLose = () => useUnsaved.getState().trials.some(({ copy }) => copy === 'memory');

const beingWritten = new Set<TrialWriter>();

const copyOf = (trial: TrialWriter) =>
  useUnsaved.getState().trials.find((other) => other.trial === trial)?.copy;

function setUnsaved(trial: TrialWriter, copy: UnsavedTrial['copy'] | null): void {
  const others = useUnsaved.getState().trials.filter((other) => other.trial !== trial);
  const trials = copy ? [...others, { trial, copy }] : others;
  useUnsaved.setState({ trials });
  markWork('unsaved-trial', trials.length > 0);
}

export function markExported(trial: TrialWriter): void {
  if (copyOf(trial) === 'memory') setUnsaved(trial, 'exported');
}

async function forget(trial: TrialWriter): Promise<void> {
  if (copyOf(trial)) await dropSheltered(trial.id);
  setUnsaved(trial, null);
}

export function beginTrial(details: TrialDetails): TrialWriter {
  const trial = new TrialWriter(details);
  ownTrial(trial.id);
  beingWritten.add(trial);
  return trial;
}

/** Says whether the trial is stored. One that is not is sheltered if it can be, and offered for rescue. */
export async function finishTrial(trial: TrialWriter): Promise<boolean> {
  beingWritten.delete(trial);
  const stored = await trial.finish();
  if (stored) await forget(trial);
  else setUnsaved(trial, (await shelter(trial.unsaved())) ? 'sheltered' : (copyOf(trial) ?? 'memory'));
  return stored;
}

export async function giveUpTrial(trial: TrialWriter): Promise<void> {
  beingWritten.delete(trial);
  await forget(trial);
  await trial.abandon();
}

/** Lets the unsaved part go. Any start of it that was stored stays, marked as interrupted. */
export async function discardUnsaved(trial: TrialWriter): Promise<void> {
  await giveUpTrial(trial);
  // If storage refuses this too, the next visit marks it.
  await markIfAbandoned(trial.id).catch(() => false);
  await changed();
}

export async function saveAgain(trial: TrialWriter): Promise<void> {
  if (!(await finishTrial(trial))) return notify({ text: 'It still cannot be saved.' });
  notify({ text: 'Saved.' });
  await changed();
}

/** A hidden page may be ended without notice, so what is in hand is saved at once. */
export function guardTrials(): void {
  onVisibilityChange((visible) => {
    if (!visible) beingWritten.forEach((trial) => void trial.flush());
    else if (beingWritten.size > 0)
      notify({ text: 'No motion arrives while the page is hidden, so there is a gap.' });
  });
  addEventListener('beforeunload', (event) => {
    if (reloadWouldLose()) event.preventDefault();
  });
}
