import { create } from 'zustand';
import { markIfAbandoned, TrialWriter, type TrialDetails } from '../../platform/storage/trial-writer';
import { onVisibilityChange } from '../../platform/device';
import { changed, ownTrial } from './library';
import { notify } from './notices';
import { markWork } from './work';

/** Trials that storage refused. They exist only in this page's memory until saved, exported or given up. */
export const useUnsaved = create<{ trials: TrialWriter[] }>(() => ({ trials: [] }));

const beingWritten = new Set<TrialWriter>();

function setUnsaved(trial: TrialWriter, unsaved: boolean): void {
  const others = useUnsaved.getState().trials.filter((other) => other !== trial);
  const trials = unsaved ? [...others, trial] : others;
  useUnsaved.setState({ trials });
  markWork('unsaved-trial', trials.length > 0);
}

export function beginTrial(details: TrialDetails): TrialWriter {
  const trial = new TrialWriter(details);
  ownTrial(trial.id);
  beingWritten.add(trial);
  return trial;
}

/** Says whether the trial is stored. One that is not is offered for rescue. */
export async function finishTrial(trial: TrialWriter): Promise<boolean> {
  beingWritten.delete(trial);
  const stored = await trial.finish();
  setUnsaved(trial, !stored);
  return stored;
}

export async function giveUpTrial(trial: TrialWriter): Promise<void> {
  beingWritten.delete(trial);
  setUnsaved(trial, false);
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
    else if (beingWritten.size > 0) {
      notify({
        text: 'No motion arrives while the page is hidden. The recording is kept, with a gap there.',
      });
    }
  });
  addEventListener('beforeunload', (event) => {
    if (useUnsaved.getState().trials.length > 0) event.preventDefault();
  });
}
