import { baumWelch, expectationOf } from '../../learning/hmm/baum-welch';
import { stickyChain } from '../../learning/hmm/chain';
import { mixtureEmitter, roundedMixture, seedMixture } from '../../learning/hmm/mixture-training';
import { groupMeans } from '../../learning/k-means';
import { groupBy, orthogonalTo, range, toDecimals } from '../../math/arrays';
import { fromRows, pickRows, project, toRows, type Points } from '../../math/matrix';
import type { Random } from '../../math/random';
import type { TrainingSet } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import { runLengths } from '../../recording/frames';
import { boutsOf } from '../common/bouts';
import type { Curve } from '../common/figures';
import { stoppingOf } from '../common/settings';
import type { Head } from './parameters';
import { BOUTS_A_GAUSSIAN, VARIANCE_FLOOR } from './tuning';

/** In a whitened space, linear discriminant analysis comes down to the directions that the labels' means span. */
function discriminantAxes(means: number[][]): number[][] {
  const axes: number[][] = [];
  for (const mean of means.slice(1)) {
    const offset = mean.map((value, j) => value - means[0][j]);
    const axis = orthogonalTo(axes, offset);
    const length = Math.hypot(...axis);
    if (length > 1e-6) axes.push(axis.map((value) => value / length));
  }
  return axes.length > 0 ? axes : [means[0].map((_, j) => Number(j === 0))];
}

/** Projects the first so many whitened features, and lets Baum-Welch refine each label's Gaussians there. */
export function fitMixtures(
  whitened: Points,
  { labels, examples }: TrainingSet,
  features: number,
  settings: Settings,
  random: Random,
): Pick<Head, 'axes' | 'mixtures'> & { curves: Curve[] } {
  const means = toRows(
    groupMeans(
      whitened,
      examples.map(({ target }) => target),
      labels.length,
    ),
  );
  const axes = discriminantAxes(means.map((mean) => mean.slice(0, features))).map((axis) =>
    toDecimals(axis, 3),
  );
  const projected = project(whitened, fromRows(axes));
  const rowsOf = groupBy(range(examples.length), (i) => examples[i].target);
  const fits = labels.map((label, target) => {
    const rows = rowsOf.get(target)!;
    const own = rows.map((i) => examples[i]);
    const points = pickRows(projected, rows);
    const count = Math.min(Number(settings.gaussians), Math.ceil(boutsOf(own).length / BOUTS_A_GAUSSIAN));
    const initial = { ...stickyChain(1, 1), emissions: [seedMixture(points, count, VARIANCE_FLOOR, random)] };
    const expect = expectationOf(mixtureEmitter(points, VARIANCE_FLOOR), runLengths(own));
    const { model, logLikelihoods } = baumWelch(initial, expect, stoppingOf(settings));
    return {
      mixture: roundedMixture(model.emissions[0]),
      curve: { name: label, label, logLikelihoods, steps: rows.length },
    };
  });
  return { axes, mixtures: fits.map(({ mixture }) => mixture), curves: fits.map(({ curve }) => curve) };
}
