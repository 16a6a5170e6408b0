import { CLASSES, COORDINATES, encode, type Encoder } from '../../features/encoder/encoder';
import type { FeatureSet } from '../../features/feature-set';
import { freeBlocks, orientedBlocks } from '../../features/motion';
import { upNames, upOf } from '../../features/orientation';
import { range } from '../../math/arrays';
import type { Framing, Measuring } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import type { StreamName } from '../../recording/recording';
import type { WindowShape } from '../../recording/windower';
import { shapeOf, windowFraming } from '../common/windows';

const COORDINATE_NAMES = range(COORDINATES).map((place) => `coordinate_${place + 1}`);
const CLASS_NAMES = CLASSES.map((name) => `probability_${name}`);

/** The names of a frame's values, in their order, by what they are. */
export interface Columns {
  encoded: string[];
  up: string[];
  /** Measured features that do not change when the phone is turned, and those that do. */
  free: string[];
  oriented: string[];
}

function blocksOf(
  shape: WindowShape,
  { orientation }: Settings,
  streams: StreamName[],
  { encoderOnly }: Measuring,
) {
  return {
    free: encoderOnly ? [] : freeBlocks(shape, streams),
    oriented: encoderOnly || orientation === 'free' ? [] : orientedBlocks(shape, streams),
  };
}

export function columnsOf(settings: Settings, streams: StreamName[], measuring: Measuring): Columns {
  const { free, oriented } = blocksOf(shapeOf(settings), settings, streams, measuring);
  return {
    encoded: measuring.encoder ? [...COORDINATE_NAMES, ...CLASS_NAMES] : [],
    up: settings.orientation === 'free' ? [] : upNames(streams),
    free: free.flatMap(({ names }) => names),
    oriented: oriented.flatMap(({ names }) => names),
  };
}

export const namesOf = ({ encoded, up, free, oriented }: Columns): string[] => [
  ...encoded,
  ...up,
  ...free,
  ...oriented,
];

export function framing(settings: Settings, streams: StreamName[], measuring: Measuring = {}): Framing {
  const { orientation } = settings;
  const featuresOf = (shape: WindowShape): FeatureSet => {
    const blocks = Object.values(blocksOf(shape, settings, streams, measuring)).flat();
    return {
      names: namesOf(columnsOf(settings, streams, measuring)),
      measure(window) {
        const values = measuring.encoder ? encode(measuring.encoder as Encoder, window, streams) : [];
        if (orientation !== 'free')
          values.push(...upOf(window, streams, orientation === 'fixed' ? 'always' : 'atRest'));
        for (const block of blocks) block.describe(window, values);
        return new Float32Array(values);
      },
    };
  };
  return windowFraming(featuresOf)(settings, streams);
}
