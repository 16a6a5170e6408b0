import { isInputError } from '../../base/errors';
import { checkSize } from '../archive/allowance';
import type { Entry } from '../archive/entry';
import { baseName } from '../file-name';
import type { Sheet } from '../file-types/file-type';
import { Notes, NotMotionError, OwnOutputError } from '../notes';
import type { Overrides } from '../overrides';
import type { Outcome } from '../result';
import { recordingsOf, resultsOfTrials } from '../signal/recordings';
import { draftOf } from '../signal/trials';
import { bundle, type Bundle } from './bundles';
import { namesOf } from './names';
import { parseBundle, UnrelatedFiles } from './parse-bundle';
import type { Peers } from './peers';

function messageOf({ path, files, sides = {} }: Bundle, error: unknown): string {
  const detail = error instanceof Error ? error.message : String(error);
  const paths = [
    path,
    ...[...files.map(({ entry }) => entry), ...Object.values(sides)].map((one) => one.path),
  ];
  if (isInputError(error)) return paths.some((one) => detail.startsWith(one)) ? detail : `${path}: ${detail}`;
  const cause =
    error instanceof RangeError
      ? 'there is not enough memory to hold it.'
      : `it could not be read (${detail}).`;
  return `${path}: ${cause}`;
}

function outcomeOfError(given: Bundle, error: unknown, notes: Notes): Outcome[] {
  const { path, files, optional } = given;
  const message = messageOf(given, error);
  if (error instanceof OwnOutputError && files[0].entry.found) return [];
  const noMotion = error instanceof NotMotionError;
  if (optional === 'if-no-motion' && ((noMotion && !error.hasNumbers) || files[0].entry.size === 0))
    return [];
  if (optional === 'always' || (optional && noMotion)) return [{ kind: 'passed-over', path, message }];
  return [{ kind: 'failure', path, message, ...(notes.columns && { columns: notes.columns }) }];
}

/** A workbook's sheets are read as a folder's files are: each may be a recording, or one sensor of it. */
function bundlesOfSheets({ path, above }: Entry, sheets: Sheet[]): Bundle[] {
  const entries = sheets.map(({ name, size, chunks }) => ({
    path: `${path}/${name.replaceAll('/', ' ')}.csv`,
    found: true,
    above,
    size,
    chunks,
  }));
  return bundle(entries).map((one) => ({ ...one, optional: 'always' }));
}

export async function readBundle(
  given: Bundle,
  overrides: Overrides,
  peers: Peers,
  inPieces = false,
): Promise<Outcome[]> {
  const { path, files, leftOut } = given;
  if (leftOut) return [{ kind: 'passed-over', path, message: `${path}: ${leftOut}` }];
  const each = async (bundles: Bundle[], encoding?: string) => {
    const outcomes: Outcome[][] = [];
    for (const one of bundles) outcomes.push(await readBundle(one, { ...overrides, encoding }, peers));
    return outcomes.flat();
  };
  const notes = new Notes();
  try {
    const long = inPieces && (await (await import('../stream/read-long')).readLong(given, overrides, peers));
    if (long) return [long];
    for (const { entry } of files) checkSize(entry);
    const parsed = await parseBundle(given, overrides, notes);
    if ('sheets' in parsed) {
      const outcomes = await each(bundlesOfSheets(files[0].entry, parsed.sheets));
      if (given.optional || outcomes.some(({ kind }) => kind === 'recording')) return outcomes;
      return outcomes.map((outcome) =>
        outcome.kind === 'passed-over' ? { ...outcome, kind: 'failure' } : outcome,
      );
    }
    const draft = draftOf(parsed, path, overrides, notes);
    const twin = await peers.twinOf(draft);
    if (twin)
      return each([{ ...given, leftOut: `it repeats ${baseName(twin)}. To read it, give it on its own.` }]);
    const verdict = await peers.verdictOn(draft);
    const trials = recordingsOf(draft, verdict, namesOf(given, parsed.facts), overrides, notes);
    return resultsOfTrials(trials, notes);
  } catch (error) {
    if (!(error instanceof UnrelatedFiles)) return outcomeOfError(given, error, notes);
    return each(
      files.map((file) => ({ ...given, path: file.entry.path, files: [file] })),
      overrides.encoding,
    );
  }
}
