import { expect, test } from 'vitest';
import { transitionFigure } from './figures';
import { labelChain } from './label-chain';

const labels = ['a', 'b', 'c'];

function captionFor(...runs) {
  const examples = runs.flatMap((targets, run) => targets.map((target) => ({ run, target })));
  return transitionFigure(labelChain({ labels, examples }, 0.98), labels).caption;
}

test('the transition chart says when it shows only the setting', () => {
  expect(captionFor([0, 0], [1, 1], [2, 2])).toContain('only the setting of 0.98');
  expect(captionFor([0, 0, 1, 1], [2, 2])).not.toContain('setting');
});
