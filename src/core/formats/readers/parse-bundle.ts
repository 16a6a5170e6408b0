import { bytesOf, joinBytes, type Entry } from '../archive/entry';
import { baseName } from '../file-name';
import { fileError, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import { splitCells } from '../table/cells';
import { readDelimited } from '../table/delimited';
import { sensorsOf, type Sensor } from '../table/sensors';
import type { Table } from '../table/table';
import { decodeText, openText } from '../table/text';
import { chooseSensorFiles, fullPathOf, type Bundle } from './bundles';
import type { Parsed } from './dialect';
import { dialectOf } from './dialects';
import { looksLikeJson, readJsonFile } from './json-file';
import { splitBySensor } from './long-table';

const MAX_SIDE_FILE_BYTES = 2 ** 24;
// Room for a header and no rows, which is how a sensor that never reported is saved.
const EMPTY_BYTES = 40;

/** The rows of a small table of text, such as Metadata.csv, keyed by its headings in lower case. */
async function readSideFile(
  entry: Entry | undefined,
  knownHeading: string,
  notes: Notes,
): Promise<Record<string, string>[]> {
  if (!entry) return [];
  if (entry.size > MAX_SIDE_FILE_BYTES)
    throw fileError(entry.path, 'it is far too large for what its name says it is.');
  const { head, rest } = await openText(entry, undefined, notes);
  const lines = decodeText(joinBytes([head, await bytesOf(rest)])).text.split(/[\r\n]+/);
  for (const delimiter of [',', ';', '\t']) {
    const rows = lines.filter((line) => line.trim() !== '').map((line) => splitCells(line, delimiter));
    const at = rows.findIndex((cells) => cells.some((cell) => cell.toLowerCase() === knownHeading));
    if (at < 0) continue;
    const headings = rows[at].slice(0, 64).map((heading) => heading.toLowerCase());
    const filled = rows.slice(at + 1).filter((cells) => cells.some(Boolean));
    return filled.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, cells[i] ?? ''])));
  }
  return [];
}

/** Thrown when files that were bundled for their names turn out to be recordings in their own right. */
export class UnrelatedFiles extends Error {}

/** Whether a table holds just the sensor that its name says: `no-gyro.csv` does not. */
function belongs({ sensors }: Table, named: Sensor | undefined, others: Table[]): boolean {
  const held = sensorsOf(sensors);
  const fits = named === 'gyro' || named === 'gravity' ? held[0] === named : !sensors.gyro;
  return fits && held.every((sensor) => others.every((other) => !other.sensors[sensor]));
}

/** Reads a bundle's files into tables, the accelerometer's first, and tells which tool wrote them. */
export async function parseBundle(bundle: Bundle, overrides: Overrides, notes: Notes): Promise<Parsed> {
  const several = bundle.files.length > 1;
  const empty = bundle.files.filter(({ entry }) => several && entry.size <= EMPTY_BYTES);
  for (const { entry, raw } of empty) if (!raw) notes.warn(`${baseName(entry.path)} is empty.`);
  const files = chooseSensorFiles(bundle.files.filter((file) => !empty.includes(file)));
  if (files.length === 0) throw fileError(bundle.path, 'its sensor files are all empty.');

  const tables: Table[] = [];
  for (const { entry, sensor, stem } of files) {
    // A mapping of columns is for the accelerometer's file. The others share only its time column.
    const columns = tables.length === 0 ? overrides.columns : { time: overrides.columns?.time };
    const context = {
      path: entry.path,
      overrides: { ...overrides, columns },
      notes,
      sensor,
      sensorIsSure: several && stem === '',
    };
    const text = await openText(entry, overrides.encoding, notes);
    if (!several && (looksLikeJson(text) || /\.json$/i.test(entry.path)))
      return readJsonFile(entry, text, context);
    const table = await readDelimited(text, context);
    if (several && !belongs(table, sensor, tables)) throw new UnrelatedFiles();
    if (table.time.length > 0) tables.push(...splitBySensor(table, notes));
    else if (several) notes.warn(`${baseName(entry.path)} is empty.`);
  }
  if (tables.length === 0) throw fileError(bundle.path, 'it has a header but no rows of data.');

  const [metadata] = await readSideFile(bundle.metadata, 'platform', notes);
  const evidence = {
    tables,
    fullPath: fullPathOf(files[0].entry),
    metadata: metadata && new Map(Object.entries(metadata)),
    annotations: await readSideFile(bundle.annotations, 'text', notes),
  };
  return { tables, dialect: dialectOf(evidence, notes) };
}
