import type { Calibrations } from '../../model/recipe';

/**
 * The default recipe's tuned constants, chosen on held-out people and sources with `npm run accuracy`. They only shape
 * what training writes, so changing one changes no saved model. A component's height is its log-likelihood at its mean,
 * in nats, against that of a class's component.
 */

/** How much another try differs from a taught window, in each coordinate. */
export const COORDINATE_VARIANCE = 1.5;

/** The same for a probability or a part of up. A window then counts for up to 7 nats between two classes. */
export const UNIT_VARIANCE = 1 / 7;

/**
 * Of a label's one taught component. With n of them each stands log(n) / 2 lower, since neighbours overlap. It is lower
 * in a model that is added to, whose other labels share the evidence against it between them, and higher behind a
 * projection, where the trials are many and so a strange one among them is likelier.
 */
export const HEIGHTS = { new: 2.1, added: 1.4, projected: 3.2 };

/** A label that is given a class has it at this height, so that two labels of one class are told apart by their own. */
export const GIVEN_CLASS_HEIGHT = -2;

/** Nats by which what is added must win its own windows from what the model knew. */
export const LEAST_LEAD = 1;

/** A change to the background is this likely, against one to a label. */
export const BACKGROUND_ENTRY = 0.01;

/** Stretches of each label that a projection needs. With fewer, it learns the trials and not the activity. */
export const LEAST_BOUTS = 4;

/** Standard deviations of noise on each of a projection's inputs, which stop it from relying on any one of them. */
export const INPUT_NOISE = 0.45;

/** Fewer people than this do not show how a phone may be carried, so this share of their windows get another's way. */
export const ORIENTATION_SWAP = { people: 6, share: 0.2 };

/** Without an encoder, a feature is divided by its spread within a label, with this floor, and by this for 130 of them. */
export const FEATURE_SCALE = { floor: 0.6, divisor: 4.2 };

/** The part `calibration` fits these again. */
export const CALIBRATIONS: Calibrations = {
  live: { temperature: 2, smoothing: 0.002 },
  stored: { temperature: 3, smoothing: 0.005 },
};
