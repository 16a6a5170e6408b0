import { Tag, WandSparkles, ZoomOut } from 'lucide-react';
import { useCallback, useId, useRef, useState, type PointerEvent } from 'react';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import type { Interval } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { libraryWorker } from '../../../worker/client';
import { Field } from '../../components/basic/controls';
import { Callout, Loading } from '../../components/basic/feedback';
import { Card } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { useLoaded } from '../../components/basic/useLoaded';
import SaveChart from '../../components/plots/SaveChart';
import { SignalPlots } from '../../components/plots/SignalPlot';
import { Strip } from '../../components/plots/Strip';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { duration } from '../../format';
import { paint } from '../../spans';
import { attempt } from '../../stores/notices';
import { signalFigures } from './figures';
import { labelFromModel, relabel } from './labelling';

const LEAST_DRAG_PX = 6;

function Band({ name, band, view }: { name: string; band: Interval; view: Interval }) {
  const place = (seconds: number) =>
    Math.min(Math.max((100 * (seconds - view.start)) / (view.end - view.start), 0), 100);
  const width = place(band.end) - place(band.start);
  return width > 0 && <span className={name} style={{ left: `${place(band.start)}%`, width: `${width}%` }} />;
}

/** Turns a drag across it into a stretch of time. A tap clears the stretch. */
function useDrag(view: Interval, onSelect: (selection: Interval | null) => void) {
  const anchor = useRef(0);
  const timeAt = (element: HTMLElement, clientX: number) => {
    const { left, width } = element.getBoundingClientRect();
    return view.start + Math.min(Math.max((clientX - left) / width, 0), 1) * (view.end - view.start);
  };
  const follow = ({ currentTarget, pointerId, clientX }: PointerEvent<HTMLElement>) => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const [start, end] = [anchor.current, clientX].sort((a, b) => a - b);
    if (end - start < LEAST_DRAG_PX) onSelect(null);
    else onSelect({ start: timeAt(currentTarget, start), end: timeAt(currentTarget, end) });
  };
  const onPointerDown = ({ currentTarget, pointerId, clientX }: PointerEvent<HTMLElement>) => {
    anchor.current = clientX;
    currentTarget.setPointerCapture(pointerId);
  };
  return { onPointerDown, onPointerMove: follow, onPointerUp: follow };
}

/** The ends of the selection as numbers, for a keyboard and for exactness. */
function Ends(props: { selection: Interval; seconds: number; onChange(selection: Interval): void }) {
  const id = useId();
  const [typing, setTyping] = useState<{ end: keyof Interval; text: string } | null>(null);
  return (
    <div className="fields">
      {(['start', 'end'] as const).map((end) => (
        <Field key={end} id={id + end} title={end === 'start' ? 'From (s)' : 'To (s)'}>
          <input
            id={id + end}
            type="number"
            inputMode="decimal"
            min={0}
            step="any"
            value={typing?.end === end ? typing.text : Number(props.selection[end].toFixed(2))}
            onBlur={() => setTyping(null)}
            onChange={({ target: { value, valueAsNumber } }) => {
              setTyping({ end, text: value });
              props.onChange({
                ...props.selection,
                [end]: Math.min(Math.max(valueAsNumber || 0, 0), props.seconds),
              });
            }}
          />
        </Field>
      ))}
    </div>
  );
}

/** A recording's plots, on which stretches are selected and labelled. */
export function SpanEditor({ entry, trim }: { entry: RecordingEntry; trim: Interval }) {
  const { id, seconds, spans } = entry;
  const [zoom, setZoom] = useState<Interval | null>(null);
  const [selection, setSelection] = useState<Interval | null>(null);
  const [busy, setBusy] = useState<'choosing' | 'decoding' | null>(null);
  const view = zoom ?? { start: 0, end: seconds };
  const { start, end } = view;
  const { value: envelope, fault } = useLoaded(
    useCallback(() => libraryWorker.call((api) => api.envelope(id, { start, end })), [id, start, end]),
  );
  const drag = useDrag(view, setSelection);

  const label = (stretch: Interval, name: string | null) => {
    setBusy(null);
    setSelection(null);
    const text =
      name === null
        ? 'Took the label away.'
        : `Labelled ${duration(stretch.end - stretch.start)} as ${name}.`;
    attempt(() => relabel([entry], (now) => paint(now.spans, stretch, name), text));
  };
  const fillIn = () => {
    setBusy('decoding');
    attempt(() => labelFromModel(entry).finally(() => setBusy(null)));
  };
  const labelledSeconds = secondsByLabel(spans).reduce((sum, [, part]) => sum + part, 0);
  const stretch = selection && selection.end > selection.start ? selection : null;

  return (
    <Card>
      <div className="over-plot">
        <Strip
          title="Labels"
          spans={spans}
          view={view}
          onPick={({ start, end }) => setSelection({ start, end })}
        />
      </div>
      {fault && <Callout tone="fault">{fault}</Callout>}
      {!envelope && !fault && <Loading />}
      {envelope && (
        <div className="plots">
          <SignalPlots envelope={envelope} view={view} height={104} timeAxis />
          <div className="over-plot drag-area" data-testid="drag-area" {...drag}>
            <Band name="trimmed" band={{ start: 0, end: trim.start }} view={view} />
            <Band name="trimmed" band={{ start: trim.end, end: seconds }} view={view} />
            {selection && <Band name="selected" band={selection} view={view} />}
          </div>
        </div>
      )}

      <div className="actions">
        <button
          className={stretch ? 'button small primary' : 'button small'}
          onClick={() => (stretch ? setBusy('choosing') : setSelection(view))}
        >
          <Tag aria-hidden />
          {stretch ? 'Label it' : 'Select a stretch'}
        </button>
        {stretch && (
          <>
            <button className="button small" onClick={() => label(stretch, null)}>
              Unlabel
            </button>
            <button className="button small" onClick={() => (setZoom(stretch), setSelection(null))}>
              Zoom
            </button>
          </>
        )}
        {zoom && (
          <button className="button small" onClick={() => setZoom(null)}>
            <ZoomOut aria-hidden />
            Show all
          </button>
        )}
        {!stretch && labelledSeconds < 0.99 * seconds && (
          <button className="button small" disabled={busy === 'decoding'} onClick={fillIn}>
            <WandSparkles aria-hidden />
            {busy === 'decoding' ? 'Labelling…' : 'Fill in from the model'}
          </button>
        )}
      </div>
      {selection ? (
        <Ends selection={selection} seconds={seconds} onChange={setSelection} />
      ) : (
        <p className="help">Drag across the plot, or tap a label above it, to work on a stretch.</p>
      )}
      {envelope && <SaveChart of="signals and labels" figures={() => signalFigures(entry, envelope, view)} />}
      {busy === 'choosing' && stretch && (
        <Sheet title={`Label ${duration(stretch.end - stretch.start)}`} onClose={() => setBusy(null)}>
          <ActivityPicker title="Activity" chosen={[]} onPick={(name) => label(stretch, name)} />
        </Sheet>
      )}
    </Card>
  );
}
