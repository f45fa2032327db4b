/** Builds the preload and the window. What runs under Node, the Electron entry included, is in build-host.ts. */
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  preload: {
    build: {
      outDir: 'out/preload',
      rolldownOptions: {
        input: { preload: 'preload/preload.ts' },
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte({ configFile: false })],
    worker: { rolldownOptions: { checks: { missingNameOptionForIifeExport: false } } },
    build: {
      outDir: 'out/renderer',
      // The same page is served to browsers, which may be older than Electron's Chromium.
      target: 'es2024',
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'renderer/index.html', checks: { bundlerTimings: false } },
    },
  },
});
