import {
  ChevronRight,
  FileUp,
  FolderOpen,
  History,
  Pencil,
  Share,
  Tag,
  Trash2,
  Users,
  type LucideIcon,
} from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { Paged } from '../../components/basic/Paged';
import { Screen } from '../../components/basic/Screen';
import { BackupReminder } from '../../components/recordings/BackupReminder';
import { ExportSheet } from '../../components/recordings/ExportSheet';
import { NoRecordings } from '../../components/recordings/NoRecordings';
import { duration, grouped } from '../../format';
import { useLibrary } from '../../stores/library';
import { useFinding, useNarrowed } from '../../stores/narrowing';
import { attempt } from '../../stores/notices';
import { Finder, showEverything } from './Finder';
import { FILTERED, groupRows, passes, rowsIn } from './groups';
import { LabelSheet } from './LabelSheet';
import { deleteRows, idsOf, wantedOf } from './row-edits';
import { RowGroup, type Selection } from './RowGroup';
import { describeRows, secondsIn, targetsOf, type Row } from './rows';
import { searcher } from './search';
import './library.css';

// Up to this many rows, all are in view.
const FEW = 12;

function SelectionActions({ rows, onDone }: { rows: Row[]; onDone(): void }) {
  const [sheet, setSheet] = useState<'export' | 'label' | null>(null);
  const none = rows.length === 0;
  const deleteThem = () => {
    attempt(() => deleteRows(rows));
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
      {sheet === 'export' && (
        <ExportSheet ids={wantedOf(rows)} what={describeRows(rows)} onClose={() => setSheet(null)} />
      )}
      {sheet === 'label' && (
        <LabelSheet rows={rows} onClose={(changed) => (changed ? onDone() : setSheet(null))} />
      )}
    </>
  );
}

function Way({ to, icon: Icon, title }: { to: string; icon: LucideIcon; title: string }) {
  return (
    <Link href={to} className="row">
      <Icon aria-hidden />
      <span className="row-text">{title}</span>
      <ChevronRight aria-hidden />
    </Link>
  );
}

function Ways({ empty }: { empty: boolean }) {
  const hasPast = useLibrary(({ history, bin }) => history.length + bin.length > 0);
  return (
    <div className="card rows">
      {!empty && <Way to="/library/activities" icon={Pencil} title="Rename, merge or remove activities" />}
      {(hasPast || !empty) && <Way to="/library/history" icon={History} title="History and bin" />}
      <Way to="/studies" icon={Users} title="Studies: record with a group" />
    </div>
  );
}

function useRows() {
  const { recordings: all, study } = useNarrowed();
  const finding = useDeferredValue(useFinding());
  const { order } = finding;
  const recordings = useMemo(() => all.filter(({ role }) => role !== 'run'), [all]);
  const rows = useMemo(() => rowsIn(recordings, order), [recordings, order]);
  const search = useMemo(() => searcher(rows), [rows]);
  const found = useMemo(
    () => search(finding.search).filter((row) => passes(row, finding)),
    [search, finding],
  );
  const groups = useMemo(() => groupRows(found, order), [found, order]);
  const filtered = finding.search.trim() !== '' || FILTERED.some((facet) => finding[facet] !== null);
  return { recordings, rows, found, groups, order, filtered, study };
}

export default function LibraryScreen() {
  const { recordings, rows, found, groups, order, filtered, study } = useRows();
  const [selected, setSelected] = useState<ReadonlySet<string> | null>(null);

  if (recordings.length === 0) {
    return (
      <Screen title="Library">
        <NoRecordings
          icon={FolderOpen}
          title="No recordings yet"
          text="Record a few trials, or bring in files from Sensor Logger, phyphox or a spreadsheet."
        />
        <Ways empty />
      </Screen>
    );
  }

  const selection: Selection | null = selected && {
    has: (key) => selected.has(key),
    set: (keys, on) => setSelected(on ? new Set([...selected, ...keys]) : without(selected, keys)),
  };
  const ticked = found.filter(({ key }) => selected?.has(key));
  const targets = targetsOf(ticked);
  const tools = selected ? (
    <>
      <button
        className="button small"
        onClick={() => setSelected(new Set(ticked.length < found.length ? found.map(({ key }) => key) : []))}
      >
        {ticked.length < found.length ? 'Select all' : 'Select none'}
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
  const count = idsOf(found).length;
  const total = duration(found.reduce((sum, row) => sum + secondsIn(row), 0));
  const longestSeconds = groups.reduce((most, { seconds }) => Math.max(most, seconds), 0);
  return (
    <Screen
      title="Library"
      subtitle={
        <span role="status">
          {selected
            ? `${describeRows(targets)} selected`
            : `${filtered ? `${grouped(count)} of ` : ''}${counted(recordings.length, 'recording')} · ${total}`}
        </span>
      }
      tools={tools}
      keepsPlace
      action={selected && <SelectionActions rows={targets} onDone={() => setSelected(null)} />}
    >
      <BackupReminder />
      {(rows.length > 1 || filtered || study !== null || order !== 'activity') && (
        <Finder rows={rows} found={counted(count, 'recording')} />
      )}
      {found.length === 0 && (
        <p className="loading">
          Nothing matches.
          <button className="link" onClick={showEverything}>
            Show everything
          </button>
        </p>
      )}
      <div className="stack">
        <Paged items={groups} pageSize={100}>
          {(group) => (
            <RowGroup
              key={`${order}/${group.value}`}
              {...{ group, order, longestSeconds, selection }}
              openAtFirst={found.length <= FEW || groups.length === 1}
            />
          )}
        </Paged>
      </div>
      {!selected && <Ways empty={false} />}
    </Screen>
  );
}

function without(set: ReadonlySet<string>, keys: string[]): Set<string> {
  const rest = new Set(set);
  keys.forEach((key) => rest.delete(key));
  return rest;
}
