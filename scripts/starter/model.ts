import { KINDS, type Encoder } from '../../src/core/features/encoder/encoder';
import { MODEL_VERSION, type Model } from '../../src/core/model/model';
import type { Calibrations } from '../../src/core/model/recipe';
import { resolveSettings } from '../../src/core/model/settings';
import { gmmHmm } from '../../src/core/recipes/gmm-hmm/info';
import { starterChain } from '../../src/core/recipes/gmm-hmm/starter/add';
import type { StarterParameters } from '../../src/core/recipes/gmm-hmm/starter/parameters';

// The least at which a change of activity shows within 2 s. More lets single windows mislead.
const WEIGHT = 0.27;

// Nats, against other motion, chosen on the folds by person. Lessons show other motion more often than a day does,
// and the rarer a label's people, the more a stranger's way of doing it looks like something else.
const LEANINGS: Record<string, number> = {
  cycling: 1,
  jumping: 1.25,
  running: 1.25,
  shaking: 1,
  standing: 0.5,
  still: 0.25,
  walking: 0.25,
};

const UNCALIBRATED = { sharpness: 1, doubt: 0 };

/** The starter that an encoder makes: its kinds, under a hidden Markov model. */
export function starterOf(
  encoder: Encoder,
  calibrations: Calibrations = { live: UNCALIBRATED, stored: UNCALIBRATED },
): Model<StarterParameters> {
  const labels = KINDS.slice(0, -1);
  const settings = resolveSettings(gmmHmm, { orientation: 'free' });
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
      leanings: KINDS.map((kind) => LEANINGS[kind] ?? 0),
      weight: WEIGHT,
      chain: starterChain(labels.length, Number(settings.stay)),
      calibrations,
      exemplars: [],
    },
    encoder,
    training: { recordings: 0, windows: 0, warnings: [], figures: [] },
  };
}
