import * as v from 'valibot';
import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { normaliseLabel, UNKNOWN } from '../recording/labels';

/** What every participant is asked to record. */
export interface Study {
  id: string;
  name: string;
  activities: { label: string; instruction: string }[];
  /** Of each activity. */
  trials: number;
  /** Of each trial. */
  seconds: number;
  /** How to carry the phone. Like `consent`, it may be empty. */
  position: string;
  consent: string;
}

export const STUDY_DEFAULTS = { trials: 3, seconds: 10 };
export const STUDY_LIMITS = {
  trials: 100,
  // A trial loses 1.5 s to its trim, and must then hold a window of 2 s.
  leastSeconds: 4,
  seconds: 3600,
  name: 120,
  position: 200,
  instruction: 500,
};

export const TOO_SHORT_TO_TRAIN = `Trials of under ${STUDY_LIMITS.leastSeconds} seconds are too short to train on.`;

// With no I, L, O or U, so that a code survives being read aloud or copied by hand.
const CODE_CHARACTERS = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Eight characters, 40 bits. `fill` is a source such as `crypto.getRandomValues`. */
export function randomCode(fill: (bytes: Uint8Array<ArrayBuffer>) => Uint8Array): string {
  return Array.from(fill(new Uint8Array(8)), (byte) => CODE_CHARACTERS[byte % 32]).join('');
}

/** What a study's recordings are marked with: its name for people, and its id to tell it from a namesake. */
export const tagOf = ({ name, id }: Study) => `${name} (${id})`;

export const nameInTag = (tag: string) => tag.replace(/ \([0-9A-Z]{8}\)$/, '');

export const idInTag = (tag: string) => / \(([0-9A-Z]{8})\)$/.exec(tag)?.[1];

/** The same for a code however it was copied out: in either case, with or without hyphens, with O for 0. */
export function subjectKey(subject: string): string {
  const name = subject.trim().normalize('NFC');
  const code = /^P[- ]?([\dA-Z]{4})[- ]?([\dA-Z]{4})$/i.exec(name);
  if (!code || !/[-\d]/.test(name)) return name;
  return `P-${code[1]}-${code[2]}`.toUpperCase().replaceAll('O', '0').replace(/[IL]/g, '1');
}

// Control characters, and those that make text read backwards.
const UNPRINTABLE = /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

const paragraphs = (what: string) =>
  v.pipe(
    v.string(`${what} is not text.`),
    v.transform((text) => text.replace(/\r\n?/g, '\n').replace(UNPRINTABLE, ' ').trim()),
  );

const line = (what: string, most: number) =>
  v.pipe(
    paragraphs(what),
    v.transform((text) => text.replace(/\s+/g, ' ')),
    v.maxLength(most, `${what} is longer than the limit of ${most} characters.`),
  );

function wholeNumber(what: string, most: number) {
  const message = `${what} must be a whole number from 1 to ${most}.`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(1, message), v.maxValue(most, message));
}

const PART_MISSING = 'A part of the study is missing.';

const ActivitySchema = v.object(
  {
    label: v.pipe(
      line('The name of an activity', LIMITS.labelCharacters),
      v.transform(normaliseLabel),
      v.nonEmpty('Every activity needs a name.'),
      v.notValue(UNKNOWN, `No activity may be called "${UNKNOWN}".`),
    ),
    instruction: line('An instruction', STUDY_LIMITS.instruction),
  },
  PART_MISSING,
);

const StudySchema = v.object(
  {
    id: v.pipe(v.string(PART_MISSING), v.regex(/^[0-9A-Z]{8}$/, 'The study has no proper id.')),
    name: v.pipe(line('The name', STUDY_LIMITS.name), v.nonEmpty('The study needs a name.')),
    activities: v.pipe(
      v.array(ActivitySchema, PART_MISSING),
      v.nonEmpty('The study needs an activity.'),
      v.maxLength(LIMITS.labels, `The study has more activities than the limit of ${LIMITS.labels}.`),
      v.check(
        (all) => new Set(all.map(({ label }) => label)).size === all.length,
        'Two activities have the same name.',
      ),
    ),
    trials: wholeNumber('The number of trials', STUDY_LIMITS.trials),
    seconds: wholeNumber('The seconds of a trial', STUDY_LIMITS.seconds),
    position: line('How to carry the phone', STUDY_LIMITS.position),
    consent: paragraphs('The consent text'),
  },
  PART_MISSING,
);

/** A study with its text tidied, and with nothing in it but the fields of one. */
export function checkStudy(value: unknown): Study {
  const result = v.safeParse(StudySchema, value, { abortEarly: true });
  if (!result.success) throw new InputError(result.issues[0].message);
  return result.output;
}

/** For a study that is being made. One whose link is already out must still open, however short its trials. */
export function checkNewStudy(value: unknown): Study {
  const study = checkStudy(value);
  if (study.seconds < STUDY_LIMITS.leastSeconds) throw new InputError(TOO_SHORT_TO_TRAIN);
  return study;
}
