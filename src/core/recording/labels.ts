import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';

/** What motion that fits nothing the model knows is called. No activity may take this name. */
export const UNKNOWN = 'unknown';

/** Makes `Walking`, `walking ` and `WALKING` one label. An empty result means unlabelled. */
export function normaliseLabel(text: string): string {
  const label = text.trim().replace(/\s+/g, ' ').toLowerCase().normalize('NFC');
  const characters = [...label];
  if (characters.length > LIMITS.labelCharacters) {
    throw new InputError(
      `The label "${characters.slice(0, 20).join('')}…" has ${characters.length} characters; the limit is ${LIMITS.labelCharacters}.`,
    );
  }
  return label;
}
