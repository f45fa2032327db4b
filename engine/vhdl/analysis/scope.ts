/** Declarative regions, and what is visible in each (clause 12). */
import { isOverloadable, type Declared } from './symbols.ts';
import { hide, type VisibilityRules } from './visibility.ts';

export type SymbolTable = Pick<Map<string, readonly Declared[]>, 'get' | 'set' | 'keys'>;

interface Visibility {
  readonly direct: readonly Declared[];
  /** What use clauses offer. */
  readonly potential: readonly Declared[];
  /** More than one that cannot be overloaded means that use clauses clash. */
  readonly visible: readonly Declared[];
}

interface Imports {
  readonly scopes: Scope[];
  readonly names: Map<string, Declared[]>;
  /** From `use library.all`. */
  readonly libraries: string[];
}

const NONE: readonly Declared[] = [];
const NOTHING: Visibility = { direct: NONE, potential: NONE, visible: NONE };

export class Scope {
  readonly parent: Scope | undefined;
  readonly rules: VisibilityRules;
  readonly symbols: SymbolTable;
  /** What an expanded name calls this region. */
  owner: Declared | undefined;
  /** The first part of the same region: an architecture's entity, or the declaration of a body. */
  continues: Scope | undefined;
  /** Set when a use clause failed, so that a name may be missing through no fault of its own. */
  isIncomplete = false;
  private imports: Imports | undefined;
  private cache: Map<string, Visibility> | undefined;

  constructor(parent: Scope | undefined, rules: VisibilityRules, symbols: SymbolTable = new Map()) {
    this.parent = parent;
    this.rules = rules;
    this.symbols = symbols;
  }

  nested(owner?: Declared, continues?: Scope): Scope {
    const scope = new Scope(this, this.rules);
    scope.owner = owner;
    scope.continues = continues;
    return scope;
  }

  /** The same declarations and use clauses inside another scope, as a block configuration sees its block. */
  reopenedIn(parent: Scope): Scope {
    const scope = new Scope(parent, parent.rules, this.symbols);
    scope.owner = this.owner;
    scope.continues = this.continues;
    scope.imports = this.imports;
    scope.isIncomplete = this.isIncomplete;
    return scope;
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    const scopes: Scope[] = [this];
    for (let scope = this.parent; scope; scope = scope.parent) scopes.push(scope);
    return scopes;
  }

  local(name: string): readonly Declared[] {
    return this.symbols.get(name) ?? NONE;
  }

  /** What is declared in the whole region, its first part included. */
  inRegion(name: string): readonly Declared[] {
    const own = this.local(name);
    return this.continues ? hide(own, this.continues.inRegion(name)) : own;
  }

  /** What a use clause or an expanded name finds here, under the rules of the place where it stands. */
  exported(name: string, rules: VisibilityRules): readonly Declared[] {
    return rules.ofThisRevision(this.inRegion(name));
  }

  add(symbol: Declared, replaced?: Declared): void {
    const others = this.local(symbol.name);
    this.symbols.set(symbol.name, [...(replaced ? others.filter((other) => other !== replaced) : others), symbol]);
    this.cache?.delete(symbol.name);
  }

  replaceAll(symbol: Declared): void {
    this.symbols.set(symbol.name, [symbol]);
    this.cache?.delete(symbol.name);
  }

  private changeImports(): Imports {
    this.cache = undefined;
    return (this.imports ??= { scopes: [], names: new Map(), libraries: [] });
  }

  useAll(scope: Scope): void {
    const { scopes } = this.changeImports();
    if (!scopes.includes(scope)) scopes.push(scope);
  }

  use(symbol: Declared): void {
    const { names } = this.changeImports();
    names.set(symbol.name, [...(names.get(symbol.name) ?? NONE), symbol]);
  }

  useLibrary(library: string): void {
    this.changeImports().libraries.push(library);
  }

  /** What the use clauses of this scope name one by one, whether or not it is hidden. */
  usedByName(name: string): readonly Declared[] {
    return this.imports?.names.get(name) ?? NONE;
  }

  usedLibraries(): string[] {
    return this.chain().flatMap((scope) => scope.imports?.libraries ?? []);
  }

  /** Every name that might be visible, for suggestions. */
  allNames(): string[] {
    return this.chain().flatMap(({ symbols, imports }) => [
      ...symbols.keys(),
      ...(imports?.names.keys() ?? []),
      ...(imports?.scopes.flatMap((used) => [...used.symbols.keys()]) ?? []),
    ]);
  }

  lookup(name: string): readonly Declared[] {
    return this.visibility(name).visible;
  }

  private visibility(name: string): Visibility {
    const own = this.symbols.get(name);
    if (!own && !this.imports) return this.parent ? this.parent.visibility(name) : NOTHING;
    let visibility = this.cache?.get(name);
    if (!visibility) {
      visibility = this.workOutVisibility(name, own ?? NONE);
      (this.cache ??= new Map()).set(name, visibility);
    }
    return visibility;
  }

  private workOutVisibility(name: string, own: readonly Declared[]): Visibility {
    if (own.length > 0 && !isOverloadable(own[0])) return { direct: own, potential: NONE, visible: own };
    const { rules, imports } = this;
    const outer = this.parent ? this.parent.visibility(name) : NOTHING;
    const direct = hide(own, outer.direct);
    if (direct.length > 0 && !isOverloadable(direct[0])) return outer;

    let { potential } = outer;
    if (imports) {
      for (const scope of imports.scopes) potential = rules.merge(potential, scope.exported(name, rules));
      potential = rules.merge(potential, imports.names.get(name) ?? NONE);
    }
    if (direct === outer.direct && potential === outer.potential) return outer;
    return { direct, potential, visible: hide(direct, rules.settleClashes(potential)) };
  }
}

const scopes = new WeakMap<object, Scope>();

/** Records the scope inside a unit, a component, a block, the body of a generate statement or a protected type. */
export function setScopeOf(region: object, scope: Scope): void {
  scopes.set(region, scope);
}

export function scopeOf(region: object): Scope {
  const scope = scopes.get(region);
  if (!scope) throw new Error('a region was opened before it was analysed');
  return scope;
}
