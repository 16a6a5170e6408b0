import { groupBy } from '../../math/arrays';
import { bytesOf, type Entry } from '../archive/entry';
import { MAX_SIDE_BYTES, readSmallText } from '../bundles/side-files';
import { baseName, folderOf } from '../file-name';
import { listed, Notes } from '../notes';
import type { PassedOver } from '../result';
import { INFO_LABELS, parseInfoLabels } from './edge-impulse';
import { parseManifest, type Details } from './parse';
import { MANIFEST_NAME } from './write';

const MOST_FAULTS_TOLD = 3;

const PARSERS = new Map([
  [MANIFEST_NAME, parseManifest],
  [INFO_LABELS, parseInfoLabels],
]);

export interface Described {
  /** Every file but the manifests. */
  entries: Entry[];
  details: Map<Entry, Details>;
  /** The parts of manifests that could not be used. */
  unused: PassedOver[];
}

const keyOf = (path: string) => path.normalize('NFC').replaceAll('\\', '/').replace(/\/$/, '');

/** Finds the file at a path, or the files of the folder there. */
function finderAmong(entries: readonly Entry[]): (path: string) => Entry[] {
  const files = groupBy(entries, ({ path }) => keyOf(path));
  const folders = groupBy(entries, ({ path }) => keyOf(folderOf(path)));
  return (path) => files.get(keyOf(path)) ?? folders.get(keyOf(path)) ?? [];
}

async function manifestIn(entry: Entry) {
  const parse = PARSERS.get(baseName(entry.path).toLowerCase());
  if (!parse || entry.size > MAX_SIDE_BYTES) return undefined;
  // A control character in somebody's notes makes the file look damaged, and should not cost every row.
  const leniently = async () => new TextDecoder().decode(await bytesOf(entry.chunks()));
  // One that cannot be opened stays among the files, where its error comes in its turn.
  return readSmallText(entry, new Notes())
    .catch(leniently)
    .then(parse, () => undefined);
}

/** Takes the manifests from among the files of some inputs, and gives each file its row. */
export async function findManifests(inputs: readonly Entry[][]): Promise<Described> {
  const all = inputs.flat();
  const [manifests, details, unused] = [new Set<Entry>(), new Map<Entry, Details>(), [] as PassedOver[]];
  let findAnywhere: ReturnType<typeof finderAmong> | undefined;
  for (const input of inputs) {
    let find: typeof findAnywhere;
    for (const entry of input) {
      const manifest = await manifestIn(entry);
      if (!manifest) continue;
      // Two zips may share a name, so one inside a zip speaks only for that zip.
      find ??= input.length > 1 ? finderAmong(input) : (findAnywhere ??= finderAmong(all));
      const { path } = entry;
      const folder = path.slice(0, -baseName(path).length);
      const [missing, repeated, seen] = [[] as string[], new Set<string>(), new Set<Entry>()];
      for (const row of manifest.rows) {
        const files = row.file === '' ? [] : find(folder + row.file.replace(/^(\.?[/\\])+/, ''));
        if (files.length === 0) missing.push(row.file);
        for (const file of files) {
          if (seen.has(file)) repeated.add(row.file);
          seen.add(file);
          details.set(file, row);
        }
      }
      const faults = manifest.faults.slice(0, MOST_FAULTS_TOLD);
      const untold = manifest.faults.length - faults.length;
      if (untold > 0) faults.push(`${untold} more of its cells cannot be read.`);
      if (missing.length > 0) faults.push(`it lists ${listed(missing)}, not found beside it.`);
      if (repeated.size > 0)
        faults.push(`it has several rows for ${listed([...repeated])}, and the last was used.`);
      if (manifest.rows.length + faults.length === 0) faults.push('it lists no files.');
      for (const fault of faults) unused.push({ kind: 'passed-over', path, message: `${path}: ${fault}` });
      manifests.add(entry);
    }
  }
  return { entries: all.filter((entry) => !manifests.has(entry)), details, unused };
}
