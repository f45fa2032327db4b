/** The folder that a command works in, and how far from it paths may reach. */
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { attempt, Refusal } from '../refusal.ts';

export interface Workspace {
  readonly folder: string;
  readonly isConfined?: boolean;
  /** The absolute form of a path. Throws a Refusal where the path may not be used. */
  resolve(path: string): string;
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** How project files and the window name a path: relative, with forward slashes. */
export function portablePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Follows links in as much of the path as exists. A dangling link fails, since a write would follow it unseen. */
function followLinks(path: string): string {
  if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return dirname(path) === path ? path : join(followLinks(dirname(path)), basename(path));
}

/** The command line reaches whatever its user can. */
export function openWorkspace(folder: string): Workspace {
  return { folder, resolve: (path) => resolve(folder, path) };
}

/** The workbench reaches only what is inside a project, links followed. */
export function confinedWorkspace(folder: string): Workspace {
  return {
    folder,
    isConfined: true,
    resolve(path) {
      const absolute = resolve(folder, path);
      const inside = attempt(`open ${path}`, () => isInside(followLinks(folder), followLinks(absolute)));
      if (!inside) throw new Refusal('outside-project', `${path} is outside the project`);
      return absolute;
    },
  };
}
