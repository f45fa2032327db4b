/** Everything that a name can denote: the named things of the model, and those that only analysis needs. */
import type {
  Architecture,
  Component,
  ConcurrentStatement,
  Configuration,
  Entity,
  EnumerationLiteral,
  Expression,
  Loop,
  Named,
  ObjectDeclaration,
  Package,
  PhysicalType,
  Subprogram,
  Subtype,
  SubtypeDeclaration,
  Type,
} from '../model/index.ts';
import type * as Syntax from '../syntax/tree.ts';
import type { Context } from './context.ts';

/** The model is read-only to its users, but is built piece by piece. */
export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface Library extends Named {
  readonly kind: 'library';
  /** The name of the library itself, when this is `work`. */
  readonly library: string;
}

export interface PhysicalUnit extends Named {
  readonly kind: 'physical-unit';
  readonly type: PhysicalType;
  readonly size: bigint;
}

export interface Label extends Named {
  readonly kind: 'label';
  readonly syntax: Syntax.Statement | Syntax.ConcurrentStatement | Syntax.GenerateBranch;
  /** Set once analysis reaches the statement. */
  statement?: ConcurrentStatement | Loop;
}

export interface Attribute extends Named {
  readonly kind: 'attribute';
  readonly subtype: Subtype;
}

export interface GroupTemplate extends Named {
  readonly kind: 'group-template';
  readonly entries: Syntax.GroupTemplate['entries'];
}

/** An alias of anything but an object. Its target is never another such alias. */
export interface Alias extends Named {
  readonly kind: 'alias';
  readonly target: Declared;
  /** Set when it came along with the alias of a type. */
  readonly implicit?: boolean;
}

export interface IncompleteType extends Named {
  readonly kind: 'incomplete-type';
  /** Finishes the access types that designate it. */
  readonly onCompletion: (() => void)[];
}

/** A unit that is analysed anew for each instance, in the context of its declaration. */
interface Template<Kind extends string, Tree> extends Named {
  readonly kind: Kind;
  readonly syntax: Tree;
  readonly context: Context;
}

/** The body of a generic package or subprogram may be met after some of its instances. */
export interface LateBody<Tree> {
  found?: { readonly syntax: Tree; readonly context: Context };
  readonly waiting: ((syntax: Tree, context: Context) => void)[];
}

export type GenericEntity = Template<'generic-entity', Syntax.Entity>;
export type GenericComponent = Template<'generic-component', Syntax.ComponentDeclaration>;
export interface GenericPackage extends Template<'generic-package', Syntax.PackageDeclaration> {
  readonly body: LateBody<Syntax.PackageBody>;
}
export interface GenericSubprogram extends Template<'generic-subprogram', Syntax.SubprogramDeclaration> {
  readonly body: LateBody<Syntax.SubprogramDeclaration>;
}

export interface ContextDeclaration extends Named {
  readonly kind: 'context';
  readonly items: readonly Syntax.ContextItem[];
}

export interface TypeMark extends SubtypeDeclaration {
  /** Declared by `type` rather than `subtype`. */
  readonly isType?: boolean;
}

export interface Callable extends Subprogram {
  /** On an operation that VHDL-2008 added. The bodies of the standard packages see these in every revision. */
  readonly since2008?: boolean;
  /** On a generic subprogram parameter: its actual, which calls are passed on to. */
  readonly standsFor?: Subprogram | EnumerationLiteral;
  /** On the alias of a method, which also has `standsFor`: the protected object. */
  readonly receiver?: Expression;
}

export type Overload = Callable | EnumerationLiteral;

export type Declared =
  | ObjectDeclaration
  | TypeMark
  | Overload
  | Component
  | Entity
  | Architecture
  | Package
  | Configuration
  | Library
  | PhysicalUnit
  | Label
  | Attribute
  | GroupTemplate
  | (Named & { readonly kind: 'group' })
  | Alias
  | IncompleteType
  | GenericEntity
  | GenericComponent
  | GenericPackage
  | GenericSubprogram
  | ContextDeclaration
  /** Its declaration had an error, so whatever names it is dropped in silence. */
  | (Named & { readonly kind: 'broken' });

export function denoted(symbol: Declared): Declared {
  return symbol.kind === 'alias' ? symbol.target : symbol;
}

/** The subprogram that is really called, behind any generic subprograms. */
export function actualSubprogram(callee: Callable): Subprogram {
  return callee.standsFor?.kind === 'subprogram' ? actualSubprogram(callee.standsFor) : callee;
}

export function isOverload(symbol: Declared): symbol is Overload {
  return symbol.kind === 'subprogram' || symbol.kind === 'enumeration-literal';
}

export function isOverloadable(symbol: Declared): boolean {
  const target = denoted(symbol);
  return isOverload(target) || target.kind === 'generic-subprogram';
}

export function isImplicit(symbol: Declared): boolean {
  if (symbol.kind === 'alias') return symbol.implicit === true;
  return symbol.kind === 'subprogram' && symbol.predefined !== undefined;
}

export function resultType(overload: Overload): Type | undefined {
  return overload.kind === 'subprogram' ? overload.result?.type : overload.type;
}

const identities = new WeakMap<object, number>();
const profiles = new WeakMap<Declared, string>();
let identityCount = 0;

function identityOf(thing: object): number {
  let identity = identities.get(thing);
  if (identity === undefined) identities.set(thing, (identity = ++identityCount));
  return identity;
}

export function profileOfTypes(parameters: readonly Type[], result: Type | undefined): string {
  return `${parameters.map(identityOf).join()}:${result ? identityOf(result) : ''}`;
}

/** Two overloads are homographs when their profiles are equal. */
export function profileOf(symbol: Declared): string {
  const target = denoted(symbol);
  let profile = profiles.get(target);
  if (profile === undefined) {
    const parameters = target.kind === 'subprogram' ? target.parameters.map(({ subtype }) => subtype.type) : [];
    profile = isOverload(target) ? profileOfTypes(parameters, resultType(target)) : `${identityOf(target)}`;
    profiles.set(target, profile);
  }
  return profile;
}

/** What kind of thing it is, in words. */
export function kindOf(symbol: Declared): string {
  switch (symbol.kind) {
    case 'object':
      if (symbol.role === 'generic' || symbol.role === 'port') return symbol.role;
      return symbol.role === 'loop' || symbol.role === 'generate' ? `${symbol.role} parameter` : symbol.class;
    case 'subtype':
      return symbol.isType ? 'type' : 'subtype';
    case 'subprogram':
      return symbol.result ? 'function' : 'procedure';
    case 'alias':
      return kindOf(symbol.target);
    default:
      return symbol.kind.replace('-', ' ');
  }
}
