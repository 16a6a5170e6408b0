import { expect, test } from 'vitest';
import { unnamedMove } from './move';

/** Stretches in a row, from `label seconds` pairs. */
function row(text) {
  let end = 0;
  return text.split(', ').map((pair) => {
    const [label, seconds] = pair.split(' ');
    return { label, start: end, end: (end += Number(seconds)) };
  });
}

test.each([
  ['walking 10, unknown 2', [10, 12]],
  ['unknown 20, standing 5, unknown 2', [0, 20]],
  ['unknown 10, jumping 2, unknown 10, standing 5', [0, 22]],
  ['unknown 20, standing 5, unknown 5', [25, 30]],
  ['standing 10, unknown 5, standing 10', undefined],
  ['unknown 20, walking 70', undefined],
])('in "%s" the move to name is %j', (text, expected) => {
  const move = unnamedMove(row(text));
  expect(move && [move.start, move.end]).toEqual(expected);
});
