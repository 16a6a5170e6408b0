import { isInputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { counted } from '../../base/wording';
import { normaliseLabel } from '../../recording/labels';
import { unguardCell } from '../csv';
import { fileError, quoted } from '../notes';
import { decimalMarkOf, isMissing, isNumber, parseNumber, type DecimalMark } from './cells';
import type { Columns } from './columns';
import { DateTimeReader, isDateTime } from './date-time';
import { sensorsOf } from './sensors';
import type { Shape } from './shape';
import type { Table, Tag } from './table';

// Far beyond any sensor in any unit, and small enough that fourth powers stay finite.
export const MAX_VALUE = 1e9;

/** How many of its first rows a table is judged by. */
export const SAMPLE_ROWS = 40;

const TEXT_ROLES = ['activity', 'subject', 'trial', 'sensor', 'device', 'labelledBy'] as const;

/** Gathers a table's rows into columns. */
export class TableBuilder {
  /** One array for each of the file's columns that holds numbers we want. Replaced when they grow. */
  readonly numbers: (Float64Array | undefined)[] = [];
  tagOf = new Uint16Array(0);
  count = 0;
  /** The place in `tags` of the row last added from cells. */
  tag = 0;
  mark: DecimalMark | undefined;
  readonly columns: Columns;
  readonly dates: DateTimeReader | undefined;
  private readonly timeMark: DecimalMark | undefined;
  private readonly numberColumns: number[];
  private readonly tags: Tag[] = [];
  private readonly tagPlaces = new Map<string, number>();

  /** `firstRows` settle the decimal mark, and whether times are numbers or dates. */
  constructor(
    private readonly path: string,
    private readonly shape: Shape,
    firstRows: string[][],
  ) {
    const columns = (this.columns = shape.columns);
    const axes = Object.values(columns.sensors).flatMap((sensor) => sensor.columns);
    const cellsOf = (places: number[]) => {
      const cells: string[] = [];
      for (const row of firstRows) for (const column of places) cells.push(row[column] ?? '');
      return cells;
    };
    const timeColumn = columns.time ? [columns.time.column] : [];
    const times = cellsOf(timeColumn);
    this.numberColumns = [...timeColumn, ...axes];
    this.mark = decimalMarkOf(cellsOf(axes)) ?? decimalMarkOf(times);
    // A spreadsheet leaves times that it took for text as they were, whatever it did to the other numbers.
    this.timeMark = decimalMarkOf(
      times.filter((cell) => Number.isNaN(parseNumber(cell, this.mark ?? '.', true))),
    );
    const firstTime = times.find((cell) => !isMissing(cell));
    if (firstTime !== undefined && isDateTime(firstTime)) this.dates = new DateTimeReader();
    this.reserve(0);
  }

  /** The last column that a row cannot do without. */
  get lastNumberColumn(): number {
    return Math.max(...this.numberColumns);
  }

  /** Makes room for `rows` in all. Room that is never written costs no memory, so it pays to ask once. */
  reserve(rows: number): void {
    for (const column of this.numberColumns) {
      const grown = new Float64Array(rows);
      grown.set(this.numbers[column]?.subarray(0, this.count) ?? []);
      this.numbers[column] = grown;
    }
    const tagOf = new Uint16Array(rows);
    tagOf.set(this.tagOf.subarray(0, this.count));
    this.tagOf = tagOf;
  }

  /** There must be room. `line` is for errors. */
  add(cells: readonly string[], line?: number): void {
    for (const column of this.numberColumns) {
      this.numbers[column]![this.count] = this.readNumber(cells[column] ?? '', column, line);
    }
    this.tag = this.placeOfTag(cells, line);
    this.tagOf[this.count++] = this.tag;
  }

  private readNumber(cell: string, column: number, line?: number): number {
    const isTime = column === this.columns.time?.column;
    const dated = isTime && this.dates;
    this.mark ??= dated ? undefined : decimalMarkOf([cell]);
    const mark = (isTime ? this.timeMark : undefined) ?? this.mark ?? '.';
    const value = dated ? this.dates.read(cell) : parseNumber(cell, mark, isTime);
    if (Math.abs(value) <= (isTime ? 1e21 : MAX_VALUE)) return value;
    if (isMissing(cell)) return NaN;
    let cause = dated
      ? 'which is not a date and time like the first'
      : isTime
        ? 'which is not a number or a date and time'
        : 'which is not a number';
    if (!Number.isNaN(value)) cause = `which is too large to be a ${isTime ? 'time' : 'measurement'}`;
    else if (!dated && isNumber(cell)) {
      cause = `but the other numbers have a decimal ${mark === '.' ? 'point' : 'comma'}. Write them all one way, without thousands separators`;
    }
    const name = this.columns.headless ? `column ${column + 1}` : quoted(this.columns.headings[column]);
    throw fileError(this.path, `${name} is ${quoted(cell)}, ${cause}.`, line);
  }

  private placeOfTag(cells: readonly string[], line?: number): number {
    const { texts } = this.columns;
    const [given, subject, trial, sensor, device, labelledBy] = TEXT_ROLES.map(
      (role) => cells[texts[role] ?? -1] ?? '',
    );
    // In this letter case only: a label that Kinemark wrote is in lower case, and may be any word.
    const activity = /^(NaN|#?N\/?A|NULL|<NA>|\\N)$/.test(given) ? '' : given;
    const key = `${activity}\0${subject}\0${trial}\0${sensor}\0${device}\0${labelledBy}`;
    const known = this.tagPlaces.get(key);
    if (known !== undefined) return known;
    if (this.tags.length === LIMITS.entries) {
      throw fileError(
        this.path,
        `it has more than ${counted(LIMITS.entries, 'different label')} and trials, which is the limit.`,
        line,
      );
    }
    try {
      this.tags.push({
        activity: normaliseLabel(unguardCell(this.shape.relabel?.(activity) ?? activity)),
        subject: unguardCell(subject),
        trial,
        sensor,
        device,
        byModel: labelledBy.toLowerCase() === 'model',
      });
    } catch (error) {
      throw isInputError(error) ? fileError(this.path, error.message.replace(/^T/, 't'), line) : error;
    }
    this.tagPlaces.set(key, this.tags.length - 1);
    return this.tags.length - 1;
  }

  finish(): Table {
    const { path, columns, tags, count } = this;
    const filled = (column: number) => this.numbers[column]!.subarray(0, count);
    const sensors: Table['sensors'] = {};
    for (const sensor of sensorsOf(columns.sensors)) {
      const [x, y, z] = columns.sensors[sensor]!.columns.map(filled);
      sensors[sensor] = [x, y, z];
    }
    const time = columns.time ? filled(columns.time.column) : new Float64Array(count);
    return {
      ...this.shape,
      path,
      tags,
      time,
      sensors,
      tagOf: this.tagOf.subarray(0, count),
      dated: this.dates,
    };
  }
}
