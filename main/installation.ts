/** Where Verstak's own files are, whether it runs from source or from the build. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findPackageRoot(): string {
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

const PACKAGE_ROOT = findPackageRoot();

export const RUNS_FROM_SOURCE = import.meta.filename.endsWith('.ts');

export function installedPath(...segments: string[]): string {
  return join(PACKAGE_ROOT, ...segments);
}

export function installedVersion(): string {
  return (JSON.parse(readFileSync(installedPath('package.json'), 'utf8')) as { version: string }).version;
}
