import { LIMITS } from '../../base/limits';
import { normaliseLabel, UNKNOWN } from '../../recording/labels';
import type { Span } from '../../recording/recording';
import { decodeLabel } from '../layouts/recognise';
import { quoted, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import type { Facts } from '../layouts/layout';
import type { Rows, Table } from '../table/table';

/** A trial's spans, from its rows (timed from 0), and when it began: in seconds from the file's start, and since 1970. */
export type Labeller = (rows: Rows, start: { offsetSeconds: number; epochSeconds?: number }) => Span[];

/** Ends the warning about rows that were labelled so. */
export const RESERVED_LABEL = `no activity may be called "${UNKNOWN}".`;

function spansOf(
  time: Float64Array,
  labelAt: (row: number) => string,
  notes: Notes,
  byModel = (_row: number) => false,
): Span[] {
  const spans: Span[] = [];
  for (let start = 0, end: number; start < time.length; start = end) {
    const label = labelAt(start);
    for (end = start + 1; end < time.length && labelAt(end) === label && byModel(end) === byModel(start);)
      end++;
    if (label === UNKNOWN) notes.tally(end - start, 'row', `Left # unlabelled, because ${RESERVED_LABEL}`);
    else if (label !== '')
      spans.push({
        start: time[start],
        end: time[Math.min(end, time.length - 1)],
        label,
        ...(byModel(start) && { labelledBy: 'model' }),
      });
  }
  // A span that reaches the last sample labels it too, so the one before an odd last row stops just short.
  const last = time.length - 1;
  const before = spans.find(({ start, end }) => end === time[last] && start < end);
  if (before && labelAt(last) !== before.label) before.end = (time[last - 1] + time[last]) / 2;
  return spans;
}

/** Labels come from the user, or else an activity column, the tool's own convention, or the file's name. */
export function chooseLabeller(
  table: Table,
  facts: Facts,
  inName: string,
  overrides: Overrides,
  notes: Notes,
): Labeller {
  const { texts, headings } = table.columns;
  if (overrides.label === undefined && texts.activity !== undefined) {
    notes.decide('label', '', `Labels are from the column ${quoted(headings[texts.activity])}.`);
    const labels = table.tags.map(({ activity }) => decodeLabel(facts, activity));
    return ({ time, tagOf }) =>
      spansOf(
        time,
        (row) => labels[tagOf[row]],
        notes,
        (row) => table.tags[tagOf[row]].byModel,
      );
  }
  if (overrides.label === undefined && facts.labelChanges) {
    const { clock, changes } = facts.labelChanges;
    const perSecond = clock === 'rows' ? (overrides.rateHz ?? facts.rateHz ?? 1) : 1;
    notes.decide('label', '', 'Labels are from the annotations.');
    return ({ time }, { offsetSeconds, epochSeconds = 0 }) => {
      const start = clock === 'rows' ? offsetSeconds : epochSeconds;
      let next = 0;
      return spansOf(
        time,
        (row) => {
          while (next < changes.length && changes[next].at / perSecond - start < time[row] + 1e-5) next++;
          return changes[next - 1]?.label ?? '';
        },
        notes,
      );
    };
  }
  const named = facts.label ?? inName;
  const label = normaliseLabel(overrides.label ?? ([...named].length > LIMITS.labelCharacters ? '' : named));
  const reason = overrides.label === undefined ? 'going by the name' : 'as you said';
  notes.decide(
    'label',
    label,
    label ? `The label is "${label}", ${reason}.` : `There is no label, ${reason}.`,
  );
  return ({ time }) => spansOf(time, () => label, notes);
}
