/**
 * Every tuned constant of the default recipe. Each was chosen by held-out people or groups, with `npm run accuracy`.
 * A distance is a root mean square over whitened features, so a typical window is about 1 from its own activity.
 */

// Recognising. Saved models rest on these, so changing one is a change of format.

/** Shares of a window's log scores, where there are two opinions. Windows overlap, so they add to about one. */
export const MIXTURE_WEIGHT = 0.3;
export const NETWORK_WEIGHT = 0.8;

/** A share of the log scores. Mixtures alone come from few trials, and are far surer than they should be. */
export const LONE_MIXTURE_WEIGHT = 0.16;

/** Shares of the live log scores. Viterbi sees what comes next, and so can afford to wait for more evidence. */
export const STORED_WEIGHT = 0.75;
export const STARTER_STORED_WEIGHT = 0.75;

/** Nats for each unit of squared distance by which a centre that was added is nearer than every other. */
export const PERSONAL_NATS = 15;

/** Distance added when the encoder takes a window and a centre for wholly different kinds of motion. */
export const KIND_DISTANCE = 1.5;

/** Nats by which an exemplar's claim on a window grows for each unit of distance that it is nearer. */
export const EXEMPLAR_NATS_A_DISTANCE = 14;

/** An exemplar's claim on a kind that it does not look like, as a share of its claim on one that it does. */
export const FOREIGN_KIND_SHARE = 0.01;

/** An exemplar's claim on one of the starter's own labels, as a share of its claim on other motion. */
export const KNOWN_KIND_SHARE = 0.03;

// Adding to the starter.

/** Windows. They overlap by three quarters, so this is about two seconds more of motion. */
export const WINDOWS_AN_EXEMPLAR = 4;

/** Exemplars. More cost time in every window, and long trials gain nothing from them. */
export const MOST_EXEMPLARS_A_LABEL = 24;

/** Distances: an exemplar's reach, and what it gains for each unit by which the activity's own windows scatter. */
export const EXEMPLAR_REACH = 1.2;
export const EXEMPLAR_REACH_A_SPREAD = 0.4;

// The space in which windows are compared.

/** In a feature's own unit. They are logs and shares, and one that varied less in training must not be magnified. */
export const LEAST_SPREAD = 0.05;

/** Windows, or trials where that counts for more, that the prior is worth against the training set's own scatter. */
export const PRIOR_WINDOWS = 150;
export const PRIOR_TRIALS = 20;

/** Factors of the prior, and the share of what they explain that they carry. The rest is each feature's alone. */
export const PRIOR_FACTORS = 12;
export const PRIOR_SHARED = 0.5;

/** Expected of each number of the signature. It is 1 within one go at an activity, and more on another day. */
export const SIGNATURE_VARIANCE = 8;

/** A share of a trial's windows at each extreme of strength. They are the fumbling at its ends, and make no centre. */
export const UNTYPICAL_SHARE = 0.25;

/** Centres: enough for the ways that a few people carry a phone. Trials added to a model may have twice as many. */
export const CENTRES_A_LABEL = 6;

/** A share of held-out windows. Orientation ties a model to one way of carrying the phone, so it must put these right. */
export const ORIENTATION_GAIN = 0.02;

// The mixtures.

/** In whitened units, where a label's scatter is 1. Its own trials always look tighter than new ones will. */
export const VARIANCE_FLOOR = 1;

/** Stretches of one activity. With fewer for each Gaussian, it fits a trial and not a way of moving. */
export const BOUTS_A_GAUSSIAN = 3;

// The network that gives a second opinion.

/** Stretches of each label. With fewer, the network learns the trials and not the activity. */
export const LEAST_BOUTS = 4;

/** Its size in units, its length in epochs and in steps of a batch, and Adam's first step. More gained nothing. */
export const OPINION = {
  hidden: 64,
  batch: 64,
  epochs: 10,
  leastSteps: 250,
  mostSteps: 6000,
  learningRate: 0.005,
};

/** A share of each target that is spread over all labels, so that scores stay finite. */
export const OPINION_SMOOTHING = 0.02;

/** Standard deviations of noise on every feature, which stop the network from leaning on any one of them. */
export const OPINION_NOISE = 0.45;

// The radius beyond which motion is unknown.

/** Distances that suit most people's models, with the encoder and without. Few trials cannot show a better one. */
export const USUAL_RADIUS = { encoded: 2.35, plain: 1.64 };

/** Held-out trials, of all labels and of one, after which the radius has moved halfway to what they show. */
export const TRIALS_TO_TRUST = 22;
export const LABEL_TRIALS_TO_TRUST = 50;

/** The farthest trials, by number or by share, have no say, so that a few odd ones cannot widen the radius. */
export const ODD_TRIALS = 4;
export const ODD_SHARE = 0.02;

/** Distances beyond the farthest trial that has a say, as the next may be farther still. */
export const RADIUS_MARGIN = { encoded: 0.7, plain: 0.26 };

// Confidence.

/** What made own models' confidence true on held-out groups and people. The part `confidence` fits them again. */
export const OWN_CALIBRATIONS = {
  live: { sharpness: 0.56, doubt: 0.012 },
  stored: { sharpness: 0.48, doubt: 0.013 },
};
