import { Network } from '../../learning/network/network';
import { range, softmax } from '../../math/arrays';
import { zeros, type Matrix } from '../../math/matrix';
import type { Measuring } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import type { Frame } from '../../recording/frames';
import type { StreamName } from '../../recording/recording';
import { columnsOf, namesOf } from './framing';
import { keptOf, projectionArchitecture, type Embedding, type Projection } from './parameters';

const BATCH = 64;

export interface Embedder {
  /** Coordinates, the encoder's class probabilities, up, and the projection's probabilities: those that there are. */
  columns: string[];
  /** The places of the columns that this motion has no sensor for. They are 0. */
  missing: number[];
  /** Frames × columns. */
  embed(frames: readonly Pick<Frame, 'values'>[]): Matrix;
}

/** `places` are those of its inputs among a frame's values, or −1. */
function projector({ scaling: { means, spreads }, hidden, outputs, weights }: Projection, places: number[]) {
  const network = new Network(projectionArchitecture(places.length, hidden, outputs), BATCH);
  network.parameters.values.set(weights);
  return (frames: readonly Pick<Frame, 'values'>[]) =>
    network
      .run(frames.length, outputs, (i, into, at) => {
        const { values } = frames[i];
        for (let j = 0; j < places.length; j++)
          into[at + j] = places[j] < 0 ? 0 : (values[places[j]] - means[j]) / spreads[j];
      })
      .map(softmax);
}

/** For frames that were measured from `streams`, which may be fewer than the embedding's own. */
export function embedderOf(
  { streams: own, scaling, projection }: Embedding,
  model: Measuring & { settings: Settings },
  streams: StreamName[],
): Embedder {
  const columns = columnsOf(model.settings, own, model);
  const given = namesOf(columnsOf(model.settings, streams, model));
  const placesOf = (names: string[]) => names.map((name) => given.indexOf(name));
  const kept = placesOf(keptOf(columns));
  const project = projection && projector(projection, placesOf(namesOf(columns)));
  const projected = range(projection?.outputs ?? 0).map((place) => `projection_${place + 1}`);
  return {
    columns: [...keptOf(columns), ...projected],
    missing: range(kept.length).filter((j) => kept[j] < 0),
    embed(frames) {
      const points = zeros(frames.length, kept.length + projected.length);
      const probabilities = project?.(frames);
      frames.forEach(({ values }, i) => {
        const at = i * points.columns;
        for (let j = 0; j < kept.length; j++) {
          if (kept[j] >= 0)
            points.data[at + j] = (values[kept[j]] - (scaling?.means[j] ?? 0)) / (scaling?.spreads[j] ?? 1);
        }
        if (probabilities) points.data.set(probabilities[i], at + kept.length);
      });
      return points;
    },
  };
}
