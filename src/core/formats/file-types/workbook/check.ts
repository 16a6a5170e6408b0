import { zipSync } from 'fflate';
import { LIMITS } from '../../../base/limits';
import { counted } from '../../../base/wording';
import { bytesOf } from '../../archive/entry';
import { listZip } from '../../archive/unzip';
import { fileError } from '../../notes';
import { bytesSource } from '../../source';

// The library unzips without checking sizes, and fills in every empty cell up to the furthest one. So a workbook of a
// kilobyte could take all the memory there is, and is measured here first.

export function checkWorkbookSize(bytes: number, path: string): void {
  if (bytes <= LIMITS.workbookBytes) return;
  throw fileError(
    path,
    `unpacked, it is larger than ${LIMITS.workbookBytes / 2 ** 20} MiB, the limit for a workbook. Save it as CSV.`,
  );
}

const ROW_OR_CELL = /<(?:[\w.-]{1,20}:)?(row|c)(?=[\s/>])([^<>]*)/g;
const ADDRESS = /(?:^|[\s:"'])r\s*=\s*["']([A-Z]*)([^"']*)/g;
const SHEET = /<(?:[\w.-]{1,20}:)?sheet\s/g;

const columnNumber = (letters: string) =>
  [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0);
const columnLetters = (column: number): string =>
  column === 0
    ? ''
    : columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

/** A sheet's rows times its columns, and its XML with every cell's address, which some writers leave out. */
function addressed(sheet: string, path: string): { xml: string; area: number } {
  let [row, column, rows, columns] = [0, 0, 0, 1];
  const xml = sheet.replace(ROW_OR_CELL, (tag: string, name: string, attributes: string) => {
    [row, column] = name === 'row' ? [row + 1, 0] : [row, column + 1];
    const given = [...attributes.matchAll(ADDRESS)];
    if (given.length > 0) [column, row] = [columnNumber(given[0][1]), Number(given[0][2])];
    rows = Math.max(rows, given.length > 1 || !Number.isInteger(row) ? Infinity : row);
    columns = Math.max(columns, column);
    if (columns > LIMITS.columns)
      throw fileError(path, `it has ${columns} columns; the limit is ${LIMITS.columns}.`);
    const opening = tag.slice(0, tag.length - attributes.length);
    return given.length > 0 ? tag : `${opening} r="${columnLetters(column)}${row}"${attributes}`;
  });
  return { xml, area: rows * columns };
}

/** The workbook's XML as a zip that needs no unpacking, if it is within the limits. */
export async function checkedCopy(bytes: Uint8Array, path: string): Promise<ArrayBuffer> {
  const parts = (await listZip(bytesSource(bytes, path))).filter(({ name }) => /\.(xml|rels)$/.test(name));
  checkWorkbookSize(
    parts.reduce((sum, { size }) => sum + size, 0),
    path,
  );
  const files: [string, Uint8Array][] = [];
  const areas: number[] = [];
  let sheets = 0;
  for (const { name, chunks } of parts) {
    const text = new TextDecoder().decode(await bytesOf(chunks()));
    const sheet = text.includes('sheetData') ? addressed(text, path) : undefined;
    if (sheet) areas.push(sheet.area);
    sheets += text.match(SHEET)?.length ?? 0;
    files.push([name, new TextEncoder().encode(sheet?.xml ?? text)]);
  }
  // Sheets that have no part of their own may each name the largest.
  const repeated = Math.max(sheets - areas.length, 0) * Math.max(0, ...areas);
  if (!(areas.reduce((sum, area) => sum + area, repeated) <= LIMITS.workbookCells)) {
    throw fileError(
      path,
      `it has more than ${counted(LIMITS.workbookCells, 'cell')}, the limit for a workbook. Save it as CSV.`,
    );
  }
  return zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0, 1) }).buffer;
}
