import { groupBy, range } from '../../math/arrays';
import { streamsOf, type Recording } from '../../recording/recording';

const PROBES = 64;

// A copy that went through a spreadsheet keeps about this many m/s² of each value.
const SAME_WITHIN = 1e-3;

function sameMotion(a: Recording, b: Recording): boolean {
  const [name] = streamsOf(a.streams);
  const step = Math.ceil(a.time.length / PROBES);
  return a.streams[name]!.every((axis, place) => {
    const other = b.streams[name]?.[place];
    let differences = 0;
    let changes = 0;
    for (let i = 0; other && i < axis.length; i += step) {
      differences = Math.max(differences, Math.abs(axis[i] - other[i]));
      changes = Math.max(changes, Math.abs(axis[i] - axis[0]));
    }
    // Two trials of a phone lying still can both be constant without one being a copy.
    return other && differences <= Math.min(SAME_WITHIN, changes / 10) && (changes > 0 || place > 0);
  });
}

/** Groups the places of recordings that hold the same motion, whatever their names. Most groups have one. */
export function groupDuplicates(recordings: readonly Recording[]): number[][] {
  const groups: number[][] = [];
  for (const candidates of groupBy(range(recordings.length), (i) => recordings[i].time.length).values()) {
    const found: number[][] = [];
    for (const i of candidates) {
      const group = found.find(([first]) => sameMotion(recordings[first], recordings[i]));
      if (group) group.push(i);
      else found.push([i]);
    }
    for (const group of found) groups.push(group);
  }
  return groups.sort((a, b) => a[0] - b[0]);
}
