import { dirname, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { build } from 'esbuild';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  // A chart becomes a PNG by way of an image of its SVG.
  "img-src 'self' blob:",
  // A video beside a recording plays from its own file.
  'media-src blob:',
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, since a static host may set no headers. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`),
};

const WORKER_QUERY = '?worker&url';

/**
 * Vite bundles each worker apart, with its own copy of the core. Built as further entries of the app they share
 * its chunks, so each recipe is fetched and stored once, not five times.
 */
const workersInOneGraph: Plugin = {
  name: 'workers-in-one-graph',
  apply: 'build',
  enforce: 'pre',
  resolveId(source, importer) {
    if (!importer || !source.endsWith(WORKER_QUERY)) return;
    return `\0worker:${resolve(dirname(importer), source.slice(0, -WORKER_QUERY.length))}`;
  },
  load(id) {
    if (!id.startsWith('\0worker:')) return;
    // Strict, so that no chunk imports a worker's entry. Safari would run that entry a second time.
    const file = this.emitFile({
      type: 'chunk',
      id: id.slice('\0worker:'.length),
      preserveSignature: 'strict',
    });
    return `export default import.meta.ROLLUP_FILE_URL_${file};`;
  },
};

const ALL_WORKERS = 'all-workers.js';

/** Every worker in one file. Within it, a worker that starts another starts this same file. */
const workersInOneFile: Plugin = {
  name: 'workers-in-one-file',
  apply: 'build',
  async generateBundle() {
    const { outputFiles } = await build({
      entryPoints: ['src/worker/all-workers.ts'],
      bundle: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      write: false,
      plugins: [
        {
          name: 'own-address',
          setup(bundler) {
            bundler.onResolve({ filter: /\?worker&url$/ }, ({ path }) => ({ path, namespace: 'address' }));
            bundler.onLoad({ filter: /./, namespace: 'address' }, () => ({
              contents: 'export default location.href',
            }));
          },
        },
      ],
    });
    this.emitFile({ type: 'asset', fileName: ALL_WORKERS, source: outputFiles[0].contents });
  },
};

/** `kinemark/live` as one plain script, for a page to take away. Such a page brings its own model and encoder. */
const pageRuntime: Plugin = {
  name: 'page-runtime',
  apply: 'build',
  async generateBundle() {
    const { outputFiles } = await build({
      entryPoints: ['src/library/live.ts'],
      external: ['*/starter-model.json', '*/weights.json'],
      bundle: true,
      minify: true,
      format: 'iife',
      globalName: 'kinemark',
      target: 'es2022',
      write: false,
    });
    this.emitFile({ type: 'asset', fileName: 'page-runtime.js', source: outputFiles[0].contents });
  },
};

// Each of these two chunks also takes in whatever its modules import.
const PAGE_AND_WORKERS = [
  'preload-helper',
  'core/recording/gravity',
  'core/recording/labels',
  'core/recipes/catalog',
  'core/math/random',
  'core/charts/colours',
  'platform/storage/recordings',
  'platform/storage/models',
  'worker/connection',
  'worker/serve',
];
const RECOGNIZER = ['core/recognition/recognizer', 'core/recipes/gmm-hmm/recipe.ts'];
// Libraries for rare files. They are fetched when such a file turns up, and kept from then on.
const ON_DEMAND = { 'rare-workbook': /read-excel-file/, 'rare-cbor': /cborg/, 'rare-encoding': /jschardet/ };
const anyOf = (parts: string[]) => (id: string) =>
  parts.some((part) => id.replaceAll('\\', '/').includes(part));

export default defineConfig({
  // Relative addresses, with routes after the #, let one build work under any sub-path.
  base: './',
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0, // Preloading needs a document, and workers run the same chunks.
    modulePreload: false,
    // The detector of encodings is this large, and is fetched only on demand.
    chunkSizeWarningLimit: 1300,
    rolldownOptions: {
      output: {
        // Left alone, what Live needs would come as thirty small files, which compress badly and load in a chain.
        chunkFileNames: ({ facadeModuleId }) => {
          const rare = Object.entries(ON_DEMAND).find(([, library]) => library.test(facadeModuleId ?? ''));
          return `assets/${rare?.[0] ?? '[name]'}-[hash].js`;
        },
        codeSplitting: {
          groups: [
            { name: 'common', test: anyOf(PAGE_AND_WORKERS) },
            { name: 'recognizer', test: anyOf(RECOGNIZER) },
          ],
        },
      },
    },
  },
  // The example page imports the packed library, which the development server has no need of.
  optimizeDeps: { entries: ['index.html', 'src/worker/*.worker.ts'] },
  plugins: [
    workersInOneGraph,
    workersInOneFile,
    pageRuntime,
    react(),
    contentSecurityPolicy,
    VitePWA({
      registerType: 'prompt',
      injectRegister: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,png}'],
        globIgnores: [ALL_WORKERS, 'assets/rare-*'],
        runtimeCaching: [
          { urlPattern: /\/assets\/rare-/, handler: 'CacheFirst', options: { cacheName: 'rare-readers' } },
        ],
        clientsClaim: true,
        navigateFallback: null,
      },
      manifest: {
        name: 'Kinemark',
        short_name: 'Kinemark',
        description: 'Record motion, train a model and recognise activities live, all on your phone.',
        display: 'standalone',
        // A screen that turns with every stride would be no use.
        orientation: 'portrait',
        theme_color: '#f5f4f0',
        background_color: '#f5f4f0',
        icons: [
          { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
          { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
          { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
        ],
      },
    }),
  ],
});
