import { baseName, withoutExtension } from '../file-name';
import type { Notes } from '../notes';
import { nearestRank } from '../signal/steps';
import { sensorsOf } from '../table/sensors';
import type { Dialect, Evidence } from './dialect';
import { sensorLogger } from './sensor-logger';

type Recogniser = (evidence: Evidence, notes: Notes) => Dialect | undefined;

/** The headings in lower case, letters and digits only, each followed by a comma. */
function signature({ tables }: Evidence): string {
  return tables[0].layout.headings
    .map((heading) => `${heading.toLowerCase().replace(/[^a-z\d]/g, '')},`)
    .join('');
}

const MOTIONSENSE_LABELS = new Map(
  Object.entries({
    dws: 'downstairs',
    ups: 'upstairs',
    sit: 'sitting',
    std: 'standing',
    wlk: 'walking',
    jog: 'running',
  }),
);

/** A MotionSense file's folder and name: `wlk_7/sub_12.csv`. */
export const MOTIONSENSE_PATH = /(?:^|\/)(dws|ups|sit|std|wlk|jog)_\d+\/sub_\d+\.csv$/i;

const motionSense: Recogniser = (evidence) => {
  const folder = MOTIONSENSE_PATH.exec(evidence.fullPath)?.[1].toLowerCase();
  const headed =
    /(^|,)useraccelerationx,/.test(signature(evidence)) && /(^|,)rotationratex,/.test(signature(evidence));
  const bare = /(^|,)x,/.test(signature(evidence));
  if (!headed && !(folder && bare)) return undefined;
  const name = withoutExtension(baseName(evidence.fullPath));
  return {
    format: 'motionsense',
    title: 'MotionSense',
    rateHz: 50,
    accUnit: 'g',
    gyroUnit: 'rad/s',
    negated: true,
    label: MOTIONSENSE_LABELS.get(folder ?? ''),
    // A file moved out of its folder has lost its label, but its name still gives the person.
    subject: /^sub_\d+$/i.test(name) ? name : undefined,
  };
};

// prettier-ignore
const HARTH_LABELS = new Map(Object.entries({
  1: 'walking', 2: 'running', 3: 'shuffling', 4: 'upstairs', 5: 'downstairs', 6: 'standing', 7: 'sitting',
  8: 'lying', 13: 'cycling', 14: 'cycling', 130: 'cycling', 140: 'cycling',
}));

const harth: Recogniser = (evidence) => {
  const { sensors, texts } = evidence.tables[0].layout;
  // Our own export of such a recording has `activity` in place of `label`, and is in m/s².
  if (!(sensors.back || sensors.thigh) || !/(^|,)(timestamp|label),/.test(signature(evidence)))
    return undefined;
  const subject = texts.subject === undefined ? withoutExtension(baseName(evidence.fullPath)) : undefined;
  // Others borrow the layout for m/s², where the pull of gravity will show the unit.
  const [x, y, z] = (evidence.tables[0].sensors.back ?? evidence.tables[0].sensors.thigh)!;
  const sizes = Array.from(x.subarray(0, 500), (_, i) => Math.hypot(x[i], y[i], z[i]) || 0);
  const accUnit = nearestRank(sizes, 0.5) < 4 ? 'g' : undefined;
  return { format: 'harth', title: 'HARTH', rateHz: 50, accUnit, labelCodes: HARTH_LABELS, subject };
};

const physicsToolbox: Recogniser = (evidence) => {
  if (!/(^|,)gfx/.test(signature(evidence))) return undefined;
  const [{ sensors, layout }] = evidence.tables;
  if (layout.sensors.total) layout.sensors.total.unit ??= 'g';
  // Until a sensor first reports, its cells hold zeros.
  for (const sensor of sensorsOf(sensors)) {
    const [x, y, z] = sensors[sensor]!;
    for (let i = 0; i < x.length && !x[i] && !y[i] && !z[i]; i++) x[i] = y[i] = z[i] = NaN;
  }
  return { format: 'physics-toolbox', title: 'Physics Toolbox', accUnit: 'm/s2', gyroUnit: 'rad/s' };
};

const phyphox: Recogniser = ({ tables: [{ layout }] }) =>
  /^time \(s\)$/i.test(layout.headings[0]) &&
  /^((linear )?acceleration )?x \(m\/s\^2\)$/i.test(layout.headings[1])
    ? { format: 'phyphox', title: 'phyphox' }
    : undefined;

export const UNLABELLED = 'unlabelled';

/** Edge Impulse names a file `label.anything.csv`. Our exports escape what a file name cannot hold. */
export function edgeImpulseDialect(format: string, path: string): Dialect {
  const prefix = /^([^.]+)\./.exec(withoutExtension(baseName(path)))?.[1];
  const label = prefix?.replace(/%([0-7][\da-f])/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return { format, title: 'Edge Impulse', label: label === UNLABELLED ? '' : label };
}

const edgeImpulse: Recogniser = (evidence) =>
  /^timestamp,accx,accy,accz,/.test(signature(evidence)) && evidence.tables[0].layout.headings[1] === 'accX'
    ? edgeImpulseDialect('edge-impulse', evidence.fullPath)
    : undefined;

const gestureText: Recogniser = ({ tables: [{ layout }] }) =>
  layout.headless && layout.sensors.total
    ? { format: 'gesture-text', title: 'gesture text', accUnit: 'm/s2', gyroUnit: 'rad/s', keepsGaps: true }
    : undefined;

/** To read another tool's tables, add its recogniser here. The first that answers is used. */
const RECOGNISERS: Recogniser[] = [
  sensorLogger,
  motionSense,
  harth,
  physicsToolbox,
  phyphox,
  edgeImpulse,
  gestureText,
];

export function dialectOf(evidence: Evidence, notes: Notes): Dialect {
  for (const recognise of RECOGNISERS) {
    const dialect = recognise(evidence, notes);
    if (dialect) return dialect;
  }
  const { headings, texts } = evidence.tables[0].layout;
  return {
    format: evidence.tables.some(({ path }) => path !== evidence.tables[0].path)
      ? 'sensor-folder'
      : 'plain-csv',
    title: 'plain CSV',
    keepsGaps: texts.trial !== undefined && headings[texts.trial].toLowerCase() === 'recording',
  };
}
