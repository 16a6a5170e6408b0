import { randomBytes } from 'node:crypto';
import { InputError } from '../../core/base/errors';
import { LIMITS } from '../../core/base/limits';
import { counted } from '../../core/base/wording';
import type { Overrides } from '../../core/formats/overrides';
import type { FlowTrial } from '../../core/formats/stream/flow';
import { LiveTable } from '../../core/formats/stream/live-table';
import { decoderFor } from '../../core/formats/text/encoding';
import { recipeInfo } from '../../core/recipes/catalog';
import { activityEvents, gestureEvents } from '../../core/recognition/events';
import type { LiveReading } from '../../core/recognition/readings';
import { loadRecognizer, type LiveRun, type Recognizer } from '../../core/recognition/recognizer';
import { sampleAt } from '../../core/recording/samples';
import { collectOften } from '../memory';
import { openModel } from '../models';
import { tell, warn } from '../terminal';
import { warningOnce, type Outlet } from './event';

const SOURCE = 'stdin';

const isOfGestures = ({ model }: Recognizer) => recipeInfo(model.recipe).capture === 'burst';

/** At most one of activities and one of gestures. With no path, the starter. */
export async function openRecognizers(paths: readonly string[] = ['starter']): Promise<Recognizer[]> {
  const recognizers = await Promise.all(paths.map(async (path) => loadRecognizer(await openModel(path))));
  if (new Set(recognizers.map(isOfGestures)).size < recognizers.length)
    throw new InputError('--model may name one model of activities and one of gestures, and no more.');
  return recognizers;
}

/** The whole lines of each chunk, and at the end whatever is left. A line past the limit is cut short. */
async function* linesOf(input: AsyncIterable<Uint8Array>, encoding = 'utf-8') {
  const decoder = decoderFor(encoding);
  let rest = '';
  for await (const chunk of input) {
    const lines = decoder.decode(chunk, { stream: true }).split(/[\r\n]/);
    lines[0] = rest.length > LIMITS.lineBytes ? rest : rest + lines[0];
    rest = lines.pop()!;
    yield { lines, last: false };
  }
  yield { lines: [rest], last: true };
}

/** Recognises the rows of standard input as they come, until it ends. */
export async function listenToRows(
  recognizers: Recognizer[],
  overrides: Overrides,
  emit: Outlet,
): Promise<void> {
  collectOften();
  const table = new LiveTable('standard input', overrides, (decisions, warnings) => {
    decisions.forEach((text) => tell(text));
    warnings.forEach((text) => warn(text));
  });
  const prefix = randomBytes(3).toString('hex');
  let count = 0;
  const followers = recognizers.map((recognizer) => {
    const eventsOf = isOfGestures(recognizer) ? gestureEvents : activityEvents();
    const pass = (readings: LiveReading[] = []) => {
      for (const event of readings.flatMap(eventsOf))
        emit({ ...event, id: `${prefix}-${++count}`, source: SOURCE, time: new Date().toISOString() });
    };
    return { recognizer, pass, run: undefined as LiveRun | undefined };
  });
  const reportFirst = warningOnce();
  const sumUp = () =>
    table.passedOver > 0 && tell(`Passed over ${counted(table.passedOver, 'line')} in all.`);
  process.once('SIGINT', () => (sumUp(), process.kill(process.pid, 'SIGINT')));

  let trial: FlowTrial | undefined;
  for await (const { lines, last } of linesOf(process.stdin, overrides.encoding)) {
    for (const piece of table.push(lines, last)) {
      for (const follower of piece.trial === trial ? [] : followers) {
        follower.pass(follower.run?.finish());
        follower.run = follower.recognizer.start();
      }
      trial = piece.trial;
      for (let i = 0; i < piece.time.length; i++) {
        const sample = sampleAt(piece, i);
        for (const { run, pass } of followers) pass(run!.push(sample));
      }
    }
    if (table.passedOver > 0) reportFirst('Lines that are no rows are passed over, and counted at the end.');
  }
  for (const { run, pass } of followers) pass(run?.finish());
  sumUp();
}
