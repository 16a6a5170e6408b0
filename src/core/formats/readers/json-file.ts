import * as v from 'valibot';
import { counted } from '../../base/wording';
import { bytesOf, joinBytes, type Entry } from '../archive/entry';
import { checkJsonSize, parseJson } from '../json';
import { fileError } from '../notes';
import { NotMotionError } from '../table/layout';
import type { TableContext } from '../table/placing';
import { cellOf, tableOfRecords, tableOfRows } from '../table/records';
import { decodeText, type Text } from '../table/text';
import { chooseSensorFiles, sensorNamed } from './bundles';
import type { Parsed } from './dialect';
import { dialectOf, edgeImpulseDialect } from './dialects';

const EdgeImpulsePayload = v.object({
  device_type: v.optional(v.string()),
  interval_ms: v.pipe(v.union([v.number(), v.string()]), v.transform(Number), v.finite(), v.minValue(1e-6)),
  sensors: v.array(v.object({ name: v.string(), units: v.optional(v.string()) })),
  values: v.array(v.array(v.unknown())),
});

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function looksLikeJson({ head }: Text): boolean {
  return /^\s*(\{\s*["}]|\[\s*[[{\]])/.test(decodeText(head.subarray(0, 256)).text);
}

function readEdgeImpulse(payload: Fields, context: TableContext): Parsed {
  const { path } = context;
  const checked = v.safeParse(EdgeImpulsePayload, payload, { abortEarly: true });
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
  const table = tableOfRows(headings, values, (row) => row, context);
  return {
    tables: [table],
    dialect: {
      ...edgeImpulseDialect('edge-impulse-json', path),
      rateHz: 1000 / interval_ms,
      device: device_type,
    },
  };
}

/** Sensor Logger's export is one list, in which every record names its sensor. */
function readSensorLogger(records: Fields[], context: TableContext): Parsed {
  const groups = new Map<string, Fields[]>();
  for (const record of records) {
    const name = cellOf(record.sensor)
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^a-z]/g, '');
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push(record);
  }
  context.notes.tally(groups.get('')?.length ?? 0, 'record', 'Dropped # with no sensor named.');
  const named = [...groups].flatMap(([name, rows]) => {
    const match = sensorNamed(name);
    return match?.stem === '' ? [{ ...match, name, rows }] : [];
  });
  const tables = chooseSensorFiles(named).map(({ name, sensor, rows }) =>
    tableOfRecords(rows, { ...context, sensor, path: `${context.path}, sensor ${name}` }),
  );
  if (tables.length === 0) throw fileError(context.path, 'it holds no accelerometer records.');
  const textsOf = (record: Fields) =>
    Object.entries(record).map(([key, value]) => [key.toLowerCase(), cellOf(value)] as const);
  const metadata = groups.has('metadata') ? new Map(textsOf(groups.get('metadata')![0])) : undefined;
  const annotations = (groups.get('annotation') ?? []).map((record) => Object.fromEntries(textsOf(record)));
  const dialect = dialectOf({ tables, fullPath: context.path, metadata, annotations }, context.notes);
  return { tables, dialect: { ...dialect, format: 'sensor-logger-json' } };
}

export async function readJsonFile(
  entry: Entry,
  { head, rest }: Text,
  context: TableContext,
): Promise<Parsed> {
  const { path } = context;
  checkJsonSize(entry.size, path);
  const json = parseJson(decodeText(joinBytes([head, await bytesOf(rest)])).text, path);
  if (Array.isArray(json) && json.length > 0 && json.every(isFields)) {
    if (json.some((record) => 'sensor' in record)) return readSensorLogger(json, context);
    return { tables: [tableOfRecords(json, context)], dialect: { format: 'json-rows', title: 'JSON' } };
  }
  if (isFields(json)) {
    const payload = isFields(json.payload) ? json.payload : json;
    if ('interval_ms' in payload || ('sensors' in payload && 'values' in payload))
      return readEdgeImpulse(payload, context);
    if (json.format === 'kinemark-model')
      throw new NotMotionError(`${path}: it is a model, not a recording.`);
  }
  throw new NotMotionError(`${path}: it is JSON, but not Sensor Logger's, Edge Impulse's or a list of rows.`);
}
