/** Code for a page that recognises motion with the model in a file. */
export function modelSnippet(modelFileName: string): string {
  return `import { listen, loadModel } from 'kinemark/live';

const response = await fetch(${JSON.stringify(`./${encodeURIComponent(modelFileName)}`)});
const recognizer = await loadModel(await response.text());

// An iPhone allows motion only after a tap.
document.querySelector('button').onclick = async () => {
  await listen(recognizer, ({ label }) => {
    document.querySelector('output').textContent = label;
  });
};
`;
}
