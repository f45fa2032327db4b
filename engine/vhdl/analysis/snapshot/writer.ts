/** Writes the snapshots of the standard packages, at build time. */
import type { Span } from '../../../core/source.ts';
import type { Package } from '../../model/index.ts';
import { scopeOf } from '../scope.ts';
import type { LibraryEdition, StandardLibraries } from '../standard-libraries.ts';
import { StandardPackages } from '../standard-packages.ts';
import type { Declared } from '../symbols.ts';
import { BUILT_INS, isLazyProperty, PACKAGE_LINE, type Header, type Reference, type StoredSpan } from './format.ts';

interface Placement {
  readonly owner: string;
  line?: number;
}

function symbolsOf(unit: Package): [string, readonly Declared[]][] {
  const scope = scopeOf(unit);
  return [...scope.symbols.keys()].map((name) => [name, scope.local(name)]);
}

class SnapshotWriter {
  private readonly placements = new Map<object, Placement>();
  private readonly lines = new Map<string, string[]>();
  private readonly shared: object[] = [];
  private readonly packageOfPath: ReadonlyMap<string, string>;

  constructor(packageOfPath: ReadonlyMap<string, string>) {
    this.packageOfPath = packageOfPath;
  }

  /** Packages must come after those that their declarations use: an object belongs to the first that reaches it. */
  write(packages: ReadonlyMap<string, Package>): Map<string, string> {
    for (const [name, unit] of packages) {
      this.lines.set(name, ['', '']);
      this.placements.set(unit, { owner: name, line: PACKAGE_LINE });
      this.shared.push(unit);
    }
    const bodies: [owner: string, body: unknown][] = [];
    for (const [name, unit] of packages) {
      this.visitProperties(name, unit, bodies);
      const symbols = symbolsOf(unit).flatMap(([, each]) => each);
      this.visit(name, symbols, bodies);
      for (const symbol of symbols) this.share(symbol);
    }
    for (const [owner, body] of bodies) this.visit(owner, body, bodies);

    for (const object of this.shared) {
      const { owner, line = 0 } = this.placementOf(object);
      const text = JSON.stringify(this.encodeProperties(owner, object));
      this.linesOf(owner)[line] = text;
    }
    return new Map([...packages].map(([name, unit]) => [name, this.finish(name, unit)]));
  }

  private finish(name: string, unit: Package): string {
    const symbols = symbolsOf(unit).map(([key, each]) => [key, this.encode(name, each) as Reference[]] as const);
    const header: Header = { content: 'package', symbols };
    return [JSON.stringify(header), ...this.linesOf(name).slice(1)].join('\n');
  }

  private linesOf(owner: string): string[] {
    return this.lines.get(owner) ?? [];
  }

  private placementOf(object: object): Placement {
    const placement = this.placements.get(object);
    if (!placement) throw new Error('an object of a standard package was not visited');
    return placement;
  }

  private share(object: object): void {
    const placement = this.placementOf(object);
    if (placement.line !== undefined) return;
    placement.line = this.linesOf(placement.owner).push('') - 1;
    this.shared.push(object);
  }

  private visit(owner: string, value: unknown, bodies: [string, unknown][]): void {
    if (typeof value !== 'object' || value === null || BUILT_INS.includes(value)) return;
    if (Array.isArray(value)) for (const item of value) this.visit(owner, item, bodies);
    else if (this.placements.has(value)) this.share(value);
    else {
      const isPlain =
        Object.getPrototypeOf(value) === Object.prototype &&
        !('kind' in value && ['package', 'protected'].includes(`${value.kind}`));
      if (!isPlain) throw new Error(`${owner} declares something that a snapshot cannot hold`);
      this.placements.set(value, { owner });
      this.visitProperties(owner, value, bodies);
    }
  }

  private visitProperties(owner: string, object: object, bodies: [string, unknown][]): void {
    for (const [key, value] of Object.entries(object)) {
      if (key === 'body') bodies.push([owner, value]);
      else if (key !== 'span') this.visit(owner, value, bodies);
    }
  }

  private encode(owner: string, value: unknown): unknown {
    if (typeof value === 'bigint') return { $integer: `${value}` };
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.encode(owner, item));
    if (BUILT_INS.includes(value)) return { $builtIn: BUILT_INS.indexOf(value) };
    const placement = this.placementOf(value);
    if (placement.line === undefined) return this.encodeProperties(owner, value);
    return { $line: placement.line, in: placement.owner === owner ? undefined : placement.owner };
  }

  private encodeProperties(owner: string, object: object): Record<string, unknown> {
    const encoded: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(object)) {
      if (value === undefined) continue;
      if (key === 'span') encoded.span = this.encodeSpan(owner, value as Span);
      else if (!isLazyProperty(object, key)) encoded[key] = this.encode(owner, value);
      else {
        const text = JSON.stringify(this.encode(owner, value));
        encoded[key] = { $lazy: this.linesOf(owner).push(text) - 1 };
      }
    }
    return encoded;
  }

  private encodeSpan(owner: string, { source, start, end }: Span): StoredSpan {
    const name = this.packageOfPath.get(source.path);
    return name === owner ? [start, end] : [start, end, name];
  }
}

/** Analyses every standard package from its source, and gives the snapshot of each by its name. */
export function snapshotLibraries(libraries: StandardLibraries, edition: LibraryEdition): Map<string, string> {
  const names = libraries.packages;
  const analysed = new StandardPackages({ packages: names, source: (name) => libraries.source(name) }, edition);
  const ordered = new Map<string, Package>();
  const addInOrder = (unit: Package | undefined): void => {
    if (!unit?.standardName || ordered.has(unit.standardName)) return;
    unit.uses.forEach(addInOrder);
    ordered.set(unit.standardName, unit);
  };
  for (const name of names) addInOrder(analysed.findPackage(name));
  const [error] = analysed.diagnostics;
  if (error) throw new Error(`${error.location?.file}:${error.location?.line}: ${error.message}`);

  const snapshots = new SnapshotWriter(new Map(names.map((name) => [libraries.source(name).path, name]))).write(
    ordered,
  );
  for (const name of names) {
    const header: Header = { content: analysed.find(name) ? 'source' : 'absent', symbols: [] };
    if (!snapshots.has(name)) snapshots.set(name, JSON.stringify(header));
  }
  return snapshots;
}
