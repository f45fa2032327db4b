/** Electron's program is not part of its npm package, and is fetched at first use. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { installedPath } from '../installation.ts';

export function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(installedPath('package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Loading the package would start the download, so its files are read instead. */
export function electronBinary(folder = electronPackage()): string | undefined {
  if (!folder || !existsSync(join(folder, 'path.txt'))) return undefined;
  const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8').trim());
  return existsSync(binary) ? binary : undefined;
}

export function hasDisplay(): boolean {
  return ['win32', 'darwin'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
