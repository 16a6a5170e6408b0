import { normaliseLabel } from '../../recording/labels';
import { unguardCell } from '../csv';
import type { Facts, Layout, Look } from './layout';

/** Starts the annotations that carry labels in our own exports. Other annotations are the user's notes. */
export const LABEL_ANNOTATION = 'activity:';

/** The rows below the one that has this heading, keyed by their headings in lower case. */
function recordsOf(rows: string[][] = [], known: string): Record<string, string | undefined>[] {
  const at = rows.findIndex((cells) => cells.some((cell) => cell.toLowerCase() === known));
  if (at < 0) return [];
  const headings = rows[at].slice(0, 64).map((heading) => heading.toLowerCase());
  return rows.slice(at + 1).map((cells) => Object.fromEntries(headings.map((name, i) => [name, cells[i]])));
}

const metadataOf = ({ sides }: Look) => recordsOf(sides['Metadata.csv'], 'platform').at(0) ?? {};
const isStandardised = (look: Look) =>
  /^(true|1|yes|wahr|vrai|verdadero)$/i.test(metadataOf(look).standardisation ?? '');

/** What Metadata.csv and Annotation.csv say of a recording, whichever device it is from. */
function sideFacts(look: Look): Partial<Facts> {
  const metadata = metadataOf(look);
  const changes = recordsOf(look.sides['Annotation.csv'], 'text')
    .filter(({ text, time }) => text?.startsWith(LABEL_ANNOTATION) && Number.isFinite(Number(time)))
    .map(({ text, time }) => ({
      at: Number(time) / 1e9,
      label: normaliseLabel(text!.slice(LABEL_ANNOTATION.length)),
    }));
  return {
    device: metadata['device name'] || undefined,
    subject: unguardCell(metadata.subject ?? '') || undefined,
    labelChanges: changes.length > 0 ? { clock: 'epoch', changes } : undefined,
  };
}

function signOf(look: Look): Partial<Facts> {
  const platform = metadataOf(look).platform?.toLowerCase();
  if (platform) return platform === 'ios' && !isStandardised(look) ? { sign: 'ios' } : {};
  if (look.siblings.some((path) => /total.?acceleration[^/]*$/i.test(path))) return {};
  if (/uncalibrated[^/]*$/i.test(look.path)) return { sign: 'ios-in-g' };
  return { signInDoubt: 'There is no Metadata.csv to say whether this is from an iPhone' };
}

/** A file for each sensor, from a phone or a watch. */
export const sensorLogger: Layout = {
  format: 'sensor-logger',
  title: 'Sensor Logger',
  match: [
    { header: /^(?=(.*,)?z(ms2|g|rads)?,)(.*,)?secondselapsed/ },
    { header: /(^|,)z(ms2|g|rads)?,/, when: (look) => metadataOf(look).platform !== undefined },
  ],
  gyroUnit: 'rad/s',
  sideFiles: ['Metadata.csv', 'Annotation.csv'],
  details: (look) => ({
    ...sideFacts(look),
    ...signOf(look),
    // Its accelerometer has no gravity, whatever other tools mean by that name. The raw one is in g on iOS only.
    ...(/accelerometer(?!.?uncalibrated)[^/]*$/i.test(look.path) && { accUnit: 'm/s2', gravity: 'excluded' }),
    ...(metadataOf(look).appversion === 'kinemark' && { trust: 'certain', own: true }),
  }),
};

/** WristMotion.csv, from an Apple Watch. Acceleration is in the unit of the gravity beside it, which is g unless it is standardised. */
export const sensorLoggerWatch: Layout = {
  format: 'sensor-logger',
  title: 'Sensor Logger',
  match: { header: /^(?=.*secondselapsed,)(?=.*quaternionw,)(?=.*gravityx,)(.*,)?accelerationx,/ },
  sideFiles: sensorLogger.sideFiles,
  worn: { file: /^wrist ?motion$/i, device: 'watch' },
  gyroUnit: 'rad/s',
  gravity: 'excluded',
  details: (look) => ({
    ...sideFacts(look),
    ...(!isStandardised(look) && { sign: 'ios' }),
  }),
};

/** Headphone.csv, from AirPods. Gravity is in m/s², and acceleration in g unless it is standardised. */
export const sensorLoggerEarbuds: Layout = {
  ...sensorLoggerWatch,
  match: { header: /^(?=.*secondselapsed,)(?=.*devicelocation,)(.*,)?accelerationx,/ },
  worn: { file: /^headphones?$/i, device: 'headphone' },
  details: (look) => ({ ...sensorLoggerWatch.details!(look), accUnit: isStandardised(look) ? 'm/s2' : 'g' }),
};
