// At four bytes a character, this leaves room for a suffix within the 255 bytes that file systems allow.
const MAX_CHARACTERS = 55;

/** Windows keeps these names for devices, whatever extension follows. */
export const isDeviceName = (name: string) => /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);

/** Makes any text one harmless part of a path, on every system. Letters of every script are kept. */
export function safeFileName(text: string): string {
  const kept = text
    .replace(/[^\p{L}\p{M}\p{N}\p{Extended_Pictographic}_ .-]+/gu, '_')
    .replace(/\.{2,}/g, '_');
  const name = [...kept]
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/^[ .-]+|[ .]+$/g, '');
  if (name === '') return 'untitled';
  return isDeviceName(name) ? `_${name}` : name;
}

/** Returns a function that numbers a name it has seen before, in any letter case: `a`, `a-2`, `a-3`. */
export function uniqueNamer(): (name: string) => string {
  const uses = new Map<string, number>();
  return function unique(name): string {
    const count = (uses.get(name.toLowerCase()) ?? 0) + 1;
    uses.set(name.toLowerCase(), count);
    return count === 1 ? name : unique(`${name}-${count}`);
  };
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Empty for a path with no folder. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function withoutExtension(name: string): string {
  return name.replace(/(\.(csv|tsv|txt|dat|json|zip|cbor|xls[xmb]?|ods))?(\.gz)?$/i, '');
}
