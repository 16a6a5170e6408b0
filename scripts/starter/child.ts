// Trains each fold that it is sent the name of, and sends the weights back.
import { corpus } from './corpus';
import { trainNetwork } from './encoder';
import { FOLD_STEPS, heldOut } from './runs';

const reading = corpus();

process.on('message', async (fold: string) => {
  const entries = await reading;
  const held = new Set(heldOut(fold, entries));
  process.send!(
    trainNetwork(
      entries.filter((entry) => !held.has(entry)),
      FOLD_STEPS,
      fold,
    ),
  );
});
