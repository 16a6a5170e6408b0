import { fitsEncoder } from '../../features/encoder/encoder';
import type { Recipe } from '../../model/recipe';
import { phoneOrBody } from '../common/streams';
import { shapeOf } from '../common/windows';
import { classifierOf } from './classifier';
import { columnsOf, framing } from './framing';
import { checkParameters, type Parameters } from './parameters';

/** The default recipe. Training loads apart from the rest, so that a page that only recognises stays small. */
export const recipe: Recipe<Parameters> = {
  chooseStreams: phoneOrBody,
  streamsFor({ streams, parameters }, available) {
    const wanted = [...streams, ...((parameters as Parameters).optional ?? [])];
    return available.includes(streams[0]) ? wanted.filter((name) => available.includes(name)) : [];
  },
  usesEncoder: (settings, streams) => fitsEncoder(shapeOf(settings), streams),
  framing,
  features({ streams, examples }, settings) {
    const { up, free, oriented } = columnsOf(settings, streams, {});
    return { names: [...free, ...oriented], rows: examples.map(({ values }) => values.subarray(up.length)) };
  },
  fit: async (set, context) => (await import('./fit')).fit(set, context),
  classifier: classifierOf,
  check: checkParameters,
};
