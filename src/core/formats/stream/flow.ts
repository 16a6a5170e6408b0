import { GravityFilter } from '../../recording/gravity';
import { GAP_SECONDS, type Piece } from '../../recording/recording';
import type { Samples } from '../physics/survey';
import { rebase } from '../signal/recordings';
import type { Draft } from '../signal/trials';
import type { Table } from '../table/table';
import type { Conversion } from './conversion';

/** A stretch of rows with one owner and no gap. */
export interface FlowTrial {
  /** Its first time, in seconds from the table's first. */
  startSeconds: number;
  subject: string;
}

export interface FlowPiece extends Piece {
  /** The same object for every piece of one trial, whose times count from its start. */
  trial: FlowTrial;
}

/** Where a row stands. Rows with different owners are of different subjects, trials or devices. */
interface Place {
  seconds: number;
  owner: string;
  subject: string;
}

/**
 * Makes a table's rows into samples as they come, and keeps none. A whole reading mends a row from those on both
 * sides of it; this drops it, and the framer's resampling then bridges the hole. A row whose time jumps waits for the
 * next, which shows whether it was a slip, or a gap or a restart of the clock.
 */
export class Flow {
  /** How many rows were left out, and why. */
  readonly dropped = { incomplete: 0, asleep: 0, misplaced: 0 };
  private rows = 0;
  private readonly latest: Place = { seconds: NaN, owner: '', subject: '' };
  private waiting?: Place & { values: number[] };
  private open?: { trial: FlowTrial; filter: GravityFilter; before: number };
  private counter = { previous: NaN, added: 0 };

  constructor(
    private readonly draft: Pick<Draft, 'clock' | 'gapSeconds'>,
    /** It may be changed for another with the same sensors. */
    public conversion: Conversion,
  ) {}

  /** Nothing that it returns shares memory with `table`. */
  take(table: Table): FlowPiece[] {
    const { conversion, latest, dropped } = this;
    const given = conversion.sensors.flatMap((sensor) => table.sensors[sensor]!);
    const feeling = conversion.feelingGravity.map((sensor) => table.sensors[sensor]!);
    const [time, ...columns] = [table.time, ...given].map(({ length }) => new Float64Array(length + 1));
    const openings: { row: number; place: Place }[] = [];
    let [count, tag, owner, subject] = [0, -1, '', ''];

    for (let i = 0; i < table.time.length; i++) {
      const seconds = this.secondsOf(table, i);
      let total = seconds;
      for (let c = 0; c < given.length; c++) total += given[c][i];
      if (table.tagOf[i] !== tag) {
        const own = table.tags[(tag = table.tagOf[i])];
        // An empty cell changes no owner.
        subject = own.subject || latest.subject;
        owner = subject + own.trial + own.device ? [subject, own.trial, own.device].join('\0') : latest.owner;
      }
      if (Number.isNaN(total)) dropped.incomplete++;
      else if (isAsleep(feeling, i)) dropped.asleep++;
      else if (owner === latest.owner && seconds <= latest.seconds && latest.seconds - seconds <= GAP_SECONDS)
        dropped.misplaced++;
      else {
        const { waiting } = this;
        const goesOn = this.follows(seconds, owner, latest);
        const opens = !goesOn && waiting !== undefined && this.follows(seconds, owner, waiting);
        this.waiting = undefined;
        if (opens) {
          openings.push({ row: count, place: waiting });
          for (let c = 0; c < given.length; c++) columns[c][count] = waiting.values[c];
          time[count++] = waiting.seconds;
          Object.assign(latest, { owner, subject });
        } else if (waiting) dropped.misplaced++;
        if (goesOn || opens) {
          for (let c = 0; c < given.length; c++) columns[c][count] = given[c][i];
          time[count++] = latest.seconds = seconds;
        } else this.waiting = { seconds, owner, subject, values: rowOf(given, i) };
      }
    }

    return [{ row: 0, place: undefined }, ...openings].flatMap(({ row, place }, n) => {
      const end = openings[n]?.row ?? count;
      if (place) {
        const trial = { startSeconds: place.seconds, subject: place.subject };
        this.open = { trial, filter: new GravityFilter(), before: -Infinity };
      }
      const cut = (column: Float64Array) => column.subarray(row, end);
      return end > row ? this.pieceOf(cut(time), columns.map(cut)) : [];
    });
  }

  private follows(seconds: number, owner: string, before: Place): boolean {
    const step = seconds - before.seconds;
    return step > 0 && step <= this.draft.gapSeconds && owner === before.owner;
  }

  private secondsOf({ time, columns }: Table, row: number): number {
    const { counter } = this;
    const value = columns.time?.zeroIsMissing && time[row] === 0 ? NaN : time[row];
    const wrapsAt = columns.time?.wrapsAt;
    if (wrapsAt && !Number.isNaN(value)) {
      if (counter.previous - value > wrapsAt / 2) counter.added += wrapsAt;
      counter.previous = value;
    }
    return this.draft.clock.secondsAt(value + counter.added, this.rows++);
  }

  private pieceOf(time: Float64Array, columns: Float64Array[]): FlowPiece {
    const open = this.open!;
    const piece: Samples = { time, sensors: {} };
    this.conversion.sensors.forEach((sensor, s) => {
      piece.sensors[sensor] = [columns[3 * s], columns[3 * s + 1], columns[3 * s + 2]];
    });
    rebase(time, this.draft.clock, open.trial.startSeconds, open.before);
    open.before = time[time.length - 1];
    return { trial: open.trial, time, streams: this.conversion.streamsOf(piece, open.filter) };
  }
}

const rowOf = (columns: Float64Array[], row: number) => columns.map((column) => column[row]);

function isAsleep(streams: (readonly Float64Array[])[], row: number): boolean {
  for (let s = 0; s < streams.length; s++)
    if (streams[s][0][row] === 0 && streams[s][1][row] === 0 && streams[s][2][row] === 0) return true;
  return false;
}
