/** One analysis of a set of units. Each is analysed when it is first needed, so their order does not matter. */
import { diagnose, type Diagnostic } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import type {
  Architecture,
  Entity,
  Instance,
  ObjectDeclaration,
  Package,
  Standard,
  Subprogram,
  Subtype,
  Type,
} from '../model/index.ts';
import { MAX_ERRORS } from '../syntax/lexer.ts';
import { syntaxMessages } from '../syntax/messages.ts';
import type * as Syntax from '../syntax/tree.ts';
import type { BodyCache } from './cache/body-cache.ts';
import type { CharacterTable } from './characters.ts';
import { attempt, type Context } from './context.ts';
import { isPrimary, LibraryUnits, type UnitRecord } from './library-units.ts';
import { unitMessages as say } from './messages/units.ts';
import { Scope, scopeOf } from './scope.ts';
import type { StandardPackages } from './standard-packages.ts';
import { EffectLog } from './statements/effects.ts';
import type { Declared } from './symbols.ts';
import type { InstanceFacts } from './units/aspects.ts';
import { analyseArchitecture, analyseUnit } from './units/design-units.ts';
import { VisibilityRules } from './visibility.ts';

/** Each unit that waits for another takes room on the stack. */
export const MAX_DEPENDENCY_DEPTH = 100;

export interface SessionOptions {
  readonly standard: Standard | undefined;
  readonly packages: StandardPackages;
  readonly characters: CharacterTable;
  /** Set when the units are those of the standard libraries. */
  readonly isStandardLibrary: boolean;
  readonly cache?: BodyCache;
}

interface EntityFacts {
  readonly record: UnitRecord;
  readonly instanceDepth: number;
  /** A value is absent while that architecture is being analysed. */
  readonly architectures: Map<UnitRecord, Architecture | undefined>;
}

export class Session {
  readonly standard: Standard | undefined;
  readonly packages: StandardPackages;
  readonly characters: CharacterTable;
  readonly isStandardLibrary: boolean;
  /** Whether new types get the operations that VHDL-2008 added. */
  readonly declares2008: boolean;
  readonly units = new LibraryUnits();
  readonly effects = new EffectLog();
  /** Where each named thing and each type was declared. */
  readonly homes = new Map<Declared | Type, Context>();
  /** For each named thing, its attributes and the constants that hold their values. */
  readonly attributeValues = new Map<Declared, Map<Declared, ObjectDeclaration>>();
  /** The subprograms that still wait for a body. */
  readonly specifications = new Map<Subprogram, Syntax.SubprogramSpecification>();
  /** Foreign subprograms and instances, which need no body in their own region. */
  readonly bodiesElsewhere = new Set<Subprogram>();
  readonly entities = new Map<Entity, EntityFacts>();
  readonly instances = new Map<Instance, InstanceFacts>();
  /** The generic units that have no instance yet, each with a way to check it without one. */
  readonly untried = new Map<Declared, () => unknown>();
  /** Set while `std.standard` itself is analysed, and from then on. */
  standardScope: Scope | undefined;
  cache: BodyCache | undefined;
  /** The ports of mode `out` that the body under analysis reads. */
  readonly readPorts = new Set<ObjectDeclaration>();
  /** Counts diagnostics and searches for units. A body that causes either is not cached. */
  outsideEvents = 0;
  instanceCount = 0;
  /** While above 0, nothing is reported. */
  quietDepth = 0;
  errorCount = 0;
  private diagnostics: Diagnostic[] = [];
  private readonly reported = new Set<string>();
  private dependencyDepth = 0;
  private root: Scope | undefined;

  constructor({ standard, packages, characters, isStandardLibrary, cache }: SessionOptions) {
    this.cache = cache;
    this.standard = standard;
    this.packages = packages;
    this.characters = characters;
    this.isStandardLibrary = isStandardLibrary;
    this.declares2008 = isStandardLibrary || packages.edition === '2008';
  }

  report(diagnostic: Diagnostic): void {
    if (this.quietDepth > 0) return;
    this.outsideEvents++;
    if (diagnostic.severity === 'error') this.errorCount++;
    const { code, location, message } = diagnostic;
    const key = `${code} ${location?.file} ${location?.line} ${location?.column} ${message}`;
    const count = this.diagnostics.filter(({ severity }) => severity === diagnostic.severity).length;
    if (this.reported.has(key) || count > MAX_ERRORS) return;
    this.reported.add(key);
    if (count < MAX_ERRORS) this.diagnostics.push(diagnostic);
    else if (diagnostic.severity === 'error') {
      this.diagnostics.push({ ...diagnose('error', syntaxMessages.tooManyErrors(MAX_ERRORS)), location });
    }
  }

