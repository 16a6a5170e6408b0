import { counted } from '../../../core/base/wording';
import { groupBy } from '../../../core/math/arrays';
import type { Draft } from '../../../platform/storage/draft';
import type { RecordingEntry } from '../../../platform/storage/entries';
import type { Wanted } from '../../../worker/exporting';
import { paint } from '../../spans';
import { commit, editRecordings, remove } from '../../stores/library';
import { notify } from '../../stores/notices';
import { describeRows, type Row } from './rows';

export const idsOf = (rows: readonly Row[]) => [...new Set(rows.map(({ entry }) => entry.id))];

export const wantedOf = (rows: readonly Row[]): Wanted[] =>
  rows.map(({ entry: { id }, stretches }) => (stretches ? { id, stretches } : id));

const nameOf = (rows: readonly Row[]) =>
  rows.length === 1 && !rows[0].stretches ? `“${rows[0].entry.name}”` : describeRows(rows);

/** A trial of one set keeps its count under its new name. */
const wholly = ({ spans, seconds }: RecordingEntry, label: string) => {
  const repetitions = spans.length === 1 ? spans[0].repetitions : undefined;
  return [{ label, start: 0, end: seconds, ...(repetitions && { repetitions }) }];
};

async function paintRows(draft: Draft, rows: readonly Row[], label: string | null): Promise<void> {
  for (const [id, own] of groupBy(rows, ({ entry }) => entry.id)) {
    const stretches = own.flatMap((row) => row.stretches ?? []);
    await draft.edit(id, (entry) => ({
      spans:
        label !== null && stretches.length === 0
          ? wholly(entry, label)
          : stretches.reduce((spans, stretch) => paint(spans, stretch, label), entry.spans),
    }));
  }
}

export async function labelRows(rows: readonly Row[], label: string): Promise<void> {
  await commit(`Labelled ${nameOf(rows)} as ${label}.`, (draft) => paintRows(draft, rows, label));
}

export const setPerson = (rows: readonly Row[], subject: string | null) =>
  editRecordings(
    idsOf(rows),
    () => ({ subject }),
    subject === null
      ? `Took the person off ${nameOf(rows)}.`
      : `Set the person of ${nameOf(rows)} to ${subject}.`,
  );

export const setAside = (rows: readonly Row[], test: boolean) =>
  editRecordings(
    idsOf(rows),
    () => ({ role: test ? 'test' : 'trial' }),
    test ? `Put ${nameOf(rows)} in the test set.` : `Took ${nameOf(rows)} out of the test set.`,
  );

/** Whole recordings go to the bin. A stretch loses its label, and its motion stays in its recording. */
export async function deleteRows(rows: readonly Row[]): Promise<void> {
  const whole = rows.filter(({ stretches }) => !stretches);
  const labelled = rows.filter(({ stretches, label }) => stretches && label);
  if (labelled.length === 0) {
    if (whole.length > 0) return remove(idsOf(whole), nameOf(whole));
    return notify({
      text: 'Unlabelled motion stays in its recording. To delete the whole recording, open it.',
    });
  }
  const lead = whole.length > 0 ? `Deleted ${counted(whole.length, 'recording')}, and took` : 'Took';
  await commit(`${lead} the label off ${describeRows(labelled)}.`, async (draft) => {
    for (const id of idsOf(whole)) await draft.remove(id);
    await paintRows(draft, labelled, null);
  });
}
