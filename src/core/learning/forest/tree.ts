/**
 * Nodes in depth-first order. A row whose bin of `features[node]` is at most `cuts[node]` goes to the next node, and
 * any other to `rights[node]`. A leaf has 0 there, and its label in `cuts`.
 */
export interface Tree {
  features: number[];
  cuts: number[];
  rights: number[];
}

/** `binned` is features × `rows`. */
export function voteOf(
  { features, cuts, rights }: Tree,
  binned: Uint8Array,
  rows: number,
  row: number,
): number {
  let node = 0;
  while (rights[node] !== 0)
    node = binned[features[node] * rows + row] <= cuts[node] ? node + 1 : rights[node];
  return cuts[node];
}
