import { AudioWaveform, RefreshCw, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { UNKNOWN } from '../../../core/recording/labels';
import { GAP_SECONDS, type Interval } from '../../../core/recording/recording';
import { inOrder, lengthOf } from '../../../core/recording/stretches';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Callout, Loading } from '../../components/basic/feedback';
import { Missing } from '../../components/basic/Missing';
import { Paged } from '../../components/basic/Paged';
import { Card, Screen } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { Strip } from '../../components/plots/Strip';
import { ActivityIcon } from '../../components/recordings/activity';
import { Badges } from '../../components/recordings/Badges';
import { ExportSheet } from '../../components/recordings/ExportSheet';
import CorrectionSheet from '../../components/runs/CorrectionSheet';
import { contentsOf, gesturesIn, shownIn, startOf, titleOf } from '../../components/runs/runs';
import { Totals } from '../../components/runs/Totals';
import { useLabelling } from '../../components/runs/useRuns';
import { capitalised, clock, dayName, duration } from '../../format';
import type { Target } from '../../machines/correction';
import { labelAgain } from '../../stores/decoding';
import { remove, useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { ExportCsv } from './ExportCsv';
import { SaveRuns } from './SaveRuns';
import './timeline.css';

const BACK = { to: '/timeline', title: 'Timeline' };

function Row({ target, onPick }: { target: Target; onPick(target: Target): void }) {
  const { kind, label, start, end, repetitions, steps, jumps, corrected } = target;
  const isGesture = kind === 'gesture';
  const notes = [
    isGesture ? `Gesture at ${clock(start)}` : `${clock(start)} to ${clock(end)}`,
    steps && counted(steps, 'step'),
    jumps && counted(jumps, 'jump'),
    corrected && 'corrected',
  ];
  return (
    <button className="row" onClick={() => onPick(target)}>
      <ActivityIcon label={label} />
      <span className="row-text">
        {isGesture && corrected && label === UNKNOWN ? 'No gesture' : capitalised(label)}
        {repetitions !== undefined && ` × ${repetitions}`}
        <span className="help">{notes.filter(Boolean).join(' · ')}</span>
      </span>
      {!isGesture && <span className="bar-value">{duration(end - start)}</span>}
    </button>
  );
}

function Record({ run }: { run: RecordingEntry }) {
  const [picked, setPicked] = useState<Target>();
  const stretches = shownIn(run).map((own): Target => ({ ...own, kind: 'activity', runId: run.id }));
  const gestures = gesturesIn(run).map((own): Target => ({ ...own, kind: 'gesture', runId: run.id }));
  const gaps = stretches
    .slice(1)
    .map(({ start }, i): Interval => ({ start: stretches[i].end, end: start }))
    .filter((gap) => lengthOf(gap) > GAP_SECONDS);
  return (
    <>
      <Card>
        <Strip title="Stretches" spans={stretches} view={{ start: 0, end: run.seconds }} onPick={setPicked} />
        <p className="help">
          {stretches.length > 0
            ? 'Wrong? Tap a stretch to correct it.'
            : 'This session is too short to label.'}
        </p>
      </Card>
      <div className="columns">
        <Card title="In all">
          <Totals {...contentsOf([run])} />
          <SaveRuns runs={[run]} />
        </Card>
        <Card title="What happened">
          <div className="rows" role="group" aria-label="What happened">
            <Paged items={inOrder<Target | Interval>([...stretches, ...gestures, ...gaps])}>
              {(item) =>
                'kind' in item ? (
                  <Row key={item.kind + item.start} target={item} onPick={setPicked} />
                ) : (
                  <p key={item.start} className="row gap help">
                    A gap of {duration(lengthOf(item))}
                  </p>
                )
              }
            </Paged>
          </div>
        </Card>
      </div>
      {picked && <CorrectionSheet target={picked} onClose={() => setPicked(undefined)} />}
    </>
  );
}

export default function RunScreen({ params: { id } }: { params: { id: string } }) {
  const run = useSteady(useLibrary(({ recordings }) => recordings.find((other) => other.id === id)));
  const fault = useLabelling(run ? [run] : []).get(id);
  const [exporting, setExporting] = useState(false);
  const [labelling, setLabelling] = useState(false);
  const [, navigate] = useLocation();
  if (run?.role !== 'run') return <Missing noun="session" back={BACK} />;
  const going = run.status === 'recording';
  const label = () => {
    setLabelling(true);
    attempt(() => labelAgain(id).finally(() => setLabelling(false)));
  };
  const deleteIt = () => {
    navigate(BACK.to);
    void remove([id], 'the session');
  };
  const subtitle = (
    <span className="name-with-badges wrapping">
      {dayName(startOf(run))}
      {run.decoding && ` · ${run.decoding.modelName}`}
      <Badges entry={run} />
    </span>
  );
  return (
    <Screen title={titleOf(run)} subtitle={subtitle} back={BACK}>
      {going && <Callout>This session is still going. Live shows the latest of it.</Callout>}
      {fault && <Callout tone="fault">{fault}</Callout>}
      {run.decoding ? <Record run={run} /> : !going && !fault && <Loading text="Labelling it…" />}
      {!going && (
        <div className="toolbar">
          <ExportCsv runs={[run]} />
          <button onClick={() => setExporting(true)}>
            <AudioWaveform aria-hidden />
            Samples
          </button>
          <button disabled={labelling} onClick={label}>
            <RefreshCw aria-hidden />
            {labelling ? 'Labelling…' : 'Label again'}
          </button>
          <button className="danger" onClick={deleteIt}>
            <Trash2 aria-hidden />
            Delete
          </button>
        </div>
      )}
      {exporting && <ExportSheet ids={[id]} onClose={() => setExporting(false)} />}
    </Screen>
  );
}
