import type { Entry } from '../archive/entry';
import { baseName, folderOf, withoutExtension } from '../file-name';
import { isIncidental } from '../file-types/recognise';
import { LAYOUTS } from '../layouts/catalog';
import { isBystander, motionNamed, sensorNamed, type SensorName } from '../table/sensor-names';

/** A file that holds one sensor of a recording. The files of one recording have the same `key`. */
export type Member = SensorName & { key: string };

const TREE_PATTERNS = LAYOUTS.flatMap(({ pairsBy }) => pairsBy ?? []);
/** Some tools put each sensor's own rate in its file's name. */
const RATE = /\d+(\.\d+)? ?hz/i;

/** A file's path from the top, with each `..` resolved, so that every folder in it has its real name. */
export function fullPathOf({ above, path }: Pick<Entry, 'above' | 'path'>): string {
  const parts: string[] = [];
  for (const part of (above ? `${above}/${path}` : path).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** For a set that keeps each sensor in a tree of its own, with the same paths in each. */
function inTree(entry: Entry, shared: RegExpExecArray): Member | undefined {
  const trees = shared.input.slice(0, shared.index).split('/').filter(Boolean).slice(-2).reverse();
  const named = trees.some((tree) => /devicemotion/i.test(tree))
    ? undefined
    : trees.map(sensorNamed).find(Boolean);
  return named && { ...named, stem: entry.path, key: shared[0] };
}

function byName({ path, found }: Entry): Member | undefined {
  const [name, folder] = [withoutExtension(baseName(path)), folderOf(path)];
  const [own, parent] = [motionNamed(name), sensorNamed(withoutExtension(baseName(folder)))];
  if (own?.stem === '') return { ...own, key: `${folder}/${own.worn ?? ''}/` };
  // The sensor may be in the folder's name as well, or only there: `gyro/walk_gyro.csv`, `gyro/walk.csv`.
  // phyphox names a folder for its experiment, and two experiments are two recordings.
  const plain = found && !/^raw data$/i.test(name) && !isBystander(name);
  const sorted = parent && (own ? parent.sensor === own.sensor : plain && parent.stem === '');
  const named = own ?? (sorted ? { ...parent, stem: name } : undefined);
  const home = sorted ? `${folderOf(folder)}/*${parent.stem}` : folder;
  return named && { ...named, key: `${home}/${named.stem.replace(RATE, '').toLowerCase()}` };
}

/** Which recording a file belongs to, if its name or folder says that it holds one sensor. */
export function membership(entry: Entry): Member | undefined {
  if (/\.(json|jsonl|ndjson|cbor|zip)(\.gz)?$/i.test(entry.path)) return undefined;
  const full = fullPathOf(entry);
  const shared = TREE_PATTERNS.map((pattern) => pattern.exec(full)).find(Boolean);
  const member = shared ? inTree(entry, shared) : byName(entry);
  // A file that is only worth a try must not bring down those that it would join.
  return member && isIncidental(entry) ? { ...member, key: `${member.key}?` } : member;
}
