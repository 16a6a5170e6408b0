import { History } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { KEPT_DAYS } from '../../../platform/storage/history';
import type { Binned, Change } from '../../../platform/storage/schema';
import { Empty, Loading } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { dateAndTime, duration } from '../../format';
import { bringBack, emptyBin, undo, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import './library.css';

function BinRow({ item: { store, entry, deletedAt } }: { item: Binned }) {
  const kind = store === 'models' ? 'Model' : entry.role === 'run' ? 'Session' : entry.subject;
  const facts = [kind, store === 'recordings' && duration(entry.seconds), dateAndTime(deletedAt)];
  return (
    <div className="row">
      <span className="row-text">
        <span className="clipped">{entry.name}</span>
        <span className="help clipped">{facts.filter(Boolean).join(' · ')}</span>
      </span>
      <button
        className="button small"
        aria-label={`Bring back ${entry.name}`}
        onClick={() => attempt(() => bringBack([entry.id], `“${entry.name}”`))}
      >
        Bring back
      </button>
    </div>
  );
}

function Bin({ items }: { items: Binned[] }) {
  const [asking, setAsking] = useState(false);
  const what = counted(items.length, 'item');
  const empty = () => {
    setAsking(false);
    attempt(() => emptyBin().then(() => notify({ text: 'The bin is empty.' })));
  };
  return (
    <section className="stack" aria-label="Bin">
      <div className="card-head">
        <h2>Bin</h2>
        <button className="button small danger" onClick={() => setAsking(true)}>
          Empty the bin
        </button>
      </div>
      <div className="card rows">
        <Paged items={items} pageSize={8}>
          {(item) => <BinRow key={item.entry.id} item={item} />}
        </Paged>
      </div>
      {asking && (
        <Sheet title="Empty the bin?" onClose={() => setAsking(false)}>
          <p>This erases {what} for good, and cannot be undone.</p>
          <button className="button danger" onClick={empty}>
            Erase {what}
          </button>
        </Sheet>
      )}
    </section>
  );
}

function ChangeRow({ change }: { change: Change }) {
  return (
    <div className="row">
      <span className="row-text">
        {change.title}
        <span className="help">{dateAndTime(change.at)}</span>
      </span>
      <button
        className="button small"
        aria-label={`Undo: ${change.title}`}
        onClick={() => attempt(() => undo(change))}
      >
        Undo
      </button>
    </div>
  );
}

export default function HistoryScreen() {
  const { history, bin, state } = useLibrary();
  const listed = bin.filter(({ unlisted }) => !unlisted);
  return (
    <Screen
      title="History and bin"
      subtitle={`Kept for ${KEPT_DAYS} days. If storage runs short, the bin goes first.`}
      back={{ to: '/library', title: 'Library' }}
    >
      {state.kind === 'loading' && <Loading />}
      {state.kind === 'ready' && listed.length + history.length === 0 && (
        <Empty icon={History} title="Nothing to undo" text="What you change or delete is listed here." />
      )}
      {listed.length > 0 && <Bin items={listed} />}
      {history.length > 0 && (
        <section className="stack" aria-label="Changes">
          <h2>Changes</h2>
          <div className="card rows">
            <Paged items={history} pageSize={30}>
              {(change) => <ChangeRow key={change.id} change={change} />}
            </Paged>
          </div>
        </section>
      )}
    </Screen>
  );
}
