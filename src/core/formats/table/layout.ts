import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { fileError, quoted, type Notes } from '../notes';
import type { ColumnChoice } from '../result';
import { isMissing } from './cells';
import { AXES, type TextRole, type Unit } from './headings';
import { axisRole, listHeadings, placeColumns, roleOf, type Placed, type TableContext } from './placing';
import { SENSORS, sensorsOf, type Sensor } from './sensors';

/** Which column holds what, by its place from 0. */
export interface Layout {
  headings: string[];

  /** Whether the file has no header, so that `headings` are the columns' numbers. */
  headless: boolean;
  time?: { column: number; unit?: Unit; roundedTo?: string };
  sensors: Partial<Record<Sensor, { columns: number[]; unit?: Unit }>>;
  texts: Partial<Record<TextRole, number>>;
}

/** Thrown for a table that is sound but is about something else. */
export class NotMotionError extends InputError {}

function chooseAxes(placed: Placed[], headings: string[], { path, notes }: TableContext): Layout['sensors'] {
  const sensors: Layout['sensors'] = {};
  const lacks: string[] = [];
  for (const sensor of SENSORS) {
    const axes = AXES.map((_, axis) =>
      placed.filter((p) => p.kind === 'axis' && p.sensor === sensor && p.axis === axis),
    );
    const present = axes.flat().map(({ column }) => quoted(headings[column]));
    if (present.length === 0) continue;
    const absent = AXES.filter((_, axis) => axes[axis].length === 0);
    if (absent.length > 0) {
      const roles = absent.map((name) => axisRole(sensor, AXES.indexOf(name)));
      lacks.push(`there is ${present.join(' and ')}, but no column for ${roles.join(' or ')}`);
      continue;
    }
    for (const [best, rival] of axes.filter((candidates) => candidates.length > 1)) {
      const [chosen, other] = [best, rival].map(
        ({ column }) => `${quoted(headings[column])} (column ${column + 1})`,
      );
      if (best.rank < rival.rank) notes.warn(`Read ${chosen} as ${roleOf(best)}, and left out ${other}.`);
      else
        throw fileError(
          path,
          `both ${chosen} and ${other} could be ${roleOf(best)}. Map the columns (--column ${roleOf(best)}=NUMBER).`,
        );
    }
    const units = new Set(axes.flatMap(([best]) => best.unit ?? []));
    if (units.size > 1)
      throw fileError(path, `the axes of one sensor are in different units: ${present.join(', ')}.`);
    sensors[sensor] = { columns: axes.map(([best]) => best.column), unit: [...units][0] };
  }
  if (lacks.length > 0 && sensorsOf(sensors).every((sensor) => sensor === 'gyro' || sensor === 'gravity')) {
    throw fileError(path, `${lacks[0]}. Add it, or map it (--column).`);
  }
  for (const lack of lacks) notes.warn(`A sensor was left out: ${lack}.`);
  return sensors;
}

/** The first cell of a time column, if a spreadsheet has cut its digits so that rows share a time. */
function roundedCell(cells: string[]): string | undefined {
  const filled = cells.filter((cell) => !isMissing(cell));
  const short = filled.every(
    (cell) => /^\d([.,]\d*)?e\+?(09|1\d)$/i.test(cell) || /^\d{1,6}0{7,}$/.test(cell),
  );
  return short && filled.length > 1 && new Set(filled).size <= filled.length / 2 ? filled[0] : undefined;
}

function chooseTime(placed: Placed[], headings: string[], rows: string[][], notes: Notes): Layout['time'] {
  const candidates = placed
    .filter(({ kind }) => kind === 'time')
    .map(({ column, unit, rank }) => {
      const cells = rows.map((row) => row[column] ?? '');
      const distinct = new Set(cells.filter((cell) => !isMissing(cell))).size;
      return { column, unit, rank, distinct, roundedTo: roundedCell(cells) };
    });
  const [first] = candidates;
  if (!first || first.rank < 0) return first;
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

function describe({ headings, time, sensors, texts }: Layout): ColumnChoice {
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

/** `rows` are the table's first few. `assumed` stands in for the headings of a table that has none. */
export function chooseLayout(
  headings: string[],
  rows: string[][],
  context: TableContext,
  assumed?: string[],
): Layout {
  const { path, notes, overrides } = context;
  if (headings.length > LIMITS.columns) {
    throw fileError(path, `it has ${headings.length} columns; the limit is ${LIMITS.columns}.`);
  }
  const first = notes.columns === undefined;
  if (first) notes.columns = { headings, roles: {} };
  const placed = placeColumns(headings, context, assumed);
  const texts: Layout['texts'] = {};
  for (const meaning of placed) if (meaning.kind === 'text') texts[meaning.role] ??= meaning.column;
  const layout: Layout = {
    headings,
    headless: assumed !== undefined,
    time: overrides.rateHz === undefined ? chooseTime(placed, headings, rows, notes) : undefined,
    sensors: chooseAxes(placed, headings, context),
    texts,
  };
  if (first) notes.columns = describe(layout);
  if (sensorsOf(layout.sensors).length > 0) return layout;
  const seen = layout.headless
    ? `it has no header, and its ${headings.length} columns could be anything.`
    : `no acceleration columns were found. ${listHeadings(headings)}`;
  throw new NotMotionError(
    `${path}: ${seen} Head them time, acc_x, acc_y and acc_z, or map them (--column acc_x=NAME or NUMBER).`,
  );
}
