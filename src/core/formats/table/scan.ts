import { MAX_VALUE, type TableBuilder } from './builder';
import { longDecimal, POWERS_OF_TEN } from './decimal';

// papaparse makes a string of every cell. On MotionSense that took half as long again as pandas, and over three
// times as long as this, which parses ordinary rows from bytes into their columns and leaves the rest to its caller.

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;
// One more digit after this could pass 2⁵³, where doubles stop counting exactly.
const LEAD_LIMIT = 9e14;

export interface ScanPlan {
  delimiter: number;
  /** Cells in an ordinary row. */
  width: number;
  /** The bytes that each text column held in the last row. A row that differs is not ordinary. */
  texts: (Uint8Array | undefined)[];
  /** The byte that some tools put after each row's last cell, or -1. */
  rowEnd: number;
  maxRowBytes: number;
}

/**
 * Adds ordinary rows to `builder` from `start`, until it is full or a row is not ordinary or `end` is reached, and
 * returns where it stopped. The byte before `end` must be a line end, which is what ends every inner loop.
 */
export function scanRows(
  bytes: Uint8Array,
  start: number,
  end: number,
  plan: ScanPlan,
  builder: TableBuilder,
): number {
  const { delimiter, width, texts, rowEnd, maxRowBytes } = plan;
  const { numbers, tagOf, tag } = builder;
  const mark = builder.mark === undefined ? -1 : builder.mark.charCodeAt(0);
  const timeColumn = builder.columns.time?.column ?? -1;
  let row = builder.count;
  let rowStart = start;

  rows: while (rowStart < end && row < tagOf.length) {
    let at = rowStart;
    let byte = 0;
    for (let column = 0; column < width; column++) {
      byte = bytes[at];
      while (byte === SPACE) byte = bytes[++at];
      const values = numbers[column];
      if (values !== undefined) {
        const negative = byte === MINUS;
        if (negative) byte = bytes[++at];
        if (byte < ZERO || byte > NINE) break rows;
        let lead = 0;
        let tail = 0;
        let tailDigits = 0;
        let markAt = -1;
        for (; ; byte = bytes[++at]) {
          if (byte >= ZERO && byte <= NINE) {
            if (lead < LEAD_LIMIT) lead = lead * 10 + (byte - ZERO);
            else {
              tail = tail * 10 + (byte - ZERO);
              tailDigits++;
            }
          } else if (byte === mark && markAt < 0 && mark !== delimiter) markAt = at;
          else break;
        }
        let decimals = markAt < 0 ? 0 : at - markAt - 1;
        if ((byte | SPACE) === LOWER_E) {
          const sign = bytes[++at];
          byte = sign === MINUS || sign === PLUS ? bytes[++at] : sign;
          if (byte < ZERO || byte > NINE) break rows;
          let exponent = 0;
          for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
          decimals += sign === MINUS ? exponent : -exponent;
        }
        if (decimals < 0 || decimals > 22 || tailDigits > 5) break rows;
        const value =
          tailDigits === 0 ? lead / POWERS_OF_TEN[decimals] : longDecimal(lead, tail, tailDigits, decimals);
        if (value > MAX_VALUE && column !== timeColumn) break rows;
        values[row] = negative ? -value : value;
      } else {
        const expected = texts[column];
        if (expected !== undefined) {
          for (let i = 0; i < expected.length; i++) if (bytes[at++] !== expected[i]) break rows;
          byte = bytes[at];
        } else {
          if (byte === QUOTE) break rows;
          while (byte !== delimiter && byte > CR) byte = bytes[++at];
        }
      }
      if (column < width - 1) {
        if (byte !== delimiter) break rows;
      } else {
        if (byte === rowEnd) byte = bytes[++at];
        if (byte !== LF && byte !== CR) break rows;
      }
      at++;
    }
    if (at - rowStart > maxRowBytes) break;
    // Zeros are left unwritten, so that a file with one label never touches this column's memory.
    if (tag !== 0) tagOf[row] = tag;
    row++;
    rowStart = byte === CR && bytes[at] === LF ? at + 1 : at;
  }
  builder.count = row;
  return rowStart;
}
