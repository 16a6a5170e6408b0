import { SAMPLE_ROWS, TableBuilder } from './builder';
import { chooseLayout } from './layout';
import type { TableContext } from './placing';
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
  const builder = new TableBuilder(context.path, chooseLayout(headings, firstRows, context), firstRows);
  builder.reserve(rows.length);
  rows.forEach((row, index) => builder.add(cellsOf(row, index)));
  return builder.finish();
}

export function cellOf(value: unknown): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '').trim();
}

export function tableOfRecords(records: readonly Record<string, unknown>[], context: TableContext): Table {
  const headings = [...new Set(records.slice(0, SAMPLE_ROWS).flatMap(Object.keys))];
  return tableOfRows(headings, records, (record) => headings.map((heading) => record[heading]), context);
}
