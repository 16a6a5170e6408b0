import { listed } from '../../notes';
import { SAMPLE_ROWS } from '../../table/builder';
import { AXES, meaningOf } from '../../table/headings';
import type { TableContext } from '../../table/placing';
import { headingsOf, tableOfRecords } from '../../table/records';
import { otherSensorNamed, sensorNamed } from '../../table/sensor-names';
import { mainSensor, sensorsOf } from '../../table/sensors';
import type { Table } from '../../table/table';
import type { Content } from '../file-type';
import { isFields, isRecords, type Fields } from './fields';

const DEEPEST_LIST = 3;

const isNested = (value: unknown) => typeof value === 'object' && value !== null;

/** `{acc: {x}}` and `{acc: [x, y, z]}` both give `acc.x`. A packet, which has lists of samples, gives a row for each. */
function rowsOf(record: Fields, prefix = '', rows: Fields[] = [{}], row = 0): Fields[] {
  for (const [key, value] of Object.entries(record)) {
    const inner = `${prefix}${key}.`;
    if (isFields(value)) rowsOf(value, inner, rows, row);
    else if (isRecords(value))
      value.forEach((sample, i) => ((rows[i] ??= {}), rowsOf(sample, inner, rows, i)));
    else if (Array.isArray(value) && value.length === 3)
      AXES.forEach((axis, i) => (rows[row][inner + axis] = value[i]));
    else rows[row][prefix + key] = value;
  }
  return rows;
}

/** A packet's own fields go to all its rows, and its time is that of its first, with the rest spread up to the next. */
function flattened(records: Fields[]): Fields[] {
  if (!records.slice(0, SAMPLE_ROWS).some((record) => Object.values(record).some(isNested))) return records;
  const packets = records.map((record) => rowsOf(record));
  const time = Object.keys(packets[0][0]).find((heading) => meaningOf(heading)?.kind === 'time') ?? '';
  const stepAfter = (p: number) =>
    (Number(packets[p + 1]?.[0][time]) - Number(packets[p]?.[0][time])) / packets[p]?.length;
  return packets.flatMap((rows, p) => {
    // The shorter, so that a gap after a packet does not stretch it.
    const step = Math.min(...[stepAfter(p - 1), stepAfter(p)].filter((one) => one > 0));
    const shared = Object.entries(rows[0]).filter(([heading]) => meaningOf(heading)?.kind === 'text');
    const timeAt = (i: number) =>
      i > 0 && step < Infinity ? { [time]: Number(rows[0][time]) + i * step } : {};
    return rows.map((row, i) => ({ ...Object.fromEntries(shared), ...timeAt(i), ...row }));
  });
}

/** Each list of records in a document, with the keys that lead to it. */
function listsIn(value: unknown, keys: string[] = []): { keys: string[]; records: Fields[] }[] {
  if (isRecords(value)) return [{ keys, records: value }];
  if (!isFields(value) || keys.length === DEEPEST_LIST) return [];
  return Object.entries(value).flatMap(([key, inner]) => listsIn(inner, [...keys, key]));
}

const namesAxes = (rows: Fields[]) =>
  rows.length > 1 && headingsOf(rows).filter((heading) => meaningOf(heading)?.kind === 'axis').length >= 3;

/** A list of records, or an object that has one for each sensor, with keys for headings. */
export function readRows(document: unknown, context: TableContext): Content | undefined {
  const facts = { format: 'json-rows' };
  if (isRecords(document)) return { tables: [tableOfRecords(flattened(document), context)], facts };
  const [tables, others] = [[] as Table[], [] as string[]];
  for (const { keys, records } of listsIn(document)) {
    const name = keys[keys.length - 1];
    // Bare axes are those of the sensor that their list is named for, if it is named for any.
    const named = otherSensorNamed(name) ?? sensorNamed(name);
    const rows = flattened(records);
    if ((named && !('sensor' in named)) || !namesAxes(rows)) continue;
    const table = tableOfRecords(rows, { ...context, sensor: named?.sensor ?? context.sensor });
    const repeats = tables.some(({ sensors }) => sensorsOf(table.sensors).some((sensor) => sensors[sensor]));
    if (repeats) others.push(keys.join('.'));
    else
      tables[
        mainSensor(table.sensors) && !tables.some(({ sensors }) => mainSensor(sensors)) ? 'unshift' : 'push'
      ](table);
  }
  if (others.length > 0)
    context.notes.warn(`Left out ${listed(others)}, whose sensors had been read already.`);
  return tables.length > 0 ? { tables, facts } : undefined;
}
