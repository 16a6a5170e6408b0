import type { Entry } from '../archive/entry';
import { baseName } from '../file-name';
import { fileError, Notes } from '../notes';
import { splitCells } from '../table/cells';
import { open, wholeOf, withText } from '../text/text';

export const MAX_SIDE_BYTES = 2 ** 24;

/** Split by whichever delimiter gives the most cells in one of the first lines. Spaces count only if none does. */
function rowsOf(text: string): string[][] {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const width = (delimiter: string) =>
    Math.max(0, ...lines.slice(0, 5).map((line) => splitCells(line, delimiter).length));
  const best = [',', ';', '\t'].reduce((a, b) => (width(b) > width(a) ? b : a));
  const delimiter = width(best) > 1 ? best : ' ';
  return lines.map((line) => splitCells(line, delimiter)).filter((cells) => cells.some(Boolean));
}

/** The whole of a file that goes with recordings, and is none itself. */
export async function readSmallText(entry: Entry, notes: Notes): Promise<string> {
  const checkSize = (bytes: number) => {
    if (bytes > MAX_SIDE_BYTES)
      throw fileError(entry.path, 'it is far too large for what its name says it is.');
  };
  checkSize(entry.size);
  return withText(
    await open(entry),
    undefined,
    notes,
    async (text) => text.decode(await wholeOf(text, checkSize)).text,
  );
}

/** The rows of small tables of text, such as Metadata.csv. */
export async function readSideFiles(
  files: Record<string, Entry>,
  notes: Notes,
): Promise<Record<string, string[][]>> {
  const sides: Record<string, string[][]> = {};
  for (const [name, entry] of Object.entries(files)) {
    // How a side file is encoded is no decision about the recording.
    const own = new Notes();
    sides[name] = rowsOf(await readSmallText(entry, own));
    for (const warning of own.warnings) notes.warn(`${baseName(entry.path)}: ${warning}`);
  }
  return sides;
}
