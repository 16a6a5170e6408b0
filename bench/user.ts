/** Uses the app from inside its page, by the same steps in any engine and in any release. */

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

async function found<Kind extends HTMLElement>(selector: string, text = /^/): Promise<Kind> {
  for (const began = performance.now(); performance.now() - began < 600_000; await pause(200)) {
    const match = [...document.querySelectorAll<Kind>(selector)].find((one) => text.test(one.textContent));
    if (match) return match;
  }
  throw new Error(`No ${selector} with ${text} came. The page says: ${document.body.innerText}`);
}

export const tap = async (name: string) => (await found('button:enabled', new RegExp(`^${name}`))).click();

export async function goTo(route: string, heading: string): Promise<void> {
  location.hash = route;
  await found('h1', new RegExp(heading));
}

/** Imports the file that the host was given. */
export async function importGiven(name: string): Promise<void> {
  await goTo('/import', 'Import');
  const picked = new DataTransfer();
  picked.items.add(new File([await (await fetch('./given')).blob()], name));
  const input = await found<HTMLInputElement>('main input[type=file]');
  input.files = picked.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
  await tap('Import [\\d,]+ recording');
  await found('h1', /Library/);
}

export const scored = async () => (await found('[data-testid=accuracy]')).textContent;
export const labelled = async () => (await found('[data-testid=live-label]')).textContent;

/** Null until `importAndTrain` is over. A driver asks now and then, since it cannot wait so long for one answer. */
export let outcome: { fault?: string } | null = null;

export function importAndTrain(name: string): void {
  const steps = async () => {
    await importGiven(name);
    await goTo('/train', 'Train');
    // Nobody finds the button at once.
    await pause(2000);
    await tap('Train$');
    await scored();
  };
  steps().then(
    () => (outcome = {}),
    (error: unknown) => (outcome = { fault: String(error) }),
  );
}

const RATE_HZ = 60;
let sent = 0;

/** Sends a stride's motion events for so many seconds of their own clock, `haste` times faster than a phone does. */
export async function hurry(seconds: number, haste: number): Promise<void> {
  for (let second = 0; second < seconds; second++) {
    for (let i = 0; i < RATE_HZ; i++, sent++) {
      const wave = (size: number, hz: number) => size * Math.sin((2 * Math.PI * hz * sent) / RATE_HZ);
      const [x, y, z] = [wave(1, 0.9), wave(3, 1.8), wave(1.5, 3.6)];
      const event = new DeviceMotionEvent('devicemotion', {
        acceleration: { x, y, z },
        accelerationIncludingGravity: { x, y: y + 9.8, z },
        rotationRate: { alpha: wave(80, 0.9), beta: wave(30, 1.8), gamma: wave(20, 0.9) },
      });
      dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: (1000 * sent) / RATE_HZ }));
    }
    await pause(1000 / haste);
  }
}
