import { groupBy } from '../../../math/arrays';
import { fileError, listed } from '../../notes';
import type { TableContext } from '../../table/placing';
import { cellOf, headingsOf, tableOfRecords } from '../../table/records';
import { chooseSensorFiles, motionNamed } from '../../table/sensor-names';
import type { Content } from '../file-type';
import { isRecords, type Fields } from './fields';

/** Records as the rows of the CSV file that they would have been. */
function asRows(records: Fields[] = []): string[][] {
  const headings = headingsOf(records);
  return [headings, ...records.map((record) => headings.map((heading) => cellOf(record[heading])))];
}

/** Sensor Logger's export is one list, in which every record names its sensor. */
export function readSensorLogger(document: unknown, context: TableContext): Content | undefined {
  if (!isRecords(document) || !document.some((record) => 'sensor' in record)) return undefined;
  const { path, notes } = context;
  const groups = groupBy(document, ({ sensor }) =>
    cellOf(sensor)
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^a-z]/g, ''),
  );
  notes.tally(groups.get('')?.length ?? 0, 'record', 'Dropped # with no sensor named.');
  const named = [...groups].flatMap(([name, rows]) => {
    const match = motionNamed(name.replace(/^watch/, 'watch '));
    return match?.stem === '' ? [{ ...match, name, rows }] : [];
  });
  // The phone's own sensors, if it recorded any.
  const accelerometers = named.filter(({ sensor }) => sensor !== 'gyro' && sensor !== 'gravity');
  const main = accelerometers.find(({ worn }) => !worn) ?? accelerometers.at(0);
  if (!main) throw fileError(path, 'it holds no accelerometer records.');
  const others = accelerometers.filter(({ worn }) => worn !== main.worn).map(({ name }) => name);
  if (others.length > 0)
    notes.warn(
      `Left out the records of ${listed(others)}, from another device. To read those, export the recording as CSV.`,
    );

  const chosen = chooseSensorFiles(named.filter(({ worn }) => worn === main.worn));
  const sides = {
    'Metadata.csv': asRows(groups.get('metadata')),
    'Annotation.csv': asRows(groups.get('annotation')),
  };
  const siblings = chosen.map(({ name }) => name);
  const tables = chosen.map(({ name, sensor, rows }) =>
    tableOfRecords(rows, {
      ...context,
      sensor,
      sides,
      siblings,
      fullPath: name,
      path: `${path}, sensor ${name}`,
    }),
  );
  return { tables, facts: { format: 'sensor-logger-json' } };
}
