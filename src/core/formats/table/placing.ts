import type { Layout, SideFiles } from '../layouts/layout';
import { fileError, quoted, type Notes } from '../notes';
import { COLUMN_ROLES, type ColumnRole, type Overrides } from '../overrides';
import { AXES, meaningOf, parseHeading, UNIT_RANK, type Meaning, type TextRole } from './headings';
import { sensorsOf, type Sensor } from './sensors';

/** What reading a table goes by, besides the table. */
export interface TableContext {
  path: string;
  /** With every folder above it. */
  fullPath: string;
  /** The paths of all the files of its recording. */
  siblings: readonly string[];
  sides: SideFiles;
  /** Where a file tells its tool in some other way than by its table. */
  layout?: Layout;
  overrides: Overrides;
  notes: Notes;
  /** What bare `x`, `y` and `z` columns hold, going by the file's name. */
  sensor?: Sensor;
  /** Whether the name is the sensor's alone, in a folder of such files. */
  sensorIsSure?: boolean;
  /** The word in the file's name which says, or hints, that bare columns are no motion: `magnetometer`. */
  otherSensor?: { word: string; sure: boolean };
}

/** The user's mapping comes first, then a tool's layout, and then the headings from 0 up. */
export const USER_RANK = -2;
const LAYOUT_RANK = -1;

export type Placed = Meaning & { column: number };

const ACCELEROMETERS: Sensor[] = ['linear', 'acc', 'total'];

export function axisRole(sensor: Sensor, axis: number): ColumnRole {
  return `${ACCELEROMETERS.includes(sensor) ? 'acc' : sensor}_${AXES[axis]}` as ColumnRole;
}

export function roleOf(meaning: Meaning): string {
  if (meaning.kind === 'axis') return axisRole(meaning.sensor ?? 'acc', meaning.axis);
  return meaning.kind === 'time' ? 'time' : meaning.role;
}

export function listHeadings(headings: string[]): string {
  const shown = headings.filter(Boolean).slice(0, 16).map(quoted).join(', ');
  return `Its columns are ${shown}${headings.length > 16 ? ', …' : '.'}`;
}

function byHeading(headings: string[], context: TableContext): Placed[] {
  const meanings = headings.map(meaningOf);
  const oneSensor = meanings.filter((meaning) => meaning?.kind === 'axis').length <= 3;
  const named = meanings.some((one) => one?.kind === 'axis' && one.sensor !== 'gyro' && one.rank < UNIT_RANK);
  return meanings.flatMap((meaning, column): Placed[] => {
    if (meaning?.kind !== 'axis') return meaning ? [{ ...meaning, column }] : [];
    // Beside a named accelerometer, other columns in m/s² could be anything.
    if (named && meaning.sensor === 'acc' && meaning.rank === UNIT_RANK) return [];
    const other = !meaning.sensor && oneSensor ? context.otherSensor : undefined;
    if (other?.sure) return [];
    if (other && !context.overrides.columns?.acc_x) {
      context.notes.warn(
        `Its x, y and z were read as acceleration, though its name says "${other.word}". If they are, map them (--column).`,
      );
    }
    // Among one recording's files, the name tells more: phyphox heads Gravity.csv with "Acceleration x".
    const overruled = context.sensorIsSure && meaning.sensor === 'acc' && context.sensor !== 'gyro';
    const sensor = (oneSensor && (overruled || !meaning.sensor) ? context.sensor : meaning.sensor) ?? 'acc';
    return [{ ...meaning, sensor, column }];
  });
}

function byLayout(headings: string[], { columns = {} }: Layout): Placed[] {
  return sensorsOf(columns).flatMap((sensor) => {
    const places = columns[sensor]!.map((pattern) => headings.findIndex((heading) => pattern.test(heading)));
    if (places.includes(-1)) return [];
    return places.map((column, axis): Placed => {
      const { unit } = parseHeading(headings[column]);
      return { kind: 'axis', sensor, axis, stem: '', column, unit, rank: LAYOUT_RANK };
    });
  });
}

function findColumn(headings: string[], role: ColumnRole, wanted: string, path: string): number {
  const same = (heading: string) => heading.toLowerCase() === wanted.trim().toLowerCase();
  const named = headings.includes(wanted) ? headings.indexOf(wanted) : headings.findIndex(same);
  const column = named < 0 && /^\d+$/.test(wanted) ? Number(wanted) - 1 : named;
  if (column >= 0 && column < headings.length) return column;
  throw fileError(path, `there is no column ${quoted(wanted)} to read as ${role}. ${listHeadings(headings)}`);
}

function byMapping(headings: string[], { overrides, path }: TableContext): Placed[] {
  return COLUMN_ROLES.flatMap((role): Placed[] => {
    const wanted = overrides.columns?.[role];
    if (!wanted) return [];
    const column = findColumn(headings, role, wanted, path);
    const shared = { column, rank: USER_RANK, unit: parseHeading(headings[column]).unit };
    const [sensor, axis] = role.split('_');
    if (axis)
      return [{ ...shared, kind: 'axis', sensor: sensor as Sensor, axis: AXES.indexOf(axis), stem: '' }];
    return [
      role === 'time' ? { ...shared, kind: 'time' } : { ...shared, kind: 'text', role: role as TextRole },
    ];
  });
}

/** Keeps one accelerometer, under the name `kind`, so that axes the user has mapped can join those they have not. */
function asOneAccelerometer(placed: Placed[], kind: Sensor): Placed[] {
  const main = ACCELEROMETERS.find((sensor) =>
    placed.some((one) => one.kind === 'axis' && one.sensor === sensor),
  );
  return placed.flatMap((one) => {
    if (one.kind !== 'axis' || !ACCELEROMETERS.includes(one.sensor!)) return [one];
    return one.sensor === main ? [{ ...one, sensor: kind }] : [];
  });
}

/**
 * Every column that has a meaning, the likeliest first. `names` are the headings, or what stands in for them. The
 * user's mapping replaces what they say.
 */
export function placeColumns(
  headings: string[],
  names: string[],
  context: TableContext,
  layout?: Layout,
): Placed[] {
  const given = layout ? byLayout(names, layout) : [];
  const free = ({ column }: Placed) =>
    !layout?.ignore?.test(names[column]) && given.every((one) => one.column !== column);
  let [found, mapped] = [[...given, ...byHeading(names, context).filter(free)], byMapping(headings, context)];
  if (mapped.some((one) => roleOf(one).startsWith('acc_'))) {
    const kind = (context.sensorIsSure && context.sensor) || 'acc';
    [found, mapped] = [asOneAccelerometer(found, kind), asOneAccelerometer(mapped, kind)];
  }
  const replaced = (one: Placed) =>
    context.overrides.columns?.[roleOf(one) as ColumnRole] !== undefined ||
    mapped.some(({ column }) => column === one.column);
  return [...mapped, ...found.filter((one) => !replaced(one))].sort(
    (a, b) => a.rank - b.rank || a.column - b.column,
  );
}
