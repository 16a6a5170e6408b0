import { groupBy } from '../../math/arrays';
import type { Counter } from '../layouts/layout';
import { fileError, listed, quoted, type Notes } from '../notes';
import type { ColumnChoice } from '../result';
import { nearestRank } from '../signal/steps';
import { isMissing, parseNumber } from './cells';
import { isDateTime } from './date-time';
import { AXES, type AxisMeaning, type TextRole, type Unit } from './headings';
import { axisRole, roleOf, USER_RANK, type Placed, type TableContext } from './placing';
import { SENSORS, sensorsOf, type Sensor } from './sensors';

export interface SensorColumns {
  columns: number[];
  unit?: Unit;
  /** Who says that they hold this sensor. A `vague` heading, such as `gx`, is used for others too. */
  by: 'user' | 'heading' | 'vague' | 'position';
  assumedAxes?: boolean;
}

export interface TimeColumn extends Partial<Pick<Counter, 'wrapsAt' | 'zeroIsMissing'>> {
  column: number;
  unit?: Unit;
  /** For a tool's own counter. */
  ticksHz?: number;
  roundedTo?: string;
}

/** Which column holds what, by its place from 0. */
export interface Columns {
  headings: string[];
  /** Whether the file has no header, so that `headings` are the columns' numbers. */
  headless: boolean;
  time?: TimeColumn;
  sensors: Partial<Record<Sensor, SensorColumns>>;
  texts: Partial<Record<TextRole, number>>;
}

type PlacedAxis = Placed & AxisMeaning;

/** The best three columns for one sensor: those of one name where there are three, and else the best for each axis. */
function bestAxes(candidates: PlacedAxis[]): (PlacedAxis | undefined)[] {
  const pick = (among: PlacedAxis[]) => AXES.map((_, axis) => among.find((one) => one.axis === axis));
  if (candidates.length <= 3 || candidates[0].rank < 0) return pick(candidates);
  const triples = [...groupBy(candidates, ({ stem }) => stem).values()].map(pick);
  return triples.find((triple) => triple.every(Boolean)) ?? pick(candidates);
}

export function chooseAxes(
  placed: Placed[],
  { headings, headless }: Pick<Columns, 'headings' | 'headless'>,
  { path, notes }: TableContext,
): Columns['sensors'] {
  const sensors: Columns['sensors'] = {};
  const lacks: string[] = [];
  const named = (axes: PlacedAxis[]) => listed(axes.map(({ column }) => headings[column]));
  for (const sensor of SENSORS) {
    const candidates = placed.filter(
      (one): one is PlacedAxis => one.kind === 'axis' && one.sensor === sensor,
    );
    if (candidates.length === 0) continue;
    const picked = bestAxes(candidates);
    const axes = picked.filter((one) => one !== undefined);
    if (axes.length < 3) {
      const roles = picked.flatMap((one, axis) => (one ? [] : axisRole(sensor, axis)));
      lacks.push(`there is ${named(candidates)}, but no column for ${roles.join(' or ')}`);
      continue;
    }
    const rivals = candidates.filter((one) => !axes.includes(one));
    for (const rival of rivals) {
      const best = axes[rival.axis];
      if (best.rank !== rival.rank || best.stem !== rival.stem) continue;
      const [chosen, other] = [best, rival].map(
        ({ column }) => `${quoted(headings[column])} (column ${column + 1})`,
      );
      throw fileError(
        path,
        `both ${chosen} and ${other} could be ${roleOf(best)}. Map the columns (--column ${roleOf(best)}=NUMBER).`,
      );
    }
    if (rivals.length > 0)
      notes.warn(`Read ${named(axes)}, and left out ${named(rivals)}. To read those, map them (--column).`);
    const units = new Set(axes.flatMap(({ unit }) => unit ?? []));
    if (units.size > 1)
      throw fileError(path, `the axes of one sensor are in different units: ${named(axes)}.`);
    const unmapped = headless ? 'position' : axes[0].stem === 'g' ? 'vague' : 'heading';
    sensors[sensor] = {
      columns: axes.map(({ column }) => column),
      unit: [...units][0],
      by: axes.some(({ rank }) => rank === USER_RANK) ? 'user' : unmapped,
      assumedAxes: axes.some(({ assumedAxis }) => assumedAxis),
    };
  }
  if (lacks.length > 0 && sensorsOf(sensors).every((sensor) => sensor === 'gyro' || sensor === 'gravity')) {
    throw fileError(path, `${lacks[0]}. Add it, or map it (--column).`);
  }
  for (const lack of lacks) notes.warn(`A sensor was left out: ${lack}.`);
  return sensors;
}

