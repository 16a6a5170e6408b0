// Trains each run that it is sent the name of, and sends the encoder back.
import { corpus } from './corpus';
import { trainEncoder } from './encoder';
import { heldOut, stepsOf } from './runs';

const reading = corpus();

process.on('message', async (run: string) => {
  const entries = await reading;
  const held = new Set(heldOut(run, entries));
  const encoder = trainEncoder(
    entries.filter((entry) => !held.has(entry)),
    stepsOf(run),
    (share) => console.error(`${run}: ${Math.round(100 * share)}%`),
  );
  process.send!(encoder);
});
