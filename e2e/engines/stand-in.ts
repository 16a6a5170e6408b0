// Runs in the page before the app. It stands in for a phone, and does the looking for the test's hand.
import { simulate } from '../../src/core/recording/simulator';

declare const IPHONE: boolean;

const RATE_HZ = 60;
const CONTROLS = 'a, button, summary, label:has(input:is([type=radio], [type=checkbox]))';

const define = (target, name, value) => Object.defineProperty(target, name, { value, configurable: true });

let allowed = !IPHONE;
let motion = simulate('walking', 1);

define(navigator, 'language', 'C');
define(navigator, 'canShare', () => false);
if (IPHONE) {
  define(
    navigator,
    'userAgent',
    'Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15',
  );
  define(navigator, 'standalone', true);
  define(window, 'DeviceMotionEvent', {
    async requestPermission() {
      if (window.event?.type !== 'click') throw new DOMException('Needs a tap', 'NotAllowedError');
      allowed = true;
      return 'granted';
    },
  });
}

// Events carry the time at which they were due, so that a busy machine makes them late and never uneven.
let dueMs = performance.now();
setInterval(() => {
  for (; dueMs <= performance.now(); dueMs += 1000 / RATE_HZ) {
    if (!allowed) continue;
    const { acc, gyro, gravity } = motion(dueMs / 1000);
    const signed = (values) =>
      Object.fromEntries(values.map((value, i) => ['xyz'[i], IPHONE ? -value : value]));
    const [alpha, beta, gamma] = gyro.map((radians) => (180 * radians) / Math.PI);
    const event = Object.assign(new Event('devicemotion'), {
      acceleration: signed(acc),
      accelerationIncludingGravity: signed(acc.map((value, i) => value + gravity[i])),
      rotationRate: { alpha, beta, gamma },
    });
    dispatchEvent(define(event, 'timeStamp', dueMs));
  }
}, 30);

// Follows the voice of a guided run, as its listener would.
define(window, 'SpeechSynthesisUtterance', function (text) {
  this.text = text;
});
define(window, 'speechSynthesis', {
  cancel: () => undefined,
  resume: () => undefined,
  speak({ text }) {
    const activity = /(?:First|Next), (\w+)/.exec(text)?.[1];
    if (activity) motion = simulate(activity, 1);
  },
});

/** Kept in the session, so that they outlast a reload. */
function note(fault: string): void {
  sessionStorage.faults = `${sessionStorage.faults ?? ''}${fault}\n`;
}
addEventListener('error', ({ message }) => note(message));
addEventListener('unhandledrejection', ({ reason }) => note(String(reason)));
addEventListener('securitypolicyviolation', ({ blockedURI }) => note(`Blocked ${blockedURI}`));

const downloads: File[] = [];
const createObjectURL = URL.createObjectURL;
URL.createObjectURL = (blob) => (blob instanceof File && downloads.push(blob), createObjectURL(blob));
HTMLAnchorElement.prototype.click = () => undefined;

const nameOf = (control) =>
  control.getAttribute('aria-label') ?? control.innerText.replace(/\s+/g, ' ').trim();
const controls = () =>
  [...([...document.querySelectorAll('dialog[open]')].at(-1) ?? document).querySelectorAll(CONTROLS)].filter(
    (control) => control.getClientRects().length > 0 && !control.disabled,
  );
const boxOf = (element) => JSON.stringify(element.getBoundingClientRect());

let aim: { control: Element; dry: boolean; box?: string; landed?: boolean } | undefined;
addEventListener(
  'pointerdown',
  ({ target }) => {
    if (!aim) return;
    aim.landed = aim.control.contains(target as Node);
    aim.box = boxOf(aim.control);
  },
  true,
);
addEventListener(
  'pointerup',
  () => {
    if (aim?.landed && boxOf(aim.control) !== aim.box)
      note(`"${nameOf(aim.control)}" moved from ${aim.box} to ${boxOf(aim.control)}`);
  },
  true,
);
// A press that missed, because the page changed first, must do nothing, so that it can be made again.
addEventListener(
  'click',
  (event) => {
    if (!aim || (aim.landed && !aim.dry)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  },
  true,
);

function takeAim(control: Element | undefined, dry: boolean) {
  if (!control) return null;
  control.scrollIntoView({ block: 'center' });
  // Centring can end on half a pixel, which Firefox rounds another way a moment later.
  scrollTo(0, scrollY + 1);
  const { left, top, width, height } = control.getBoundingClientRect();
  const point = { x: Math.round(left + width / 2), y: Math.round(top + height / 2) };
  if (!control.contains(document.elementFromPoint(point.x, point.y))) return null;
  aim = { control, dry };
  return point;
}

const toBase64 = (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));

define(window, 'standIn', {
  move: (activity) => void (motion = simulate(activity, 1)),
  aimAt: (pattern) =>
    takeAim(
      controls().findLast((control) => new RegExp(pattern).test(nameOf(control))),
      false,
    ),
  aimDryAt: (index) => takeAim(controls()[index], true),
  controlCount: () => controls().length,
  landed() {
    const landed = aim?.landed ?? false;
    aim = undefined;
    return landed;
  },
  async nextDownload() {
    const file = downloads.shift();
    return file ? toBase64(new Uint8Array(await file.arrayBuffer())) : null;
  },
  pickFile(name, base64) {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    const input = document.querySelector<HTMLInputElement>('input[type=file]');
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  },
});
