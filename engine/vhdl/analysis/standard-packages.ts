/** The analysed packages of `std` and `ieee`, each made when it is first named. */
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { SourceText } from '../../core/source.ts';
import type { Package } from '../model/index.ts';
import { parseFile } from '../syntax/parser.ts';
import { CharacterTable } from './characters.ts';
import { scopeOf } from './scope.ts';
import { Session } from './session.ts';
import { SnapshotReader } from './snapshot/reader.ts';
import type { LibraryEdition, StandardLibraries } from './standard-libraries.ts';
import type { Declared } from './symbols.ts';

const ADDED_IN_2008 = /^ieee\.(numeric_\w+_unsigned|fixed_\w+|float_\w+|\w+_context)$/;
const REVISION_ONLY = /^[ \t]*-- only (2008|before 2008)\b[^]*?^[ \t]*-- end only\b/gm;

/** Blanks what belongs to the other edition. Offsets and lines stay as they are. */
function textOfEdition(text: string, edition: LibraryEdition): string {
  return text.replace(REVISION_ONLY, (part, revision: string) =>
    (revision === '2008') === (edition === '2008') ? part : part.replace(/[^\n]+/g, (line) => ' '.repeat(line.length)),
  );
}

const known = new WeakMap<StandardLibraries, Partial<Record<LibraryEdition, StandardPackages>>>();

export function standardPackages(libraries: StandardLibraries, edition: LibraryEdition): StandardPackages {
  const editions = known.get(libraries) ?? {};
  known.set(libraries, editions);
  return (editions[edition] ??= new StandardPackages(libraries, edition));
}

export class StandardPackages {
  readonly edition: LibraryEdition;
  /** Errors in the packages themselves. There should be none. */
  readonly diagnostics: Diagnostic[] = [];
  private readonly libraries: StandardLibraries;
  private readonly session: Session;
  private readonly snapshots: SnapshotReader;
  private readonly units = new Map<string, Declared | undefined>();

  constructor(libraries: StandardLibraries, edition: LibraryEdition) {
    this.libraries = libraries;
    this.edition = edition;
    this.snapshots = new SnapshotReader(libraries, edition);
    const characters = new CharacterTable(new Set());
    this.session = new Session({ standard: undefined, packages: this, characters, isStandardLibrary: true });
  }

  get names(): readonly string[] {
    return this.libraries.packages;
  }

  namesIn(library: string): string[] {
    return this.names.filter((name) => name.startsWith(`${library}.`)).map((name) => name.slice(library.length + 1));
  }

  /** `name` is as `ieee.numeric_std`. */
  find(name: string): Declared | undefined {
    if (!this.units.has(name) && this.names.includes(name)) {
      this.units.set(name, undefined);
      const content = this.snapshots.contentOf(name);
      if (content === 'package') this.units.set(name, this.snapshots.load(name));
      else if (content === 'source') this.analyseSource(name);
    }
    return this.units.get(name);
  }

  findPackage(name: string): Package | undefined {
    const unit = this.find(name);
    return unit?.kind === 'package' ? unit : undefined;
  }

  packageDeclaring(symbol: Declared): Package | undefined {
    const loaded = [...this.units.values()].filter((unit) => unit?.kind === 'package');
    return loaded.find((unit) => scopeOf(unit).local(symbol.name).includes(symbol));
  }

  sourceOf(name: string): SourceText {
    const { path, text } = this.libraries.source(name);
    return { path, text: textOfEdition(text, this.edition) };
  }

  private analyseSource(name: string): void {
    if (this.edition !== '2008' && ADDED_IN_2008.test(name)) return;
    const { session } = this;
    const parsed = parseFile(this.sourceOf(name), undefined);
    for (const record of session.units.add(name.split('.')[0], parsed)) {
      session.analyse(record);
      if (record.result) this.units.set(name, record.result);
    }
    const errors = session.takeDiagnostics().filter(({ severity }) => severity === 'error');
    this.diagnostics.push(...parsed.diagnostics, ...errors);
  }
}
