/** Finds and loads processor specifications: the bundled ones, and those in a user's files. */
import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { decodeSource, type Encoding } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import {
  findRoots,
  loadSpecification,
  Problem,
  type Loaded,
  type Specification,
  type SpecificationRoots,
} from '../../engine/isa/index.ts';
import { isFolder, readBytes, walkFolder } from '../files/disk.ts';
import { portablePath, type Workspace } from '../files/workspace.ts';
import { installedPath } from '../installation.ts';
import { Refusal } from '../refusal.ts';
import type { Analyser } from './analysers.ts';
import { languageOf } from './languages.ts';

export const DEFAULT_SPECIFICATION = 'mips64';
/** What the paths of bundled files begin with, so that none is taken for a user's. */
export const BUNDLED = 'verstak:';
const BUNDLED_FOLDER = installedPath('engine', 'isa', 'specs');

export interface SpecificationRequest {
  /** The name of a bundled specification, a folder, or a root file. */
  readonly isa?: string;
  readonly revision?: string;
  readonly include?: readonly string[];
  readonly encoding?: Encoding;
  /** Texts that stand in for the files on disk. */
  readonly overlays?: readonly SourceText[];
}

export interface OpenedSpecification extends Loaded {
  /** A file in the folder of the specification, or else in that of its base. */
  readBeside(name: string): SourceText | undefined;
  /** The user's files that have been read so far. */
  readonly files: readonly { readonly path: string; readonly bytes: Uint8Array }[];
  /** What it was loaded from. */
  readonly inputs: Pick<SpecificationRequest, 'revision' | 'include'> & {
    readonly roots: SpecificationRoots;
    readonly base?: SpecificationRoots;
    readonly read: ReadonlyMap<string, SourceText>;
  };
}

export function bundledNames(): string[] {
  return readdirSync(BUNDLED_FOLDER).sort();
}

export function bundledPaths(name: string): string[] {
  return readdirSync(join(BUNDLED_FOLDER, name)).map((file) => `${BUNDLED}${name}/${file}`);
}

export function isSpecificationFile(path: string): boolean {
  return languageOf(path) === 'nml' || languageOf(path) === 'mmu';
}

/** Reads each file once, and remembers which were read. */
export class SpecificationFiles {
  readonly used: { path: string; bytes: Uint8Array }[] = [];
  readonly #workspace: Workspace;
  readonly #request: SpecificationRequest;
  readonly #known: Map<string, SourceText | undefined>;

  constructor(workspace: Workspace, request: SpecificationRequest) {
    this.#workspace = workspace;
    this.#request = request;
    this.#known = new Map(request.overlays?.map((source) => [posix.normalize(source.path), source]));
  }

