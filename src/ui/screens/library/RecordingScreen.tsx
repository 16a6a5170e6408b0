import { Pencil, Repeat, Share, Tag, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { labelsOf, type Interval } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Slider } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Missing } from '../../components/basic/Missing';
import { NameSheet } from '../../components/basic/NameSheet';
import { Facts } from '../../components/basic/pairs';
import { Card, Screen } from '../../components/basic/Screen';
import { Badges } from '../../components/recordings/Badges';
import { ExportSheet } from '../../components/recordings/ExportSheet';
import { capitalised, dateAndTime, duration, grouped, listed } from '../../format';
import { commit, editRecordings, remove, useLibrary } from '../../stores/library';
import { startLive, stopLive } from '../../stores/live';
import { chooseReplay } from '../../stores/motion';
import { attempt } from '../../stores/notices';
import { DetailsSheet } from './DetailsSheet';
import { LabelFiles } from './editor/LabelFiles';
import { SpanEditor } from './editor/SpanEditor';
import { LabelSheet } from './LabelSheet';
import { Repetitions } from './Repetitions';
import { wholeRow } from './rows';
import { UnitsSheet } from './UnitsSheet';
import { recordedAt } from './search';
import { Uses } from './Uses';
import './library.css';

const BACK = { to: '/library', title: 'Library' };
const LONGEST_SET_SECONDS = 600;
const LEAST_KEPT_SECONDS = 0.2;

function knownDetails({ origin: { position, study, consentedAt, notes } }: RecordingEntry) {
  const details = {
    Position: position,
    Study: study,
    Consent: consentedAt && dateAndTime(consentedAt),
    Notes: notes,
  };
  return Object.entries(details).filter((detail): detail is [string, string] => Boolean(detail[1]));
}

function Signal({ entry, opening }: { entry: RecordingEntry; opening?: Interval }) {
  const { id, seconds } = entry;
  const stored = entry.trim ?? { start: 0, end: seconds };
  // While a slider is being dragged the plot follows it, and only where it is let go is stored.
  const [dragged, setDragged] = useState<typeof stored | null>(null);
  const [sheet, setSheet] = useState<'details' | 'units' | null>(null);
  const trim = dragged ?? stored;
  const settle = () =>
    dragged &&
    attempt(async () => {
      await commit(`Trimmed “${entry.name}”.`, (draft) => draft.edit(id, () => ({ trim: dragged })), {
        quiet: true,
      });
      setDragged((now) => (now === dragged ? null : now));
    });
  const range = { min: 0, max: Math.ceil(10 * seconds) / 10, step: 0.1 };
  return (
    <>
      <SpanEditor entry={entry} trim={trim} opening={opening} />
      <div className="columns">
        <Card title="Trim" aside={`${duration(trim.end - trim.start)} used`}>
          <Slider
            title="Cut from the start"
            reading={duration(trim.start)}
            value={trim.start}
            range={range}
            onChange={(cut) =>
              setDragged({ ...trim, start: Math.max(Math.min(cut, trim.end - LEAST_KEPT_SECONDS), 0) })
            }
            onSettle={settle}
          />
          <Slider
            title="Cut from the end"
            reading={duration(seconds - trim.end)}
            value={seconds - trim.end}
            range={range}
            onChange={(cut) =>
              setDragged({
                ...trim,
                end: Math.min(Math.max(seconds - cut, trim.start + LEAST_KEPT_SECONDS), seconds),
              })
            }
            onSettle={settle}
          />
          <p className="help">Training skips the shaded ends. Every sample is kept, and exported.</p>
        </Card>
        <Card title="Details">
          <Facts
            items={[
              ['Person', entry.subject ?? 'Not named'],
              ['Samples', `${grouped(entry.samples)} at ${Math.round(entry.rateHz)} Hz`],
              ['Streams', entry.streams.join(', ')],
              [
                'Source',
                [entry.origin.path, entry.origin.device].filter(Boolean).join(', ') || entry.origin.format,
              ],
              [
                recordedAt(entry) === undefined ? 'Added' : 'Recorded',
                dateAndTime(recordedAt(entry) ?? entry.createdAt),
              ],
              ...knownDetails(entry),
            ]}
          />
          <div className="actions">
            <button className="button small" onClick={() => setSheet('details')}>
              Position and notes
            </button>
            {entry.origin.path && (
              <button className="button small" onClick={() => setSheet('units')}>
                Correct units
              </button>
            )}
          </div>
          {sheet === 'details' && <DetailsSheet entry={entry} onClose={() => setSheet(null)} />}
          {sheet === 'units' && <UnitsSheet entries={[entry]} onClose={() => setSheet(null)} />}
        </Card>
        <Uses entry={entry} />
        <LabelFiles entry={entry} />
        {entry.role === 'trial' &&
          !entry.gesture &&
          entry.spans.length === 1 &&
          seconds <= LONGEST_SET_SECONDS && <Repetitions key={id} entry={entry} />}
      </div>
    </>
  );
}

export default function RecordingScreen({
  params: { id, start },
}: {
  params: { id: string; start?: string };
}) {
  const entry = useLibrary(({ recordings }) => recordings.find((other) => other.id === id));
  const [sheet, setSheet] = useState<'export' | 'label' | 'name' | null>(null);
  const [, navigate] = useLocation();
  if (!entry) return <Missing noun="recording" back={BACK} />;
  const close = () => setSheet(null);
  const replay = async () => {
    stopLive();
    await chooseReplay(entry);
    navigate('/');
    await startLive();
  };
  const deleteIt = () => {
    navigate(BACK.to);
    void remove([id], `“${entry.name}”`);
  };
  const subtitle = (
    <span className="name-with-badges wrapping">
      {capitalised(listed(labelsOf(entry))) || 'Unlabelled'} · {duration(entry.seconds)}
      <Badges entry={entry} />
    </span>
  );
  const rename = (
    <button className="button icon quiet" aria-label="Rename" onClick={() => setSheet('name')}>
      <Pencil aria-hidden />
    </button>
  );
  return (
    <Screen title={entry.name} subtitle={subtitle} back={BACK} tools={rename}>
      {entry.status === 'interrupted' && (
        <Callout tone="warning">
          The page closed while this was being recorded. All but the last second is here.
        </Callout>
      )}
      <div className="toolbar">
        <button onClick={() => setSheet('label')}>
          <Tag aria-hidden />
          Relabel
        </button>
        <button onClick={() => attempt(replay)}>
          <Repeat aria-hidden />
          Replay
        </button>
        <button onClick={() => setSheet('export')}>
          <Share aria-hidden />
          Export
        </button>
        <button className="danger" disabled={entry.status === 'recording'} onClick={deleteIt}>
          <Trash2 aria-hidden />
          Delete
        </button>
      </div>
      <Signal entry={entry} opening={entry.spans.find((span) => String(span.start) === start)} />
      {sheet === 'export' && <ExportSheet ids={[id]} onClose={close} />}
      {sheet === 'label' && <LabelSheet rows={[wholeRow(entry)]} onClose={close} />}
      {sheet === 'name' && (
        <NameSheet
          title="Rename"
          initial={entry.name}
          confirm="Save"
          onName={(name) => editRecordings([id], () => ({ name }), `Renamed “${entry.name}” to “${name}”.`)}
          onClose={close}
        />
      )}
    </Screen>
  );
}
