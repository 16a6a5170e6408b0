import { fileError, quoted, type Notes } from '../notes';
import { sensorsOf } from './sensors';
import { dropTimeless, mapStream, type Table } from './table';
import { chooseSensorFiles, sensorNamed } from './sensor-names';

/** A table in which a `sensor` column says what each row's x, y and z are, as one table for each sensor. */
export function splitBySensor(table: Table, notes: Notes): Table[] {
  const names = [...new Set(table.tags.map(({ sensor }) => sensor))].filter(Boolean);
  if (names.length < 2) return [table];
  const [held, ...more] = sensorsOf(table.sensors);
  const known = chooseSensorFiles(
    names.flatMap((name) => (sensorNamed(name) ? [{ name, ...sensorNamed(name)! }] : [])),
  );
  // Where each sensor has columns of its own, the column only says which of them has just reported.
  if (more.length > 0 && known.length > 0) return [table];
  if (known.length === 0 || new Set(known.map(({ sensor }) => sensor)).size < known.length) {
    const listed = names.slice(0, 4).map(quoted).join(', ');
    throw fileError(
      table.path,
      `its rows are from several sensors (${listed}), which cannot be told apart. Give each its own file.`,
    );
  }
  const others = names.filter((name) => !known.some((file) => file.name === name));
  if (others.length > 0) notes.warn(`Left out the rows of ${others.slice(0, 4).map(quoted).join(', ')}.`);

  return known.map(({ name, sensor }) => {
    const rows = dropTimeless({
      time: table.time.map((time, i) => (table.tags[table.tagOf[i]].sensor === name ? time : NaN)),
      sensors: { [sensor]: mapStream(table.sensors[held]!, (axis) => axis.slice()) },
      tagOf: table.tagOf.slice(),
    });
    return {
      ...table,
      ...rows,
      columns: { ...table.columns, sensors: { [sensor]: table.columns.sensors[held] } },
    };
  });
}
