import { InputError } from '../../core/base/errors';
import type { OnProgress } from '../../core/base/progress';
import { baseName, folderOf } from '../../core/formats/file-name';
import type { Overrides } from '../../core/formats/overrides';
import { planReading, readSources, resultsOf, runTasks } from '../../core/formats/read';
import type { ColumnChoice, Decision, ReadRecording, ReadResult } from '../../core/formats/result';
import { blobSource, type Source } from '../../core/formats/source';
import { normaliseLabel, UNKNOWN } from '../../core/recording/labels';
import { labelsOf, rateHzOf, secondsOf, titleOf, type Recording } from '../../core/recording/recording';
import { listContents } from '../../platform/storage/contents';
import type { Role } from '../../platform/storage/entries';
import { same } from '../../platform/storage/revert';
import { WorkerCrash } from '../connection';
import { envelopeOf, type Envelope } from '../envelope';
import { throttled } from '../serve';
import { markedOnImport } from '../simulated';
import { unitsIn } from '../units';
import { labelFromName, plausibleLabels } from './names';
import { storeIncoming } from './store';

/** What its owner says of a batch. */
export interface Corrections extends Overrides {
  /** Whether the names of its files are their activities. Left out, those that are plausible are. */
  namesAreLabels?: boolean;
}

/** Files that were read in the same way, and that one correction therefore suits. */
export interface BatchPreview {
  id: number;
  corrections: Corrections;
  /** The first file's name. */
  title: string;
  paths: string[];
  recordings: number;
  seconds: number;
  labels: string[];
  subjects: string[];
  /** How many their tool had set aside for testing. */
  forTesting: number;
  /** The labels that names give, by whether they are being used. */
  names: { used: string[]; unused: string[] };
  decisions: Decision[];
  warnings: string[];
  failures: string[];
  columns?: ColumnChoice;
  first?: { format: string; rateHz: number; seconds: number; envelope: Envelope };
}

interface Batch {
  id: number;
  corrections: Corrections;
  /** Read with the corrections of units and columns. The others are laid over them afterwards. */
  results: ReadResult[];
}

const PREVIEW_BUCKETS = 250;

let sources: Source[] = [];
let batches: Batch[] = [];
let plausible = new Set<string>();
let knownLabels = new Set<string>();

function held(id?: number): Batch {
  const batch = id === undefined ? batches.at(0) : batches.find((other) => other.id === id);
  if (!batch) throw new WorkerCrash();
  return batch;
}

/** The readers' messages name command-line flags. Here the form under each message does their job. */
const withoutFlags = (message: string) => message.replace(/ \(--[^)]*\)/g, '');

const pathOf = (result: ReadResult) =>
  result.kind === 'failure' ? result.path : (result.recording.origin.path ?? result.recording.name);

const readIn = ({ results }: Batch) => results.filter((result) => result.kind === 'recording');

const forReading = ({ label, subject, namesAreLabels, ...overrides }: Corrections): Overrides => overrides;

function signatureOf(result: ReadResult): string {
  if (result.kind === 'failure') return JSON.stringify(['failure', result.columns?.headings]);
  const units = result.decisions.filter(({ topic }) => topic !== 'label' && topic !== 'rateHz');
  return JSON.stringify([
    result.recording.origin.format,
    result.columns.headings,
    units.map(({ value }) => value),
  ]);
}

const usesName = (name: string, { namesAreLabels }: Corrections) => namesAreLabels ?? plausible.has(name);

/** The recording as it would be stored. */
function corrected(result: ReadRecording, corrections: Corrections): Recording {
  const { recording } = result;
  const name = labelFromName(result);
  const label = normaliseLabel(corrections.label ?? '');
  const own = name === undefined || usesName(name, corrections) ? recording.spans : [];
  return markedOnImport({
    ...recording,
    spans: label ? [{ label, start: 0, end: secondsOf(recording) }] : own,
    subject: corrections.subject?.trim() || recording.subject,
  });
}

function previewOf(batch: Batch): BatchPreview {
  const { id, corrections, results } = batch;
  const read = readIn(batch);
  const recordings = read.map((result) => corrected(result, corrections));
  const first = read.at(0)?.recording;
  const paths = [...new Set(results.map(pathOf))];
  const seconds = first ? secondsOf(first) : 0;
  const labelGiven = Boolean(corrections.label?.trim());
  const names = labelGiven ? [] : [...new Set(read.flatMap((result) => labelFromName(result) ?? []))];
  // The preview itself says what became of a name.
  const isShown = ({ topic, text }: Decision) =>
    topic !== 'label' || !(labelGiven || text.endsWith('by the name.'));
  return {
    ...{ id, corrections, paths },
    title: first?.name ?? baseName(paths[0]),
    recordings: read.length,
    seconds: recordings.reduce((sum, recording) => sum + secondsOf(recording), 0),
    labels: [...new Set(recordings.flatMap(labelsOf))],
    subjects: [...new Set(recordings.flatMap(({ subject }) => subject ?? []))],
    forTesting: recordings.filter(({ origin }) => origin.forTesting).length,
    names: {
      used: names.filter((name) => usesName(name, corrections)),
      unused: names.filter((name) => !usesName(name, corrections)),
    },
    decisions: read.at(0)?.decisions.filter(isShown) ?? [],
    warnings: read.flatMap(({ recording, warnings }) =>
      warnings
        .map(withoutFlags)
        .map((warning) => (paths.length > 1 ? `${titleOf(recording)}: ${warning}` : warning)),
    ),
    failures: results.flatMap((result) => (result.kind === 'failure' ? withoutFlags(result.message) : [])),
    columns: results.find((result) => result.columns)?.columns,
    first: first && {
      format: first.origin.format,
      rateHz: rateHzOf(first),
      seconds,
      envelope: envelopeOf(first, { start: 0, end: seconds }, PREVIEW_BUCKETS),
    },
  };
}

