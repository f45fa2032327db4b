/** The last step of a build: simulates an example and keeps the bytecode of all that the run used. */
import { execFileSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { installedPath } from './installation.ts';

const WARM_UP = `
  const [loader, entry, ...sources] = process.argv.slice(1);
  const { load, keepBytecode } = require(loader);
  process.argv = [process.execPath, 'verstak', 'sim', ...sources];
  process.on('exit', keepBytecode);
  load(entry);`;

const loader = installedPath('bin', 'cached-modules.cjs');
const entry = installedPath('out', 'host', 'cli.cjs');
const example = installedPath('examples', 'uart');
const sources = globSync('**/*.vhd', { cwd: example });
execFileSync(process.execPath, ['-e', WARM_UP, loader, entry, ...sources], { cwd: example, stdio: 'pipe' });
