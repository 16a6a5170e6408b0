import { InputError } from '../base/errors';
import type { Model } from '../model/model';
import { recipeInfo } from '../recipes/catalog';
import { escapeMarkup } from '../charts/svg';

/** The file of the built app that holds `kinemark/live` as one plain script, under the name `kinemark`. */
export const PAGE_RUNTIME = 'page-runtime.js';

const STYLE = `
      body { margin: 20vh 1rem; font: 1.25rem system-ui, sans-serif; text-align: center; overflow-wrap: anywhere; }
      h1 { font-size: inherit; }
      output { display: block; min-height: 1.3em; font-size: 3rem; font-weight: 700; }
      button { padding: 0.75em 2em; font: inherit; }
    `;

const TO_EDIT = `
      // ==================== EDIT THIS FUNCTION ====================
      // It runs whenever the label changes, and for every gesture.
      // The label is one of those that the page lists, or 'unknown'.
      // The reading has more, such as reading.confidence and reading.counts.steps.
      function onLabel(label, reading) {
        document.querySelector('output').textContent = label;
        // For example: if (label === 'jumping') document.body.style.background = 'gold';
      }
      // ================= NOTHING BELOW NEEDS EDITING =================
    `;

const starting = (ofGestures: boolean) => `
      (async () => {
        const [button, note] = ['button', '#note'].map((name) => document.querySelector(name));
        const tell = (error) => (note.textContent = error.message);
        const keepAwake = () => navigator.wakeLock?.request('screen').catch(() => {});
        const ofGestures = ${ofGestures};
        const recognizer = await kinemark.loadModel(document.querySelector('#model').textContent).catch(tell);
        if (typeof recognizer === 'string') return;
        let last;
        function onReading(reading) {
          if (reading.label === last && !ofGestures) return;
          last = reading.label;
          onLabel(reading.label, reading);
        }
        button.disabled = false;
        // An iPhone allows motion only after a tap.
        button.onclick = async () => {
          button.disabled = true;
          // WebKit grants this only during the tap, which is over once its prompt for motion is answered.
          const lock = keepAwake();
          try {
            await kinemark.listen(recognizer, onReading);
            button.hidden = true;
            note.textContent = 'Keep this page in front, and move.';
            document.onvisibilitychange = keepAwake;
          } catch (error) {
            lock?.then((held) => held?.release());
            tell(error);
            button.disabled = false;
          }
        };
      })();
    `;

/** A page that recognises live with `model`, and needs no other file. `runtime` is the text of `PAGE_RUNTIME`. */
export function modelPage(model: Model, runtime: string): string {
  if (model.streams.some((name) => name === 'back' || name === 'thigh'))
    throw new InputError('This model is for body-worn sensors, and a page has only the phone’s own.');
  const name = escapeMarkup(model.name ?? 'What am I doing?');
  // With no "<" left, no label can end the element that holds the model.
  const json = JSON.stringify({ ...model, training: { ...model.training, figures: [] } }).replaceAll(
    '<',
    '\\u003c',
  );
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="color-scheme" content="light dark" />
    <link rel="icon" href="data:," />
    <title>${name}</title>
    <style>${STYLE}</style>
  </head>
  <body>
    <main>
      <h1>${name}</h1>
      <output></output>
      <p id="note" role="alert"></p>
      <button disabled>Start</button>
      <p><small>It knows: ${escapeMarkup(model.labels.join(', '))}.</small></p>
    </main>
    <script>${TO_EDIT}</script>
    <script id="model" type="application/json">${json}</script>
    <!-- The recognizer of Kinemark, under the MIT licence. It sends nothing anywhere. -->
    <script>${runtime.replace(/<(?=!--|\/?script)/gi, '\\x3c')}</script>
    <script>${starting(recipeInfo(model.recipe).capture === 'burst')}</script>
  </body>
</html>
`;
}
