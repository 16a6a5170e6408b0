import { renderFigure } from '../../charts/render';
import { writeTable } from '../../formats/csv';
import { safeFileName, uniqueNamer } from '../../formats/file-name';
import type { Evaluation } from '../evaluation';
import { dataTablesOf } from './data-tables';
import { reportPage } from './page';
import { tablesOf, type ReportTable } from './tables';

export interface ReportFile {
  name: string;
  text: string;
}

function csvOf({ headings, rows }: Pick<ReportTable, 'headings' | 'rows'>): string {
  const plain = rows.map((row) =>
    row.map((cell) => (typeof cell === 'object' ? Number(cell.share.toFixed(6)) : cell)),
  );
  return writeTable([headings, ...plain]);
}

/** `index.html`, which stands alone, then each chart as SVG and each table as CSV. */
export function buildReport(evaluation: Evaluation): ReportFile[] {
  const unique = uniqueNamer();
  return [
    { name: 'index.html', text: reportPage(evaluation) },
    ...evaluation.figures.map((figure) => ({
      name: `${unique(safeFileName(figure.id))}.svg`,
      text: renderFigure(figure, { theme: 'light' }),
    })),
    ...[...Object.values(tablesOf(evaluation)), ...dataTablesOf(evaluation)].map((table) => ({
      name: `${table.id}.csv`,
      text: csvOf(table),
    })),
  ];
}