  /** What has been reported since the last call. */
  takeDiagnostics(): Diagnostic[] {
    const taken = this.diagnostics;
    this.diagnostics = [];
    this.reported.clear();
    return taken;
  }

  /** Absent only while it is being analysed itself. */
  get standardPackage(): Package | undefined {
    return this.packages.findPackage('std.standard');
  }

  standardSubtype(name: string): Subtype {
    this.standardScope ??= scopeOf(this.standardPackage ?? {});
    const [mark] = this.standardScope.local(name);
    if (mark?.kind !== 'subtype') throw new Error(`the package standard lacks ${name}`);
    return mark.subtype;
  }

  /** The scope around every unit, where `std.standard` is in use. */
  rootScope(): Scope {
    if (this.root) return this.root;
    // With no standard chosen, the standard packages give way to the user's, which may predate what they added.
    const givesWay = (symbol: Declared): boolean => !this.standard && !this.homes.has(symbol);
    const root = new Scope(undefined, new VisibilityRules(!this.declares2008, givesWay));
    const { standardPackage } = this;
    if (!standardPackage) return root;
    root.useAll(scopeOf(standardPackage));
    return (this.root = root);
  }

  scopeDeclaring(type: Type): Scope | undefined {
    const home = type.standardName && this.packages.findPackage(type.standardName.split('.', 2).join('.'));
    return home ? scopeOf(home) : this.homes.get(type)?.scope;
  }

  /** Gives nothing when there is no such unit, or when it waits for the one that asks. */
  findUnit(library: string, name: string, from: UnitRecord): Declared | undefined {
    const record = this.units.find(library, name, from);
    this.outsideEvents++;
    if (record) {
      this.cache?.noteDependency(from, record);
      this.analyse(record);
      return record.state === 'done' || record === from ? record.result : undefined;
    }
    if (this.units.isDamagedPrimary(library, name)) return { kind: 'broken', name, span: from.syntax.unit.span };
    return this.packages.find(`${library}.${name}`);
  }

  unitNames(library: string): string[] {
    return [...this.units.namesIn(library), ...this.packages.namesIn(library)];
  }

  isOnlyIn2008(library: string, name: string): boolean {
    return this.packages.edition !== '2008' && this.packages.namesIn(library).includes(name);
  }

  analyse(record: UnitRecord): void {
    if (record.state !== 'waiting') return;
    const { name, span } = record.syntax.unit.name;
    const { quietDepth } = this;
    record.state = 'underway';
    this.quietDepth = 0;
    let unit: Declared | undefined;
    if (++this.dependencyDepth <= MAX_DEPENDENCY_DEPTH) unit = this.guarded(span, () => analyseUnit(this, record));
    else this.report(diagnose('error', say.dependenciesTooDeep(MAX_DEPENDENCY_DEPTH), span));
    this.dependencyDepth--;
    this.quietDepth = quietDepth;
    record.result = isPrimary(record) ? (unit ?? { kind: 'broken', name, span }) : undefined;
    record.state = 'done';
  }

  /** Each limit on nesting leaves the stack room to spare, but a unit may come near several of them at once. */
  private guarded<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return attempt(work);
    } catch (thrown) {
      if (!(thrown instanceof RangeError && thrown.message.includes('call stack'))) throw thrown;
      this.report(diagnose('error', say.unitTooDeep(), span));
      return undefined;
    }
  }

  architectureRecords(entity: Entity): UnitRecord[] {
    const facts = this.entities.get(entity);
    return facts ? this.units.architecturesOf(facts.record) : [];
  }

  /** Gives nothing while that architecture is being analysed. */
  architectureOf(entity: Entity, record: UnitRecord): Architecture | undefined {
    const facts = this.entities.get(entity);
    if (facts && !facts.architectures.has(record)) {
      facts.architectures.set(record, undefined);
      facts.architectures.set(
        record,
        this.guarded(record.syntax.unit.name.span, () =>
          analyseArchitecture(this, record, entity, facts.instanceDepth),
        ),
      );
    }
    return facts?.architectures.get(record);
  }

  checkUntriedUnits(): void {
    for (const [template, tryOut] of this.untried) {
      this.untried.delete(template);
      this.guarded(template.span, tryOut);
      this.allArchitectures();
    }
  }

  /** The architectures of every entity, those of generic entities once for each specialisation. */
  allArchitectures(): { record: UnitRecord; architecture: Architecture }[] {
    const found: { record: UnitRecord; architecture: Architecture }[] = [];
    for (const entity of this.entities.keys()) {
      const records = this.architectureRecords(entity);
      for (const record of records) {
        const architecture = this.architectureOf(entity, record);
        const isReplaced = records.findLast(({ name }) => name === record.name) !== record;
        if (architecture && !isReplaced) found.push({ record, architecture });
      }
    }
    return found;
  }
}
