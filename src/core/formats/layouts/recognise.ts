import { LAYOUTS } from './catalog';
import type { Facts, Layout, Look } from './layout';

// Patterns need only the start of a text, and so cannot be made to take long.
const MAX_CHARACTERS = 8192;

const MATCHES = LAYOUTS.flatMap((layout) => [layout.match].flat().map((match) => ({ layout, match })));

// The files of a batch mostly share their header, which rules out most layouts.
let last = { headings: '\0', candidates: MATCHES };

function candidatesFor(headings: readonly string[]): typeof MATCHES {
  const key = headings.join('\n');
  if (key === last.headings) return last.candidates;
  const header = headings
    .map((heading) => `${heading.toLowerCase().replace(/[^a-z\d]/g, '')},`)
    .join('')
    .slice(0, MAX_CHARACTERS);
  last = { headings: key, candidates: MATCHES.filter(({ match }) => match.header?.test(header) ?? true) };
  return last.candidates;
}

export function layoutOf(look: Look): Layout | undefined {
  const holds = (pattern: RegExp | undefined, text: string) =>
    !pattern || pattern.test(text.slice(0, MAX_CHARACTERS));
  const row = look.rows[0]?.join(',') ?? '';
  return candidatesFor(look.headings).find(
    ({ match }) =>
      holds(match.path, look.path) &&
      holds(match.preamble, look.preamble) &&
      holds(match.row, row) &&
      (match.when?.(look) ?? true),
  )?.layout;
}

/** The label for a cell or a caption that may be a code. Spreadsheets write the code 6 as `6.0`. */
export function decodeLabel({ labelCodes }: Pick<Facts, 'labelCodes'>, text: string): string {
  const code = text.toLowerCase().replace(/[.,]0+$/, '');
  return labelCodes && Object.hasOwn(labelCodes, code) ? labelCodes[code] : text;
}

/** What a layout says of one file. */
export function factsOf(layout: Layout, look: Look): Facts {
  const text = layout.captions?.from === 'path' ? look.path : look.preamble.slice(0, MAX_CHARACTERS);
  const [label, subject] = [layout.captions?.label, layout.captions?.subject].map((pattern) =>
    pattern?.exec(text)?.[1].trim(),
  );
  return {
    ...layout,
    ...(label && { label: decodeLabel(layout, label) }),
    ...(subject && { subject }),
    ...layout.details?.(look),
  };
}
