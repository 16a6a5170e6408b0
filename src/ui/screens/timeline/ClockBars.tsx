import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { sum } from '../../../core/math/arrays';
import { sumByClock, type Sum } from '../../../core/recording/by-clock';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import type { Interval, Span } from '../../../core/recording/recording';
import { tint } from '../../components/recordings/activity';
import { duration } from '../../format';
import './timeline.css';

/** The local days and hours of a period. It and the stretches are in seconds since 1970. */
export function clockSums(stretches: readonly Span[], { start, end }: Interval) {
  const bouts = stretches.map((own) => ({
    label: own.label,
    startMs: 1000 * own.start,
    endMs: 1000 * own.end,
  }));
  const { timeZone = 'UTC' } = new Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  return sumByClock(bouts, timeZone, { startMs: 1000 * start, endMs: 1000 * end });
}

export const secondsIn = ({ seconds }: Sum) => sum(Object.values(seconds));

export interface Column {
  sum: Sum;
  /** For a screen reader. */
  name: string;
  foot: ReactNode;
  href?: string;
}

/** A bar for each day or hour, stacked by activity, with the commonest of `stretches` at the bottom. */
export function ClockBars({
  title,
  columns,
  stretches,
}: {
  title: string;
  columns: Column[];
  stretches: Span[];
}) {
  const labels = secondsByLabel(stretches).map(([label]) => label);
  const most = Math.max(1, ...columns.map(({ sum }) => secondsIn(sum)));
  return (
    <div className="clock-bars" role="group" aria-label={title} data-many={columns.length > 7}>
      {columns.map(({ sum, name, foot, href }) => {
        const [total, seconds] = [secondsIn(sum), new Map(Object.entries(sum.seconds))];
        const parts = labels.filter((label) => seconds.has(label));
        const summary = parts.map((label) => `${label} ${duration(seconds.get(label)!)}`).join(', ');
        const description = `${name}: ${summary || 'nothing'}`;
        const bar = (
          <>
            <span className="clock-bar">
              {total > 0 && (href !== undefined || total === most) && (
                <span className="clock-value">{duration(total)}</span>
              )}
              <span className="clock-stack" style={{ height: `calc((100% - 1.25rem) * ${total / most})` }}>
                {parts.map((label) => (
                  <span
                    key={label}
                    style={{ ...tint(label), flexGrow: (100 * seconds.get(label)!) / total }}
                  />
                ))}
              </span>
            </span>
            <span className="clock-foot">{foot}</span>
          </>
        );
        return href ? (
          <Link key={sum.startMs} href={href} aria-label={description}>
            {bar}
          </Link>
        ) : (
          <div
            key={sum.startMs}
            role="img"
            aria-label={description}
            aria-hidden={total === 0}
            title={description}
          >
            {bar}
          </div>
        );
      })}
    </div>
  );
}
