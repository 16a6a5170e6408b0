import { Check, CircleHelp, Film, Maximize2, Tag, WandSparkles, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { UNKNOWN } from '../../../../core/recording/labels';
import type { Interval } from '../../../../core/recording/recording';
import { lengthOf } from '../../../../core/recording/stretches';
import type { RecordingEntry } from '../../../../platform/storage/entries';
import type { Suggestion } from '../../../../worker/viewing';
import { Callout, Loading } from '../../../components/basic/feedback';
import { FileButton } from '../../../components/basic/FileButton';
import { Card } from '../../../components/basic/Screen';
import { Sheet } from '../../../components/basic/Sheet';
import SaveChart from '../../../components/plots/SaveChart';
import { SignalPlots } from '../../../components/plots/SignalPlot';
import { timeAxisOf } from '../../../components/plots/time-axis';
import { ActivityPicker } from '../../../components/recordings/ActivityPicker';
import { duration, flooredPercent } from '../../../format';
import { paint } from '../../../spans';
import { undo, useLibrary } from '../../../stores/library';
import { attempt } from '../../../stores/notices';
import { Ends } from './Ends';
import { signalFigures } from './figures';
import { KeyHelp, useKeys, useNumberedLabels } from './keys';
import { relabel, useModelsHelp } from './labelling';
import { accepted, modelsWithin, resized } from './labels';
import { LabelStrip, Overview } from './strips';
import { Surface } from './Surface';
import { useTraces } from './useTraces';
import { Video, type VideoHandle } from './Video';
import { around, panned, zoomed } from './view';
import './editor.css';

const PAN_SHARE = 0.25;
const ZOOM_FACTOR = 2;

const totalLengthOf = (stretches: readonly Interval[]) =>
  stretches.reduce((sum, one) => sum + lengthOf(one), 0);

const describeDoubt = ({ label, confidence }: Suggestion) =>
  label === UNKNOWN
    ? 'The model does not know this motion.'
    : `The model takes this for ${label}, and is ${flooredPercent(confidence)} sure.`;

/** A recording's plots, on which stretches are selected and labelled. It opens on `opening`, if that is given. */
export function SpanEditor({
  entry,
  trim,
  opening,
}: {
  entry: RecordingEntry;
  trim: Interval;
  opening?: Interval;
}) {
  const { id, name, seconds, spans, origin } = entry;
  const whole = { start: 0, end: seconds };
  const [zoom, setView] = useState(opening && around(opening, seconds));
  const [selection, setSelection] = useState<Interval | Suggestion | null>(opening ?? null);
  const [cursor, setCursor] = useState<number | null>(null);
  const [choosing, setChoosing] = useState(false);
  const [film, setFilm] = useState<File | null>(null);
  // One key takes back only what was done on this page.
  const [changeAtOpening] = useState(() => useLibrary.getState().history.at(0)?.id ?? 0);
  const video = useRef<VideoHandle>(null);
  const view = zoom && zoom.end <= seconds ? zoom : whole;
  const axis = useMemo(() => timeAxisOf(seconds, origin), [seconds, origin]);
  const { traces, fault } = useTraces(entry, view);
  const model = useModelsHelp(entry);
  const numbered = useNumberedLabels(entry);
  const stretch =
    selection && selection.end > selection.start ? { start: selection.start, end: selection.end } : null;
  const when = ({ start, end }: Interval) =>
    axis.kind === 'seconds'
      ? `${axis.format(start)} to ${axis.format(end)} s`
      : `${axis.format(start)} to ${axis.format(end)}`.replace(/\.\d+/g, '');

  const select = (picked: Interval) => {
    setSelection(picked);
    video.current?.show(picked.start);
  };
  const label = (given: string | null) => {
    if (!stretch) return;
    setChoosing(false);
    setSelection(null);
    const what = `${when(stretch)} of “${name}”`;
    const title = given === null ? `Took the label off ${what}.` : `Labelled ${what} as ${given}.`;
    attempt(() => relabel(entry, (now) => paint(now, stretch, given), title));
  };
  const accept = (within: Interval) => {
    setSelection(null);
    attempt(() =>
      relabel(
        entry,
        (now) => accepted(now, within),
        `Accepted the model’s labels for ${when(within)} of “${name}”.`,
      ),
    );
  };
  const moveEdge = (from: Interval, to: Interval) => {
    const span = spans.find(({ start, end }) => start === from.start && end === from.end);
    if (span && to.end > to.start)
      attempt(() =>
        relabel(entry, (now) => resized(now, span, to), `Made ${span.label} ${when(to)} in “${name}”.`),
      );
  };
  const nextDoubt = () =>
    attempt(async () => {
      const doubt = await model.nextDoubt();
      if (!doubt) return;
      select(doubt);
      setView(around(doubt, seconds));
    });
  const tap = (at: number) => {
    setSelection(null);
    setCursor(at);
    video.current?.show(at);
  };
  const follow = (at: number) => {
    setCursor(at);
    if (at < view.start || at > view.end)
      setView(panned(view, at - view.start - 0.1 * lengthOf(view), seconds));
  };
  const scale = (factor: number) => setView(zoomed(view, factor, 0.5, seconds));
  const undoLatest = () => {
    const change = useLibrary.getState().history.find(({ keys }) => keys.includes(id));
    if (change && change.id > changeAtOpening) attempt(() => undo(change));
  };
  useKeys({
    ...Object.fromEntries(numbered.map((one, i) => [i + 1, () => label(one)])),
    0: () => label(null),
    a: () => stretch && accept(stretch),
    n: () => model.busy || nextDoubt(),
    arrowleft: () => setView(panned(view, -PAN_SHARE * lengthOf(view), seconds)),
    arrowright: () => setView(panned(view, PAN_SHARE * lengthOf(view), seconds)),
    '+': () => scale(1 / ZOOM_FACTOR),
    '=': () => scale(1 / ZOOM_FACTOR),
    '-': () => scale(ZOOM_FACTOR),
    home: zoom && (() => setView(undefined)),
    escape: () => setSelection(null),
    'mod+z': undoLatest,
  });

  const hasModels = spans.some(({ labelledBy }) => labelledBy);
  const unlabelled = useMemo(() => totalLengthOf(spans) < 0.99 * seconds, [spans, seconds]);
  const zoomedIn = lengthOf(view) < seconds;
  return (
    <Card>
      <div className="editor" data-video={film !== null}>
        {film && (
          <Video
            key={`${film.name}/${film.size}`}
            ref={video}
            file={film}
            {...{ axis, cursor }}
            onTime={follow}
            onClose={() => setFilm(null)}
          />
        )}
        <div className="plots">
          <LabelStrip spans={spans} view={view} onPick={({ start, end }) => select({ start, end })} />
          {fault && <Callout tone="fault">{fault}</Callout>}
          {!traces && !fault && <Loading />}
          {traces && (
            <div className="plots">
              <SignalPlots {...traces} view={view} height={96} timeAxis={axis} />
              <Surface
                {...{ view, seconds, trim, selection }}
                cursor={film && cursor}
                onView={setView}
                onSelect={setSelection}
                onTap={tap}
                onResized={moveEdge}
              />
            </div>
          )}
          <Overview {...{ spans, view, seconds }} onView={setView} />
        </div>
      </div>

      <div className="actions">
        <button
          className={stretch ? 'button small primary' : 'button small'}
          onClick={() => (stretch ? setChoosing(true) : select(view))}
        >
          <Tag aria-hidden />
          {stretch ? 'Label it' : 'Select a stretch'}
        </button>
        <div className="zooming">
          <button
            className="button icon"
            aria-label="Zoom in"
            onClick={() =>
              stretch && lengthOf(stretch) < lengthOf(view) / 1.3
                ? setView(around(stretch, seconds, 1.2))
                : scale(1 / ZOOM_FACTOR)
            }
          >
            <ZoomIn aria-hidden />
          </button>
          <button
            className="button icon"
            aria-label="Zoom out"
            disabled={!zoomedIn}
            onClick={() => scale(ZOOM_FACTOR)}
          >
            <ZoomOut aria-hidden />
          </button>
          <button
            className="button icon"
            aria-label="Show all"
            disabled={!zoomedIn}
            onClick={() => setView(undefined)}
          >
            <Maximize2 aria-hidden />
          </button>
        </div>
      </div>
      {selection ? (
        <>
          {'confidence' in selection && <p>{describeDoubt(selection)}</p>}
          <Ends
            {...{ selection, seconds, axis }}
            onChange={({ start, end }) => setSelection({ start, end })}
          />
        </>
      ) : (
        <p className="help">
          Drag across the plot to select a stretch, or tap a label and drag its edges. Pinch or scroll to
          zoom.
        </p>
      )}
      <div className="actions">
        {stretch && modelsWithin(spans, stretch).length > 0 && (
          <button className="button small" onClick={() => accept(stretch)}>
            <Check aria-hidden />
            Accept
          </button>
        )}
        {stretch && (
          <button className="button small" onClick={() => label(null)}>
            Unlabel
          </button>
        )}
        {!stretch && unlabelled && (
          <button className="button small" disabled={model.busy} onClick={() => attempt(model.fillIn)}>
            <WandSparkles aria-hidden />
            {model.busy ? 'Labelling…' : 'Fill in from the model'}
          </button>
        )}
        {hasModels && (
          <button className="button small" disabled={model.busy} onClick={nextDoubt}>
            <CircleHelp aria-hidden />
            Least sure
          </button>
        )}
        {!film && !stretch && (
          <FileButton className="button small" onFiles={async ([picked]) => setFilm(picked?.file ?? null)}>
            <Film aria-hidden />
            Add a video
          </FileButton>
        )}
      </div>
      <KeyHelp labels={numbered} onLabel={stretch ? label : undefined} />
      {hasModels && (
        <Callout action={{ title: 'Accept all', run: () => accept(whole) }}>
          The dashed labels are a model’s, until you accept them.
        </Callout>
      )}
      {traces && (
        <SaveChart of="signals and labels" figures={() => signalFigures(entry, traces.envelope, view)} />
      )}
      {choosing && stretch && (
        <Sheet title={`Label ${duration(lengthOf(stretch))}`} onClose={() => setChoosing(false)}>
          <ActivityPicker title="Activity" chosen={[]} onPick={label} />
        </Sheet>
      )}
    </Card>
  );
}
