/** Declarative regions and the rules of visibility (clause 12). */
import { denoted, isImplicit, isOverloadable, profileOf, type Declared } from './symbols.ts';

export type SymbolTable = Pick<Map<string, readonly Declared[]>, 'get' | 'set' | 'keys'>;

export interface VisibilityRules {
  /** Set before VHDL-2008, to keep out the operations that it added. */
  readonly hides2008: boolean;
  /** Says which declarations give way to the user's when use clauses clash. */
  readonly givesWay?: (scope: Scope) => boolean;
}

interface Visibility {
  readonly direct: readonly Declared[];
  /** What use clauses offer. */
  readonly potential: readonly Declared[];
  readonly weak: ReadonlySet<Declared>;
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
const NOTHING: Visibility = { direct: NONE, potential: NONE, weak: new Set(), visible: NONE };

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
    const symbols = this.inRegion(name);
    return rules.hides2008 && symbols.some(isFrom2008) ? symbols.filter((symbol) => !isFrom2008(symbol)) : symbols;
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
    if (own.length > 0 && !isOverloadable(own[0]))
      return { direct: own, potential: NONE, weak: NOTHING.weak, visible: own };
    const outer = this.parent ? this.parent.visibility(name) : NOTHING;
    const direct = hide(own, outer.direct);
    if (direct.length > 0 && !isOverloadable(direct[0])) return outer;

    let { potential, weak } = outer;
    for (const scope of this.imports?.scopes ?? []) {
      const offered = scope.exported(name, this.rules);
      potential = merge(potential, offered);
      if (offered.length > 0 && this.rules.givesWay?.(scope)) weak = new Set([...weak, ...offered]);
    }
    potential = merge(potential, this.imports?.names.get(name) ?? NONE);
    if (direct === outer.direct && potential === outer.potential) return outer;
    return { direct, potential, weak, visible: hide(direct, settleClashes(potential, weak)) };
  }
}

function isFrom2008(symbol: Declared): boolean {
  const target = denoted(symbol);
  return target.kind === 'subprogram' && target.since2008 === true;
}

/** The inner declarations, and the outer ones of which they are no homographs. */
function hide(inner: readonly Declared[], outer: readonly Declared[]): readonly Declared[] {
  if (inner.length === 0) return outer;
  if (outer.length === 0 || !isOverloadable(inner[0])) return inner;
  const hidden = new Set(inner.map(profileOf));
  return [...inner, ...outer.filter((symbol) => isOverloadable(symbol) && !hidden.has(profileOf(symbol)))];
}

/** Several names for one thing count once. */
function merge(known: readonly Declared[], offered: readonly Declared[]): readonly Declared[] {
  if (offered.length === 0 || known === offered) return known;
  if (known.length === 0) return offered;
  const targets = new Set(known.map(denoted));
  const added = offered.filter((symbol) => !targets.has(denoted(symbol)));
  return added.length > 0 ? [...known, ...added] : known;
}

/**
 * Among homographs, an explicit declaration beats an implicit one. That is the rule of VHDL-2008, and the Synopsys
 * packages need it in every revision.
 */
function settleClashes(potential: readonly Declared[], weak: ReadonlySet<Declared>): readonly Declared[] {
  if (potential.length < 2) return potential;
  if (!potential.every(isOverloadable)) {
    const strong = potential.filter((symbol) => !weak.has(symbol));
    return strong.length > 0 ? strong : potential;
  }
  const rank = (symbol: Declared): number => (isImplicit(symbol) ? 0 : weak.has(symbol) ? 1 : 2);
  const best = new Map<string, number>();
  for (const symbol of potential) best.set(profileOf(symbol), Math.max(rank(symbol), best.get(profileOf(symbol)) ?? 0));
  return potential.filter((symbol) => rank(symbol) === best.get(profileOf(symbol)));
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
