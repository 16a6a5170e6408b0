// Makes all that Kinemark ships learned from real motion: the encoder, the starter and the default recipe's prior.
// The same data gives the same bytes.
import { writeFileSync } from 'node:fs';
import { sum } from '../src/core/math/arrays';
import { secondsOf } from '../src/core/recording/recording';
import { calibrationsFrom } from './starter/calibration';
import { corpus } from './starter/corpus';
import { guessesOfRun } from './starter/held-out';
import { starterOf } from './starter/model';
import { BY_PERSON, FINAL, heldOut, keep, trainRuns } from './starter/runs';
import { crowdInChrome, variationOf } from './evaluation/crowd';

const write = (path: string, value: unknown) =>
  writeFileSync(new URL(`../src/core/${path}`, import.meta.url), `${JSON.stringify(value)}\n`);

const [encoder, ...folds] = await trainRuns([FINAL, ...BY_PERSON]);
keep(BY_PERSON, folds, encoder);

// The encoder that ships has seen everyone, so confidence is fitted on what the shorter runs made of strangers.
const entries = await corpus();
const guesses = folds.flatMap((fold, place) => guessesOfRun(fold, heldOut(BY_PERSON[place], entries)));
const starter = starterOf(encoder, calibrationsFrom(guesses));
starter.training.recordings = entries.length;
starter.training.windows = sum(
  entries.map(({ recording }) => Math.max(0, Math.floor(2 * secondsOf(recording)) - 3)),
);

write('features/encoder/weights.json', encoder);
write('recognition/starter-model.json', { ...starter, encoder: undefined });
write('recipes/gmm-hmm/variation.json', await variationOf(await crowdInChrome()));
