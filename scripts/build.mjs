// Builds whatever has changed: the app, the command line and the library. Name some of `app`, `cli` and `lib` to
// build only those. It prints to standard error alone, because `npm pack` runs it and prints a name on the other.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { installWhatIsMissing, readJson, ROOT, runNode } from './checkout.mjs';

const INPUTS =
  /^(src|public|scripts|types|index\.html|package(-lock)?\.json|vite\.config\.ts|tsconfig.*\.json)$/;
const STAMP = 'dist/.built-from';

function filesUnder(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesUnder(join(path, name)))
    : [path];
}

function hashOfInputs() {
  const hash = createHash('sha256');
  const files = readdirSync('.')
    .filter((name) => INPUTS.test(name))
    .sort()
    .flatMap(filesUnder);
  for (const file of files.filter((path) => !path.includes('.test.')))
    hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

function run(...args) {
  if (!runNode(args, { stdio: ['ignore', 2, 2] })) process.exit(1);
}

async function vite(config) {
  const { build } = await import('vite');
  await build({ logLevel: 'warn', ...config });
}

/** Keeps the declarations that the library's own lead to, with the extensions that Node's resolution needs. */
function finishDeclarations() {
  const reached = new Set([join('dist/lib/types/library/index.d.ts')]);
  for (const file of reached) {
    const text = readFileSync(file, 'utf8').replace(
      /(from |import\()(['"])(\.[^'"]*)\2/g,
      (_, lead, quote, path) => {
        reached.add(join(dirname(file), `${path}.d.ts`));
        return `${lead}${quote}${path}.js${quote}`;
      },
    );
    writeFileSync(file, text);
  }
  for (const file of filesUnder('dist/lib/types')) if (!reached.has(file)) rmSync(file);
}

/** Puts all that the default recipe needs to recognise in one chunk, which compresses better than a dozen. */
function recognisingChunk() {
  let needed;
  return (id, context) => {
    if (!needed) {
      needed = new Set(
        ['src/library/live.ts', 'src/core/recipes/gmm-hmm/recipe.ts'].map((path) =>
          resolve(path).replaceAll(sep, '/'),
        ),
      );
      for (const module of needed)
        context.getModuleInfo(module)?.importedIds.forEach((next) => needed.add(next));
    }
    return needed.has(id) ? 'recognising' : null;
  };
}

// Dependencies are bundled in, so the package installs nothing else and a page can import it with no build step.
const alone = { configFile: false, publicDir: false, ssr: { noExternal: true } };
const license = { fileName: 'third-party-licences.md' };
const flat = { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' };

const PARTS = {
  app: () => vite({}),
  async cli() {
    const input = ['src/cli/kinemark.ts', 'src/cli/pool-worker.ts'];
    await vite({
      ...alone,
      build: {
        ssr: true,
        license,
        target: 'node20',
        outDir: 'dist/cli',
        rolldownOptions: { input, output: flat },
      },
    });
    chmodSync(readJson('package.json').bin.kinemark, 0o755);
  },

  async lib() {
    const lib = { entry: ['src/library/index.ts', 'src/library/live.ts'], formats: ['es'] };
    await vite({
      ...alone,
      build: {
        lib,
        license,
        target: 'es2022',
        outDir: 'dist/lib',
        rolldownOptions: {
          output: {
            ...flat,
            minify: true,
            codeSplitting: { groups: [{ name: recognisingChunk(), debugName: 'recognising' }] },
          },
        },
      },
    });
    run('node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json');
    finishDeclarations();
  },
};

process.chdir(ROOT);
const named = process.argv.slice(2);
const parts = Object.keys(PARTS).filter((part) => named.length === 0 || named.includes(part));
const built = existsSync(STAMP) && Object.keys(PARTS).every((part) => existsSync(`dist/${part}`));
installWhatIsMissing();
if (!built || readFileSync(STAMP, 'utf8') !== hashOfInputs()) {
  console.error(`Building ${parts.join(', ')}…`);
  console.log = console.info = console.error;
  rmSync(STAMP, { force: true });
  run('scripts/build-kernels.mjs');
  for (const part of parts) await PARTS[part]();
  if (named.length === 0) writeFileSync(STAMP, hashOfInputs());
}
