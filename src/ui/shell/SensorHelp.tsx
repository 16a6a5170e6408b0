import { isPhone } from '../../platform/device';
import type { SensorFault } from '../../platform/motion/source';
import { Sheet } from '../components/basic/Sheet';
import { StandIns } from '../components/sensing/source';
import { chooseSource, giveUpOnMotion, useMotion } from '../stores/motion';

const HELP: Record<SensorFault, { title: string; cause: string; steps: string[] }> = {
  'insecure-page': {
    title: 'Motion needs a secure page',
    cause: 'Browsers give motion only to an address that starts with https.',
    steps: [
      'Open the https address that Kinemark printed, or scan its QR code.',
      'If the browser warns about the certificate, choose to go on.',
    ],
  },
  unsupported: {
    title: 'This browser cannot read motion',
    cause: 'It has no motion events at all.',
    steps: ['Open this page in Safari on an iPhone, or in Chrome on Android.'],
  },
  'needs-permission': {
    title: 'Allow motion to go on',
    cause: 'The browser is waiting for your permission. Motion leaves this device only if you send it.',
    steps: ['Tap Try again.', 'Choose Allow when the browser asks.'],
  },
  denied: {
    title: 'Motion is blocked for this site',
    cause: 'The browser’s settings refuse it.',
    steps: [
      'Tap the icon beside the address, then Permissions or Site settings.',
      'Allow Motion sensors, and reload.',
    ],
  },
  'denied-on-ios': {
    title: 'Motion was refused',
    cause: 'An iPhone or iPad remembers a refusal until the browser quits.',
    steps: [
      'Open the app switcher and swipe Safari, or this app, away.',
      'Open this page again and tap Start.',
      'Choose Allow.',
    ],
  },
  'blocked-by-brave': {
    title: 'Brave is blocking motion',
    cause: 'It does so for every site until told otherwise.',
    steps: ['Open Settings, then Site settings, then Motion sensors.', 'Allow them, and reload.'],
  },
  'no-sensor': {
    title: 'No motion sensor here',
    cause: 'Most laptops and desktops have none.',
    steps: ['Open this page on a phone to use real motion.'],
  },
  silent: {
    title: 'No motion is arriving',
    cause: 'Either this device has no sensor, or the browser is holding it back.',
    steps: ['On a phone, allow motion in the browser’s site settings.', 'On a laptop, use the simulator.'],
  },
};

export function SensorHelp() {
  const fault = useMotion(({ state }) => (state.kind === 'unavailable' ? state.fault : null));
  if (!fault) return null;
  const { title, cause, steps } = HELP[fault];
  return (
    <Sheet title={title} onClose={giveUpOnMotion}>
      <p className="muted">{cause}</p>
      {steps.length === 1 ? (
        <p>{steps[0]}</p>
      ) : (
        <ol className="steps">
          {steps.map((step) => (
            <li key={step}>{step}</li>
          ))}
        </ol>
      )}
      {!isPhone() && <StandIns />}
      <button
        className={isPhone() ? 'button primary' : 'button'}
        onClick={() => chooseSource({ kind: 'sensor' })}
      >
        Try again
      </button>
      {isPhone() && <StandIns />}
    </Sheet>
  );
}
