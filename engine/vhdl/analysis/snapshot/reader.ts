/** Brings standard packages back from their snapshots, no more of each than is asked for. */
import type { SourceText } from '../../../core/source.ts';
import type { Package } from '../../model/index.ts';
import { Scope, setScopeOf, type SymbolTable } from '../scope.ts';
import type { LibraryEdition, StandardLibraries } from '../standard-libraries.ts';
import type { Declared } from '../symbols.ts';
import { VisibilityRules } from '../visibility.ts';
import {
  BUILT_INS,
  PACKAGE_LINE,
  type BigInteger,
  type BuiltIn,
  type Header,
  type LazyValue,
  type Reference,
  type StoredSpan,
} from './format.ts';

interface Snapshot {
  readonly name: string;
  readonly header: Header;
  readonly lines: readonly string[];
  readonly objects: Map<number, object>;
}

type Stored = Record<string, unknown> & Partial<Reference & LazyValue & BigInteger & BuiltIn>;

function defineLazily(object: object, key: string, compute: () => unknown): void {
  const get = (): unknown => {
    const value = compute();
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
    return value;
  };
  Object.defineProperty(object, key, { get, enumerable: true, configurable: true });
}

export class SnapshotReader {
  private readonly libraries: StandardLibraries;
  private readonly edition: LibraryEdition;
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly sources = new Map<string, SourceText>();

  constructor(libraries: StandardLibraries, edition: LibraryEdition) {
    this.libraries = libraries;
    this.edition = edition;
  }

  contentOf(name: string): Header['content'] {
    return this.open(name).header.content;
  }

  load(name: string): Package {
    return this.objectAt(this.open(name), PACKAGE_LINE) as Package;
  }

  private open(name: string): Snapshot {
    let snapshot = this.snapshots.get(name);
    if (!snapshot) {
      const lines = this.libraries.snapshot?.(name, this.edition)?.split('\n') ?? [];
      const header: Header = lines.length > 0 ? JSON.parse(lines[0]) : { content: 'source', symbols: [] };
      this.snapshots.set(name, (snapshot = { name, header, lines, objects: new Map() }));
    }
    return snapshot;
  }

  /** The text is read only when a message has to show it. */
  private sourceOf(name: string): SourceText {
    let source = this.sources.get(name);
    if (!source) {
      source = {} as SourceText;
      for (const key of ['path', 'text'] as const) defineLazily(source, key, () => this.libraries.source(name)[key]);
      this.sources.set(name, source);
    }
    return source;
  }

  private objectAt(snapshot: Snapshot, line: number): object {
    const known = snapshot.objects.get(line);
    if (known) return known;
    const object: Stored = JSON.parse(snapshot.lines[line]);
    snapshot.objects.set(line, object);
    this.reviveProperties(snapshot, object);
    if (line === PACKAGE_LINE) {
      const scope = new Scope(undefined, new VisibilityRules(), this.symbolTable(snapshot));
      scope.owner = object as unknown as Package;
      setScopeOf(object, scope);
    }
    return object;
  }

  private symbolTable(snapshot: Snapshot): SymbolTable {
    const stored = new Map(snapshot.header.symbols);
    const revived = new Map<string, readonly Declared[]>();
    const get = (name: string): readonly Declared[] | undefined => {
      const references = stored.get(name);
      if (references && !revived.has(name)) revived.set(name, this.revive(snapshot, references) as Declared[]);
      return references && revived.get(name);
    };
    return { get, keys: () => stored.keys(), set: (name, symbols) => revived.set(name, symbols) };
  }

  private revive(snapshot: Snapshot, value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value ?? undefined;
    if (Array.isArray(value)) return value.map((item) => this.revive(snapshot, item));
    const stored = value as Stored;
    if (stored.$line !== undefined) return this.objectAt(stored.in ? this.open(stored.in) : snapshot, stored.$line);
    if (stored.$integer !== undefined) return BigInt(stored.$integer);
    if (stored.$builtIn !== undefined) return BUILT_INS[stored.$builtIn];
    this.reviveProperties(snapshot, stored);
    return stored;
  }

  private reviveProperties(snapshot: Snapshot, object: Stored): void {
    for (const key in object) {
      const value = object[key];
      if (typeof value !== 'object') continue;
      const { $lazy: line } = value as Stored;
      if (key === 'span') {
        const [start, end, name = snapshot.name] = value as StoredSpan;
        object.span = { source: this.sourceOf(name), start, end };
      } else if (line === undefined) object[key] = this.revive(snapshot, value);
      else defineLazily(object, key, () => this.revive(snapshot, JSON.parse(snapshot.lines[line])));
    }
  }
}
