import type { Entry } from '../archive/entry';
import { baseName, folderOf, withoutExtension } from '../file-name';
import { SENSORS, type Sensor } from '../table/sensors';
import { MOTIONSENSE_PATH } from './dialects';

interface SensorName {
  sensor: Sensor;
  /** Uncalibrated. Such a file is read only when there is no better one. */
  raw: boolean;
  /** The rest of the name. Files of one recording have the same. */
  stem: string;
}

export type SensorFile = Partial<SensorName> & { entry: Entry };

/** The files that make up one recording, or one file's trials. */
export interface Bundle {
  /** The file, or the folder of sensor files. */
  path: string;
  files: SensorFile[];
  metadata?: Entry;
  annotations?: Entry;
  /** Passed over in silence if it turns out to hold no motion. */
  optional: boolean;
}

const ACC = 'acc(?:el(?:erometer|eration)?)?';
const SENSOR_NAMES = (
  [
    ['linear', `(?:linear|lin|user)[ _-]?${ACC}`],
    ['total', `total[ _-]?${ACC}`],
    ['gravity', 'grav(?:ity)?'],
    ['gyro', 'gyr(?:o(?:scope)?)?|rotation[ _-]?rate'],
    ['acc', ACC],
  ] as const
).map(([sensor, words]) => ({
  sensor,
  pattern: new RegExp(`(?<![a-z])(?:${words})([ _-]?uncalibrated)?(?![a-z])`, 'i'),
}));

// The other files that logger apps leave beside the motion sensors. Some have x, y and z columns too.
const OTHER_SENSORS =
  /^(metadata|annotation|magnet|orientation|attitude|compass|location|barometer|pressure|light|proximity|pedometer|microphone|headphone|wrist|watch|heart|battery|brightness|network|wifi|bluetooth|activity$|tags$|studymetadata)[a-z ]*$/i;

export function sensorNamed(name: string): SensorName | undefined {
  for (const { sensor, pattern } of SENSOR_NAMES) {
    const match = pattern.exec(name);
    if (!match) continue;
    const raw = match[1] !== undefined;
    const stem = name
      .replace(pattern, '')
      .replace(/^[ _.-]+|[ _.-]+$/g, '')
      .replace(/([ _.-])\1/, '$1');
    return {
      sensor: raw && sensor === 'acc' ? 'total' : sensor,
      raw,
      stem: /^(raw ?)?data$/i.test(stem) ? '' : stem,
    };
  }
  return undefined;
}

/** Leaves out uncalibrated sensors where a calibrated one does the job, and puts the accelerometer first. */
export function chooseSensorFiles<File extends Partial<SensorName>>(files: File[]): File[] {
  const job = ({ sensor }: File) => (sensor === 'gyro' || sensor === 'gravity' ? sensor : 'acc');
  return files
    .filter((file) => !file.raw || !files.some((other) => !other.raw && job(other) === job(file)))
    .sort((a, b) => SENSORS.indexOf(a.sensor ?? 'acc') - SENSORS.indexOf(b.sensor ?? 'acc'));
}

/** A file's path from the top, with each `..` resolved, so that every folder in it has its real name. */
export function fullPathOf({ above, path }: Pick<Entry, 'above' | 'path'>): string {
  const parts: string[] = [];
  for (const part of (above ? `${above}/${path}` : path).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Which recording a sensor's file belongs to, if its name or folder says that it holds one sensor. */
function membership(entry: Entry): (SensorName & { key: string }) | undefined {
  const full = fullPathOf(entry);
  const trial = MOTIONSENSE_PATH.exec(full);
  if (trial) {
    // MotionSense keeps each sensor in a tree of its own, with the same paths in each.
    const trees = full.slice(0, trial.index).split('/').slice(-2).reverse();
    const named = trees.some((tree) => /devicemotion/i.test(tree))
      ? undefined
      : trees.map(sensorNamed).find(Boolean);
    return named && { ...named, stem: entry.path, key: trial[0].replace(/^\//, '') };
  }
  const named = /\.(json|zip)$/i.test(entry.path)
    ? undefined
    : sensorNamed(withoutExtension(baseName(entry.path)));
  return named && { ...named, key: `${folderOf(entry.path)}/${named.stem.toLowerCase()}` };
}

/** Sorts files into bundles, in the order of each bundle's first file. */
export function bundle(entries: Entry[]): Bundle[] {
  const members = entries.map(membership);
  const sensorFolders = new Set(
    entries.filter((_, i) => members[i]?.stem === '').map(({ path }) => folderOf(path)),
  );
  const byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  const open = new Map<string, Bundle>();
  const bundles: Bundle[] = [];

  entries.forEach((entry, i) => {
    const [folder, member] = [folderOf(entry.path), members[i]];
    if (!member) {
      const beside = sensorFolders.has(folder);
      if (beside && OTHER_SENSORS.test(withoutExtension(baseName(entry.path)))) return;
      if (entry.found && /(^|\/)meta\/(device|time)\.csv$/i.test(entry.path)) return;
      const optional = entry.found === true && (beside || /\.json$/i.test(entry.path));
      bundles.push({ path: entry.path, files: [{ entry }], optional });
      return;
    }
    if (sensorFolders.has(folder) && OTHER_SENSORS.test(member.stem)) return;
    const joined = open.get(member.key);
    if (joined && !joined.files.some(({ sensor, raw }) => sensor === member.sensor && raw === member.raw)) {
      joined.files.push({ ...member, entry });
      if (member.stem === '' && folder !== '') joined.path = folder;
      return;
    }
    const beside = (name: string) => byPath.get((folder ? `${folder}/${name}` : name).toLowerCase());
    const files = [{ ...member, entry }];
    bundles.push({
      path: entry.path,
      files,
      metadata: beside('Metadata.csv'),
      annotations: beside('Annotation.csv'),
      optional: false,
    });
    open.set(member.key, bundles.at(-1)!);
  });
  return bundles;
}
