import { AudioWaveform, RefreshCw, Share, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useLocation } from 'wouter';
import type { Span } from '../../../core/recording/recording';
import { Callout, Loading } from '../../components/basic/feedback';
import { Missing } from '../../components/basic/Missing';
import { Paged } from '../../components/basic/Paged';
import { Card, Screen } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { Strip } from '../../components/plots/Strip';
import { ActivityIcon } from '../../components/recordings/activity';
import { Badges } from '../../components/recordings/Badges';
import { CorrectionSheet } from '../../components/recordings/CorrectionSheet';
import { ExportSheet } from '../../components/recordings/ExportSheet';
import { UndoCorrection } from '../../components/recordings/UndoCorrection';
import { segmentsFile, segmentsOf, startOf, useDecoding } from '../../components/runs/runs';
import { SaveRuns } from '../../components/runs/SaveRuns';
import { Totals } from '../../components/runs/Totals';
import { capitalised, clock, dayName, duration } from '../../format';
import { correctRun } from '../../stores/corrections';
import { decode } from '../../stores/decoding';
import { saveWhenMade } from '../../stores/files';
import { remove, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';

const BACK = { to: '/timeline', title: 'Timeline' };

export default function RunScreen({ params: { id } }: { params: { id: string } }) {
  const run = useSteady(useLibrary(({ recordings }) => recordings.find((other) => other.id === id)));
  const fault = useDecoding(run ? [run] : []).get(id);
  const [picked, setPicked] = useState<Span | null>(null);
  const [exporting, setExporting] = useState(false);
  const [, navigate] = useLocation();
  if (!run) return <Missing noun="run" back={BACK} />;
  const segments = segmentsOf(run);
  const going = run.status === 'recording';
  const decodeAgain = async () => notify({ text: `Decoded with “${(await decode(id)).modelName}”.` });
  const deleteIt = () => {
    navigate(BACK.to);
    remove([id], 'the run');
  };
  const subtitle = (
    <span className="name-with-badges wrapping">
      {dayName(startOf(run))}
      {run.decoding && ` · ${run.decoding.modelName}`}
      <Badges entry={run} />
    </span>
  );
  return (
    <Screen title={run.name} subtitle={subtitle} back={BACK}>
      {run.decoding ? (
        <>
          <Card>
            <Strip
              title="Segments"
              spans={segments}
              view={{ start: 0, end: run.seconds }}
              onPick={setPicked}
            />
            <p className="help">
              {segments.length > 0
                ? 'Wrong? Tap a stretch to teach the model.'
                : 'This run is too short to label.'}
            </p>
            <UndoCorrection runId={id} />
          </Card>
          <div className="columns">
            <Card title="In all">
              <Totals runs={[run]} />
              <SaveRuns runs={[run]} />
            </Card>
            <Card title="Segments" aside={segments.length}>
              <div className="rows">
                <Paged items={segments}>
                  {(segment) => (
                    <button key={segment.start} className="row" onClick={() => setPicked(segment)}>
                      <ActivityIcon label={segment.label} />
                      <span className="row-text">
                        {capitalised(segment.label)}
                        {segment.repetitions !== undefined && ` × ${segment.repetitions}`}
                        <span className="help">
                          {clock(segment.start)} to {clock(segment.end)}
                          {segment.corrected && ' · corrected'}
                        </span>
                      </span>
                      <span className="bar-value">{duration(segment.end - segment.start)}</span>
                    </button>
                  )}
                </Paged>
              </div>
            </Card>
          </div>
        </>
      ) : fault || going ? (
        <Callout tone={fault ? 'fault' : 'info'}>
          {fault ?? 'This run is still going. Its segments appear when it stops.'}
        </Callout>
      ) : (
        <Loading text="Working out its segments…" />
      )}
      {!going && (
        <div className="toolbar">
          <button onClick={() => attempt(() => saveWhenMade(segmentsFile([run])))}>
            <Share aria-hidden />
            Export CSV
          </button>
          <button onClick={() => setExporting(true)}>
            <AudioWaveform aria-hidden />
            Samples
          </button>
          <button onClick={() => attempt(decodeAgain)}>
            <RefreshCw aria-hidden />
            Decode
          </button>
          <button className="danger" onClick={deleteIt}>
            <Trash2 aria-hidden />
            Delete
          </button>
        </div>
      )}
      {exporting && <ExportSheet ids={[id]} onClose={() => setExporting(false)} />}
      {picked && (
        <CorrectionSheet
          stretch={picked}
          onCorrect={(truth) => correctRun(id, truth)}
          onClose={() => setPicked(null)}
        />
      )}
    </Screen>
  );
}
