import { LIMITS } from '../../base/limits';
import type { Facts, Layout, Start } from '../layouts/layout';
import { outputs } from '../layouts/outputs';
import { factsOf, layoutOf } from '../layouts/recognise';
import { fileError, NotMotionError, OwnOutputError } from '../notes';
import { isNumber, parseNumber } from './cells';
import { chooseAxes, chooseCounter, chooseTime, describeColumns, isLikeTime, type Columns } from './columns';
import { isDateTime, startIn } from './date-time';
import { parseHeading } from './headings';
import { listHeadings, placeColumns, type Placed, type TableContext } from './placing';
import { sensorsOf } from './sensors';
import { statedRate } from './stated-rate';
import { warnOfUnused } from './unused';

/** The top of a table. */
export interface Top {
  preamble: string;
  /** Empty if there is no header. */
  headings: string[];
  /** The first few rows of data. */
  rows: string[][];
}

/** All that the top of a table tells. */
export interface Shape {
  columns: Columns;
  /** Present if a tool's layout was recognised. */
  facts?: Facts;
  relabel?: Layout['relabel'];
  /** The sample rate that the file itself gives. */
  statedHz?: number;
  /** By another time column than the one that is read. */
  start?: Start;
  captionRows?: number;
}

/** Names the columns of a table without a header. The motion will show whether the two sensors are the other way round. */
function assumeHeadings(rows: string[][], width: number, { overrides, sensor }: TableContext): string[] {
  if (overrides.columns?.acc_x !== undefined) return [];
  const axes = ['x', 'y', 'z', 'gyro_x', 'gyro_y', 'gyro_z'];
  if (width === 3 || (width === 6 && !sensor)) return axes.slice(0, width);
  if (width !== 4 && width !== 7) return [];
  const like = (column: number) => isLikeTime(rows.map((row) => row[column] ?? ''));
  if (like(width - 1) && !like(0)) return [...axes.slice(0, width - 1), 'time'];
  const times = rows.map(([cell]) => parseNumber(cell.replace(',', '.'), '.'));
  const rising = times.every((time, i) => i === 0 || time >= times[i - 1]) && times.at(-1)! > times[0];
  return rising || rows.length === 1 || isDateTime(rows[0][0]) ? ['time', ...axes].slice(0, width) : [];
}

function chooseTexts(placed: Placed[], rows: string[][]): Columns['texts'] {
  const texts: Columns['texts'] = {};
  const holdsLabels = (column: number) => {
    const cells = rows.map((row) => row[column] ?? '');
    return (
      cells.every(({ length }) => length <= LIMITS.labelCharacters) &&
      cells.filter(Boolean).length >= 0.9 * cells.length
    );
  };
  for (const one of placed) {
    if (one.kind === 'text' && (!one.weak || holdsLabels(one.column))) texts[one.role] ??= one.column;
  }
  return texts;
}

function noMotion({ headings, headless }: Columns, rows: string[][], { path, otherSensor }: TableContext) {
  if (otherSensor?.sure) {
    const cause = `its name says that it is from another sensor (${otherSensor.word}). If it holds acceleration, map the columns (--column acc_x=NAME or NUMBER).`;
    return new NotMotionError(path, cause);
  }
  const seen = headless
    ? `it has no header, and its ${headings.length} columns could be anything.`
    : `no acceleration columns were found. ${listHeadings(headings)}`;
  return new NotMotionError(
    path,
    `${seen} Head them time, acc_x, acc_y and acc_z, or map them (--column acc_x=NAME or NUMBER).`,
    rows.length >= 20 && rows.every((row) => row.filter(isNumber).length >= 3),
  );
}

/** Works out which tool wrote a table, and which column holds what. */
export function shapeOf(top: Top, context: TableContext): Shape {
  const { path, notes, overrides } = context;
  const { rows } = top;
  const headless = top.headings.length === 0;
  const width = headless ? (rows[0]?.findLastIndex(Boolean) ?? -1) + 1 : top.headings.length;
  const look = { ...top, path: context.fullPath, siblings: context.siblings, sides: context.sides };
  const layout = context.layout ?? layoutOf(look);
  if (layout === outputs) throw new OwnOutputError(path, outputs.refusal!);
  if (layout?.refusal) throw fileError(path, layout.refusal);
  if (width > LIMITS.columns)
    throw fileError(path, `it has ${width} columns; the limit is ${LIMITS.columns}.`);

  const headings = headless ? Array.from({ length: width }, (_, column) => String(column + 1)) : top.headings;
  const first = notes.columns === undefined;
  if (first) notes.columns = { headings, roles: {} };
  const names =
    layout?.headings?.slice(0, width) ?? (headless ? assumeHeadings(rows, width, context) : headings);
  const placed = placeColumns(headings, names, context, layout);
  const statedHz = statedRate(top.preamble);
  const facts = layout && factsOf(layout, look);
  const needsTime = !(statedHz ?? facts?.rateHz ?? overrides.rateHz) && overrides.columns?.time === undefined;
  if (needsTime && !placed.some(({ kind }) => kind === 'time')) {
    const free = headings.flatMap((_, column) => (placed.some((one) => one.column === column) ? [] : column));
    const [column, rival] = free.filter((one) => isLikeTime(rows.map((row) => row[one] ?? '')));
    if (column !== undefined && rival === undefined)
      placed.push({ kind: 'time', column, rank: 0, unit: parseHeading(headings[column]).unit });
  }
  const counters = overrides.columns?.time === undefined ? (layout?.counters ?? []) : [];
  const time =
    overrides.rateHz === undefined
      ? (chooseCounter(counters, names, rows, statedHz) ?? chooseTime(placed, headings, rows, notes))
      : undefined;
  const sensors = chooseAxes(placed, { headings, headless }, context);
  const columns: Columns = { headings, headless, time, sensors, texts: chooseTexts(placed, rows) };
  if (first) notes.columns = describeColumns(columns);
  if (sensorsOf(sensors).length === 0) throw noMotion(columns, rows, context);

  const known = new Set(placed.flatMap(({ kind, column }) => (kind === 'text' ? [] : column)));
  for (const column of Object.values(columns.texts)) known.add(column);
  const unused = headings.flatMap((heading, column) =>
    known.has(column) || layout?.ignore?.test(heading)
      ? []
      : { heading, cells: rows.map((row) => row[column] ?? '') },
  );
  if (!headless) warnOfUnused(unused, columns.texts.activity !== undefined, overrides, notes);
  const start = placed
    .map(({ kind, column }) => kind === 'time' && column !== time?.column && startIn(rows[0]?.[column] ?? ''))
    .find(Boolean);
  return {
    columns,
    facts,
    relabel: layout?.relabel,
    statedHz,
    start: start || undefined,
    captionRows: layout?.captionRows,
  };
}
