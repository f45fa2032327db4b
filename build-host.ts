/** Bundles what runs under Node. CommonJS, because it starts several milliseconds sooner than a module. */
import { build } from 'rolldown';

await build({
  input: { cli: 'main/cli.ts', worker: 'main/workers/worker.ts', electron: 'main/electron/main.ts' },
  platform: 'node',
  external: ['better-sqlite3', 'electron', 'ws'],
  output: {
    dir: 'out/host',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    strict: true,
    comments: false,
  },
});

await import('./main/build-library-snapshot.ts');
