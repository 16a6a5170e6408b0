import * as v from 'valibot';
import { InputError } from '../../core/base/errors';
import { LIMITS } from '../../core/base/limits';
import { STREAM_NAMES } from '../../core/recording/recording';
import { checkStudy, type Study } from '../../core/study/study';
import type { Holdings } from '../../platform/storage/contents';
import { NO_CHOICES } from '../../platform/storage/documents';
import { ROLES, STARTER_ID, type ModelEntry } from '../../platform/storage/entries';

/**
 * A backup is a zip. Its first file lists all that is in it. `samples/N.f64` holds the Nth recording's
 * columns one after another, as little-endian doubles, `models/N.json` is the Nth model's own file, and
 * `scores/N.json` lists its held-out scores. Version 1 had no scores, and version 2 only recordings and models.
 */
export const MANIFEST_NAME = 'kinemark-backup.json';
const BACKUP_VERSION = 3;
export const samplesName = (index: number) => `samples/${index}.f64`;
export const modelName = (index: number) => `models/${index}.json`;
export const scoresName = (index: number) => `scores/${index}.json`;

export interface Manifest extends Omit<Holdings, 'models'> {
  version: number;
  /** Milliseconds since 1970. */
  madeAt: number;
  /** The settings of the device that made it. */
  preferences: Record<string, unknown>;
  models: Omit<ModelEntry, 'recipe' | 'labels'>[];
}

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const count = v.pipe(amount, v.integer());
// The furthest from 1970 that a Date can be.
export const moment = v.pipe(v.number(), v.minValue(-8.64e15), v.maxValue(8.64e15));
const id = v.pipe(v.string(), v.regex(/^[\w-]+$/), v.notValue(STARTER_ID));
const interval = { start: amount, end: amount };
const spans = v.array(
  v.object({
    ...interval,
    label: v.pipe(v.string(), v.nonEmpty()),
    repetitions: v.optional(count),
    steps: v.optional(amount),
    jumps: v.optional(amount),
    labelledBy: v.optional(v.literal('model')),
  }),
);
const factor = v.pipe(amount, v.gtValue(0));
const flag = v.optional(v.boolean());
const texts = v.array(v.string());
const stamped = { id, name: v.string(), createdAt: moment, changedAt: moment };

const RecordingSchema = v.object({
  ...stamped,
  role: v.picklist(ROLES),
  status: v.picklist(['complete', 'interrupted']),
  gesture: v.boolean(),
  spans,
  subject: v.nullable(v.string()),
  origin: v.object({
    format: v.string(),
    path: v.optional(v.string()),
    part: v.optional(count),
    device: v.optional(v.string()),
    startedAt: v.optional(moment),
    position: v.optional(v.string()),
    study: v.optional(v.string()),
    notes: v.optional(v.string()),
    consentedAt: v.optional(moment),
    replaces: v.optional(v.array(moment)),
    forTesting: v.optional(v.literal(true)),
    localStartedAt: v.optional(v.pipe(v.number(), v.finite())),
    utcOffsetMinutes: v.optional(v.pipe(v.number(), v.finite())),
  }),
  trim: v.optional(v.object(interval)),
  seconds: v.pipe(amount, v.maxValue(LIMITS.recordingSeconds)),
  samples: v.pipe(count, v.minValue(1)),
  gaps: count,
  rateHz: amount,
  streams: v.pipe(v.array(v.picklist(STREAM_NAMES)), v.nonEmpty()),
  decoding: v.optional(
    v.object({
      modelName: v.string(),
      segments: spans,
      counts: v.object({ steps: amount, jumps: amount }),
      gestures: v.optional(spans),
      vagueStanding: flag,
    }),
  ),
  gestureCorrections: v.optional(spans),
  taught: flag,
  taughtTo: v.optional(v.string()),
  corrects: v.optional(v.object({ runId: v.string(), start: v.pipe(v.number(), v.finite()) })),
  scale: v.optional(v.object({ acc: factor, gyro: factor, time: factor })),
  readAs: v.optional(v.partial(v.object({ acc: factor, gyro: factor, time: factor }))),
});

const ModelSchema = v.object({
  ...stamped,
  plan: v.optional(
    v.object({
      recipe: v.string(),
      settings: v.record(v.string(), v.union([v.number(), v.string()])),
      recordingIds: texts,
      leftOut: texts,
      baseId: v.optional(v.string()),
    }),
  ),
  accuracy: v.optional(amount),
  unknownAbove: v.optional(factor),
  corrected: flag,
  madeUp: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  learnedFromWithdrawn: flag,
});

const ChoicesSchema = v.object({
  modelId: v.string(),
  starterUnknownAbove: factor,
  activities: texts,
  gestures: texts,
  subjects: texts,
});

function isStudy(value: unknown): boolean {
  try {
    return Boolean(checkStudy(value));
  } catch {
    return false;
  }
}

/** It has no place for a token or a secret, so it drops them both on the way out and on the way in. */
export const ParticipantSchema = v.object({
  ...{ code: v.string(), study: v.string(), agreedTo: v.string(), agreedAt: moment, current: v.boolean() },
  ...{ kept: texts, zipped: texts, accepted: texts, arrived: texts, stopped: v.boolean() },
  sentElsewhere: v.optional(v.boolean()),
});

const WithdrawalSchema = v.object({
  study: v.string(),
  subject: v.string(),
  at: moment,
  ids: texts,
  fingerprints: v.array(v.object({ hash: v.string(), startedAt: v.optional(moment) })),
});

const HeadSchema = v.object({ format: v.literal('kinemark-backup'), version: v.number() });
const ManifestSchema = v.object({
  version: v.picklist([1, 2, BACKUP_VERSION]),
  recordings: v.array(RecordingSchema),
  models: v.array(ModelSchema),
  madeAt: v.optional(moment),
  choices: v.optional(ChoicesSchema, NO_CHOICES),
  studies: v.optional(v.array(v.custom<Study>(isStudy)), []),
  participants: v.optional(v.array(ParticipantSchema), []),
  withdrawals: v.optional(v.array(WithdrawalSchema), []),
  preferences: v.optional(v.record(v.string(), v.unknown()), {}),
});

export const notABackup = (fileName: string) =>
  new InputError(`${fileName} is not a Kinemark backup. To bring in recordings, use Import in the library.`);

export const damaged = (fileName: string, cause: string) =>
  new InputError(`${fileName} is damaged: ${cause}.`);

export function checkManifest(value: unknown, fileName: string): Manifest {
  if (!v.is(HeadSchema, value)) throw notABackup(fileName);
  if (value.version > BACKUP_VERSION) {
    throw new InputError(
      `${fileName} is a version ${value.version} backup, from a newer Kinemark. Update the app to restore it.`,
    );
  }
  const result = v.safeParse(ManifestSchema, value);
  if (!result.success) throw damaged(fileName, `"${v.getDotPath(result.issues[0])}" is missing or wrong`);
  const { recordings, models, madeAt } = result.output;
  const latest = [...recordings, ...models].reduce((most, { changedAt }) => Math.max(most, changedAt), 0);
  return { ...result.output, madeAt: madeAt ?? latest };
}

export function writeManifest(manifest: Omit<Manifest, 'version'>): string {
  return JSON.stringify({ format: 'kinemark-backup', version: BACKUP_VERSION, ...manifest });
}
