import type { Recording, Span } from '../../recording/recording';

const ROWS_A_PIECE = 2048;

/** Joins lines into pieces of a size that is worth writing, so that a long file is never one string. */
export function* inPieces(count: number, lineAt: (row: number) => string): Generator<string> {
  for (let start = 0; start < count; start += ROWS_A_PIECE) {
    let piece = '';
    for (let row = start; row < Math.min(start + ROWS_A_PIECE, count); row++) piece += `${lineAt(row)}\n`;
    yield piece;
  }
}

/** Each value after a comma, with every digit that it needs to be read back the same. */
export function valuesAt(columns: readonly (Float64Array | undefined)[], row: number): string {
  let cells = '';
  for (const column of columns) cells += column ? `,${column[row]}` : ',';
  return cells;
}

/** Returns the span of each row, if it has one. Rows must be asked for in order. */
export function spanWalker({
  time,
  spans,
}: Pick<Recording, 'time' | 'spans'>): (row: number) => Span | undefined {
  let next = 0;
  return (row) => {
    const at = time[row];
    while (next < spans.length && spans[next].end <= at) next++;
    if (next < spans.length && spans[next].start <= at) return spans[next];
    return row === time.length - 1 && spans[next - 1]?.end === at ? spans[next - 1] : undefined;
  };
}

/** The same for labels, with an empty string for none. */
export function labelWalker(recording: Pick<Recording, 'time' | 'spans'>): (row: number) => string {
  const spanAt = spanWalker(recording);
  return (row) => spanAt(row)?.label ?? '';
}
