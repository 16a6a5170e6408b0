import { ChevronDown, ChevronRight } from 'lucide-react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import { UNKNOWN } from '../../../core/recording/labels';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Paged } from '../../components/basic/Paged';
import { useRemembered } from '../../components/basic/useRemembered';
import { ActivityIcon, Bar, tint } from '../../components/recordings/activity';
import { Badges } from '../../components/recordings/Badges';
import { alphabetically, capitalised, dateAndTime, duration } from '../../format';

interface Group {
  /** Empty for recordings with no label. */
  label: string;
  seconds: number;
  entries: RecordingEntry[];
}

export interface Selection {
  has(id: string): boolean;
  set(ids: string[], on: boolean): void;
}

/** A recording with several labels is under each, and gives each only its own minutes. */
export function groupByActivity(entries: readonly RecordingEntry[]): Group[] {
  const groups = new Map<string, Group>();
  for (const entry of entries) {
    for (const [label, seconds] of entry.spans.length > 0
      ? secondsByLabel(entry.spans)
      : [['', entry.seconds] as const]) {
      const group = groups.get(label) ?? { label, seconds: 0, entries: [] };
      group.seconds += seconds;
      group.entries.push(entry);
      groups.set(label, group);
    }
  }
  return [...groups.values()].sort((a, b) => alphabetically(a.label, b.label));
}

function Row({ entry, selection }: { entry: RecordingEntry; selection: Selection | null }) {
  const when = dateAndTime(entry.origin.startedAt ?? entry.createdAt);
  const text = (
    <span className="row-text">
      <span className="name-with-badges">
        <span className="clipped">
          {entry.name + (entry.origin.part ? `, trial ${entry.origin.part}` : '')}
        </span>
        <Badges entry={entry} />
      </span>
      <span className="help clipped">
        {[duration(entry.seconds), entry.subject, when].filter(Boolean).join(' · ')}
      </span>
    </span>
  );
  return selection ? (
    <label className="row">
      <input
        type="checkbox"
        checked={selection.has(entry.id)}
        onChange={({ target }) => selection.set([entry.id], target.checked)}
      />
      {text}
    </label>
  ) : (
    <Link href={`/library/${entry.id}`} className="row">
      {text}
      <ChevronRight aria-hidden />
    </Link>
  );
}

export function ActivityGroup(props: {
  group: Group;
  longestSeconds: number;
  openAtFirst: boolean;
  selection: Selection | null;
}) {
  const { label, seconds, entries } = props.group;
  const { selection } = props;
  const [chosen, setChosen] = useRemembered<boolean | null>(`library-open/${label}`, null);
  const open = chosen ?? props.openAtFirst;
  const title = capitalised(label) || 'Unlabelled';
  return (
    <section className="card rows" style={tint(label || UNKNOWN)} aria-label={title}>
      <div className="group-head">
        {selection && (
          <input
            type="checkbox"
            aria-label={`All of ${title}`}
            checked={entries.every(({ id }) => selection.has(id))}
            onChange={({ target }) =>
              selection.set(
                entries.map(({ id }) => id),
                target.checked,
              )
            }
          />
        )}
        <button className="row" aria-expanded={open} onClick={() => setChosen(!open)}>
          <ActivityIcon label={label || UNKNOWN} />
          <span className="row-text">
            <span className="card-head">
              <strong className="clipped">{title}</strong>
              <span className="muted">
                {counted(entries.length, 'trial')} · {duration(seconds)}
              </span>
            </span>
            <Bar share={seconds / props.longestSeconds} />
          </span>
          <ChevronDown aria-hidden />
        </button>
      </div>
      {open && (
        <div className="group-rows">
          <Paged items={entries} pageSize={24} rememberAs={`library-shown/${label}`}>
            {(entry) => <Row key={entry.id} entry={entry} selection={selection} />}
          </Paged>
        </div>
      )}
    </section>
  );
}
