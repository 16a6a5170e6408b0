import { ChevronDown, ChevronRight } from 'lucide-react';
import { Link } from 'wouter';
import { UNKNOWN } from '../../../core/recording/labels';
import { labelsOf } from '../../../core/recording/recording';
import { Paged } from '../../components/basic/Paged';
import { useRemembered } from '../../components/basic/useRemembered';
import { ActivityIcon, Bar, tint } from '../../components/recordings/activity';
import { Badges } from '../../components/recordings/Badges';
import { capitalised, clock, dateAndTime, duration } from '../../format';
import type { Order } from '../../stores/narrowing';
import type { Group } from './groups';
import { describeRows, secondsIn, type Row } from './rows';
import { recordedAt, startOf } from './search';

export interface Selection {
  has(key: string): boolean;
  set(keys: string[], on: boolean): void;
}

function factsOf(row: Row, order: Order): string {
  const { entry, label, stretches } = row;
  const [stretch] = label && stretches ? stretches : [];
  const facts = [
    order !== 'activity' && (capitalised(labelsOf(entry).join(', ')) || 'Unlabelled'),
    stretches && (stretch ? `From ${clock(stretch.start)} to ${clock(stretch.end)}` : 'The rest'),
    !stretch && duration(secondsIn(row)),
    order !== 'person' && entry.subject,
    dateAndTime(startOf(entry) + (stretch && recordedAt(entry) ? 1000 * stretch.start : 0)),
  ];
  return facts.filter(Boolean).join(' · ');
}

function RowLine({ row, order, selection }: { row: Row; order: Order; selection: Selection | null }) {
  const { key, entry, label, stretches } = row;
  const own = stretches ? entry.spans.filter(({ start }) => start === stretches[0].start) : entry.spans;
  const text = (
    <span className="row-text">
      <span className="name-with-badges">
        <span className="clipped">
          {entry.name + (entry.origin.part ? `, trial ${entry.origin.part}` : '')}
        </span>
        <Badges entry={{ ...entry, spans: own }} />
      </span>
      <span className="help clipped">{factsOf(row, order)}</span>
    </span>
  );
  return selection ? (
    <label className="row">
      <input
        type="checkbox"
        checked={selection.has(key)}
        onChange={({ target }) => selection.set([key], target.checked)}
      />
      {text}
    </label>
  ) : (
    <Link href={`/library/${label ? key : entry.id}`} className="row">
      {text}
      <ChevronRight aria-hidden />
    </Link>
  );
}

export function RowGroup(props: {
  group: Group;
  order: Order;
  longestSeconds: number;
  openAtFirst: boolean;
  selection: Selection | null;
}) {
  const { value, title, seconds, rows } = props.group;
  const { order, selection } = props;
  const [chosen, setChosen] = useRemembered<boolean | null>(`library-open/${order}/${value}`, null);
  const open = chosen ?? props.openAtFirst;
  const label = (order === 'activity' && value) || UNKNOWN;
  const keys = rows.map(({ key }) => key);
  return (
    <section className="card rows" style={tint(label)} aria-label={title}>
      <div className="group-head">
        {selection && (
          <input
            type="checkbox"
            aria-label={`All of ${title}`}
            checked={keys.every(selection.has)}
            onChange={({ target }) => selection.set(keys, target.checked)}
          />
        )}
        <button className="row" aria-expanded={open} onClick={() => setChosen(!open)}>
          {order === 'activity' && <ActivityIcon label={label} />}
          <span className="row-text">
            <span className="card-head">
              <strong className="clipped">{title}</strong>
              <span className="muted">
                {describeRows(rows, order === 'activity' && value ? 'trial' : 'recording').replace(
                  ' and',
                  ',',
                )}{' '}
                · {duration(seconds)}
              </span>
            </span>
            <Bar share={seconds / props.longestSeconds} />
          </span>
          <ChevronDown aria-hidden />
        </button>
      </div>
      {open && (
        <div className="group-rows">
          <Paged items={rows} pageSize={24} rememberAs={`library-shown/${order}/${value}`}>
            {(row) => <RowLine key={row.key} row={row} order={order} selection={selection} />}
          </Paged>
        </div>
      )}
    </section>
  );
}
