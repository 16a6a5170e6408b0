import { discard } from '../../base/memory';
import { GravityFilter } from '../../recording/gravity';
import { streamsOf } from '../../recording/recording';
import { emptyStream } from '../../recording/samples';
import type { Bundle } from '../bundles/bundles';
import { namesOf } from '../bundles/names';
import { parseBundle } from '../bundles/parse-bundle';
import type { Peers } from '../bundles/peers';
import { isTable, typeOf } from '../file-types/recognise';
import { table as tableType } from '../file-types/table/type';
import { Notes } from '../notes';
import type { Overrides } from '../overrides';
import { contrarySensor, streamsFrom, toStandard } from '../physics/convert';
import { judgeExcerpts, type Judgement } from '../physics/judge';
import type { Excerpt, Samples } from '../physics/survey';
import { sortOutVagueColumns } from '../physics/vague';
import type { ReadRecording } from '../result';
import type { Clock } from '../signal/clock';
import { timelineOf } from '../signal/order';
import { feelingGravity, rebase, recordingsOf, resultsOfTrials } from '../signal/recordings';
import { gapSecondsOf, wholeTrials, type Draft } from '../signal/trials';
import { mainSensor, sensorsOf, type Sensor } from '../table/sensors';
import { mapStream } from '../table/table';
import { open, withText } from '../text/text';
import { fetchAwake, fetchExcerpts, firstRowOf } from './excerpts';
import { NeedsWhole, skim, type Skimmed } from './skim';

/**
 * Reads a long table without ever holding its samples. The first pass keeps the times, and the steps of a whole
 * reading are taken on those and on the very excerpts that it would judge by. The second gives the samples.
 */

function need(holds: unknown): asserts holds {
  if (!holds) throw new NeedsWhole();
}

async function skimBundle(given: Bundle, overrides: Overrides, notes: Notes) {
  let skimmed!: Skimmed;
  const parsed = await parseBundle(given, overrides, notes, async (entry, context) => {
    const file = await open(entry);
    need(typeOf(file) === tableType);
    skimmed = await withText(file, overrides.encoding, notes, (text) => skim(entry, text, context));
    const { tags } = skimmed.table;
    const owners = tags.map((tag) => JSON.stringify({ ...tag, activity: '' }));
    need(new Set(owners).size === 1);
    return { tables: [skimmed.table] };
  });
  need('facts' in parsed && !parsed.facts.opensWithZeros);
  return { skimmed, facts: parsed.facts };
}

async function draftOfLong(given: Bundle, overrides: Overrides, notes: Notes) {
  const { skimmed, facts } = await skimBundle(given, overrides, notes);
  const { columns } = skimmed.table;
  need(mainSensor(columns.sensors));
  const timeline = timelineOf(skimmed.table, facts, overrides, notes);
  const { table, clock, runs } = timeline;
  need(runs.length === 1 && runs[0].time.length === skimmed.table.time.length);
  const cutting = { path: given.path, gapSeconds: gapSecondsOf(timeline, facts) };
  const trials = wholeTrials(runs, cutting, [], notes);

  const excerpts = await fetchExcerpts(skimmed, trials);
  const sampled = excerpts.map(({ rows }) => rows);
  if (!facts.own) sortOutVagueColumns(sampled, columns, notes, excerpts);
  const present = sensorsOf(columns.sensors);
  const awake = new Map<Sensor, { excerpts: Excerpt[]; sleeps: boolean }>();
  for (const sensor of present)
    if (sensor !== 'gyro') awake.set(sensor, await fetchAwake(skimmed, trials, sensor));
  const sayers = { sensors: columns.sensors, facts, overrides };
  const judgement = judgeExcerpts(sampled, (sensor) => awake.get(sensor)!.excerpts, sayers);
  const draft: Draft = { ...cutting, table, facts, clock, trials, runs: 1, judgement };
  return { draft, skimmed, excerpts, sampled, awake };
}

/** One trial's rows in the file, and its first time by the file's clock. */
interface Extent {
  start: number;
  end: number;
  firstSeconds: number;
}

async function* piecesOf(inOrder: Skimmed['inOrder'], extent: Extent, clock: Clock, finding: Judgement) {
  const [filter, notes] = [new GravityFilter(), new Notes()];
  let [row, previous] = [extent.start, -Infinity];
  for await (const given of inOrder(extent.start, extent.end)) {
    const piece: Samples = { time: given.time.slice(), sensors: {} };
    const { time, sensors } = piece;
    for (const sensor of sensorsOf(given.sensors))
      sensors[sensor] = mapStream(given.sensors[sensor]!, (axis) => axis.slice());
    for (let i = 0; i < time.length; i++) time[i] = clock.secondsAt(time[i], row++);
    rebase(time, clock, extent.firstSeconds, previous);
    previous = time[time.length - 1];
    toStandard([piece], finding);
    yield { time, streams: streamsFrom(piece, notes, filter) };
  }
}

async function readInPieces(given: Bundle, overrides: Overrides, peers: Peers): Promise<ReadRecording[]> {
  const notes = new Notes();
  const { draft, skimmed, excerpts, sampled, awake } = await draftOfLong(given, overrides, notes);
  const verdict = await peers.verdictOn(draft);
  const finding = { ...draft.judgement, verdict };
  need(!verdict.reading.swapped && feelingGravity(draft, verdict).every((name) => !awake.get(name)!.sleeps));
  toStandard(sampled, finding);
  const { total, linear, gravity } = sampled[0].sensors;
  need(!(total && linear && !gravity) && !contrarySensor(sampled, excerpts));
  const names = streamsOf(streamsFrom(sampled[0], notes));

  const extents = draft.trials.map((trial) => ({
    start: firstRowOf(trial),
    end: firstRowOf(trial) + trial.time.length,
    firstSeconds: trial.time[0],
  }));
  const trials = recordingsOf(draft, verdict, namesOf(given, draft.facts), overrides, notes);
  const results = resultsOfTrials(trials, notes);
  discard(skimmed.table.time, skimmed.table.tagOf);
  return results.map((result, i) => ({
    ...result,
    recording: {
      ...result.recording,
      time: new Float64Array(0),
      streams: Object.fromEntries(names.map((name) => [name, emptyStream(0)])),
    },
    pieces: () => piecesOf(skimmed.inOrder, extents[i], draft.clock, finding),
  }));
}

/** Gives nothing for a file that must be read whole. */
export async function readLong(given: Bundle, overrides: Overrides, peers: Peers) {
  const [{ entry }, ...others] = given.files;
  if (others.length > 0 || !entry.read || !isTable(entry)) return undefined;
  try {
    return await readInPieces(given, overrides, peers);
  } catch (error) {
    if (error instanceof NeedsWhole) return undefined;
    throw error;
  }
}
