import { isInputError } from '../../base/errors';
import { commonest } from '../../math/arrays';
import { factsOfTables } from '../bundles/parse-bundle';
import { fileError, Notes } from '../notes';
import type { Overrides } from '../overrides';
import { GIVE_RATE } from '../signal/clock';
import { stepsOf } from '../signal/steps';
import { draftOf, type Draft } from '../signal/trials';
import { SAMPLE_ROWS, TableBuilder } from '../table/builder';
import { isNumber, splitCells } from '../table/cells';
import { delimiterOfRow, sniff, type Sniffed } from '../table/sniff';
import type { Table } from '../table/table';
import { conversionOf } from './conversion';
import { Flow, type FlowPiece } from './flow';

// No model answers sooner, so deciding on this much delays nothing.
const FIRST_SECONDS = 1.8;
const FEWEST_ROWS = 16;
const MOST_OPENING_LINES = 10_000;
// A board that starts at rest may not show its units. Until it does it is judged again this often, and at most this many times.
const REVIEW_SECONDS = 4;
const MOST_REVIEWS = 150;

/** Which of a row's cells are numbers, and what parts them. Nothing for a line that is no row. */
function patternOf(line: string): string | undefined {
  const delimiter = delimiterOfRow(line);
  return (
    delimiter &&
    delimiter +
      splitCells(line, delimiter)
        .map((cell) => Number(isNumber(cell)))
        .join('')
  );
}

/** Sorts a stream's first lines into rows of the commonest pattern, and what stands above those. */
function sortLines(lines: readonly string[]) {
  const patterns = lines.map(patternOf);
  const usual = commonest(patterns.filter(Boolean));
  if (!usual) return { above: [], rows: [] };
  const above = lines
    .slice(0, patterns.indexOf(usual))
    .filter((line, i) => !patterns[i] && !/(?!\t)[\p{Cc}\ufffd]/u.test(line));
  const header = above.findLastIndex((line) => splitCells(line, usual[0]).length === usual.length - 1);
  return {
    above: header < 0 ? above : above.slice(0, header + 1),
    rows: lines.filter((_, i) => patterns[i] === usual),
  };
}

/** Reads lines into a table that is used over again, and counts those that it cannot. */
class LineReader {
  passedOver = 0;
  private readonly builder: TableBuilder;

  constructor(
    path: string,
    private readonly sniffed: Sniffed,
  ) {
    this.builder = new TableBuilder(path, sniffed.shape, sniffed.firstRows);
  }

  read(lines: readonly string[]): Table {
    const { builder, sniffed } = this;
    builder.count = 0;
    if (builder.tagOf.length < lines.length) builder.reserve(lines.length);
    for (const line of lines) {
      const cells = splitCells(sniffed.closed ? line.split(';')[0] : line, sniffed.delimiter);
      try {
        if (cells.length === sniffed.firstRows[0].length) builder.add(cells);
        else this.passedOver++;
      } catch (error) {
        if (!isInputError(error)) throw error;
        this.passedOver++;
      }
    }
    return builder.finish();
  }
}

const secondsIn = ({ trials }: Draft) => trials.reduce((sum, { time }) => sum + time.at(-1)! - time[0], 0);

interface Running {
  reader: LineReader;
  flow: Flow;
  /** The lines that its columns were told by. */
  top: string[];
  rateHz: number;
  /** How many questions the motion has settled, and what was said of them. */
  settled: number;
  said: string[];
}

/** Reads a table whose lines are still coming, such as a board's serial output. */
export class LiveTable {
  /** The lines that the next judgement will go by. */
  private recent: string[] = [];
  private nextTry = FEWEST_ROWS;
  private reviews = 0;
  private running?: Running;
  private openingLines = 0;

  /** `onDecided` hears what was worked out, and later whatever is changed of that. */
  constructor(
    private readonly path: string,
    private readonly overrides: Overrides,
    private readonly onDecided: (decisions: string[], warnings: string[]) => void,
  ) {}

  /** Lines that were start-up text, garbled, or out of their place. */
  get passedOver(): number {
    if (!this.running) return 0;
    const { incomplete, misplaced } = this.running.flow.dropped;
    return this.openingLines + this.running.reader.passedOver + incomplete + misplaced;
  }

