import type { OnProgress } from '../core/base/progress';
import { baseName, folderOf } from '../core/formats/file-name';
import type { Overrides } from '../core/formats/overrides';
import { readSources } from '../core/formats/read';
import type { ColumnChoice, Decision, ReadResult } from '../core/formats/result';
import { blobSource, type Source } from '../core/formats/source';
import { labelsOf, rateHzOf, secondsOf, titleOf, type Recording } from '../core/recording/recording';
import { columnsOf } from '../platform/storage/chunks';
import { write } from '../platform/storage/database';
import type { Role } from '../platform/storage/entries';
import { describeRecording, putRecording } from '../platform/storage/recordings';
import { WorkerCrash } from './connection';
import { envelopeOf, type Envelope } from './envelope';
import { throttled } from './serve';

/** Files that were read in the same way, and that one correction therefore suits. */
export interface BatchPreview {
  overrides: Overrides;
  /** The first file's name. */
  title: string;
  files: number;
  recordings: number;
  seconds: number;
  labels: string[];
  decisions: Decision[];
  warnings: string[];
  failures: string[];
  columns?: ColumnChoice;
  first?: { format: string; rateHz: number; seconds: number; envelope: Envelope };
}

const PREVIEW_BUCKETS = 250;

let sources: Source[] = [];
let batches: { overrides: Overrides; results: ReadResult[] }[] = [];

function held(): typeof batches {
  if (batches.length === 0) throw new WorkerCrash();
  return batches;
}

/** The readers' messages name command-line flags. Here the form under each message does their job. */
const withoutFlags = (message: string) => message.replace(/ \(--[^)]*\)/g, '');

const pathOf = (result: ReadResult) =>
  result.kind === 'failure' ? result.path : (result.recording.origin.path ?? result.recording.name);

function signatureOf(result: ReadResult): string {
  if (result.kind === 'failure') return JSON.stringify(['failure', result.columns?.headings]);
  const units = result.decisions.filter(({ topic }) => topic !== 'label' && topic !== 'rateHz');
  return JSON.stringify([
    result.recording.origin.format,
    result.columns.headings,
    units.map(({ value }) => value),
  ]);
}

function preview(): BatchPreview[] {
  return batches.map(({ overrides, results }) => {
    const read = results.filter((result) => result.kind === 'recording');
    const first = read.at(0)?.recording;
    const files = new Set(results.map(pathOf)).size;
    const seconds = first ? secondsOf(first) : 0;
    return {
      overrides,
      title: first?.name ?? baseName(pathOf(results[0])),
      files,
      recordings: read.length,
      seconds: read.reduce((sum, { recording }) => sum + secondsOf(recording), 0),
      labels: [...new Set(read.flatMap(({ recording }) => labelsOf(recording)))],
      decisions: read.at(0)?.decisions ?? [],
      warnings: read.flatMap(({ recording, warnings }) =>
        warnings
          .map(withoutFlags)
          .map((warning) => (files > 1 ? `${titleOf(recording)}: ${warning}` : warning)),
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
  });
}

/** Two 32-bit hashes of all that was read. Importing the same file again gives the same id, and so adds nothing. */
function idOf(recording: Recording, role: Role): string {
  // A study's trial may come both from its collector and in a zip, under two names.
  const source = recording.origin.study ?? titleOf(recording);
  const description = JSON.stringify([source, recording.spans, recording.subject, role]);
  const words = columnsOf(recording).map(
    ({ buffer, byteOffset, length }) => new Uint32Array(buffer, byteOffset, 2 * length),
  );
  let [a, b] = [1, 2];
  for (const part of [new TextEncoder().encode(description), ...words]) {
    for (let i = 0; i < part.length; i++) {
      a = Math.imul(a ^ (a >>> 15) ^ part[i], 0x9e3779b1);
      b = Math.imul(b ^ (b >>> 13) ^ part[i], 0x85ebca77);
    }
  }
  return `file-${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`;
}

/** Files wait here, read but not stored, while the user looks them over. */
export const importing = {
  async readFiles(files: { path: string; file: File }[], onProgress: OnProgress): Promise<BatchPreview[]> {
    sources = files.map(({ file, path }) => blobSource(file, path));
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
    const failed = ({ results }: { results: ReadResult[] }) => Number(results[0].kind === 'failure');
    batches = [...alike.values()]
      .map((results) => ({ overrides: {}, results }))
      .sort((a, b) => failed(b) - failed(a));
    return preview();
  },

  /** Reads one batch again with the user's corrections, and leaves the others as they were. */
  async correctBatch(index: number, overrides: Overrides, onProgress: OnProgress): Promise<BatchPreview[]> {
    const before = held()[index].results;
    const paths = new Set(before.map(pathOf));
    // A folder of sensors is named by the folder when it reads, and by one of its files when it fails.
    const failedFolders = new Set(
      before.flatMap((result) => (result.kind === 'failure' ? folderOf(result.path) : [])),
    );
    const elsewhere = new Set(batches.flatMap((batch, i) => (i === index ? [] : batch.results.map(pathOf))));
    const results: ReadResult[] = [];
    for await (const result of readSources(sources, { overrides, onProgress: throttled(onProgress) })) {
      const path = pathOf(result);
      const renamed = result.kind === 'failure' ? paths.has(folderOf(path)) : failedFolders.has(path);
      if (paths.has(path) || (renamed && !elsewhere.has(path))) results.push(result);
    }
    if (results.length > 0) batches[index] = { overrides, results };
    return preview();
  },

  /** Stores every recording that was read, or none. Names their study, if they all have the same. */
  storeFiles(role: Role, onProgress: OnProgress): Promise<{ added: number; known: number; study?: string }> {
    const report = throttled(onProgress);
    const recordings = held().flatMap(({ results }) =>
      results.flatMap((result) => (result.kind === 'recording' ? result.recording : [])),
    );
    const entries = recordings.map((recording) => describeRecording(recording, idOf(recording, role), role));
    const studies = new Set(recordings.map(({ origin }) => origin.study));
    // The library lists the newest first, and so keeps these in the order of their files.
    const now = Date.now();
    return write(async (transaction) => {
      let added = 0;
      for (const [i, entry] of entries.entries()) {
        report({ stage: 'Saving to the library', share: i / entries.length });
        if (await transaction.objectStore('recordings').getKey(entry.id)) continue;
        await putRecording(transaction, { ...entry, createdAt: now - i }, recordings[i]);
        added++;
      }
      return { added, known: entries.length - added, ...(studies.size === 1 && { study: [...studies][0] }) };
    });
  },
};
