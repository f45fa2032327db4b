/** From files to specifications. */
import { diagnose, type Diagnostic } from '../core/diagnostic.ts';
import type { SourceText } from '../core/source.ts';
import { analyse } from './analysis/analyse.ts';
import { BOARD_FILE, readBoard, type Board } from './board.ts';
import type { Specification } from './ir/specification.ts';
import { fail, Findings } from './problem.ts';
import { fileOf, folderOf, type SpecificationRoots } from './roots.ts';
import { tokenise } from './syntax/lexer.ts';
import { parse, type Language } from './syntax/parser.ts';
import { activeRevisions, fullestRevision, REVISIONS_FILE } from './syntax/revisions.ts';
import type { Declaration } from './syntax/tree.ts';

export interface LoadOptions {
  /** Gives included files, `board.json`, `revisions.xml` and `settings.xml`; undefined where there is no such file. */
  readonly read?: (path: string) => SourceText | undefined;
  /** Finds the specification that `base` in `board.json` names. Its files come through `read`. */
  readonly base?: (name: string) => SpecificationRoots | undefined;
  readonly revision?: string;
  readonly includeFolders?: readonly string[];
}

export interface Loaded {
  /** Absent if there are errors. */
  readonly specification?: Specification;
  readonly diagnostics: readonly Diagnostic[];
}

type Read = NonNullable<LoadOptions['read']>;

/** MicroTESK keeps its XML files beside the folder of the specification. */
function readNear(read: Read, folder: string, name: string): SourceText | undefined {
  return read(folder + name) ?? read(`${folder}../${name}`);
}

function boardOf(folder: string, read: Read, options: LoadOptions): { board: Board; base?: SpecificationRoots } {
  const source = read(folder + BOARD_FILE);
  const board = readBoard(source);
  if (!source) {
    const slots = /<delaySlot\s[^>]*?size\s*=\s*["'](\d{1,2})["']/.exec(
      readNear(read, folder, 'settings.xml')?.text ?? '',
    );
    return { board: { ...board, delaySlots: Number(slots?.[1] ?? 0) } };
  }
  if (board.base === undefined) return { board };
  const start = source.text.indexOf('"base"');
  const base =
    options.base?.(board.base) ??
    fail('bad-board', `there is no bundled specification ${board.base}`, { source, start, end: start + 6 });
  return { board: readBoard(source, read(base.folder + BOARD_FILE)), base };
}

function revisionsOf(chosen: string | undefined, xml: SourceText | undefined, findings: Findings): Set<string> {
  const revision = chosen ?? fullestRevision(xml?.text);
  if (revision !== chosen) {
    const hint = 'Choose another with --revision, or with "revision" in board.json.';
    findings.diagnostics.push(
      diagnose('note', { code: 'default-revision', text: `the revision ${revision} of ${xml!.path} is used`, hint }),
    );
  }
  return activeRevisions(revision, xml?.text);
}

export function loadSpecification(roots: SpecificationRoots, options: LoadOptions = {}): Loaded {
  const findings = new Findings();
  const { read = (): undefined => undefined, includeFolders = [] } = options;
  const specification = findings.attempt(() => {
    const { board, base } = boardOf(roots.folder, read, options);
    const xml = readNear(read, roots.folder, REVISIONS_FILE);
    const revisions = revisionsOf(options.revision ?? board.revision, xml, findings);
    function declarationsOf(language: Language): Declaration[] {
      const files = roots[language].length > 0 ? roots[language] : (base?.[language] ?? []);
      const folders = [...files.map(({ path }) => folderOf(path)), ...includeFolders.map((each) => `${each}/`)];
      const include = (name: string, from: SourceText): SourceText | undefined =>
        [...folders, folderOf(from.path), ...(base ? [base.folder] : [])]
          .map((folder) => read(folder + name.replaceAll('\\', '/')))
          .find((found) => found && (found.path !== from.path || !base));
      return findings.attempt(() => parse(tokenise(files, revisions, include), language, revisions, findings)) ?? [];
    }
    const declarations = { nml: declarationsOf('nml'), mmu: declarationsOf('mmu') };
    const name = fileOf([...roots.nml, ...roots.mmu][0].path).replace(/\.\w+$/, '');
    return findings.errorCount > 0 ? undefined : analyse(name, declarations, board, findings);
  });
  return { specification, diagnostics: findings.diagnostics };
}
