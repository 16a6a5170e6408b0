import { scoreMixtures } from '../../../learning/hmm/mixture';
import { Network } from '../../../learning/network/network';
import { scaled } from '../../../learning/scaling';
import { filled } from '../../../math/arrays';
import { fromRows, project, rowOf } from '../../../math/matrix';
import type { Model } from '../../../model/model';
import type { Classifier } from '../../../model/recipe';
import type { StreamName } from '../../../recording/recording';
import { capped } from '../../common/label-chain';
import { calibrationsOf } from './calibrations';
import { CentreFinder } from './centres';
import { architectureOf, type Centre, type Head, type Parameters } from './own-parameters';
import {
  LONE_MIXTURE_WEIGHT,
  MIXTURE_WEIGHT,
  NETWORK_WEIGHT,
  PERSONAL_NATS,
  STORED_WEIGHT,
} from './constants';
import { unpackTriangle } from './triangle';

const BATCH = 64;

function loadNetwork({ network, features, mixtures }: Head): Network | undefined {
  if (!network) return undefined;
  const loaded = new Network(architectureOf(features, network.hidden, mixtures.length), BATCH);
  loaded.parameters.values.set(network.weights);
  return loaded;
}

function combine(mixtures: Float64Array, network: number[] | undefined, cap: number): ArrayLike<number> {
  if (!network) return mixtures.map((score) => LONE_MIXTURE_WEIGHT * score);
  return capped(mixtures, cap).map(
    (score, label) => MIXTURE_WEIGHT * score + NETWORK_WEIGHT * network[label],
  );
}

/** Lifts the label of a personal centre as far as it is nearer than the general model's nearest. */
function favourPersonal(logScores: number[], centres: readonly Centre[], distances: Float64Array): number[] {
  const general = Math.min(...distances.filter((_, c) => !centres[c].personal));
  centres.forEach(({ label, personal }, c) => {
    if (personal)
      logScores[label] = Math.max(
        logScores[label],
        PERSONAL_NATS * (general ** 2 - personal * distances[c] ** 2),
      );
  });
  return logScores;
}

export function classifierOf(
  { parameters, labels, settings }: Model<Parameters>,
  streams: StreamName[],
): Classifier {
  const { scaling, centres, heads, chain, calibrations } = parameters;
  const head = heads.find((candidate) => candidate.streams <= streams.length) ?? heads[heads.length - 1];
  const whitener = unpackTriangle(parameters.whitener, head.features);
  const axes = fromRows(head.axes);
  const finder = new CentreFinder(centres, head.freeFeatures);
  const network = loadNetwork(head);
  const personal = centres.some((centre) => centre.personal);
  const cap = Number(settings.cap);
  return {
    chain,
    calibrations: calibrations && calibrationsOf(calibrations),
    storedWeight: STORED_WEIGHT,
    weigh(frames) {
      const rows = frames.map((frame) => frame.values);
      const points = scaled(rows, scaling, head.features);
      const whitened = project(points, whitener);
      const mixtures = scoreMixtures(head.mixtures, project(whitened, axes)).logScores;
      const logits = network?.run(rows.length, mixtures.columns, (i, into, at) =>
        into.set(rowOf(points, i), at),
      );
      const distances = finder.distances(whitened, rows);
      return frames.map((_, i) => {
        const learned = capped(combine(rowOf(mixtures, i), logits?.[i], cap), cap);
        const scores = [...learned, ...filled(labels.length - learned.length, -cap)];
        const own = rowOf(distances, i);
        return {
          logScores: personal ? capped(favourPersonal(scores, centres, own), cap) : scores,
          novelty: own.reduce(
            (least, distance, c) => Math.min(least, distance / head.radii[centres[c].label]),
            Infinity,
          ),
        };
      });
    },
  };
}
