import { InputError } from '../base/errors';
import { counted } from '../base/wording';
import type { ColumnChoice, Decision } from './result';

/** An error in one file. `cause` is a sentence or two, starting in lower case. */
export function fileError(path: string, cause: string, line?: number): InputError {
  return new InputError(`${path}${line === undefined ? '' : `, line ${line}`}: ${cause}`);
}

/** Thrown for a file that is sound but is about something else. */
export class NotMotionError extends InputError {
  /** `hasNumbers` is for one that could still be motion, in a layout that we do not know. */
  constructor(
    path: string,
    cause: string,
    readonly hasNumbers = false,
  ) {
    super(`${path}: ${cause}`);
  }
}

/** Thrown for one of Kinemark's own results. */
export class OwnOutputError extends NotMotionError {}

/** Quotes a piece of a file in a message: short, and on one line. */
export function quoted(text: string): string {
  const line = text.replace(/\p{Cc}/gu, ' ');
  return `"${line.length > 40 ? `${line.slice(0, 40)}…` : line}"`;
}

/** A few pieces of a file, quoted. */
export function listed(texts: readonly string[], most = 6): string {
  const shown = texts.slice(0, most).map(quoted).join(', ');
  return texts.length > most ? `${shown} and ${texts.length - most} more` : shown;
}

/** What was decided and what looked wrong, gathered while one file or folder is read. */
export class Notes {
  readonly decisions: Decision[] = [];
  columns?: ColumnChoice;
  offsetChanges?: boolean;
  private readonly sentences = new Set<string>();
  private readonly tallies = new Map<string, { count: number; noun: string }>();

  /** The first decision on a topic stands: it is the one for the main sensor. */
  decide(topic: Decision['topic'], value: string, text: string): void {
    if (!this.decisions.some((decision) => decision.topic === topic))
      this.decisions.push({ topic, value, text });
  }

  warn(sentence: string): void {
    this.sentences.add(sentence);
  }

  /** Adds to a running count. In the warning, `#` becomes the total and its noun. */
  tally(count: number, noun: string, sentence: string): void {
    if (count > 0)
      this.tallies.set(sentence, { count: count + (this.tallies.get(sentence)?.count ?? 0), noun });
  }

  /** For when only a sample of the rows was counted. */
  forgetTallies(): void {
    this.tallies.clear();
  }

  get warnings(): string[] {
    const tallies = [...this.tallies].map(([sentence, { count, noun }]) =>
      sentence.replace('#', counted(count, noun)),
    );
    return [...this.sentences, ...tallies];
  }
}
