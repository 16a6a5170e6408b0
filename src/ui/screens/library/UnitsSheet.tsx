import { useState, type SubmitEvent } from 'react';
import { counted } from '../../../core/base/wording';
import { ACC_UNITS, GYRO_UNITS, TIME_UNITS } from '../../../core/formats/overrides';
import { AS_STORED, type RecordingEntry, type Scale } from '../../../platform/storage/entries';
import { libraryWorker } from '../../../worker/client';
import { Select, Toggle } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Sheet } from '../../components/basic/Sheet';
import { messageOf } from '../../format';
import { changed, undoAction, useLibrary } from '../../stores/library';
import { notify } from '../../stores/notices';

const sizes = (units: [string, number][]) =>
  units.map(([name, size]) => [size, name.replace('s2', 's²')] as const);

const QUANTITIES = [
  { key: 'acc', title: 'Acceleration', units: sizes(Object.entries(ACC_UNITS)) },
  { key: 'gyro', title: 'Rotation', units: sizes(Object.entries(GYRO_UNITS)) },
  {
    key: 'time',
    title: 'Time',
    units: sizes(Object.entries(TIME_UNITS).map(([name, count]) => [name, 1 / count])),
  },
] as const;

const AS_IT_IS = 0;

/** The name of the unit that they are all taken to be in now, if there is one. */
function unitNow(entries: readonly RecordingEntry[], { key, units }: (typeof QUANTITIES)[number]) {
  const isIn = (size: number) => (entry: RecordingEntry) =>
    Math.abs(((entry.readAs?.[key] ?? NaN) * (entry.scale?.[key] ?? 1)) / size - 1) < 1e-9;
  return units.find(([size]) => entries.every(isIn(size)))?.[1];
}

/** Says what units imported recordings were really in. */
export function UnitsSheet({ entries, onClose }: { entries: readonly RecordingEntry[]; onClose(): void }) {
  const [truly, setTruly] = useState<Partial<Scale>>({});
  const [assumed, setAssumed] = useState(AS_STORED);
  const [wholeFile, setWholeFile] = useState(true);
  const [state, setState] = useState<{ busy?: boolean; fault?: string }>({});
  const [{ id, origin }] = entries;
  const siblings = useLibrary((library) => library.recordings).filter(
    (other) =>
      entries.length === 1 &&
      origin.part &&
      other.origin.part &&
      other.id !== id &&
      other.origin.path === origin.path,
  );
  const given = Object.fromEntries(Object.entries(truly).filter(([, size]) => size !== AS_IT_IS));
  const save = async (event: SubmitEvent) => {
    event.preventDefault();
    setState({ busy: true });
    try {
      const ids = [...entries, ...(wholeFile ? siblings : [])].map((entry) => entry.id);
      const change = await libraryWorker.call((api) => api.correctUnits(ids, given, assumed));
      await changed();
      onClose();
      notify(
        change
          ? { text: change.title, action: undoAction(change) }
          : { text: 'Those were its units already.' },
      );
    } catch (error) {
      setState({ fault: messageOf(error) });
    }
  };
  return (
    <Sheet title="Correct units" onClose={onClose}>
      <form className="stack" onSubmit={(event) => void save(event)}>
        {QUANTITIES.filter(
          ({ key }) => key !== 'gyro' || entries.some(({ streams }) => streams.includes('gyro')),
        ).map((quantity) => {
          const { key, title, units } = quantity;
          const now = unitNow(entries, quantity);
          return (
            <div key={key} className="fields">
              <Select
                title={`${title} in the file`}
                value={truly[key] ?? AS_IT_IS}
                options={[
                  [AS_IT_IS, now ? `${now}, as now` : 'As now'],
                  ...units.filter(([, name]) => name !== now),
                ]}
                onChange={(size) => (setTruly({ ...truly, [key]: size }), setState({}))}
              />
              {key in given && entries.some(({ readAs }) => !readAs?.[key]) && (
                <Select
                  title="It was read as"
                  value={assumed[key]}
                  options={units}
                  onChange={(size) => setAssumed({ ...assumed, [key]: size })}
                />
              )}
            </div>
          );
        })}
        {siblings.length > 0 && (
          <Toggle
            title={`Also the ${counted(siblings.length, 'other trial')} of its file`}
            on={wholeFile}
            onChange={setWholeFile}
          />
        )}
        <p className="help">For a wrong column or wrong gravity, delete it and import the file again.</p>
        {state.fault && <Callout tone="fault">{state.fault}</Callout>}
        <button className="button primary" disabled={state.busy || Object.keys(given).length === 0}>
          Correct {counted(entries.length + (wholeFile ? siblings.length : 0), 'recording')}
        </button>
      </form>
    </Sheet>
  );
}
