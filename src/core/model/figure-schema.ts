import * as v from 'valibot';
import { finite, numbers } from './schemas';

const texts = v.array(v.string());
const titled = { id: v.string(), title: v.string(), caption: v.string() };
const plotted = { ...titled, xLabel: v.string(), yLabel: v.string() };

/** Checks a chart that is read back, in a model file or a backup, before it is drawn. */
export const FigureSchema = v.variant('kind', [
  v.object({
    ...plotted,
    kind: v.picklist(['lines', 'scatter']),
    series: v.array(
      v.object({ name: v.string(), label: v.optional(v.string()), x: numbers(), y: numbers() }),
    ),
  }),
  v.object({
    ...plotted,
    kind: v.literal('heatmap'),
    rows: texts,
    columns: texts,
    values: v.array(numbers()),
    scale: v.picklist(['count', 'share', 'signed']),
  }),
  v.object({
    ...titled,
    kind: v.literal('bars'),
    unit: v.string(),
    categories: texts,
    ofLabels: v.boolean(),
    series: v.array(v.object({ name: v.string(), values: numbers() })),
  }),
  v.object({
    ...titled,
    kind: v.literal('strips'),
    rows: v.array(
      v.object({
        name: v.string(),
        spans: v.array(v.object({ start: finite, end: finite, label: v.string() })),
      }),
    ),
  }),
]);
