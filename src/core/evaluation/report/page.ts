import { percent } from '../../base/wording';
import type { Figure } from '../../charts/figure';
import { FONT_FAMILY, renderFigure } from '../../charts/render';
import { escapeMarkup as escape } from '../../charts/svg';
import type { Evaluation } from '../evaluation';
import { methodOf, scoresOf, showCell, tablesOf, type ReportTable } from './tables';

const OPEN_ROWS = 30;
const LONG_CHARACTERS = 24;

/** What a page shows besides the evaluation's own tables. The last three come from the recordings. */
export interface Contents {
  charts: Record<'scores' | 'model' | 'data', Figure[]>;
  modelWarnings: string[];
  signals?: Figure[];
  data?: ReportTable;
  glossary?: ReportTable;
}

export const REPORT_STYLE = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --ink: #1a1d23; --soft: #565d69; --line: #e1e4e9; --warn: #b45309 }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #0f1115; --card: #191c22; --ink: #eceef2; --soft: #a4abb8; --line: #2c313a; --warn: #f0a64b }
}
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 ${FONT_FAMILY} }
main { max-width: 1180px; margin: auto; padding: 32px 14px 56px }
h1 { margin: 0; font-size: 28px; letter-spacing: -0.02em }
h2 { margin: 36px 0 12px; font-size: 19px }
p, li { margin: 4px 0; overflow-wrap: anywhere }
small, .soft, th { color: var(--soft) }
.card { margin: 0; padding: 18px; background: var(--card); border: 1px solid var(--line); border-radius: 14px; break-inside: avoid }
.scores { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 14px; margin: 22px 0 14px }
.scores strong { display: block; font-size: 32px; line-height: 1.25; letter-spacing: -0.02em }
ul.card { padding-left: 36px; margin-bottom: 14px } li::marker { color: var(--warn) }
.charts { columns: 2 480px; gap: 14px }
.charts .card { margin-bottom: 14px }
figcaption { margin-bottom: 14px } figcaption strong, figcaption small { display: block } small { font-size: 13px }
svg { display: block; max-width: 100%; height: auto; margin: auto }
.narrow { display: none }
@media screen and (max-width: 520px) { .wide { display: none } .narrow { display: block } .card { padding: 14px } main th, main td { padding: 7px 5px; font-size: 13px } }
.table { overflow-x: auto } summary { cursor: pointer }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 7px 10px; text-align: left; white-space: nowrap } th { font-size: 13px; font-weight: 600 }
.wraps { white-space: normal; overflow-wrap: anywhere; min-width: 9em }
td { border-top: 1px solid var(--line) } .number { text-align: right }
`;

export function tableSection({ title, headings, rows }: ReportTable): string {
  if (rows.length === 0) return '';
  const classOf = (cell: string, column: number) =>
    typeof rows[0][column] !== 'string'
      ? ' class="number"'
      : cell.length > LONG_CHARACTERS
        ? ' class="wraps"'
        : '';
  const row = (tag: string, cells: string[]) =>
    `<tr>${cells.map((cell, i) => `<${tag}${classOf(cell, i)}>${escape(cell)}</${tag}>`).join('')}</tr>`;
  const body = rows.map((cells) => row('td', cells.map(showCell))).join('\n');
  const table = `<div class="table" tabindex="0" role="group" aria-label="${title}"><table><thead>${row('th', headings)}</thead><tbody>${body}</tbody></table></div>`;
  const folded = `<details><summary>Show all ${rows.length}</summary>${table}</details>`;
  return `<h2>${title}</h2><div class="card">${rows.length > OPEN_ROWS ? folded : table}</div>`;
}

/** Drawn at two widths, because a wide chart shrunk to a phone has text too small to read. */
function chart(figure: Figure): string {
  return `<figure class="card"><figcaption><strong>${escape(figure.title)}</strong><small>${escape(figure.caption)}</small></figcaption>
