// Trains the run that its argument names, and sends the encoder to the process that started it.
import { corpus } from './corpus';
import { trainEncoder } from './encoder';
import { heldOut, stepsOf } from './runs';

const [run] = process.argv.slice(2);
const entries = await corpus();
const held = new Set(heldOut(run, entries));
const encoder = trainEncoder(
  entries.filter((entry) => !held.has(entry)),
  stepsOf(run),
  (share) => console.error(`${run}: ${Math.round(100 * share)}%`),
);
process.send!(encoder, () => process.disconnect());
