import { createHash } from 'node:crypto';
import { CLASSES, type Encoder } from '../../src/core/features/encoder/encoder';
import { MODEL_VERSION, type Model } from '../../src/core/model/model';
import { resolveSettings } from '../../src/core/model/settings';
import { chainOf } from '../../src/core/recipes/gmm-hmm/chain';
import { appended, Components } from '../../src/core/recipes/gmm-hmm/components';
import { embedderOf } from '../../src/core/recipes/gmm-hmm/embedding';
import { gmmHmm } from '../../src/core/recipes/gmm-hmm/info';
import type { Parameters } from '../../src/core/recipes/gmm-hmm/parameters';
import { CALIBRATIONS } from '../../src/core/recipes/gmm-hmm/tuning';
import type { StreamName } from '../../src/core/recording/recording';

// Over 1, so that a doubtful window counts for much less than a clear one.
const TEMPERATURE = 1.5;

// In nats, against other motion, chosen on the folds. Training shows other motion more often than a day does.
const LOG_PRIORS: Record<string, number> = {
  cycling: 0.25,
  jumping: 1.5,
  running: 1,
  shaking: 2,
  standing: 0.75,
  still: 0.5,
  walking: 0.25,
};

/** `network` is the quantised weights. */
export function encoderOf(network: string): Encoder {
  const parts = {
    network,
    logPriors: CLASSES.map((name) => LOG_PRIORS[name] ?? 0),
    temperature: TEMPERATURE,
  };
  return { id: createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 12), ...parts };
}

/** The starter that an encoder makes: each of its classes is a state's one component, and the last is the background. */
export function starterOf(encoder: Encoder): Model<Parameters> {
  const settings = resolveSettings(gmmHmm);
  const streams: StreamName[] = ['acc', 'gyro', 'gravity'];
  const measuring = { encoder, encoderOnly: true };
  const components = new Components(
    embedderOf({ streams }, { ...measuring, settings }, streams).columns,
    settings,
  );
  const labels = CLASSES.slice(0, -1);
  return {
    name: 'Starter',
    format: 'kinemark-model',
    version: MODEL_VERSION,
    recipe: gmmHmm.name,
    labels,
    streams: ['acc', 'gyro'],
    settings,
    seed: 1,
    unknownAbove: 1,
    parameters: {
      streams,
      optional: ['gravity'],
      mixtures: CLASSES.map((_, place) => appended([components.broad()], [components.ofClass(place)])),
      chain: chainOf({ labels, streams, examples: [] }, settings),
      calibrations: CALIBRATIONS,
    },
    ...measuring,
    training: { recordings: 0, windows: 0, warnings: [], figures: [] },
  };
}
