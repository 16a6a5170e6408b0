import { LAYOUTS } from '../layouts/catalog';
import { SENSORS, type Sensor } from './sensors';

/** What the name of a file, a sheet or a kind of record says that it holds. */
export interface SensorName {
  sensor: Sensor;
  /** Uncalibrated. Such a file is read only when there is no better one. */
  raw: boolean;
  /** The rest of the name. Files of one recording have the same. */
  stem: string;
  /** The device, where it is one that was worn beside the phone. */
  worn?: string;
}

/** Marks where one word ends inside another, as in `WatchAccelerometer`. No name holds it. */
const JOINT = '/';

/** `_?` in `words` stands for whatever may join two of them. */
const word = (words: string) =>
  new RegExp(`(?<![a-z])(?:${words})(_?uncal(?:ibrated)?)?(?![a-z])`.replaceAll('_?', `[ _${JOINT}-]?`), 'i');

const ACC = 'acc(?:el(?:erometer|eration)?)?';
const SENSOR_NAMES = (
  [
    ['linear', `(?:linear|lin|user)_?${ACC}|${ACC}_?lin(?:ear)?`],
    ['total', `total_?${ACC}`],
    ['gravity', 'grav(?:ity)?'],
    ['gyro', 'gyr(?:o(?:scope)?)?|rotation_?rate|ang(?:ular)?_?vel(?:ocity)?'],
    ['acc', ACC],
  ] as const
).map(([sensor, words]) => ({ sensor, pattern: word(words) }));

/** Sensors whose files have x, y and z too, and so would pass for acceleration. */
const LOOKALIKES = word(
  'magnetometer|magnetic(?:_?field)?|mag_?field|magn?|compass|orientation|orient|ori|attitude|euler(?:_?angles?)?|quaternions?|(?:game_?|geomagnetic_?)?rotation_?vector',
);
/** The rest of what logger apps leave beside the motion sensors. */
const BYSTANDERS = word(
  '(?:study_?)?metadata|annotation|location|gps|pos|barometer|pressure|(?:ambient_?)?light|proximity|pedometer|microphone|mic|heart(?:_?rate)?|battery|brightness|network|wi_?fi|bluetooth|temperature|humidity|activity|tags',
);

function without(pattern: RegExp, name: string): { stem: string; match: RegExpExecArray } | undefined {
  const text = name.slice(0, 300).replace(/([a-z])([A-Z])/g, `$1${JOINT}$2`);
  const match = pattern.exec(text);
  if (!match) return undefined;
  const stem = text
    .replace(pattern, '')
    .replaceAll(JOINT, '')
    .replace(/^[ _.-]+|[ _.-]+$/g, '')
    .replace(/([ _.-])\1/, '$1');
  return { stem: /^(raw ?)?data$/i.test(stem) ? '' : stem, match };
}

export function sensorNamed(name: string): SensorName | undefined {
  if (!/acc|gr|gyr|rot|ang/i.test(name)) return undefined;
  for (const { sensor, pattern } of SENSOR_NAMES) {
    const found = without(pattern, name);
    if (!found) continue;
    const raw = found.match[1] !== undefined;
    return { sensor: raw && sensor === 'acc' ? 'total' : sensor, raw, stem: found.stem };
  }
  return undefined;
}

const WORN_FILES = LAYOUTS.flatMap(({ worn }) => worn ?? []);

/** As `sensorNamed`, for a name that may also be that of a watch or earbuds. */
export function motionNamed(name: string): SensorName | undefined {
  const whole = WORN_FILES.find(({ file }) => file.test(name));
  if (whole) return { sensor: 'linear', raw: false, stem: '', worn: whole.device };
  const named = sensorNamed(name);
  const worn = WORN_FILES.find(({ device }) => device === named?.stem.toLowerCase())?.device;
  return named && worn ? { ...named, stem: '', worn } : named;
}

/** The sensor in a name that we have no use for, and the rest of that name. */
export function otherSensorNamed(
  name: string,
): { word: string; stem: string; lookalike: boolean } | undefined {
  const lookalike = without(LOOKALIKES, name);
  const found = lookalike ?? without(BYSTANDERS, name);
  return (
    found && {
      word: found.match[0].replaceAll(JOINT, ' ').toLowerCase(),
      stem: found.stem,
      lookalike: lookalike !== undefined,
    }
  );
}

/** Whether a name says no more than which other sensor a file is from, and perhaps on which device. */
export function isBystander(name: string): boolean {
  const stem = otherSensorNamed(name)?.stem;
  if (stem === undefined) return false;
  return (
    stem === '' ||
    /^(sensor|level|data|wrist)$/i.test(stem) ||
    WORN_FILES.some(({ device }) => device === stem.toLowerCase()) ||
    isBystander(stem)
  );
}

/** Leaves out uncalibrated sensors where a calibrated one does the job, and puts the accelerometer first. */
export function chooseSensorFiles<File extends Partial<SensorName>>(files: File[]): File[] {
  const job = ({ sensor }: File) => (sensor === 'gyro' || sensor === 'gravity' ? sensor : 'acc');
  return files
    .filter((file) => !file.raw || !files.some((other) => !other.raw && job(other) === job(file)))
    .sort((a, b) => SENSORS.indexOf(a.sensor ?? 'acc') - SENSORS.indexOf(b.sensor ?? 'acc'));
}
