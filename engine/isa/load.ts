/** From files to specifications. */
import type { Diagnostic } from '../core/diagnostic.ts';
import type { SourceText } from '../core/source.ts';
import { analyse } from './analysis/analyse.ts';
import { BOARD_FILE, readBoard } from './board.ts';
import type { Specification } from './ir/specification.ts';
import { Findings } from './problem.ts';
import { tokenise } from './syntax/lexer.ts';
import { parse, type Language } from './syntax/parser.ts';
import { activeRevisions, REVISIONS_FILE } from './syntax/revisions.ts';
import type { Declaration } from './syntax/tree.ts';

/** The root files of one specification. Paths use forward slashes. */
export interface SpecificationRoots {
  readonly folder: string;
  readonly nml: readonly SourceText[];
  readonly mmu: readonly SourceText[];
}

export interface LoadOptions {
  /** Gives included files, `board.json` and `revisions.xml`; undefined where there is no such file. */
  readonly read?: (path: string) => SourceText | undefined;
  readonly revision?: string;
  readonly includeFolders?: readonly string[];
}

export interface Loaded {
  /** Absent if there are errors. */
  readonly specification?: Specification;
  readonly diagnostics: readonly Diagnostic[];
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
const fileOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const isMmu = ({ path }: SourceText): boolean => /\.mmu$/i.test(path);

/**
 * Sorts sources into specifications. A root is a file that no other includes. The nML roots of one folder are one
 * specification, and an MMU root joins the nearest one at or above it.
 */
export function findRoots(sources: readonly SourceText[]): SpecificationRoots[] {
  const included = new Set(
    sources.flatMap(({ path, text }) =>
      [...text.matchAll(/^\s*#\s*include\s*"([^"]+)"/gm)]
        .map(([, name]) => fileOf(name))
        .filter((name) => name !== fileOf(path)),
    ),
  );
  const unused = sources.filter(({ path }) => !included.has(fileOf(path)));
  const roots = unused.length > 0 ? unused : sources.slice(0, 1);
  const homes = roots
    .filter((root) => !isMmu(root))
    .map(({ path }) => folderOf(path))
    .sort((a, b) => b.length - a.length);
  const homeOf = ({ path }: SourceText): string => homes.find((home) => path.startsWith(home)) ?? folderOf(path);
  return [...Map.groupBy(roots, homeOf)].map(([folder, files]) => ({
    folder,
    nml: files.filter((file) => !isMmu(file)),
    mmu: files.filter(isMmu),
  }));
}

export function loadSpecification(roots: SpecificationRoots, options: LoadOptions = {}): Loaded {
  const findings = new Findings();
  const { read = (): undefined => undefined, includeFolders = [] } = options;
  const specification = findings.attempt(() => {
    const board = readBoard(read(roots.folder + BOARD_FILE));
    const xml = read(roots.folder + REVISIONS_FILE) ?? read(`${roots.folder}../${REVISIONS_FILE}`);
    const revisions = activeRevisions(options.revision ?? board.revision, xml?.text);
    function declarationsOf(language: Language): Declaration[] {
      const folders = [
        ...roots[language].map(({ path }) => folderOf(path)),
        ...includeFolders.map((each) => `${each}/`),
      ];
      const include = (name: string, from: SourceText): SourceText | undefined =>
        [...folders, folderOf(from.path)].map((folder) => read(folder + name)).find(Boolean);
      return (
        findings.attempt(() => parse(tokenise(roots[language], revisions, include), language, revisions, findings)) ??
        []
      );
    }
    const declarations = { nml: declarationsOf('nml'), mmu: declarationsOf('mmu') };
    const name = fileOf([...roots.nml, ...roots.mmu][0].path).replace(/\.\w+$/, '');
    return findings.errorCount > 0 ? undefined : analyse(name, declarations, board, findings);
  });
  return { specification, diagnostics: findings.diagnostics };
}
