/**
 * What models of versions 1 and 2 rest on. Changing one changes their answers.
 * A distance is a root mean square over whitened features, so a typical window is about 1 from its own activity.
 */

/** Shares of a window's log scores, where there are both mixtures and a network. Windows overlap, so they add to about one. */
export const MIXTURE_WEIGHT = 0.3;
export const NETWORK_WEIGHT = 0.8;

/** A share of the log scores. Mixtures alone come from few trials, and are far surer than they should be. */
export const LONE_MIXTURE_WEIGHT = 0.16;

/** Shares of the live log scores. Viterbi sees what comes next, and so can afford to wait for more evidence. */
export const STORED_WEIGHT = 0.75;
export const STARTER_STORED_WEIGHT = 0.75;

/** Nats for each unit of squared distance by which a centre that was added is nearer than every other. */
export const PERSONAL_NATS = 15;

/** Distance added when the encoder takes a window and a centre for wholly different classes of motion. */
export const CLASS_DISTANCE = 1.5;

/** Nats by which an exemplar's claim on a window grows for each unit of distance that it is nearer. */
export const EXEMPLAR_NATS_A_DISTANCE = 14;

/** An exemplar's claim on a class that it does not look like, as a share of its claim on one that it does. */
export const FOREIGN_CLASS_SHARE = 0.01;

/** An exemplar's claim on one of the starter's own labels, as a share of its claim on other motion. */
export const KNOWN_CLASS_SHARE = 0.03;

// Adding to the starter.

/** Windows. They overlap by three quarters, so this is about two seconds more of motion. */
export const WINDOWS_AN_EXEMPLAR = 4;

/** Exemplars. More cost time in every window, and long trials gain nothing from them. */
export const MOST_EXEMPLARS_A_LABEL = 24;

/** Distances: an exemplar's reach, and what it gains for each unit by which the activity's own windows scatter. */
export const EXEMPLAR_REACH = 1.2;
export const EXEMPLAR_REACH_A_SPREAD = 0.4;

// Adding to a model of one's own.

/** A share of a trial's windows at each extreme of strength. They are the fumbling at its ends, and make no centre. */
export const UNTYPICAL_SHARE = 0.25;

/** Centres: enough for the ways that a few people carry a phone. Trials added to a model may have twice as many. */
export const CENTRES_A_LABEL = 6;