  /** Takes whole lines, without their ends. `last` says that no more will come. */
  push(given: readonly string[], last = false): FlowPiece[] {
    const lines = given.filter((line) => line.trim() !== '');
    if (this.reviews < MOST_REVIEWS) this.recent = this.recent.concat(lines);
    if (!this.running) return last || this.recent.length >= this.nextTry ? this.begin(last) : [];
    if (this.recent.length > REVIEW_SECONDS * this.running.rateHz) this.review(this.running);
    return this.running.flow.take(this.running.reader.read(lines));
  }

  private judge(top: string[], rows: string[]) {
    const { path, overrides } = this;
    const notes = new Notes();
    const context = { path, fullPath: path, siblings: [path], sides: {}, overrides, notes };
    const sniffed = sniff(top, context);
    const table = new LineReader(path, sniffed).read(rows);
    if (new Set(table.tags.map(({ sensor }) => sensor)).size > 1)
      throw fileError(path, 'its rows take turns between sensors. Send each moment’s sensors in one row.');
    const { still } = stepsOf(table.time);
    const draft = draftOf({ tables: [table], facts: factsOfTables([table]) }, path, overrides, notes);
    const [{ verdict }, seconds] = [draft.judgement, secondsIn(draft)];
    const conversion = conversionOf(draft, verdict, overrides, notes);
    notes.forgetTallies();
    if (table.columns.time && still > 0.3)
      notes.warn(
        `Its clock is coarser than its sensor, and rows that share a time are lost. To keep them, ${GIVE_RATE}.`,
      );
    const said = notes.decisions.map(({ text }) => text);
    const isSure = verdict.ties.length === 0 && (!table.sensors.gyro || verdict.settled.gyro !== undefined);
    return {
      top,
      isSure,
      sniffed,
      draft,
      conversion,
      notes,
      seconds,
      said,
      settled: Object.keys(verdict.settled).length,
    };
  }

  private begin(last: boolean): FlowPiece[] {
    const { above, rows } = sortLines(this.recent);
    const waits = !last && this.recent.length < MOST_OPENING_LINES;
    this.nextTry = Math.ceil(1.05 * this.recent.length);
    if (rows.length < (waits ? FEWEST_ROWS : 2)) {
      if (waits) return [];
      throw fileError(this.path, 'no rows of numbers came. Send a time and x, y and z on each line.');
    }
    let found;
    try {
      found = this.judge([...above, ...rows.slice(0, SAMPLE_ROWS)], rows);
    } catch (error) {
      if (!isInputError(error)) throw error;
      try {
        // Start-up text can pass for a header.
        found = this.judge(rows.slice(0, SAMPLE_ROWS), rows);
      } catch {
        if (waits && rows.length < SAMPLE_ROWS) return [];
        throw error;
      }
    }
    const { sniffed, draft, conversion, notes, seconds, said, settled } = found;
    if (waits && seconds < FIRST_SECONDS) return [];
    const [reader, flow] = [new LineReader(this.path, sniffed), new Flow(draft, conversion)];
    this.running = { reader, flow, top: found.top, rateHz: rows.length / seconds, settled, said };
    this.openingLines = this.recent.length - rows.length - Number(sniffed.header.length > 0);
    this.recent = [];
    if (found.isSure) this.reviews = MOST_REVIEWS;
    const roles = Object.entries(notes.columns?.roles ?? {}).map(([role, heading]) => `${role}=${heading}`);
    this.onDecided([`The columns are ${roles.join(', ')}.`, ...said], notes.warnings);
    return flow.take(reader.read(rows));
  }

  private review(running: Running): void {
    const rows = this.recent.splice(0);
    this.reviews++;
    try {
      const { conversion, notes, said, settled, isSure } = this.judge(running.top, rows);
      if (settled <= running.settled || conversion.sensors.join() !== running.flow.conversion.sensors.join())
        return;
      const changed = said.filter(
        (text, i) => !running.said.includes(text) && !/^(timeUnit|rateHz)$/.test(notes.decisions[i].topic),
      );
      Object.assign(running, { settled, said });
      running.flow.conversion = conversion;
      if (isSure) this.reviews = MOST_REVIEWS;
      if (changed.length > 0) this.onDecided(changed, []);
    } catch (error) {
      // A stretch that cannot be judged leaves what was decided.
      if (!isInputError(error)) throw error;
    }
  }
}
