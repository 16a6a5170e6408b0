import { useRef } from 'react';
import { UNKNOWN } from '../../../core/recording/labels';
import type { ModelEntry } from '../../../platform/storage/entries';
import { Disclosure } from '../../components/basic/Disclosure';
import { lazily } from '../../components/basic/lazily';
import { Stats } from '../../components/basic/pairs';
import { Card } from '../../components/basic/Screen';
import { ActivityBars, ActivityIcon, tint } from '../../components/recordings/activity';
import { HoldButton } from '../../components/sensing/HoldButton';
import { capitalised, flooredPercent } from '../../format';
import { isGestureModel, recogniseHeld, useLive } from '../../stores/live';
import { recent } from '../../stores/motion';

const Charts = lazily(() => import('../../components/plots/Charts'));

const TOP_GESTURES = 3;

function Waiting({ model, byHold }: { model: ModelEntry; byHold: boolean }) {
  const starting = useLive(({ phase }) => phase === 'starting');
  let [title, hint] = ['Listening…', 'The first label takes a moment.'];
  if (starting) [title, hint] = ['Starting…', 'Choose Allow if the browser asks.'];
  else if (isGestureModel(model)) {
    [title, hint] = [
      'Ready',
      byHold ? 'Hold the button while you make a gesture.' : 'Pause, make a gesture, and pause.',
    ];
  }
  return (
    <>
      <span className="now-pulse" />
      <p className="now-label waiting">{title}</p>
      <p className="now-hint">{hint}</p>
    </>
  );
}

/** The label, large enough to read at arm's length. */
export function Now({ model, byHold }: { model: ModelEntry; byHold: boolean }) {
  const { verdict, counts, cadence, set } = useLive();
  const stats: [string, number | string][] = set
    ? [
        ['This set', set.repetitions],
        [`${capitalised(set.label)} in all`, counts.repetitions?.[set.label] ?? 0],
      ]
    : [
        ['Steps', counts.steps],
        ['Steps a minute', cadence > 0 ? Math.round(cadence) : '–'],
        ['Jumps', counts.jumps],
      ];
  return (
    <section className="card now" style={tint(verdict?.label ?? UNKNOWN)} aria-label="Now">
      {verdict ? (
        <>
          {set?.label === verdict.label ? (
            <span className="now-count" aria-hidden>
              {set.repetitions}
            </span>
          ) : (
            <ActivityIcon label={verdict.label} />
          )}
          <p className="now-label" data-long={verdict.label.length > 10} data-testid="live-label">
            {capitalised(verdict.label)}
          </p>
          <p className="now-hint">
            {verdict.label === UNKNOWN
              ? 'Some other motion. You can teach it in Record.'
              : `${flooredPercent(verdict.ranking.find(({ label }) => label === verdict.label)?.score ?? 0)} likely`}
          </p>
        </>
      ) : (
        <Waiting model={model} byHold={byHold} />
      )}
      {!isGestureModel(model) && <Stats items={stats} />}
    </section>
  );
}

export function Probabilities({ model }: { model: ModelEntry }) {
  const ranking = useLive(({ verdict }) => verdict?.ranking) ?? [];
  // The shares add up to 1 even when no label fits, and would then contradict the verdict.
  const unknown = useLive(({ verdict }) => verdict?.label === UNKNOWN);
  const gestures = isGestureModel(model);
  // Activities keep their places, since rows that swap twice a second cannot be read.
  const scores = gestures
    ? ranking.slice(0, TOP_GESTURES)
    : model.labels.map((label) => ({
        label,
        score: ranking.find((rank) => rank.label === label)?.score ?? 0,
      }));
  const title = gestures ? 'Top three' : 'Probabilities';
  return (
    scores.length > 0 && (
      <Card title={title}>
        <ActivityBars
          title={title}
          bars={scores.map(({ label, score }) =>
            unknown ? { label, share: 0, value: '–' } : { label, share: score, value: flooredPercent(score) },
          )}
        />
      </Card>
    )
  );
}

export function VerdictFigures() {
  const figures = useLive(({ verdict }) => verdict?.figures);
  if (!figures?.length) return null;
  return (
    <Card>
      <Disclosure title="What the model saw">
        <Charts figures={figures} />
      </Disclosure>
    </Card>
  );
}

export function HoldToRecognise() {
  const heldAt = useRef(0);
  const now = () => recent.latest?.time ?? 0;
  return (
    <HoldButton
      title="Hold and move"
      onHold={() => (heldAt.current = now())}
      onRelease={() => void recogniseHeld({ start: heldAt.current, end: now() })}
    />
  );
}
