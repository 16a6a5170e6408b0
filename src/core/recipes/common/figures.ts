import type { Figure } from '../../charts/figure';
import type { MarkovChain } from '../../learning/hmm/chain';
import { groupMeans } from '../../learning/k-means';
import { groupBy, range, rounded } from '../../math/arrays';
import type { Points } from '../../math/matrix';
import { UNKNOWN } from '../../recording/labels';

/** Charts that several recipes draw of their models. */

const SHOWN_FEATURES = 12;

/** Whether the chain is still its prior: one chance of staying, and every change of label as likely as any other. */
function isOnlyTheSetting(all: MarkovChain['transitions'], states: string[]): boolean {
  const labels = states.filter((state) => state !== UNKNOWN).length;
  const transitions = all.slice(0, labels).map((row) => row.slice(0, labels));
  const [stay, change] = transitions[0];
  return (
    stay < 1 &&
    transitions.every((row, from) => row.every((share, to) => share === (to === from ? stay : change)))
  );
}

export function transitionFigure({ transitions }: MarkovChain, states: string[]): Figure {
  const isStaySet = transitions.every((row, state) => row[state] === transitions[0][0]);
  return {
    kind: 'heatmap',
    id: 'transitions',
    title: 'Transition heatmap',
    caption:
      'The chance that one window is followed by another of each activity.' +
      (isOnlyTheSetting(transitions, states)
        ? ` These were set and not learned. It shows only the setting of ${transitions[0][0]}: no recording has a change of activity in it, or none is commoner than another.`
        : isStaySet
          ? ' The chance of staying was set and not learned. Only what follows what comes from the data.'
          : ''),
    xLabel: 'To',
    yLabel: 'From',
    rows: states,
    columns: states,
    values: transitions.map((row) => rounded(row, 3)),
    scale: 'share',
  };
}

/** The means, in each state, of the z-scored features that differ most between the states. */
export function emissionFigure(
  points: Points,
  stateOf: ArrayLike<number>,
  states: string[],
  names: string[],
): Figure {
  const { data, columns } = groupMeans(points, stateOf, states.length);
  const meansOf = (feature: number) => states.map((_, state) => data[state * columns + feature]);
  const contrast = range(names.length).map((feature) => Math.hypot(...meansOf(feature)));
  const ranked = range(names.length).sort((a, b) => contrast[b] - contrast[a]);
  // Features of one family say much the same, so each family shows only its best.
  const families = groupBy(ranked, (feature) => names[feature].replace(/[\d.-]+(hz)?$/, ''));
  const shown = [...families.values()].map(([best]) => best).slice(0, SHOWN_FEATURES);
  return {
    kind: 'heatmap',
    id: 'emission-means',
    title: 'Emission means',
    caption:
      'What each state looks like, in standard deviations from the mean, on the features that differ most.',
    xLabel: 'State',
    yLabel: 'Feature',
    rows: shown.map((feature) => names[feature]),
    columns: states,
    values: shown.map((feature) => rounded(meansOf(feature), 3)),
    scale: 'signed',
  };
}

export interface Curve {
  name: string;
  label?: string;
  logLikelihoods: number[];
  /** The windows or samples that the likelihood is of. */
  steps: number;
}

export function likelihoodFigure(curves: readonly Curve[], step: 'window' | 'sample'): Figure {
  return {
    kind: 'lines',
    id: 'likelihood',
    title: 'Likelihood by iteration',
    caption:
      'How well the model fits its training data as Baum-Welch goes on. It should rise and then level off.',
    xLabel: 'Iteration',
    yLabel: `Log likelihood a ${step}`,
    series: curves.map(({ logLikelihoods, steps, ...named }) => ({
      ...named,
      x: logLikelihoods.map((_, iteration) => iteration + 1),
      y: rounded(logLikelihoods.map((value) => value / steps)),
    })),
  };
}
