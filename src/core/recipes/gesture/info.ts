import type { RecipeInfo } from '../../model/recipe';
import { whole } from '../../model/settings';
import { stay, stopping } from '../common/settings';

export const gesture: RecipeInfo = {
  name: 'gesture',
  title: 'Gestures, classic',
  advice: 'The textbook way, with symbols and HMMs. It needs about five examples of each gesture.',
  capture: 'burst',
  adapts: false,
  settings: [
    whole(
      'rate',
      'Rate (Hz)',
      'Samples are averaged down to this rate, whatever the phone gave.',
      40,
      10,
      200,
    ),
    whole('centres', 'Symbols', 'The k-means centres that samples are sorted into.', 50, 2, 500),
    whole('states', 'States', "In each gesture's ring.", 15, 1, 100),
    stay(0.9),
    ...stopping(60, 0.5),
  ],
  load: () => import('./recipe'),
};
