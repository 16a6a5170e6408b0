import { baseName, folderOf, withoutExtension } from '../file-name';
import { bareName } from '../file-types/recognise';
import type { Facts } from '../layouts/layout';
import type { Bundle } from './bundles';
import { fullPathOf } from './membership';

const DATE_STAMP =
  /(?:(?:19|20)\d\d[-_.]\d\d[-_.]\d\d|(?<!\d)(?:(?:19|20)\d{6}|\d\d[-_.]\d\d[-_.](?:19|20)\d\d))(?:[-_ T]?\d\d[-_.:]?\d\d(?:[-_.:]?\d\d)?)?(?!\d)/;
const EDGES = /^[ _.-]+|[ _.-]+$/g;

/** Names that say nothing of the activity. Inside a folder or zip, the folder's name is used instead. */
const BLAND =
  /^((raw|sensor)?[ _-]?data|trial|take|recording|sample|session|subject|sub|merged|combined|export|log|sheet|tabelle|feuil|hoja)$/i;

/** A name less its extension, its date stamp and then its last counter: `Running11-2025-10-30_09-54-41` gives `Running`. */
export function labelInName(name: string): string {
  const undated = withoutExtension(name.slice(0, 300))
    .replace(/ \(\d+\)$/, '')
    .replace(DATE_STAMP, '')
    .replace(EDGES, '');
  return undated.replace(/\d+$/, '').replace(EDGES, '');
}

/** What a bundle's recordings are called, and the label that its file or folder name gives. */
export function namesOf({ path, files, sides }: Bundle, { stamp }: Facts): { name: string; label: string } {
  const [{ entry, stem }] = files;
  const folder = baseName(folderOf(fullPathOf(entry)));
  const file = baseName(entry.path);
  const several = files.length > 1;
  const phyphox = /^raw data\.csv$/i.test(file);
  if (folder !== '' && (stem === '' || phyphox)) {
    const whole =
      several ||
      (entry.found === true &&
        (phyphox || sides?.['Metadata.csv'] !== undefined || /\.(zip|xls[xm])$/i.test(folder)));
    return { name: whole ? folder : file, label: labelInName(folder) };
  }
  const stamped = several && stem !== undefined && stem !== entry.path ? stem : bareName(file);
  const own = labelInName(stamp ? stamped.replace(stamp, '') : stamped);
  const useFolder = folder !== '' && (own === '' || (entry.found === true && BLAND.test(own)));
  return { name: baseName(path), label: useFolder ? labelInName(folder) : own };
}
