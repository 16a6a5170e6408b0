import type { Random } from '../../src/core/math/random';
import type { App } from './app';

/** What an action may have done. All else in the library must be as it was. */
export interface Reach {
  /** The recordings that it may have changed or removed. It may add any. */
  touched?: readonly string[] | 'anything';
  /** Whether all that it did is one change in the history, whose undoing must restore the library exactly. */
  isOneChange?: boolean;
}

/** Something that a person can do. */
export interface Action {
  name: string;
  isPossible?(app: App): boolean;
  /** It may check with `expect` whatever is true of this action alone. */
  run(app: App, random: Random): Promise<Reach | void>;
}

/** A kind of notice, and a check that throws unless what it says is so. A notice that fits no claim fails the test. */
export type Claim = [pattern: RegExp, check: (app: App, ...groups: string[]) => unknown];

/** What a file of actions exports. */
export interface Repertoire {
  actions: Action[];
  claims: Claim[];
  /** What must hold after any action at all. */
  check?(app: App): void;
}

export const oneOf = <Item>(items: readonly Item[], random: Random): Item =>
  items[random.below(items.length)];
