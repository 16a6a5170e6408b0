import { probabilitiesOf } from './features';
import { levelOf } from '../../../features/motion';
import { groupMeans, kMeans } from '../../../learning/k-means';
import { filled, groupBy, toDecimals } from '../../../math/arrays';
import { fromRows, pickRows, project, rowOf, toRows, type Matrix, type Points } from '../../../math/matrix';
import type { Random } from '../../../math/random';
import { mean } from '../../../math/statistics';
import type { Example } from '../../../model/recipe';
import { boutsOf } from '../../common/bouts';
import type { Centre } from './own-parameters';
import { UNTYPICAL_SHARE } from './constants';

/** The mean of a bout's windows of middling strength, so that fumbling at its ends does not count. */
function typicalOf(
  points: Points,
  examples: readonly Example[],
  bout: number[],
  encoded: boolean,
): Float64Array {
  const levels = new Map(bout.map((i) => [i, levelOf(examples[i].values)]));
  const ends = Math.floor(bout.length * UNTYPICAL_SHARE);
  const middling = bout.sort((a, b) => levels.get(a)! - levels.get(b)!).slice(ends, bout.length - ends);
  const { data } = groupMeans(pickRows(points, middling), filled(middling.length, 0), 1);
  const kinds = fromRows(encoded ? bout.map((i) => probabilitiesOf(examples[i].values)) : []);
  const shares = groupMeans(kinds, filled(kinds.rows, 0), 1).data;
  const typical = new Float64Array(data.length + 1 + shares.length);
  typical.set(data);
  typical.set([mean(middling.map((i) => levels.get(i)!)), ...shares], data.length);
  return typical;
}

/** Up to `most` centres for each label, in z-scored features: one for each bout, or k-means over the bouts. */
export function findCentres(
  points: Points,
  examples: readonly Example[],
  { most, encoded }: { most: number; encoded: boolean },
  random: Random,
): Centre[] {
  const { columns } = points;
  const bouts = boutsOf(examples);
  return [...groupBy(bouts, ([first]) => examples[first].target)].flatMap(([label, own]) => {
    const typical = fromRows(own.map((bout) => typicalOf(points, examples, bout, encoded)));
    const centres = own.length > most ? kMeans(typical, most, random).centres : typical;
    return toRows(centres).map((row) => ({
      label,
      position: row.slice(0, columns),
      level: row[columns],
      ...(encoded && { kinds: toDecimals(row.slice(columns + 1), 4) }),
    }));
  });
}

export function whitenedCentres(centres: readonly Centre[], whitener: Matrix): Centre[] {
  const positions = project(fromRows(centres.map(({ position }) => position)), whitener);
  return centres.map((centre, c) => ({
    ...centre,
    position: toDecimals(rowOf(positions, c), 2),
    level: toDecimals([centre.level], 2)[0],
  }));
}
