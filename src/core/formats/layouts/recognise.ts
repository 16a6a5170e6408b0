import { LAYOUTS } from './catalog';
import type { Facts, Layout, Look, Match } from './layout';

export function layoutOf(look: Look): Layout | undefined {
  const header = look.headings
    .map((heading) => `${heading.toLowerCase().replace(/[^a-z\d]/g, '')},`)
    .join('');
  const row = look.rows[0]?.join(',') ?? '';
  // Patterns need only the start of each, and so cannot be made to take long.
  const holds = (pattern: RegExp | undefined, text: string) => !pattern || pattern.test(text.slice(0, 8192));
  const matches = (match: Match) =>
    holds(match.header, header) &&
    holds(match.path, look.path) &&
    holds(match.preamble, look.preamble) &&
    holds(match.row, row) &&
    (match.when?.(look) ?? true);
  return LAYOUTS.find(({ match }) => (Array.isArray(match) ? match.some(matches) : matches(match)));
}

/** The label for a cell or a caption that may be a code. Spreadsheets write the code 6 as `6.0`. */
export function decodeLabel({ labelCodes }: Pick<Facts, 'labelCodes'>, text: string): string {
  const code = text.toLowerCase().replace(/[.,]0+$/, '');
  return labelCodes && Object.hasOwn(labelCodes, code) ? labelCodes[code] : text;
}

/** What a layout says of one file. */
export function factsOf(layout: Layout, look: Look): Facts {
  const text = layout.captions?.from === 'path' ? look.path : look.preamble.slice(0, 8192);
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
