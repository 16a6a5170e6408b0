import { WandSparkles } from 'lucide-react';
import { memo, type PointerEvent } from 'react';
import { groupBy } from '../../../../core/math/arrays';
import type { Interval, Span } from '../../../../core/recording/recording';
import { lengthOf } from '../../../../core/recording/stretches';
import { ActivityIcon, tint } from '../../../components/recordings/activity';
import { capitalised, duration } from '../../../format';
import { panned, placeOf, shareAt } from './view';

// A label narrower than this share of the view is drawn, and can be tapped, but has no element of its own.
const NAMED_SHARE = 0.02;

/** One path for each label, in seconds, so that panning changes nothing but the box around them. */
const Paths = memo(function Paths({ spans }: { spans: readonly Span[] }) {
  return [...groupBy(spans, ({ label, labelledBy }) => `${labelledBy}/${label}`)].map(([key, own]) => (
    <path
      key={key}
      style={tint(own[0].label)}
      data-by={own[0].labelledBy}
      d={own.map(({ start, end }) => `M${start} 0H${end}V1H${start}z`).join('')}
    />
  ));
});

function Colours({ spans, view }: { spans: readonly Span[]; view: Interval }) {
  return (
    <svg
      className="label-colours"
      viewBox={`${view.start} 0 ${lengthOf(view)} 1`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <Paths spans={spans} />
    </svg>
  );
}

/** The labels in view, each by name where there is room. */
export function LabelStrip({
  spans,
  view,
  onPick,
}: {
  spans: readonly Span[];
  view: Interval;
  onPick(span: Span): void;
}) {
  const named = spans.filter(
    ({ start, end }) => Math.min(end, view.end) - Math.max(start, view.start) >= NAMED_SHARE * lengthOf(view),
  );
  const pickUnnamed = ({ currentTarget, target, clientX }: PointerEvent<HTMLElement>) => {
    const seconds = view.start + shareAt(currentTarget, clientX) * lengthOf(view);
    const span = spans.find(({ start, end }) => start <= seconds && seconds < end);
    if (span && target === currentTarget) onPick(span);
  };
  return (
    <div className="label-strip over-plot" role="group" aria-label="Labels" onPointerUp={pickUnnamed}>
      <Colours spans={spans} view={view} />
      {named.map((span) => {
        const name = `${capitalised(span.label)}, ${duration(lengthOf(span))}${span.labelledBy ? ', by the model' : ''}`;
        return (
          <button
            key={span.start}
            style={{ ...tint(span.label), ...placeOf(span, view) }}
            data-by={span.labelledBy}
            title={name}
            aria-label={name}
            onClick={() => onPick(span)}
          >
            {span.labelledBy ? <WandSparkles aria-hidden /> : <ActivityIcon label={span.label} />}
            <span className="label-name clipped">{capitalised(span.label)}</span>
          </button>
        );
      })}
    </div>
  );
}

/** The whole recording, with a frame around the part in view. A press or a drag moves the frame. */
export function Overview(props: {
  spans: readonly Span[];
  view: Interval;
  seconds: number;
  onView(view: Interval): void;
}) {
  const { spans, view, seconds } = props;
  const whole = { start: 0, end: seconds };
  const follow = ({ currentTarget, pointerId, clientX }: PointerEvent<HTMLElement>) => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const middle = shareAt(currentTarget, clientX) * seconds;
    props.onView(panned(view, middle - (view.start + view.end) / 2, seconds));
  };
  return (
    <div
      className="overview over-plot"
      data-testid="overview"
      onPointerDown={(event) => (event.currentTarget.setPointerCapture(event.pointerId), follow(event))}
      onPointerMove={follow}
    >
      <Colours spans={spans} view={whole} />
      <span style={placeOf(view, whole)} />
    </div>
  );
}
