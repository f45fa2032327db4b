/** Bundles what runs under Node. CommonJS, because it starts several milliseconds sooner than a module. */
import { globSync, rmSync } from 'node:fs';
import { build } from 'rolldown';

// V8 knows a text only by its length, so bytecode from an earlier build must not survive.
for (const file of globSync('out/host/*.bytecode')) rmSync(file, { force: true });

await build({
  input: { cli: 'main/cli.ts', worker: 'main/workers/worker.ts', electron: 'main/electron/main.ts' },
  platform: 'node',
  external: ['better-sqlite3', 'electron', 'ws', 'z3-solver'],
  output: {
    dir: 'out/host',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    strict: true,
    dynamicImportInCjs: false,
    comments: false,
  },
});

await import('./main/build-library-snapshot.ts');
await import('./main/build-bytecode.ts');
