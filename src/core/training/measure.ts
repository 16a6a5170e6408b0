import type { JobKind } from '../base/pool';
import type { StoredEncoder } from '../features/encoder/encoder';
import { loadRecipe } from '../recipes/catalog';
import { framesOf } from '../recording/frames';
import type { Interval, Piece } from '../recording/recording';
import { packFrames, type PackedFrames } from './packed-frames';
import type { Plan } from './plan';

export type Way = Pick<Plan, 'recipe' | 'version' | 'settings' | 'streams' | 'encoder' | 'encoderOnly'>;

/** Of a plan or a model, and small enough to send with each job. */
export function wayOf({ recipe, version, settings, streams, encoder, encoderOnly }: Way): Way {
  return { recipe, version, settings, streams, encoder, encoderOnly };
}

/** A recording's samples, and the stretches of them to frame. */
export interface Unmeasured extends Piece {
  stretches: Interval[];
}

/** Sending a view to another thread would copy all that lies behind it, so any is replaced by a copy. */
export function standalone({ time, streams, stretches }: Unmeasured): Unmeasured {
  const own = (column: Float64Array) =>
    column.byteLength < column.buffer.byteLength ? column.slice() : column;
  const copies = Object.entries(streams).map(([name, stream]) => [name, stream.map(own)]);
  return { time: own(time), streams: Object.fromEntries(copies) as Piece['streams'], stretches };
}

export async function measurerFor(way: Way) {
  const { names, stored } = (await loadRecipe(way)).framing(way.settings, way.streams, way);
  const measure = (piece: Unmeasured) =>
    packFrames(piece.stretches.flatMap((stretch) => [...framesOf(piece, way.streams, stored, stretch)]));
  return { names, measure };
}

// Each job brings a copy of the encoder, and each copy would be loaded anew.
let latest: StoredEncoder | undefined;

export const MEASURE_JOB: JobKind<{ way: Way; pieces: Unmeasured[] }, PackedFrames[]> = {
  name: 'measure',
  async run({ way, pieces }) {
    if (way.encoder?.id !== latest?.id) latest = way.encoder;
    return pieces.map((await measurerFor({ ...way, encoder: latest })).measure);
  },
};
