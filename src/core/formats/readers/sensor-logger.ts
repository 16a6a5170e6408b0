import { normaliseLabel } from '../../recording/labels';
import { unguardCell } from '../csv';
import type { Notes } from '../notes';
import type { Table } from '../table/table';
import type { Dialect, Evidence } from './dialect';

/** Starts the annotations that carry labels in our own exports. Other annotations are the user's notes. */
export const LABEL_ANNOTATION = 'activity:';

const hasElapsed = ({ layout }: Table) =>
  layout.headings.some((heading) => /^seconds.?elapsed/i.test(heading));
const isOneSensor = ({ layout }: Table) => layout.headings.some((heading) => /^z\b/i.test(heading));

/** Sensor Logger's accelerometer has no gravity, whatever other tools mean by that name. */
function asLinear(table: Table): void {
  const { sensors, layout } = table;
  if (!sensors.acc) return;
  table.sensors = { linear: sensors.acc };
  layout.sensors = { linear: layout.sensors.acc };
}

export function sensorLogger({ tables, metadata, annotations }: Evidence, notes: Notes): Dialect | undefined {
  if (!tables.every(isOneSensor) || !(metadata?.has('platform') || tables.every(hasElapsed)))
    return undefined;
  const android = tables.some(({ path }) => /total.?acceleration[^/]*$/i.test(path));
  for (const table of tables) if (/accelerometer[^/]*$/i.test(table.path)) asLinear(table);
  const platform = metadata?.get('platform')?.toLowerCase();
  if (!platform && !android) {
    notes.warn(
      'There is no Metadata.csv to say whether this is from an iPhone, so the signs were left as they are.',
    );
  }
  const standardised = /^(true|1|yes|wahr|vrai|verdadero)$/i.test(metadata?.get('standardisation') ?? '');
  const labelChanges = annotations
    .filter(({ text, time }) => text?.startsWith(LABEL_ANNOTATION) && Number.isFinite(Number(time)))
    .map(({ text, time }) => ({
      epochSeconds: Number(time) / 1e9,
      label: normaliseLabel(text.slice(LABEL_ANNOTATION.length)),
    }));
  return {
    format: 'sensor-logger',
    title: 'Sensor Logger',
    // The raw accelerometer is in g on iOS only, and gravity's pull shows which.
    accUnit: tables.some(({ sensors }) => sensors.linear) ? 'm/s2' : undefined,
    gyroUnit: 'rad/s',
    negated: platform === 'ios' && !standardised,
    device: metadata?.get('device name') || undefined,
    subject: unguardCell(metadata?.get('subject') ?? '') || undefined,
    labelChanges: labelChanges.length > 0 ? labelChanges : undefined,
  };
}
