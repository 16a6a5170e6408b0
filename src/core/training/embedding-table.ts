import { InputError } from '../base/errors';
import { rowOf } from '../math/matrix';
import type { Model } from '../model/model';
import { loadRecipe } from '../recipes/catalog';
import { decodeStored, weighAll } from '../recognition/decoding';
import { emissionsOf } from '../recognition/hmmlearn';
import { setUpFor } from '../recognition/recognizer';
import { framesOf } from '../recording/frames';
import { streamsOf, titleOf, type Recording } from '../recording/recording';
import type { FeatureRow } from './feature-table';
import { majorityLabels } from './trials';

export interface EmbeddingRow extends FeatureRow {
  /** From 1, for each stretch without a gap. Each is decoded apart from the others. */
  sequence: number;
  /** What `predict` labels it. */
  decoded: string;
}

/** Exactly what a model's mixtures see of each window that `predict` labels. */
export async function embeddingTable(
  recordings: readonly Recording[],
  model: Model,
): Promise<{ names: string[]; rows: EmbeddingRow[] }> {
  const setUp = setUpFor(model, await loadRecipe(model));
  const { columns: names } = emissionsOf(model, setUp(model.streams, 'The model').classifier);
  let sequence = 0;
  const rows = recordings.flatMap((recording, place) => {
    const available = streamsOf(recording.streams);
    const lacking = model.streams.filter((name) => !available.includes(name)).join(' or ');
    if (lacking)
      throw new InputError(
        `${titleOf(recording)} has no ${lacking} stream, which this model's export needs. It has: ${available.join(', ')}.`,
      );
    const setup = setUp(available, titleOf(recording));
    const frames = [...framesOf(recording, setup.streams, setup.framing.stored)];
    if (frames.length === 0) return [];
    const points = emissionsOf(model, setup.classifier).embed(frames);
    const labels = majorityLabels(frames, recording.spans);
    return decodeStored(setup, weighAll(setup.classifier, frames)).map(
      ({ start, end, label: decoded }, i) => {
        if (frames[i].run !== frames[i - 1]?.run) sequence++;
        return {
          recording: place,
          start,
          end,
          label: labels[i] ?? '',
          sequence,
          decoded,
          values: rowOf(points, i),
        };
      },
    );
  });
  if (rows.length === 0) throw new InputError('No recording is long enough to hold one window.');
  return { names, rows };
}
