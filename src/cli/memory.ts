import { setFlagsFromString } from 'node:v8';
import { discard } from '../core/base/memory';
import { mapStream } from '../core/formats/table/table';
import { streamsOf, type Recording } from '../core/recording/recording';

/**
 * Keeps the space for new objects as small as it is now. V8 would let it grow to 32 MB, and leave as much again of
 * spent buffers between its collections. Later versions of V8 need not know the flag.
 */
export function collectOften(): void {
  if (parseInt(process.versions.v8) < 13) setFlagsFromString('--semi-space-growth-factor=1');
}

// The C library hands a block of over 32 MiB back to the system when it is freed, and may keep any smaller one.
const SLAB_VALUES = 5 * 2 ** 20;
const MOST_COPIED_BYTES = 2 ** 22;

/** Holds many recordings' samples in a few large buffers, so that freeing them really lowers the process's size. */
export class SampleStore {
  private readonly slabs: Float64Array[] = [];
  private room = new Float64Array(0);

  /** The same recording, with its samples here. */
  add(recording: Recording): Recording {
    const streams: Recording['streams'] = {};
    for (const name of streamsOf(recording.streams))
      streams[name] = mapStream(recording.streams[name]!, (axis) => this.hold(axis));
    return { ...recording, time: this.hold(recording.time), streams };
  }

  /** No recording that was added may be read after this. */
  free(): void {
    discard(...this.slabs);
  }

  private hold(column: Float64Array): Float64Array {
    // A copy would hold a long file twice for a while.
    if (column.buffer.byteLength > MOST_COPIED_BYTES) return column;
    if (this.room.length < column.length) this.slabs.push((this.room = new Float64Array(SLAB_VALUES)));
    const held = this.room.subarray(0, column.length);
    held.set(column);
    this.room = this.room.subarray(column.length);
    return held;
  }
}
