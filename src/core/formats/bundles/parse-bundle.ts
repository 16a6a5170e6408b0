import type { Entry } from '../archive/entry';
import { baseName, withoutExtension } from '../file-name';
import type { Content, Sheet } from '../file-types/file-type';
import { typeOf } from '../file-types/recognise';
import { table as tableType } from '../file-types/table/type';
import type { Facts } from '../layouts/layout';
import { fileError, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import { splitBySensor } from '../table/long-table';
import type { TableContext } from '../table/placing';
import { chooseSensorFiles, otherSensorNamed } from '../table/sensor-names';
import { sensorsOf, type Sensor } from '../table/sensors';
import type { Parsed, Table } from '../table/table';
import { open } from '../text/text';
import { isEmpty, type Bundle, type SensorFile } from './bundles';
import { fullPathOf } from './membership';
import { readSideFiles } from './side-files';

/** Thrown when files that were bundled for their names turn out to be recordings in their own right. */
export class UnrelatedFiles extends Error {}

/** Whether a table holds just the sensor that its name says: `no-gyro.csv` does not. */
function belongs({ sensors }: Table, named: Sensor | undefined, others: Table[]): boolean {
  const held = sensorsOf(sensors);
  const fits = named === 'gyro' || named === 'gravity' ? held[0] === named : !sensors.gyro;
  return fits && held.every((sensor) => others.every((other) => !other.sensors[sensor]));
}

/** A workbook with one sheet is that sheet. */
async function contentOf(entry: Entry, context: TableContext): Promise<Content> {
  const file = await open(entry);
  const type = typeOf(file);
  if ('refusal' in type) throw fileError(entry.path, type.refusal);
  const content = await type.read(file, context);
  if (!('sheets' in content) || content.sheets.length > 1) return content;
  const [{ size, chunks }] = content.sheets;
  // A sheet has been decoded already.
  const overrides = { ...context.overrides, encoding: undefined };
  return tableType.read(await open({ ...entry, size, chunks }), { ...context, overrides });
}

/** A name that is only another sensor's says that its x, y and z are no motion. Among other words it is a hint. */
function otherSensorIn({ entry, sensor }: SensorFile) {
  const other = sensor ? undefined : otherSensorNamed(withoutExtension(baseName(entry.path)));
  return other?.lookalike ? { word: other.word, sure: !/\p{L}{2}/u.test(other.stem) } : undefined;
}

export function factsOfTables(tables: Table[], given?: Partial<Facts>): Facts {
  const [{ facts, columns, path }] = tables;
  const format = tables.some((table) => table.path !== path) ? 'sensor-folder' : 'plain-csv';
  const keepsGaps = columns.headings[columns.texts.trial ?? -1]?.toLowerCase() === 'recording';
  return { format, title: 'plain CSV', keepsGaps, ...facts, ...given };
}

/** Reads a bundle's files into tables, the accelerometer's first. A workbook of several sheets gives those instead. */
export async function parseBundle(
  bundle: Bundle,
  overrides: Overrides,
  notes: Notes,
  read = contentOf,
): Promise<Parsed | { sheets: Sheet[] }> {
  const empty = bundle.files.filter((file) => bundle.files.length > 1 && isEmpty(file));
  for (const { entry, raw } of empty) if (!raw) notes.warn(`${baseName(entry.path)} is empty.`);
  const files = chooseSensorFiles(bundle.files.filter((file) => !empty.includes(file)));
  if (files.length === 0) throw fileError(bundle.path, 'its sensor files are all empty.');
  const several = files.length + empty.length > 1 && !files[0].worn;
  const siblings = files.map(({ entry }) => entry.path);
  const sides = await readSideFiles(bundle.sides ?? {}, notes);

  const tables: Table[] = [];
  let given: Partial<Facts> | undefined;
  for (const file of files) {
    const { entry, sensor, stem } = file;
    if (entry.caution) notes.warn(entry.caution);
    // A mapping of columns is for the accelerometer's file. The others share only its time column.
    const columns = tables.length === 0 ? overrides.columns : { time: overrides.columns?.time };
    const content = await read(entry, {
      path: entry.path,
      fullPath: fullPathOf(entry),
      siblings,
      sides,
      overrides: { ...overrides, columns },
      notes,
      sensor,
      sensorIsSure: several && stem === '',
      otherSensor: otherSensorIn(file),
    });
    if (several && !('tables' in content && belongs(content.tables[0], sensor, tables)))
      throw new UnrelatedFiles();
    if ('sheets' in content) return content;
    given ??= content.facts;
    for (const table of content.tables) {
      if (table.time.length > 0) tables.push(...splitBySensor(table, notes));
      else if (several) notes.warn(`${baseName(entry.path)} is empty.`);
    }
  }
  if (tables.length === 0) throw fileError(bundle.path, 'it has a header but no rows of data.');
  const facts = factsOfTables(tables, given);
  for (const [name, rows] of Object.entries(sides)) {
    if (
      rows.length > 1 &&
      /label|annot/i.test(name) &&
      !facts.sideFiles?.includes(name) &&
      overrides.label === undefined
    )
      notes.warn(`Left out ${name}, which may hold labels. To use them, add them as an "activity" column.`);
  }
  return { tables, facts };
}
