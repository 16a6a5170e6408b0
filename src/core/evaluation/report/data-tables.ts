import type { Figure } from '../../charts/figure';
import { toDecimals } from '../../math/arrays';
import type { Evaluation } from '../evaluation';
import type { ReportTable } from './tables';

type DataTable = Omit<ReportTable, 'title'>;

const CHARTS_OF_THE_MODEL = ['transitions', 'emission-means', 'likelihood'];

function tableOf(figure: Figure): DataTable | [] {
  const { id } = figure;
  if (figure.kind === 'heatmap') {
    const headings = [`${figure.yLabel} \\ ${figure.xLabel.toLowerCase()}`, ...figure.columns];
    return { id, headings, rows: figure.rows.map((name, row) => [name, ...figure.values[row]]) };
  }
  if (figure.kind !== 'lines') return [];
  const rows = figure.series.flatMap(({ name, x, y }) => x.map((at, i) => [name, at, y[i]]));
  return { id, headings: ['Curve', figure.xLabel, figure.yLabel], rows };
}

function sequenceTable({ sequence, verdicts }: Evaluation): DataTable[] {
  if (!sequence) return [];
  const names = new Map(verdicts.map(({ recording, name }) => [recording, name]));
  const rows = sequence.map(({ recording, start, end, windows, truth, decoded, live }) => [
    names.get(recording) ?? '',
    ...toDecimals([start, end], 3),
    windows,
    truth,
    decoded,
    live,
  ]);
  const headings = ['Recording', 'Start', 'End', 'Windows', 'True', 'Decoded', 'Live'];
  return [{ id: 'decoded-sequence', headings, rows }];
}

/** The numbers behind some of the charts, under the same names. They are too many to show on the page. */
export function dataTablesOf(evaluation: Evaluation): DataTable[] {
  const charted = evaluation.figures.filter(({ id }) => CHARTS_OF_THE_MODEL.includes(id));
  return [...charted.flatMap(tableOf), ...sequenceTable(evaluation)];
}