function preview(): BatchPreview[] {
  plausible = plausibleLabels(batches.flatMap(readIn), knownLabels);
  return batches.map(previewOf);
}

/** The path itself, and each folder and zip that holds it. */
const lineOf = (path: string): string[] => (path === '' ? [] : [path, ...lineOf(folderOf(path))]);

/** Reads the files of one batch again, and no others. */
async function readAgain(batch: Batch, overrides: Overrides): Promise<ReadResult[]> {
  const paths = new Set(batch.results.map(pathOf));
  // A folder of sensors is named by the folder when it reads, and by one of its files when it fails.
  const failedFolders = new Set(
    batch.results.flatMap((result) => (result.kind === 'failure' ? folderOf(result.path) : [])),
  );
  const elsewhere = new Set(batches.flatMap((other) => (other === batch ? [] : other.results.map(pathOf))));
  const holders = new Set([...paths].flatMap(lineOf));
  const tasks = (await planReading(sources, overrides)).filter(
    ({ path }) => holders.has(path) || paths.has(folderOf(path)),
  );
  const results: ReadResult[] = [];
  for await (const result of resultsOf(tasks, runTasks(tasks))) {
    const path = pathOf(result);
    const renamed = result.kind === 'failure' ? paths.has(folderOf(path)) : failedFolders.has(path);
    if (paths.has(path) || (renamed && !elsewhere.has(path))) results.push(result);
  }
  if (results.length === 0) throw new InputError('Read that way, these files give no recordings.');
  return results;
}

/** Files wait here, read but not stored, while the user looks them over. */
export const importing = {
  /** `offered` are the labels that the app knows without the library. */
  async readFiles(
    files: { path: string; file: File }[],
    offered: string[],
    onProgress: OnProgress,
  ): Promise<BatchPreview[]> {
    sources = files.map(({ file, path }) => blobSource(file, path));
    const { recordings, choices } = await listContents();
    knownLabels = new Set([
      ...offered,
      ...choices.activities,
      ...choices.gestures,
      ...recordings.flatMap(labelsOf),
    ]);
    const alike = new Map<string, ReadResult[]>();
    // The trials of one file stay together, since a correction applies to the whole file.
    const signatures = new Map<string, string>();
    for await (const result of readSources(sources, { onProgress: throttled(onProgress) })) {
      const signature = signatures.get(pathOf(result)) ?? signatureOf(result);
      signatures.set(pathOf(result), signature);
      if (!alike.has(signature)) alike.set(signature, []);
      alike.get(signature)!.push(result);
    }
    // What failed comes first, so that it is seen.
    const failed = ({ results }: Batch) => Number(results[0].kind === 'failure');
    batches = [...alike.values()]
      .map((results, id) => ({ id, corrections: {}, results }))
      .sort((a, b) => failed(b) - failed(a));
    return preview();
  },

  /** Corrects one batch, and leaves the others as they were. If it throws, nothing has changed. */
  async correctBatch(id: number, corrections: Corrections): Promise<BatchPreview[]> {
    const batch = held(id);
    if (normaliseLabel(corrections.label ?? '') === UNKNOWN)
      throw new InputError('“Unknown” is kept for motion that fits nothing. Choose another name.');
    if (!same(forReading(corrections), forReading(batch.corrections)))
      batch.results = await readAgain(batch, forReading(corrections));
    batch.corrections = corrections;
    return preview();
  },

  /** Makes one file of a batch a batch of its own, just after it. */
  separateFile(id: number, path: string): BatchPreview[] {
    const batch = held(id);
    const results = batch.results.filter((result) => pathOf(result) === path);
    if (results.length > 0 && results.length < batch.results.length) {
      batch.results = batch.results.filter((result) => pathOf(result) !== path);
      batches.splice(batches.indexOf(batch) + 1, 0, {
        id: batches.length,
        corrections: batch.corrections,
        results,
      });
    }
    return preview();
  },

  storeFiles(role: Role, onProgress: OnProgress) {
    held();
    const incoming = batches.flatMap((batch) => {
      const { corrections } = batch;
      const given = {
        label: Boolean(corrections.label?.trim()),
        subject: Boolean(corrections.subject?.trim()),
      };
      return readIn(batch).map((result) => ({
        recording: corrected(result, corrections),
        format: result.recording.origin.format,
        readAs: unitsIn(result.decisions),
        given,
      }));
    });
    return storeIncoming(incoming, role, throttled(onProgress));
  },
};
