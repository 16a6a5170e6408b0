import { ChevronRight, FileUp, FolderOpen, Pencil, Share, Tag, Trash2, Users } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { titleOf } from '../../../core/recording/recording';
import { Screen } from '../../components/basic/Screen';
import { useRemembered } from '../../components/basic/useRemembered';
import { BackupReminder } from '../../components/recordings/BackupReminder';
import { ExportSheet } from '../../components/recordings/ExportSheet';
import { NoRecordings } from '../../components/recordings/NoRecordings';
import { StudyPicker } from '../../components/recordings/StudyPicker';
import { duration, grouped } from '../../format';
import { remove } from '../../stores/library';
import { useNarrowed } from '../../stores/narrowing';
import { ActivityGroup, groupByActivity, type Selection } from './ActivityGroup';
import { LabelSheet } from './LabelSheet';
import './library.css';

// Up to this many recordings, all are in view and there is nothing to search for.
const FEW = 12;

function SelectionActions({ ids, onDone }: { ids: string[]; onDone(): void }) {
  const [sheet, setSheet] = useState<'export' | 'label' | null>(null);
  const none = ids.length === 0;
  const deleteThem = () => {
    remove(ids, counted(ids.length, 'recording'));
    onDone();
  };
  return (
    <>
      <button className="button primary" disabled={none} onClick={() => setSheet('export')}>
        <Share aria-hidden />
        Export
      </button>
      <button className="button" disabled={none} onClick={() => setSheet('label')}>
        <Tag aria-hidden />
        Label
      </button>
      <button className="button icon danger" aria-label="Delete" disabled={none} onClick={deleteThem}>
        <Trash2 aria-hidden />
      </button>
      {sheet === 'export' && <ExportSheet ids={ids} onClose={() => setSheet(null)} />}
      {sheet === 'label' && <LabelSheet ids={ids} onClose={() => setSheet(null)} />}
    </>
  );
}

function StudiesRow() {
  return (
    <Link href="/studies" className="row">
      <Users aria-hidden />
      <span className="row-text">Studies: record with a group</span>
      <ChevronRight aria-hidden />
    </Link>
  );
}

export default function LibraryScreen() {
  const all = useNarrowed().recordings;
  const [search, setSearch] = useRemembered('library-search', '');
  const [selected, setSelected] = useState<ReadonlySet<string> | null>(null);
  const recordings = useMemo(() => all.filter(({ role }) => role !== 'run'), [all]);
  const found = useMemo(() => {
    const words = search.toLowerCase().split(' ');
    return recordings.filter((entry) => {
      const text = [
        entry.name,
        titleOf(entry),
        entry.subject,
        entry.role,
        entry.origin.position,
        entry.origin.notes,
        ...entry.spans.map(({ label }) => label),
      ];
      return words.every((word) => text.join(' ').toLowerCase().includes(word));
    });
  }, [recordings, search]);
  const groups = useMemo(() => groupByActivity(found), [found]);

  if (recordings.length === 0) {
    return (
      <Screen title="Library">
        <NoRecordings
          icon={FolderOpen}
          title="No recordings yet"
          text="Record a few trials, or bring in files from Sensor Logger, phyphox or a spreadsheet."
        />
        <div className="card rows">
          <StudiesRow />
        </div>
      </Screen>
    );
  }

  const selection: Selection | null = selected && {
    has: (id) => selected.has(id),
    set: (ids, on) => setSelected(on ? new Set([...selected, ...ids]) : without(selected, ids)),
  };
  const ids = found.flatMap(({ id }) => (selected?.has(id) ? id : []));
  const tools = selected ? (
    <>
      <button
        className="button small"
        onClick={() => setSelected(new Set(ids.length < found.length ? found.map(({ id }) => id) : []))}
      >
        {ids.length < found.length ? 'Select all' : 'Select none'}
      </button>
      <button className="button small" onClick={() => setSelected(null)}>
        Done
      </button>
    </>
  ) : (
    <>
      <Link href="/import" className="button small">
        <FileUp aria-hidden />
        Import
      </Link>
      <button className="button small" onClick={() => setSelected(new Set())}>
        Select
      </button>
    </>
  );
  const total = duration(found.reduce((sum, { seconds }) => sum + seconds, 0));
  return (
    <Screen
      title="Library"
      subtitle={
        <span role="status">
          {selected
            ? `${ids.length} selected`
            : `${search ? `${grouped(found.length)} of ` : ''}${counted(recordings.length, 'recording')} · ${total}`}
        </span>
      }
      tools={tools}
      keepsPlace
      action={selected && <SelectionActions ids={ids} onDone={() => setSelected(null)} />}
    >
      <BackupReminder />
      <StudyPicker />
      {(recordings.length > FEW || search) && (
        <input
          type="search"
          aria-label="Search"
          placeholder="Search by name, activity or subject"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      {found.length === 0 && <p className="loading">Nothing matches “{search}”.</p>}
      <div className="stack">
        {groups.map((group) => (
          <ActivityGroup
            key={group.label}
            group={group}
            longestSeconds={Math.max(...groups.map(({ seconds }) => seconds))}
            openAtFirst={found.length <= FEW}
            selection={selection}
          />
        ))}
      </div>
      {!selected && (
        <div className="card rows">
          <Link href="/library/activities" className="row">
            <Pencil aria-hidden />
            <span className="row-text">Rename, merge or remove activities</span>
            <ChevronRight aria-hidden />
          </Link>
          <StudiesRow />
        </div>
      )}
    </Screen>
  );
}

function without(set: ReadonlySet<string>, ids: string[]): Set<string> {
  const rest = new Set(set);
  ids.forEach((id) => rest.delete(id));
  return rest;
}
