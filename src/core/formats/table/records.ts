import { SAMPLE_ROWS, TableBuilder } from './builder';
import type { TableContext } from './placing';
import { shapeOf } from './shape';
import type { Table } from './table';

/** A table from rows that are already parsed, as those of a JSON file are. */
export function tableOfRows<Row>(
  headings: string[],
  rows: readonly Row[],
  valuesOf: (row: Row, index: number) => readonly unknown[],
  context: TableContext,
): Table {
  const cellsOf = (row: Row, index: number) => valuesOf(row, index).map(cellOf);
  const firstRows = rows.slice(0, SAMPLE_ROWS).map(cellsOf);
  const shape = shapeOf({ preamble: '', headings, rows: firstRows }, context);
  const builder = new TableBuilder(context.path, shape, firstRows);
  builder.reserve(rows.length);
  rows.forEach((row, index) => builder.add(cellsOf(row, index)));
  return builder.finish();
}

export function cellOf(value: unknown): string {
  return typeof value === 'object' && value !== null
    ? JSON.stringify(value, (_, inner) => (typeof inner === 'bigint' ? String(inner) : inner))
    : String(value ?? '').trim();
}

export function headingsOf(records: readonly Record<string, unknown>[]): string[] {
  return [...new Set(records.slice(0, SAMPLE_ROWS).flatMap(Object.keys))];
}

export function tableOfRecords(records: readonly Record<string, unknown>[], context: TableContext): Table {
  const headings = headingsOf(records);
  return tableOfRows(headings, records, (record) => headings.map((heading) => record[heading]), context);
}
