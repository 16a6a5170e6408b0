export type Row = string[];

export function markdownTable(headings: Row, rows: readonly Row[]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
