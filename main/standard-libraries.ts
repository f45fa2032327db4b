/** Gives the VHDL engine its standard packages from the installed files. */
import { readdirSync, readFileSync } from 'node:fs';
import type { StandardLibraries } from '../engine/vhdl/index.ts';
import { installedPath } from './installation.ts';

const SOURCE_FOLDER = installedPath('engine', 'vhdl', 'libraries');

function packagesOf(library: string): string[] {
  return readdirSync(`${SOURCE_FOLDER}/${library}`)
    .filter((file) => file.endsWith('.vhd'))
    .map((file) => `${library}.${file.slice(0, -'.vhd'.length)}`);
}

let loaded: StandardLibraries | undefined;

export function loadStandardLibraries(): StandardLibraries {
  loaded ??= {
    packages: ['std', 'ieee'].flatMap(packagesOf),
    source(name) {
      const path = `${name.replace('.', '/')}.vhd`;
      return { path, text: readFileSync(`${SOURCE_FOLDER}/${path}`, 'utf8') };
    },
  };
  return loaded;
}
