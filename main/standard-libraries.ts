/** Gives the VHDL engine its standard packages from the installed files. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LibraryEdition, StandardLibraries } from '../engine/vhdl/index.ts';
import { installedPath, RUNS_FROM_SOURCE } from './installation.ts';

const SOURCE_FOLDER = installedPath('engine', 'vhdl', 'libraries');
export const SNAPSHOT_FOLDER = installedPath('out', 'libraries');

export function snapshotPath(name: string, edition: LibraryEdition): string {
  return join(SNAPSHOT_FOLDER, `${name}.${edition}.jsonl`);
}

function packagesOf(library: string): string[] {
  return readdirSync(join(SOURCE_FOLDER, library))
    .filter((file) => file.endsWith('.vhd'))
    .map((file) => `${library}.${file.slice(0, -'.vhd'.length)}`);
}

let loaded: StandardLibraries | undefined;

export function loadStandardLibraries(): StandardLibraries {
  // The snapshots are made with the build, so they may be older than the sources and are of use only to the build.
  loaded ??= {
    packages: ['std', 'ieee'].flatMap(packagesOf),
    source(name) {
      const path = `${name.replace('.', '/')}.vhd`;
      return { path, text: readFileSync(join(SOURCE_FOLDER, path), 'utf8') };
    },
    snapshot:
      RUNS_FROM_SOURCE || !existsSync(SNAPSHOT_FOLDER)
        ? undefined
        : (name, edition) => readFileSync(snapshotPath(name, edition), 'utf8'),
  };
  return loaded;
}
