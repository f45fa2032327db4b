/** Plain runs for the programs at the top of a project, so that a folder with one can be run as it is. */
import type { ProjectInfo } from '../../main/api/model.ts';
import type { NamedRun } from '../../main/project/settings.ts';
import { parentPath } from '../widgets/wording.ts';

const MOST_PROGRAMS = 20;

export function programRuns({ entries, settings }: ProjectInfo): NamedRun[] {
  const specification = ['nml', 'mmu'].flatMap((wanted) => entries.filter(({ language }) => language === wanted)).at(0);
  const isa = specification ? ['--isa', `./${parentPath(specification.path)}`] : [];
  const isNamed = (path: string): boolean =>
    settings.runs.some((run) => run.name === path || ('arguments' in run && run.arguments.includes(path)));
  return entries
    .filter(({ path }) => /^[^/-][^/]*\.(s|asm|elf)$/i.test(path) && !isNamed(path))
    .slice(0, MOST_PROGRAMS)
    .map(({ path }) => ({ name: path, command: 'run', arguments: [path, ...isa] }));
}
