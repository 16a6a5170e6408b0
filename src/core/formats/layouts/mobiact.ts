import type { Layout } from './layout';

/** MobiAct and MobiFall, whose comments give the activity as `2 - WAL - Walking - 300s`. */
export const mobiAct: Layout = {
  format: 'mobiact',
  title: 'MobiAct',
  match: { preamble: /^#Activity:[^]*^@DATA/im },
  gravity: 'included',
  captions: {
    from: 'preamble',
    label: /^#Activity: *\d+ *- *\w+ *- *(.+?)(?: *- *\d+ *\w*)?[ ,;]*$/im,
    subject: /^#Subject ID: *(\w+)/im,
  },
};
