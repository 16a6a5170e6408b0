import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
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

export default defineConfig({
  // Relative addresses, with routes after the #, let one build work under any sub-path.
  base: './',
  build: { outDir: 'dist/app', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  // What a worker's entry shares with its lazy chunks goes in a chunk of its own. Safari runs an entry a second
  // time if anything imports it.
  worker: {
    format: 'es',
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'shared', tags: ['$initial'], test: (id) => !id.includes('/src/worker/') }],
        },
      },
    },
  },
  plugins: [
    react(),
    contentSecurityPolicy,
    VitePWA({
      registerType: 'prompt',
      injectRegister: false,
      workbox: { globPatterns: ['**/*.{html,js,css,svg,png}'], clientsClaim: true, navigateFallback: null },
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