<div class="wide">${renderFigure(figure, { width: 530 })}</div><div class="narrow">${renderFigure(figure, { width: 310 })}</div></figure>`;
}

const score = (name: string, value: string, note: string) =>
  `<div class="card">${name}<strong>${value}</strong><small>${note}</small></div>`;

const list = (items: string[]) =>
  items.length === 0
    ? ''
    : `<ul class="card">${items.map((item) => `<li>${escape(item)}</li>`).join('')}</ul>`;

function chartSection(title: string, figures: Figure[], cautions: string[] = []): string {
  if (figures.length + cautions.length === 0) return '';
  return `<h2>${title}</h2>${list(cautions)}<div class="charts">${figures.map(chart).join('\n')}</div>`;
}

/** Takes out of any text the folders that all of these paths begin with. */
function shortenerOf(paths: readonly string[]): (text: string) => string {
  let shared = /^.*[/\\]/.exec(paths[0] ?? '')?.[0] ?? '';
  while (!paths.every((path) => path.startsWith(shared))) shared = shared.replace(/[^/\\]*[/\\]$/, '');
  return (text) => (shared.length > 1 ? text.replaceAll(shared, '') : text);
}

/** One page that needs no other file, and runs no script. */
export function reportPage(
  evaluation: Evaluation,
  { charts, modelWarnings, signals, data, glossary }: Contents,
): string {
  const { recipe, settings, windows, verdicts, split } = evaluation;
  const shorten = shortenerOf(verdicts.map(({ name }) => name));
  const [advice, ...warnings] = [evaluation.advice, ...evaluation.warnings].map(shorten);
  const shortened = verdicts.map((verdict) => ({ ...verdict, name: shorten(verdict.name) }));
  const { labels, subjects, minutes, recordings } = tablesOf({ ...evaluation, verdicts: shortened });
  const ofModel = modelWarnings.map(shorten).filter((warning) => !warnings.includes(warning));
  const isScored = split === 'model' || split === 'test';
  const scores = scoresOf(evaluation).map(({ name, accuracy, count, interval: [low, high] }) =>
    score(
      name,
      percent(accuracy),
      `right of ${showCell(count)}<br>${(100 * low).toFixed(1)}–${percent(high)}`,
    ),
  );
  const settingsLine = Object.entries(settings).map(([key, value]) => `${key}=${value}`);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Kinemark evaluation: ${escape(recipe)}</title><style>${REPORT_STYLE}</style></head>
<body><main><h1>Kinemark evaluation</h1>
<p class="soft">${evaluation.split === 'model' ? `A ${escape(recipe)} model, scored on` : `The ${escape(recipe)} recipe, scored on held-out data:`} ${methodOf(evaluation)}. A window called unknown counts as wrong. Ranges are 95% intervals.</p>
<div class="scores">${scores.join('')}${score('Macro F1', percent(windows.macroF1), `over windows<br>${percent(windows.unknownShare)} unknown`)}</div>
${advice && `<p class="card"><strong>Next:</strong> ${escape(advice)}</p>`}
${warnings.length === 0 ? '' : `<h2>Cautions</h2>${list(warnings)}`}
${tableSection(labels)}
${chartSection(isScored ? 'Charts of the scores' : 'Charts of the held-out scores', charts.scores)}
${tableSection(subjects)}${minutes ? tableSection(minutes) : ''}
${tableSection(recordings)}
${chartSection(isScored ? 'The model' : 'The model trained on all the recordings', charts.model, ofModel)}
${data ? tableSection(data) : ''}
${chartSection('Charts of the data', charts.data)}
${chartSection('Raw signals', signals ?? [])}
${glossary ? tableSection(glossary) : ''}
<h2>In Python</h2><p class="card">${glossary ? 'Open notebook.ipynb, which is beside this page with the files that it reads.' : 'This report has no notebook, because some of its recordings have changed or are gone.'}</p>
<h2>Settings</h2><p class="card soft">${escape(settingsLine.join(', '))}</p>
</main></body></html>
`;
}
