/** The last step of a build: runs a typical simulation and keeps the bytecode of all that it used. */
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { installedPath } from './installation.ts';

const folder = installedPath('out', 'host');
// V8 knows a text only by its length, so bytecode from an earlier build must not survive.
for (const file of readdirSync(folder)) if (file.endsWith('.bytecode')) rmSync(installedPath('out', 'host', file));

const WARM_UP = `
  const { load, keepBytecode } = require(process.env.LOADER);
  process.argv = [process.execPath, 'verstak', 'sim', process.env.DESIGN, '--std', '08', '-g', 'n=3'];
  process.on('exit', keepBytecode);
  load(process.env.ENTRY);`;

execFileSync(process.execPath, ['-e', WARM_UP], {
  stdio: 'ignore',
  env: {
    ...process.env,
    LOADER: installedPath('bin', 'cached-modules.cjs'),
    DESIGN: installedPath('test', 'benchmarks', 'designs', 'system.vhd'),
    ENTRY: installedPath('out', 'host', 'cli.cjs'),
  },
});