/** The first cell of a time column, if a spreadsheet has cut its digits so that rows share a time. */
function roundedCell(cells: string[]): string | undefined {
  const short = cells.every(
    (cell) => /^\d([.,]\d*)?e\+?(09|1\d)$/i.test(cell) || /^\d{1,6}0{7,}$/.test(cell),
  );
  return short && cells.length > 1 && new Set(cells).size <= cells.length / 2 ? cells[0] : undefined;
}

const filledCells = (rows: string[][], column: number) =>
  rows.map((row) => row[column] ?? '').filter((cell) => !isMissing(cell));

/** The first of a layout's counters that this file fills in. `rateHz` is the rate that the file states. */
export function chooseCounter(
  counters: readonly Counter[],
  headings: string[],
  rows: string[][],
  rateHz?: number,
): TimeColumn | undefined {
  for (const { heading, ticksHz, ...rest } of counters) {
    const column = headings.findIndex((one) => heading.test(one));
    const [cells, hz] = [filledCells(rows, column), ticksHz === 'rate' ? rateHz : ticksHz];
    if (hz !== undefined && cells.length > 0 && !roundedCell(cells)) return { ...rest, column, ticksHz: hz };
  }
  return undefined;
}

/** Whether cells could be times whatever their heading: dates, or numbers that rise steadily and do not count rows. */
export function isLikeTime(cells: readonly string[]): boolean {
  if (cells.length < 8) return false;
  if (cells.every(isDateTime)) return true;
  const values = cells.map((cell) => parseNumber(cell.replace(',', '.'), '.'));
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const usual = steps.every((step) => step > 0) ? nearestRank(steps, 0.5) : 1;
  return (
    usual !== 1 && steps.filter((step) => Math.abs(Math.log2(step / usual)) < 1).length >= 0.8 * steps.length
  );
}

export function chooseTime(
  placed: Placed[],
  headings: string[],
  rows: string[][],
  notes: Notes,
): TimeColumn | undefined {
  const candidates = placed
    .filter(({ kind }) => kind === 'time')
    .map(({ column, unit, rank }) => {
      const cells = filledCells(rows, column);
      return { column, unit, rank, distinct: new Set(cells).size, roundedTo: roundedCell(cells) };
    });
  const [first] = candidates;
  if (!first || first.rank === USER_RANK) return first;
  // The best-named column may be a date, or rounded, while another tells the rows apart.
  const chosen = candidates.find(({ distinct }) => distinct > 2 * first.distinct) ?? first;
  if (chosen !== first && first.roundedTo) {
    const [lost, used] = [first, chosen].map(({ column }) => quoted(headings[column]));
    notes.warn(
      `A spreadsheet has rounded ${lost} to ${first.roundedTo}, so the times were read from ${used}.`,
    );
  }
  return chosen;
}

export function describeColumns({ headings, time, sensors, texts }: Columns): ColumnChoice {
  const roles: ColumnChoice['roles'] = time ? { time: headings[time.column] } : {};
  for (const sensor of sensorsOf(sensors)) {
    sensors[sensor]!.columns.forEach((column, axis) => {
      roles[axisRole(sensor, axis)] ??= headings[column];
    });
  }
  for (const role of ['activity', 'subject', 'trial'] as const) {
    if (texts[role] !== undefined) roles[role] = headings[texts[role]];
  }
  return { headings, roles };
}
