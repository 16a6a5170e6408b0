import { withoutExtension } from '../core/formats/file-name';
import type { Recording } from '../core/recording/recording';

// Made-up motion must not pass for real after a trip through a file. A manifest names its device. Where there is
// none, its file's name says so, since the columns of each format are fixed.

const SUFFIX = '.simulated';
// Leaves room for the suffix in the longest name that a file is given.
const STEM_CHARACTERS = 44;

export function markedForExport(recording: Recording, hasManifest: boolean): Recording {
  const { name, origin } = recording;
  if (origin.format !== 'simulator') return recording;
  const stem = [...withoutExtension(name).replace(SUFFIX, '')].slice(0, STEM_CHARACTERS).join('');
  return {
    ...recording,
    name: hasManifest ? name : stem + SUFFIX,
    origin: { ...origin, device: 'simulator' },
  };
}

export function markedOnImport(recording: Recording): Recording {
  const { name, origin } = recording;
  const device = /\.simulated\b/.test(name) ? 'simulator' : origin.device;
  if (device !== 'simulator' && device !== 'replay') return recording;
  return { ...recording, name: name.replace(SUFFIX, ''), origin: { ...origin, format: device, device } };
}
