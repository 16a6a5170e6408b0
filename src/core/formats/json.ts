import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';

/** Call before a JSON file is loaded, so that one too large is refused unread. */
export function checkJsonSize(bytes: number, fileName: string): void {
  if (bytes <= LIMITS.jsonBytes) return;
  throw new InputError(
    `${fileName}: it is larger than ${LIMITS.jsonBytes / 2 ** 20} MiB, the limit for JSON.`,
  );
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < position; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

function checkDepth(text: string, fileName: string): void {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (inString) {
      if (character === '\\') i++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > LIMITS.jsonDepth) {
      throw new InputError(
        `${fileName}, line ${lineAt(text, i)}: it is nested more than ${LIMITS.jsonDepth} deep, the limit for JSON.`,
      );
    }
  }
}

/** Engines give either the position, or the text on both sides of it. -1 if they give neither. */
function faultPosition(text: string, message: string): number {
  const [, position] = /position (\d+)/.exec(message) ?? [];
  if (position) return Number(position);
  const [, elided, excerpt] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON/s.exec(message) ?? [];
  if (excerpt && text.includes(excerpt)) return text.indexOf(excerpt) + (elided ? 10 : 0);
  return message.includes('end of JSON') ? text.trimEnd().length : -1;
}

/** `JSON.parse` within the limits, with errors that name the file and the line. */
export function parseJson(text: string, fileName: string): unknown {
  checkJsonSize(text.length, fileName);
  checkDepth(text, fileName);
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    if (text.trim() === '') throw new InputError(`${fileName}: the file is empty.`);
    const position = faultPosition(text, String(error));
    const line = position < 0 ? '' : `, line ${lineAt(text, position)}`;
    throw new InputError(`${fileName}${line}: it is not valid JSON. It may be damaged or cut short.`);
  }
}
