import type { Entry } from '../archive/entry';
import { baseName, folderOf } from '../file-name';
import { bareName, isIncidental } from '../file-types/recognise';
import { LAYOUTS } from '../layouts/catalog';
import { REPORTS } from '../layouts/outputs';
import { isBystander, otherSensorNamed, type SensorName } from '../table/sensor-names';
import { membership, type Member } from './membership';

export type SensorFile = Partial<SensorName> & { entry: Entry };

/** The files that make up one recording, or one file's trials. */
export interface Bundle {
  /** The file, or the folder of sensor files. */
  path: string;
  files: SensorFile[];
  /** The small files beside them that some tool keeps its settings or labels in, by the name that it gives them. */
  sides?: Record<string, Entry>;
  /**
   * What comes of it if it cannot be read, in place of a failure. `if-no-motion` passes it over when it is about
   * something else, and `always` whatever is wrong.
   */
  optional?: 'if-no-motion' | 'always';
  /** Why it is not read at all. */
  leftOut?: string;
}

const SIDE_FILES = [...new Set(LAYOUTS.flatMap(({ sideFiles }) => sideFiles ?? []))];

const NESTED_SIDES = SIDE_FILES.filter((name) => name.includes('/'));

/** Room for a header and no rows, which is how a sensor that never reported is saved. */
export const isEmpty = ({ entry }: SensorFile) => entry.size <= 40;

export const bytesIn = ({ files }: Bundle) => files.reduce((sum, { entry }) => sum + entry.size, 0);

const isSideFile = ({ path }: Entry) =>
  SIDE_FILES.some((name) => name.toLowerCase() === baseName(path).toLowerCase());
const nameOf = ({ path }: Entry) => bareName(baseName(path));
const inFolder = (folder: string, name: string) => (folder ? `${folder}/${name}` : name).toLowerCase();

/** What each folder holds, as far as its files' names tell. */
class Folders {
  private readonly byPath: Map<string, Entry>;
  private readonly stems = new Set<string>();
  private readonly paired = new Set<string>();
  private readonly accelerometers = new Set<string>();

  constructor(entries: readonly Entry[], members: readonly (Member | undefined)[]) {
    this.byPath = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
    entries.forEach((entry, i) => {
      const [folder, member] = [folderOf(entry.path), members[i]];
      if (!member) return;
      this.stems.add(inFolder(folder, member.stem));
      this.paired.add(folder);
      if (
        member.stem === '' &&
        member.sensor !== 'gyro' &&
        member.sensor !== 'gravity' &&
        !isEmpty({ entry })
      )
        this.accelerometers.add(inFolder(folder, member.worn ? 'worn' : 'phone'));
    });
  }

  find = (folder: string, name: string) => this.byPath.get(inFolder(folder, name));

  /** Whether a folder has a motion sensor's file with this as the rest of its name. */
  hasStem = (folder: string, stem: string) => this.stems.has(inFolder(folder, stem));

  hasMotionOf = (folder: string, device: 'phone' | 'worn') =>
    this.accelerometers.has(inFolder(folder, device));

  /** Whether a file only goes with the motion beside it: a side file, another sensor's, or a report's. */
  isCompanion(entry: Entry): boolean {
    const [folder, name] = [folderOf(entry.path), nameOf(entry)];
    if (entry.found && /(^|\/)meta\/(device|time)\.csv$/i.test(entry.path)) return true;
    const isReport = ({ marks, files }: (typeof REPORTS)[number]) =>
      files.test(baseName(entry.path)) && marks.every((mark) => this.find(folder, mark));
    if (entry.found && REPORTS.some(isReport)) return true;
    if (!this.paired.has(folder)) return false;
    if (isSideFile(entry)) return true;
    const other = otherSensorNamed(name);
    if (this.hasStem(folder, '') && isBystander(name)) return true;
    return other?.lookalike === true && this.hasStem(folder, other.stem);
  }

  sidesIn(folder: string): Bundle['sides'] {
    return Object.fromEntries(
      SIDE_FILES.map((name) => [name, this.find(folder, name)]).filter(([, entry]) => entry),
    );
  }
}

function reasonToLeaveOut(entry: Entry, member: Member | undefined, folders: Folders): string | undefined {
  const folder = folderOf(entry.path);
  const twin =
    isIncidental(entry) &&
    (folders.find(folder, `${nameOf(entry)}.csv`) ?? folders.find(folder, `${nameOf(entry)}.txt`));
  if (twin) return `it seems to repeat ${baseName(twin.path)}. To read it, give it on its own.`;
  if (member?.worn && entry.found && folders.hasMotionOf(folder, 'phone'))
    return `it is from another device (${member.worn}), and the phone's own sensors were read. To read it, give it on its own.`;
  return undefined;
}

function optionality(entry: Entry, member: Member | undefined, folders: Folders): Bundle['optional'] {
  if (!entry.found) return undefined;
  const folder = folderOf(entry.path);
  if (isIncidental(entry)) return 'always';
  // A phone that only relayed a watch may have left a file or two of its own.
  if (member)
    return member.stem === '' &&
      !member.worn &&
      folders.hasMotionOf(folder, 'worn') &&
      !folders.hasMotionOf(folder, 'phone')
      ? 'always'
      : undefined;
  return folders.hasStem(folder, '') || /\.(json|jsonl|ndjson)$/i.test(entry.path)
    ? 'if-no-motion'
    : undefined;
}

/** Sorts files into bundles, in the order of each bundle's first file. */
export function bundle(entries: readonly Entry[]): Bundle[] {
  const members = entries.map((entry) => (isSideFile(entry) ? undefined : membership(entry)));
  const folders = new Folders(entries, members);
  const open = new Map<string, Bundle>();
  const bundles: Bundle[] = [];

  entries.forEach((entry, i) => {
    const [folder, member] = [folderOf(entry.path), members[i]];
    if (member ? member.worn && entry.found && isEmpty({ entry }) : folders.isCompanion(entry)) return;
    const leftOut = reasonToLeaveOut(entry, member, folders);
    const file = { ...member, entry };
    const single = {
      path: entry.path,
      files: [file],
      optional: optionality(entry, member, folders),
      leftOut,
      // A side file in a folder of its own goes with any file beside that folder.
      ...(NESTED_SIDES.some((name) => folders.find(folder, name)) && { sides: folders.sidesIn(folder) }),
    };
    if (!member || leftOut) return void bundles.push(single);
    const joined = open.get(member.key);
    if (joined && !joined.files.some(({ sensor, raw }) => sensor === member.sensor && raw === member.raw)) {
      joined.files.push(file);
      if (member.stem === '' && folder !== '') joined.path = folder;
      return;
    }
    bundles.push({ ...single, sides: folders.sidesIn(folder) });
    open.set(member.key, bundles.at(-1)!);
  });
  return bundles;
}
