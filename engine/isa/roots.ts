/** Which of some files begin a specification, and which belong together. Paths use forward slashes. */
import type { SourceText } from '../core/source.ts';

/** The root files of one specification. */
export interface SpecificationRoots {
  /** Empty, or with a slash at the end. */
  readonly folder: string;
  readonly nml: readonly SourceText[];
  readonly mmu: readonly SourceText[];
}

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
export const fileOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const stemOf = ({ path }: SourceText): string => fileOf(path).replace(/\.\w+$/, '');
const isMmu = ({ path }: SourceText): boolean => /\.mmu$/i.test(path);

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\r\n]+)"/gm;
const DECLARATION = /^(?:type|reg|mem|mode|op|address|buffer|mmu)[ \t]+(\w+)/gm;

const includesOf = ({ text }: SourceText): string[] =>
  [...text.matchAll(INCLUDE)].map(([, name]) => fileOf(name.replaceAll('\\', '/')));

/** The roots of one folder are read as one text, unless they declare the same names: then each stands alone. */
function sortOut(roots: readonly SourceText[]): SourceText[][] {
  const names = roots.flatMap((root) => [
    ...new Set([...[...root.text.matchAll(DECLARATION)].map(([, name]) => name), ...includesOf(root)]),
  ]);
  if (new Set(names).size < names.length) return roots.map((root) => [root]);
  return [roots.toSorted((a, b) => includesOf(b).length - includesOf(a).length)];
}

function specificationsIn(folder: string, files: readonly SourceText[]): SpecificationRoots[] {
  const processors = sortOut(files.filter((file) => !isMmu(file)));
  const units = sortOut(files.filter(isMmu));
  const alike = (nml: SourceText[], mmu: SourceText[]): boolean =>
    nml.some((first) => mmu.some((second) => stemOf(first) === stemOf(second)));
  return processors.flatMap((nml) => {
    const named = units.filter((mmu) => alike(nml, mmu));
    const unclaimed = units.filter((mmu) => !processors.some((other) => alike(other, mmu)));
    const own = named.length > 0 && processors.length > 1 ? named : [...named, ...unclaimed];
    return (own.length > 0 ? own : [[]]).map((mmu) => ({ folder, nml, mmu }));
  });
}

/** A root is a file that no other includes. An MMU root joins the nearest nML root at or above it. */
export function findRoots(sources: readonly SourceText[]): SpecificationRoots[] {
  const included = new Set(
    sources.flatMap((source) => includesOf(source).filter((name) => name !== fileOf(source.path))),
  );
  const unused = sources.filter(({ path }) => !included.has(fileOf(path)));
  const roots = unused.length > 0 ? unused : sources.slice(0, 1);
  const homes = roots
    .filter((root) => !isMmu(root))
    .map(({ path }) => folderOf(path))
    .sort((a, b) => b.length - a.length);
  const homeOf = ({ path }: SourceText): string => homes.find((home) => path.startsWith(home)) ?? folderOf(path);
  return [...Map.groupBy(roots, homeOf)].flatMap(([folder, files]) => specificationsIn(folder, files));
}
