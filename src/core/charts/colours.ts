// Every colour here has a contrast of at least 3 to 1 against both white and near-black.
const COMMON = new Map([
  ['unknown', '#868c96'],
  ['still', '#1499ad'],
  ['standing', '#3579e8'],
  ['walking', '#23a055'],
  ['running', '#e8630f'],
  ['jumping', '#9a5cf0'],
  ['shaking', '#e04699'],
  ['holding', '#b58900'],
  ['sitting', '#a8713f'],
  ['lying', '#7a74b8'],
  ['upstairs', '#7f9a10'],
  ['downstairs', '#dc4343'],
  ['cycling', '#0f9c88'],
]);

// For all other labels. Neighbours differ most, because a label that is taken moves to the next.
// prettier-ignore
const OTHERS = [
  '#d9534f', '#0f9c88', '#b58900', '#6a6ff0', '#c650cf', '#6b9a1e', '#2b8fc7', '#cf6f2e', '#8d7aa3', '#5f8a8b', '#94833c',
];

function hashOf(label: string): number {
  let hash = 0;
  for (const character of label) hash = (hash * 31 + character.codePointAt(0)!) % 1_000_003;
  return hash;
}

/** An activity's colour, which depends on nothing but its name. */
export function labelColour(label: string): string {
  return COMMON.get(label) ?? OTHERS[hashOf(label) % OTHERS.length];
}

/** Colours for labels shown together: their own, except that of two alike, one moves to a free colour. */
export function labelColours(labels: Iterable<string>): Map<string, string> {
  const ordered = [...new Set(labels)].sort(
    (a, b) => Number(COMMON.has(b)) - Number(COMMON.has(a)) || (a < b ? -1 : 1),
  );
  const own = new Set(ordered.map(labelColour));
  const free = [...new Set([...OTHERS, ...[...COMMON.values()].slice(1)])].filter(
    (colour) => !own.has(colour),
  );
  return new Map(
    ordered.map((label) => {
      const colour = labelColour(label);
      return [label, own.delete(colour) ? colour : (free.shift() ?? colour)];
    }),
  );
}
