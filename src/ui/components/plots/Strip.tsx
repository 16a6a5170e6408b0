import type { Interval, Span } from '../../../core/recording/recording';
import { capitalised, duration } from '../../format';
import { ActivityIcon, tint } from '../recordings/activity';

interface Props<Item> {
  title: string;
  spans: readonly Item[];
  view: Interval;
  onPick?(span: NoInfer<Item>): void;
}

// A stretch thinner than this share of the strip is under a pixel wide.
const THINNEST = 0.001;

/** Labelled stretches along a line of time. */
export function Strip<Item extends Span & { corrected?: boolean }>({
  title,
  spans,
  view,
  onPick,
}: Props<Item>) {
  const share = (seconds: number) =>
    Math.min(Math.max((seconds - view.start) / (view.end - view.start), 0), 1);
  return (
    <div className="strip" role="group" aria-label={title}>
      {spans.map((span) => {
        const [left, width] = [share(span.start), share(span.end) - share(span.start)];
        if (!(width >= THINNEST)) return null;
        const name = `${capitalised(span.label)}, ${duration(span.end - span.start)}${span.corrected ? ', corrected' : ''}`;
        const Tag = onPick ? 'button' : 'span';
        return (
          <Tag
            key={span.start}
            role={onPick ? undefined : 'img'}
            style={{ ...tint(span.label), left: `${100 * left}%`, width: `${100 * width}%` }}
            data-corrected={span.corrected}
            title={name}
            aria-label={name}
            onClick={onPick && (() => onPick(span))}
          >
            <ActivityIcon label={span.label} />
          </Tag>
        );
      })}
    </div>
  );
}
