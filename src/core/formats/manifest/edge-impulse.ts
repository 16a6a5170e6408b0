import * as v from 'valibot';
import { LIMITS } from '../../base/limits';
import { normaliseLabel, UNKNOWN } from '../../recording/labels';
import type { Manifest } from './parse';

export const INFO_LABELS = 'info.labels';

const Label = v.pipe(
  v.string(),
  v.maxLength(LIMITS.labelCharacters),
  v.transform(normaliseLabel),
  v.transform((label) => (label === UNKNOWN ? '' : label)),
);
const Row = v.pipe(v.number(), v.integer(), v.minValue(0));

const InfoLabels = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    files: v.array(
      v.object({
        path: v.string(),
        category: v.optional(v.string()),
        label: v.optional(
          v.object({
            label: v.optional(Label),
            labels: v.optional(v.array(v.object({ label: Label, startIndex: Row, endIndex: Row }))),
          }),
        ),
      }),
    ),
  }),
);

/** Edge Impulse's own manifest, which labels its files and says which are for testing. */
export function parseInfoLabels(text: string): Manifest {
  const { success, output, issues } = v.safeParse(InfoLabels, text, { abortEarly: true });
  if (!success)
    return {
      rows: [],
      faults: [`${v.getDotPath(issues[0]) ?? 'it'} is not what Edge Impulse writes, so none of it was used.`],
    };
  const rows = output.files.map(({ path, category, label }) => ({
    file: path,
    activity: label?.label || undefined,
    // One with neither kind of label is unlabelled, whatever it is called.
    labelledRows: label && !label.label ? (label.labels ?? []) : undefined,
    origin: category === 'testing' ? { forTesting: true as const } : {},
    trim: {},
  }));
  return { rows, faults: [] };
}
