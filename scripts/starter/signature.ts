import { ACTIVATIONS, EncoderNetwork } from '../../src/core/features/encoder/network';
import { eigenvectorsOf } from '../../src/core/learning/pca';
import { fitScaling, scaled } from '../../src/core/learning/scaling';
import { whitenerOf } from '../../src/core/learning/whitening';
import { dot, groupBy, range } from '../../src/core/math/arrays';
import { fromRows, project, scatter, toRows, type Matrix } from '../../src/core/math/matrix';
import type { Random } from '../../src/core/math/random';
import { anyPhone, type Phone } from './delivery';
import type { Lessons, Source } from './lessons';
import { present, type Taught } from './teach';

/**
 * Finds the directions, among the network's activations, in which two windows of one person's activity agree and two
 * of different ones do not. Along each, windows of one activity have a spread of 1.
 */

const PAIRS = 15_000;

// Added to the variance of every activation, as a share of its variance over all motion.
const RIDGE = 0.05;

// A model is sometimes used on another phone than it was taught on, with other sensors.
const OTHER_PHONE_SHARE = 0.15;

// Between two goes at one activity, the spreads of the logs of its pace and strength.
const PACE_SPREAD = 0.04;
const VIGOUR_SPREAD = 0.1;

function covarianceOf(rows: Matrix, ridge = 0): Matrix {
  const { columns, data } = scatter(rows);
  return {
    rows: columns,
    columns,
    data: data.map((total, i) => total / rows.rows + (i % (columns + 1) ? 0 : ridge)),
  };
}

/** For each direction, a weight for each activation. */
export function signatureAxes(lessons: Lessons, taught: Taught, count: number, random: Random): number[][] {
  const network = new EncoderNetwork(1);
  network.load(taught.weights);
  const encode = (source: Source, phone: Phone) => {
    const vigour = Math.exp(VIGOUR_SPREAD * random.normal());
    const style = { pace: Math.exp(PACE_SPREAD * random.normal()), vigour, twist: vigour };
    present(lessons.cut(source, style, phone), taught.scaling, network.signalsOf(0), network.summaryOf(0));
    network.forward(1);
    const activations = new Float32Array(ACTIVATIONS);
    network.activationsInto(activations, 0);
    return activations;
  };
  const manners = groupBy(lessons.sources, ({ manner }) => manner);
  const pairs = range(PAIRS).map(() => {
    const first = lessons.anySource();
    const phone = anyPhone(first.clip, random);
    const others = manners
      .get(first.manner)!
      .filter(({ clip }) => !clip.gyro === !first.clip.gyro && !clip.gravity === !first.clip.gravity);
    const other = others[random.below(others.length)];
    return {
      streams: phone.streams.join(),
      a: encode(first, phone),
      b: encode(other, random.uniform() < OTHER_PHONE_SHARE ? anyPhone(other.clip, random) : phone),
    };
  });

  const { means, spreads: raw } = fitScaling(pairs.map(({ a }) => a));
  const spreads = raw.map((spread) => Math.max(spread, 0.1));
  const halfDifferences = (some: typeof pairs, otherOf: (place: number) => Float32Array) =>
    some.map(({ a }, place) => a.map((value, j) => (value - otherOf(place)[j]) / Math.SQRT2));
  const centred = { means: means.map(() => 0), spreads };
  const within = scaled(
    halfDifferences(pairs, (place) => pairs[place].b),
    centred,
  );
  // Phones with the same streams only, so that no direction is spent on telling which streams there are.
  const between = [...groupBy(pairs, ({ streams }) => streams).values()].flatMap((some) =>
    halfDifferences(some, (place) => some[(place + 1) % some.length].b),
  );
  const whitener = whitenerOf(covarianceOf(within, RIDGE));
  const { vectors } = eigenvectorsOf(toRows(covarianceOf(project(scaled(between, centred), whitener))));
  const columns = range(ACTIVATIONS).map((j) =>
    range(ACTIVATIONS).map((i) => whitener.data[i * ACTIVATIONS + j]),
  );
  return vectors.slice(0, count).map((vector) => {
    const direction = columns.map((column) => dot(column, vector));
    const { data } = project(within, fromRows([direction]));
    return direction.map((weight, j) => (weight * Math.sqrt(PAIRS / dot(data, data))) / spreads[j]);
  });
}
