// Makes all that Kinemark ships learned from real motion: the encoder and the starter. The same data gives the same bytes.
import { writeFileSync } from 'node:fs';
import { sum } from '../src/core/math/arrays';
import { secondsOf } from '../src/core/recording/recording';
import { corpus } from './starter/corpus';
import { trainNetwork } from './starter/encoder';
import { encoderOf, starterOf } from './starter/model';
import { FINAL_STEPS } from './starter/runs';

const write = (path: string, value: unknown) =>
  writeFileSync(new URL(`../src/core/${path}`, import.meta.url), `${JSON.stringify(value)}\n`);

const entries = await corpus();
const encoder = encoderOf(trainNetwork(entries, FINAL_STEPS, 'The encoder'));
const starter = starterOf(encoder);
starter.training.recordings = entries.length;
starter.training.windows = sum(
  entries.map(({ recording }) => Math.max(0, Math.floor(2 * secondsOf(recording)) - 3)),
);

write('features/encoder/weights.json', encoder);
write('recognition/starter-model.json', { ...starter, encoder: undefined });
