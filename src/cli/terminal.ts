import type { Progress } from '../core/base/progress';
import { showCell, type ReportCell } from '../core/evaluation/report/tables';
import { writeOutput } from './files';

const REDRAW_MS = 100;
const JSON_DEPTH_OF_WINDOWS = 4;

/** Keeps text from a file from moving the cursor or changing colours. */
const harmless = (text: string) => text.replace(/(?!\n)\p{Cc}/gu, ' ');

const MOST_SHOWN_CHARACTERS = 60;

/** A stranger's text as a short piece of one line, with nothing in it that steers a terminal. */
export function shown(text: string): string {
  const most = MOST_SHOWN_CHARACTERS;
  const characters = [...text.slice(0, 4 * most).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' ')];
  return characters.slice(0, most).join('') + (characters.length > most ? '…' : '');
}

let drawnAt: number | undefined;

function clearProgress(): void {
  if (drawnAt !== undefined) process.stderr.write('\r\x1b[K');
  drawnAt = undefined;
}

/** One line on standard error that redraws itself. Only a terminal gets it; a log would fill with it. */
export function showProgress({ stage, share }: Progress): void {
  const at = performance.now();
  if (!process.stderr.isTTY || at - (drawnAt ?? -Infinity) < REDRAW_MS) return;
  drawnAt = at;
  const line = `${String(Math.floor(100 * share)).padStart(3)}% ${harmless(stage)}`;
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
}

/** A result, on standard output. */
export function print(text = ''): void {
  clearProgress();
  process.stdout.write(`${harmless(text)}\n`);
}

/** JSON in pieces. The lists of windows for a day's recording would make one string of tens of megabytes. */
function* jsonPieces(value: unknown, depth: number): Generator<string> {
  if (Array.isArray(value) && depth > 0) {
    for (const [i, item] of value.entries()) {
      yield i === 0 ? '[' : ',';
      yield* jsonPieces(item, depth - 1);
    }
    yield value.length === 0 ? '[]' : ']';
  } else if (typeof value === 'object' && value !== null && depth > 0) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [i, [key, item]] of entries.entries()) {
      yield `${i === 0 ? '{' : ','}${JSON.stringify(key)}:`;
      yield* jsonPieces(item, depth - 1);
    }
    yield entries.length === 0 ? '{}' : '}';
  } else yield JSON.stringify(value);
}

export async function printJson(value: object): Promise<void> {
  clearProgress();
  function* batches() {
    let text = '';
    for (const piece of jsonPieces(value, JSON_DEPTH_OF_WINDOWS)) {
      text += piece;
      if (text.length < 2 ** 15) continue;
      yield text;
      text = '';
    }
    yield `${text}\n`;
  }
  await writeOutput('-', batches());
}

/** Anything that is not a result, on standard error. */
export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${harmless(text)}\n`);
}

export const warn = (text: string) => tell(`warning: ${text}`);

/** Reports a fault and lets the work go on. The exit code will be 1. */
export function fail(text: string): void {
  tell(`error: ${text}`);
  process.exitCode = 1;
}

/** East Asian characters and emoji take two columns, and marks take none. */
function columnsOf(text: string): number {
  return [...text.replace(/\p{M}/gu, '')].reduce(
    (sum, character) => sum + (character.codePointAt(0)! >= 0x2e80 ? 2 : 1),
    0,
  );
}

/** Columns of text are set to the left, and columns of numbers to the right. */
export function formatTable(headings: string[], rows: ReportCell[][], indent = ''): string {
  const lines = [headings, ...rows.map((row) => row.map(showCell))];
  const widths = headings.map((_, column) =>
    lines.reduce((most, line) => Math.max(most, columnsOf(line[column])), 0),
  );
  const padded = (cell: string, column: number) => {
    const padding = ' '.repeat(widths[column] - columnsOf(cell));
    return typeof rows[0]?.[column] === 'string' ? cell + padding : padding + cell;
  };
  return lines.map((line) => (indent + line.map(padded).join('  ')).trimEnd()).join('\n');
}

/** This computer's time zone. */
export const ownZone = () => new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';

/** `9.8 s`, `4.5 min`, `2.0 h`. */
export function formatDuration(seconds: number): string {
  const [value, unit] =
    seconds < 120 ? [seconds, 's'] : seconds < 7200 ? [seconds / 60, 'min'] : [seconds / 3600, 'h'];
  return `${value.toFixed(value < 1 ? 2 : 1)} ${unit}`;
}
