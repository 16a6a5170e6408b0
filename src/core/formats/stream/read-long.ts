import { isInputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { streamsOf, type Recording } from '../../recording/recording';
import { emptyStream } from '../../recording/samples';
import { chunksOf, type Entry } from '../archive/entry';
import type { Bundle } from '../bundles/bundles';
import { namesOf } from '../bundles/names';
import { parseBundle } from '../bundles/parse-bundle';
import type { Peers } from '../bundles/peers';
import { isTable, typeOf } from '../file-types/recognise';
import { table as tableType } from '../file-types/table/type';
import { Notes } from '../notes';
import type { Overrides } from '../overrides';
import type { LongPiece, ReadRecording } from '../result';
import { checkLength, originOf } from '../signal/recordings';
import { stepsOf } from '../signal/steps';
import { Timing } from '../signal/timing';
import { draftOf, type Draft } from '../signal/trials';
import { bytesSource } from '../source';
import { openDelimited, readDelimited, RowReader } from '../table/delimited';
import type { TableContext } from '../table/placing';
import { checkTrialCount, valueColumns, type Table } from '../table/table';
import { open, textOf, withText } from '../text/text';
import { conversionOf, type Conversion } from './conversion';
import { Flow, type FlowPiece, type FlowTrial } from './flow';
import { sampleOf } from './sample';

/**
 * Reads a long table once, and never holds more than a few thousand of its rows. Its columns, clock and units are
 * settled beforehand, by the steps of a whole reading on a sample from all over the file.
 */

// With more of its rows than this out of order, repeated or incomplete, dropping them would lose too much.
const MOST_UNTIDY_SHARE = 0.02;

/** Thrown for a file that cannot be taken a few rows at a time. */
class NeedsWhole extends Error {}

function need(holds: unknown): asserts holds {
  if (!holds) throw new NeedsWhole();
}

function isTidy(table: Table): boolean {
  const { time, tags, columns } = table;
  const { still, backward } = columns.time ? stepsOf(time) : { still: 0, backward: 0 };
  // A column that is empty throughout is not read at all.
  const missing = valueColumns(table).map((values) => values.filter(Number.isNaN).length % time.length);
  const sources = new Set(tags.map(({ sensor, device }) => `${sensor}\0${device}`));
  return sources.size === 1 && still + backward + Math.max(...missing) / time.length <= MOST_UNTIDY_SHARE;
}

interface Plan {
  entry: Entry;
  context: TableContext;
  draft: Draft;
  conversion: Conversion;
  /** What the sample spans, if the file has the rows to fill that. */
  unbrokenSeconds: number;
}

async function planOf(given: Bundle, overrides: Overrides, peers: Peers, notes: Notes): Promise<Plan> {
  const [{ entry }] = given.files;
  const sample = bytesSource(await sampleOf(entry), entry.path);
  let context!: TableContext;
  const parsed = await parseBundle(given, overrides, notes, async (_, own) => {
    const chunks = () => chunksOf(sample, 0, sample.size, sample.size);
    const file = await open({ ...entry, size: sample.size, chunks });
    // A block of UTF-16 may begin in the middle of a character.
    need(typeOf(file) === tableType && !file.head.subarray(0, 512).includes(0));
    context = own;
    const table = await withText(file, overrides.encoding, notes, (text) => readDelimited(text, own));
    need(isTidy(table));
    return { tables: [table] };
  });
  need('facts' in parsed);
  const draft = draftOf(parsed, given.path, overrides, notes);
  const { time, columns } = draft.table;
  const filled = (stepsOf(time).tick * time.length * entry.size) / sample.size;
  const spanned = columns.time ? time[time.length - 1] : filled;
  const conversion = conversionOf(draft, await peers.verdictOn(draft), overrides, notes);
  notes.forgetTallies();
  return { entry, context, draft, conversion, unbrokenSeconds: filled > 0.9 * spanned ? spanned : 0 };
}

async function* piecesOf(
  { entry, context, draft, conversion }: Plan,
  notes: Notes,
): AsyncGenerator<FlowPiece> {
  const encoding = notes.decisions.find(({ topic }) => topic === 'encoding')?.value;
  const text = textOf(await open(entry), encoding, new Notes(), 'lenient');
  const { sniffed, feed } = await openDelimited(text, { ...context, notes: new Notes() });
  // The sample may have shown a column to be another sensor than its heading suggests.
  const shape = { ...sniffed.shape, columns: draft.table.columns };
  const reader = new RowReader(
    { ...sniffed, shape },
    { ...context, notes },
    { size: 0, decode: text.decode },
  );
  const flow = new Flow(draft, conversion);
  for await (const rows of feed(reader)) {
    yield* flow.take(rows);
    reader.clear();
  }
  notes.offsetChanges = reader.finish().dated?.offsetChanges;
  const { incomplete, asleep, misplaced } = flow.dropped;
  notes.tally(incomplete, 'row', 'Dropped # with missing values.');
  notes.tally(
    asleep,
    'row',
    'Dropped # of 0, 0, 0: a sensor that feels gravity gives those only when it sleeps.',
  );
  notes.tally(misplaced, 'row', 'Dropped # with a time that was repeated or out of order.');
}

async function* trialsOf(plan: Plan, head: Recording, notes: Notes): AsyncGenerator<LongPiece> {
  const { draft, context } = plan;
  const timing = new Timing();
  let [first, latest]: (LongPiece['of'] & { trial: FlowTrial })[] = [];
  let count = 0;
  for await (const { trial, time, streams } of piecesOf(plan, notes)) {
    if (trial !== latest?.trial) {
      checkTrialCount(++count);
      if (count === 2) first.recording.origin.part = 1;
      const recording: Recording = {
        ...head,
        streams: Object.fromEntries(streamsOf(streams).map((name) => [name, emptyStream(0)])),
        subject: (context.overrides.subject?.trim() ?? (trial.subject || draft.facts.subject)) || null,
        origin: originOf(draft, trial.startSeconds, count > 1 ? count : undefined),
      };
      latest = { trial, recording, offsetSeconds: trial.startSeconds - (first?.trial ?? trial).startSeconds };
      first ??= latest;
    }
    checkLength(draft.path, time[time.length - 1], context.overrides);
    timing.add(time);
    yield { time, streams, of: latest };
  }
  if (count > 1) notes.warn(`Split into ${count} trials at gaps in time or changes of subject.`);
  for (const warning of timing.warnings()) notes.warn(warning);
}

/** Gives nothing for a file that must be read whole. That reading also says what is wrong with one that is faulty. */
export async function readLong(
  given: Bundle,
  overrides: Overrides,
  peers: Peers,
): Promise<ReadRecording | undefined> {
  const [{ entry }, ...others] = given.files;
  if (others.length > 0 || !isTable(entry)) return undefined;
  const notes = new Notes();
  const plan = await planOf(given, overrides, peers, notes).catch((error: unknown) =>
    error instanceof NeedsWhole || isInputError(error) ? undefined : Promise.reject(error),
  );
  if (!plan || 1 / stepsOf(plan.draft.trials[0].time).tick > LIMITS.rateHz * 1.001) return undefined;
  checkLength(given.path, plan.unbrokenSeconds, overrides);
  const recording: Recording = {
    name: namesOf(given, plan.draft.facts).name,
    ...{ time: new Float64Array(0), streams: {}, spans: [], subject: null },
    origin: originOf(plan.draft, 0),
  };
  const warnings = notes.warnings;
  return {
    kind: 'recording',
    recording,
    decisions: notes.decisions,
    warnings,
    columns: notes.columns!,
    offsetSeconds: 0,
    long: {
      pieces: () => trialsOf(plan, recording, notes),
      afterwards: () => ({
        warnings: notes.warnings.filter((warning) => !warnings.includes(warning)),
        offsetChanges: notes.offsetChanges,
      }),
    },
  };
}
