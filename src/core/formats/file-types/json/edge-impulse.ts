import * as v from 'valibot';
import { counted } from '../../../base/wording';
import { edgeImpulse, edgeImpulsePhone } from '../../layouts/edge-impulse';
import { fileError } from '../../notes';
import type { TableContext } from '../../table/placing';
import { tableOfRows } from '../../table/records';
import type { Content } from '../file-type';
import { isFields } from './fields';

const Payload = v.object({
  device_type: v.optional(v.string()),
  interval_ms: v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.finite(), v.minValue(1e-6)),
  sensors: v.array(v.object({ name: v.string(), units: v.optional(v.string()) })),
  // With one sensor, such as a microphone, each row is a number.
  values: v.array(
    v.union([
      v.array(v.unknown()),
      v.pipe(
        v.number(),
        v.transform((value) => [value]),
      ),
    ]),
  ),
});

export function readEdgeImpulse(document: unknown, context: TableContext): Content | undefined {
  if (!isFields(document)) return undefined;
  const payload = isFields(document.payload) ? document.payload : document;
  if (!('interval_ms' in payload || ('sensors' in payload && 'values' in payload))) return undefined;
  const { path } = context;
  const checked = v.safeParse(Payload, payload, { abortEarly: true });
  if (!checked.success) {
    throw fileError(
      path,
      `"${v.getDotPath(checked.issues[0])}" is missing or is not what Edge Impulse writes.`,
    );
  }
  const { sensors, values, interval_ms, device_type } = checked.output;
  const ragged = values.findIndex((row) => row.length !== sensors.length);
  if (ragged >= 0) {
    throw fileError(
      path,
      `row ${ragged + 1} of "values" has ${counted(values[ragged].length, 'value')} for ${counted(sensors.length, 'sensor')}.`,
    );
  }
  const headings = sensors.map(({ name, units }) => (units ? `${name} (${units})` : name));
  const layout = device_type === 'MOBILE_CLIENT' ? edgeImpulsePhone : edgeImpulse;
  return {
    tables: [tableOfRows(headings, values, (row) => row, { ...context, layout })],
    facts: { format: 'edge-impulse-json', rateHz: 1000 / interval_ms, device: device_type },
  };
}