  /** Undefined for a path outside an opened project, where nothing may be read. */
  #locate(path: string): string | undefined {
    if (path.startsWith(BUNDLED)) return join(BUNDLED_FOLDER, path.slice(BUNDLED.length));
    try {
      return this.#workspace.resolve(path);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  readonly read = (written: string): SourceText | undefined => {
    const path = posix.normalize(written);
    const isBundled = written.startsWith(BUNDLED);
    if (this.#known.has(path)) return this.#known.get(path);
    const found = isBundled === path.startsWith(BUNDLED) && !path.includes(':..') ? this.#locate(path) : undefined;
    const bytes = found !== undefined && existsSync(found) && !isFolder(found) ? readBytes(found, path) : undefined;
    if (bytes && !isBundled) this.used.push({ path, bytes });
    this.#known.set(
      path,
      bytes && { path, text: decodeSource(bytes, isBundled ? 'utf-8' : this.#request.encoding).text },
    );
    return this.#known.get(path);
  };

  readonly bundled = (name: string): SpecificationRoots | undefined =>
    bundledNames().includes(name) ? findRoots(this.#readAll(bundledPaths(name)))[0] : undefined;

  #readAll(paths: readonly string[]): SourceText[] {
    return paths.filter(isSpecificationFile).flatMap((path) => this.read(path) ?? []);
  }

  below(folder: string): SourceText[] {
    const absolute = this.#workspace.resolve(folder);
    return this.#readAll(walkFolder(absolute).map(({ path }) => posix.join(folder, portablePath(absolute, path))));
  }

  /** The files that may complete one: those beside it and in `mmu`, and for an MMU file those one folder up. */
  around(path: string): SourceText[] {
    const places = ['.', languageOf(path) === 'mmu' ? '..' : 'mmu'].map((step) =>
      posix.join(posix.dirname(path), step),
    );
    return places.flatMap((folder) => {
      const absolute = this.#locate(folder);
      if (absolute === undefined || !isFolder(absolute)) return [];
      return this.#readAll(
        readdirSync(absolute)
          .sort()
          .map((file) => posix.join(folder, file)),
      );
    });
  }

  load(roots: SpecificationRoots): Loaded & Pick<OpenedSpecification, 'inputs'> {
    const { revision, include } = this.#request;
    const found = new Map<string, SourceText>();
    const read = (path: string): SourceText | undefined => {
      const source = this.read(path);
      if (source) found.set(path, source);
      return source;
    };
    const loaded = loadSpecification(roots, { read, base: this.bundled, revision, includeFolders: include });
    const base = this.bundled(loaded.specification?.board.base ?? '');
    for (const source of [roots, base].flatMap((each) => (each ? [...each.nml, ...each.mmu] : [])))
      found.set(source.path, source);
    return { ...loaded, inputs: { roots, base, read: found, revision, include } };
  }
}

export const rootPaths = ({ nml, mmu }: SpecificationRoots): string[] => [...nml, ...mmu].map(({ path }) => path);

function rootsAt(files: SpecificationFiles, workspace: Workspace, isa: string): SpecificationRoots {
  const path = posix.normalize(isa.replaceAll('\\', '/'));
  const hint = `Give ${bundledNames().join(', ')}, or the folder or root file of a specification.`;
  if (!existsSync(workspace.resolve(path)))
    throw new Refusal('no-specification', `there is no specification ${isa}`, hint);
  if (isFolder(workspace.resolve(path))) {
    const [first, second] = findRoots(files.below(path));
    if (!first) throw new Refusal('no-specification', `there is no .nml or .mmu file in ${isa}`, hint);
    if (!second) return first;
    const names = [first, second].map((roots) => rootPaths(roots).join(' with ')).join(' and ');
    throw new Refusal(
      'many-specifications',
      `${isa} holds several specifications, such as ${names}`,
      'Name the root file of one.',
    );
  }
  if (!isSpecificationFile(path)) throw new Refusal('no-specification', `${isa} is not a .nml or .mmu file`, hint);
  return (
    findRoots(files.around(path)).find((roots) => rootPaths(roots).includes(path)) ?? findRoots([files.read(path)!])[0]
  );
}

/** What `--isa` names. Errors in the specification come back as diagnostics. */
export function openSpecification(workspace: Workspace, request: SpecificationRequest): OpenedSpecification {
  const { isa = DEFAULT_SPECIFICATION } = request;
  const files = new SpecificationFiles(workspace, request);
  const roots = files.bundled(isa) ?? rootsAt(files, workspace, isa);
  const loaded = files.load(roots);
  const base = loaded.specification?.board.base;
  return {
    ...loaded,
    files: files.used,
    readBeside: (name) =>
      files.read(roots.folder + name) ?? (base ? files.read(`${BUNDLED}${base}/${name}`) : undefined),
  };
}

/** What `--isa` can name in a project: its own specifications first, then the bundled ones. */
export function specificationChoices(workspace: Workspace, overlays?: readonly SourceText[]): string[] {
  const own = findRoots(new SpecificationFiles(workspace, { overlays }).below('.'));
  return [...own.map((roots) => rootPaths(roots)[0]), ...bundledNames()];
}

/** The project's first specification, or else the default one. */
export function projectSpecification(workspace: Workspace): OpenedSpecification {
  return openSpecification(workspace, { isa: specificationChoices(workspace)[0] });
}

/** The specification, or a refusal with its first error. */
export function demandSpecification({ specification, diagnostics }: Loaded): Specification {
  if (specification) return specification;
  throw Refusal.of(diagnostics.find(({ severity }) => severity === 'error')!);
}

/** Runs work of the processor engines, whose bad input becomes a refusal. */
export async function refusingProblems<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    throw thrown instanceof Problem ? Refusal.of(thrown.diagnostic) : thrown;
  }
}

const errorCount = (diagnostics: readonly Diagnostic[]): number =>
  diagnostics.filter(({ severity }) => severity === 'error').length;

/** A file that uses names from elsewhere is tried again as a part of the specification around it. */
export const analyseSpecifications: Analyser = ({ sources, workspace, revision, include }) => {
  const given = sources.map(({ source }) => source);
  const files = new SpecificationFiles(workspace, { overlays: given, revision, include });
  const diagnostics = findRoots(given).flatMap((roots) => {
    const alone = files.load(roots).diagnostics;
    if (!alone.some(({ code }) => code === 'undeclared')) return alone;
    const pool = new Set([...roots.nml, ...roots.mmu].flatMap((root) => [root, ...files.around(root.path)]));
    const wholes = findRoots([...pool]).map((whole) => files.load(whole).diagnostics);
    return wholes.length === 1 && errorCount(wholes[0]) < errorCount(alone) ? wholes[0] : alone;
  });
  return { diagnostics: [...new Map(diagnostics.map((each) => [JSON.stringify(each), each])).values()] };
};
