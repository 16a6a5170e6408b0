import { Tag } from 'lucide-react';
import { groupBy } from '../../../core/math/arrays';
import { UNKNOWN } from '../../../core/recording/labels';
import { lengthOf, totalOf, type Corrected } from '../../../core/recording/stretches';
import { Stats } from '../../components/basic/pairs';
import { ActivityIcon, tint } from '../../components/recordings/activity';
import { isKnown } from '../../components/runs/runs';
import { FittedLabel } from '../../components/sensing/FittedLabel';
import { capitalised, clock, shownLabel } from '../../format';
import type { Board } from './board';
import { unnamedMove } from './move';

/** A gesture takes the place of the activity for this long, since its own motion is in the windows until then. */
const GESTURE_SHOWN_SECONDS = 3;

/** A set is still going if its latest repetition was this recent. */
const SET_SECONDS = 6;

/** Only what has been counted in this run. */
function countersOf(stretches: Corrected[]): [string, number][] {
  const sets = stretches.filter(({ repetitions }) => repetitions);
  const counters: [string, number][] = [
    ['Steps', totalOf(stretches, 'steps')],
    ['Jumps', totalOf(stretches, 'jumps')],
    ['Last set', sets.length > 1 ? sets.at(-1)!.repetitions! : 0],
    ...[...groupBy(sets, ({ label }) => label)].map(([label, own]): [string, number] => [
      `${capitalised(label)} in all`,
      totalOf(own, 'repetitions'),
    ]),
  ];
  return counters.filter(([, count]) => count > 0);
}

function Waiting({ starting }: { starting: boolean }) {
  return (
    <section className="card now" style={tint(UNKNOWN)} aria-label="Now">
      <span className="now-pulse" />
      <p className="now-label waiting">{starting ? 'Starting…' : 'Listening…'}</p>
      <p className="now-hint">
        {starting ? 'Choose Allow if the browser asks.' : 'The first label takes a moment.'}
      </p>
    </section>
  );
}

/** The label, large enough to read at arm's length. */
export function Now({ board, onName }: { board: Board; onName(move: Corrected): void }) {
  const { running, stretches, gestures, isVague } = board;
  const [stretch, latest] = [stretches.at(-1), gestures.at(-1)];
  if (!running?.activity || !stretch) return <Waiting starting={!running} />;
  const gesture =
    latest && isKnown(latest) && stretch.end - latest.end < GESTURE_SHOWN_SECONDS ? latest : undefined;
  // The motion of a gesture is unknown as an activity, and is shown as the activity that it was made in.
  const said = running.activity.label;
  const isEcho = said === UNKNOWN && !stretch.corrected && !stretch.repetitions;
  const label = gesture?.label ?? (isEcho ? stretch.label : shownLabel(said, isVague));
  const isCounting = stretch.end - (running.record.sets.at(-1)?.end ?? -Infinity) < SET_SECONDS;
  const count = isCounting && stretch.label === label ? stretch.repetitions : undefined;
  const move = unnamedMove(stretches);
  const counters = countersOf(stretches);
  return (
    <section className="card now" style={tint(label)} aria-label="Now">
      {count ? (
        <span className="now-count" data-testid="set-count">
          {count}
        </span>
      ) : (
        <ActivityIcon label={label} />
      )}
      <div className="now-label">
        <FittedLabel lines={1} data-testid="live-label">
          {capitalised(label)}
        </FittedLabel>
      </div>
      <div className="now-hint">
        {move && !gesture ? (
          <button className="button primary small" onClick={() => onName(move)}>
            <Tag aria-hidden />
            {label === UNKNOWN ? 'Name this move' : 'Name the last move'}
          </button>
        ) : (
          <p>{gesture ? 'Gesture' : `for ${clock(lengthOf(stretch))}`}</p>
        )}
      </div>
      {counters.length > 0 && <Stats items={counters} />}
    </section>
  );
}
