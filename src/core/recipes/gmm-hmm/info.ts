import type { RecipeInfo } from '../../model/recipe';
import { choice, quantity } from '../../model/settings';
import { gaussians, stay, stopping, windows } from '../common/settings';

export const gmmHmm: RecipeInfo = {
  name: 'gmm-hmm',
  title: 'Standard',
  advice: 'Start here: it learns in a second from a few trials, and is the best at noticing unknown motion.',
  capture: 'continuous',
  adapts: true,
  settings: [
    ...windows(2, 0.75, 64),
    choice(
      'orientation',
      'Orientation',
      '"fixed" also learns how the phone is carried; "auto" does where the motion alone cannot tell.',
      ['auto', 'fixed', 'free'],
    ),
    gaussians(32),
    stay(0.998),
    quantity(
      'cap',
      'Evidence cap (nats)',
      'The most that one window may count against an activity.',
      8,
      1,
      1000,
    ),
    ...stopping(20, 0.01),
  ],
  version: 3,
  load: (version) => (version < 3 ? import('./legacy/recipe') : import('./recipe')),
};
