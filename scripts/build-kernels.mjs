// Compiles the AssemblyScript kernels, and writes their bytes as modules that need no loader or fetch.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const baseDir = fileURLToPath(new URL('../src/kernels/', import.meta.url));
const flags =
  '-O3 --noAssert --runtime stub --enable simd --importMemory --use abort= --outFile kernels.wasm';
const MODULES = { 'assembly/index.ts': 'binary.ts', 'assembly/extra/index.ts': 'binary-extra.ts' };

for (const [entry, file] of Object.entries(MODULES)) {
  let bytes;
  const { error, stderr } = await asc.main([entry, '--baseDir', baseDir, ...flags.split(' ')], {
    writeFile: (_name, contents) => void (bytes = contents),
  });
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
  // Hexadecimal compresses better than base64 or a list of numbers.
  const hex = Buffer.from(bytes).toString('hex');
  writeFileSync(
    baseDir + file,
    `// Made by scripts/build-kernels.mjs from ${entry}.\nexport const HEX: string = '${hex}';\n`,
  );
}
