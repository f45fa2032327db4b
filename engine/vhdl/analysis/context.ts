/** Where in the design analysis stands, and how it reports errors. */
import { diagnose, relatedPlace, type Message, type RelatedPlace } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import type {
  Declaration,
  Entity,
  Loop,
  Package,
  Region,
  Standard,
  Subprogram,
  Subtype,
  Type,
} from '../model/index.ts';
import { allows } from '../syntax/revisions.ts';
import type * as Syntax from '../syntax/tree.ts';
import type { BoundGenerics, GenericActuals } from './declarations/generics.ts';
import type { Meaning } from './expressions/meanings.ts';
import type { Operand } from './expressions/readings.ts';
import type { UnitRecord } from './library-units.ts';
import { nameMessages as say } from './messages/names.ts';
import { setScopeOf, type Scope } from './scope.ts';
import type { Session } from './session.ts';
import type { NameList } from './statements/name-list.ts';
import {
  isImplicit,
  isOverloadable,
  profileOf,
  type Declared,
  type GenericEntity,
  type GenericPackage,
} from './symbols.ts';

/** The kinds of declarative part. */
export type Place =
  | 'entity'
  | 'architecture'
  | 'block'
  | 'generate'
  | 'configuration'
  | 'package'
  | 'package body'
  | 'process'
  | 'subprogram'
  | 'protected type'
  | 'protected body';

export interface UnitState {
  readonly record: UnitRecord;
  readonly uses: Package[];
  /** Each unknown name is reported once in a unit. */
  readonly unknownNames: Set<string>;
}

export interface ProcessState {
  readonly driven: NameList;
  readonly hasSensitivityList: boolean;
  /** In an entity, a process may not assign signals. */
  readonly isPassive: boolean;
}

export interface SubprogramState {
  readonly subprogram: Subprogram;
  /** How many subprograms enclose its body, itself included. */
  readonly depth: number;
  /** The nearest pure function around the body, or this one. */
  readonly pureFunction?: { readonly subprogram: Subprogram; readonly depth: number };
  readonly isInFunction: boolean;
}

/** The ways back into the whole. The grammar is recursive, and with these its files need not import one another. */
export interface Recursion {
  meaningOf(this: Context, syntax: Syntax.Expression): Meaning;
  asOperand(this: Context, meaning: Meaning, syntax: Syntax.Expression): Operand;
  operandOf(this: Context, syntax: Syntax.Expression): Operand;
  analyseDeclarations(this: Context, list: readonly Syntax.Declaration[]): Declaration[];
  instantiatePackage(template: GenericPackage, name: Syntax.Name, actuals: GenericActuals): Package;
  specialiseEntity(template: GenericEntity, actuals: GenericActuals): { entity: Entity; bound: BoundGenerics };
}

export interface Context extends Recursion {
  readonly session: Session;
  readonly unit: UnitState;
  readonly scope: Scope;
  readonly place: Place;
  /** The nearest region with a place in the hierarchy, and the path from it to here. */
  readonly region: Region | undefined;
  readonly path: string;
  /** Set directly in a package or its body. */
  readonly package: Package | undefined;
  readonly process: ProcessState | undefined;
  readonly subprogram: SubprogramState | undefined;
  /** The loops around this statement, innermost last. */
  readonly loops: readonly Loop[];
  /** The names being declared, which may not be used until their declaration ends. */
  readonly underway: readonly string[];
  /** Says what a value that is sure to be out of range is worth here: an error, a warning or nothing. */
  readonly reach: 'certain' | 'conditional' | 'switched';
  /** In an aggregate that is assigned to, whose elements are not read. */
  readonly isTarget: boolean;
  /** Above 0 in an instance of a generic unit, where distinct generic types may have become one. */
  readonly instanceDepth: number;
}

export interface Located {
  readonly span: Span;
}

/** Unwinds to the nearest `attempt`. Its cause has been reported. */
const ABANDONED = Symbol('abandoned');

export function report(context: Context, at: Located, message: Message, related?: readonly RelatedPlace[]): void {
  context.session.report(diagnose('error', message, at.span, related));
}

export function warn(context: Context, at: Located, message: Message): void {
  context.session.report(diagnose('warning', message, at.span));
}

export function abandon(): never {
  throw ABANDONED;
}

export function fail(context: Context, at: Located, message: Message, related?: readonly RelatedPlace[]): never {
  report(context, at, message, related);
  abandon();
}

/** Reports something that is sure to fail if it is ever run. */
export function reportCertainFailure(context: Context, at: Located, message: Message): void {
  if (context.reach === 'certain') report(context, at, message);
  else if (context.reach === 'conditional' && context.instanceDepth === 0) warn(context, at, message);
}

/** A value outside its range is an error only when it is run, and real code has such values in dead branches. */
export function reportOutOfRange(context: Context, at: Located, message: Message): void {
  const mayNotRun = (context.process ?? context.subprogram) && since(context, '08');
  reportCertainFailure(mayNotRun ? conditionally(context) : context, at, message);
}

/** Gives undefined when the work was abandoned. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown !== ABANDONED) throw thrown;
    return undefined;
  }
}

/** Tries something out, with nothing reported. */
export function quietly<Result>({ session }: Context, work: () => Result): Result | undefined {
  session.quietDepth++;
  try {
    return attempt(work);
  } finally {
    session.quietDepth--;
  }
}

export function declaredHere(symbol: Declared): RelatedPlace[] {
  return [relatedPlace(say.declaredHere(symbol.name).text, symbol.span)];
}

/** Whether a rule that `revision` lifted no longer holds. With no standard chosen, none of them does. */
export function since(context: Context, revision: Standard): boolean {
  return allows(context.session.standard, revision);
}

export function isStrict(context: Context): boolean {
  return context.session.standard !== undefined;
}

export function standardSubtype(context: Context, name: string): Subtype {
  return context.session.standardSubtype(name);
}

export function standardType(context: Context, name: string): Type {
  return context.session.standardSubtype(name).type;
}

export function depthOf(context: Context): number {
  return context.subprogram?.depth ?? 0;
}

export function withScope(context: Context, scope: Scope): Context {
  return { ...context, scope };
}

/** For code that may never run. */
export function conditionally(context: Context): Context {
  return context.reach === 'certain' ? { ...context, reach: 'conditional' } : context;
}

/** For the inside of a declaration, where its own names may not be used. */
export function declaring(context: Context, names: readonly { readonly name: string }[]): Context {
  return isStrict(context) ? { ...context, underway: names.map(({ name }) => name) } : context;
}

/** Enters a region that has a place in the hierarchy. */
export function enterRegion(context: Context, place: Place, region: Region, scope: Scope): Context {
  return { ...context, scope, place, region, path: '', package: region.kind === 'package' ? region : undefined };
}

export function findHomograph(symbols: readonly Declared[], symbol: Declared): Declared | undefined {
  if (symbols.length === 0) return undefined;
  if (!isOverloadable(symbol) || !isOverloadable(symbols[0])) return symbols[0];
  const profile = profileOf(symbol);
  return symbols.find((other) => profileOf(other) === profile);
}

export function declare(context: Context, symbol: Declared): void {
  const { scope, session } = context;
  const others = scope.inRegion(symbol.name);
  // Implicit operations give way to anything, as designs older than VHDL-2008 use names such as `minimum` freely.
  if (!isOverloadable(symbol) && others.every(isImplicit)) scope.replaceAll(symbol);
  else {
    const rival = findHomograph(others, symbol);
    if (!rival || isImplicit(rival)) scope.add(symbol, rival);
    else if (context.instanceDepth > 0 && isOverloadable(symbol) && isOverloadable(rival)) scope.add(symbol);
    else if (rival.kind !== 'broken' && symbol.kind !== 'broken') {
      report(context, symbol, say.alreadyDeclared(symbol.name), declaredHere(rival));
    }
  }
  session.homes.set(symbol, context);
}

/** Declares an operation or alias that came with a type, unless the region already has its homograph. */
export function declareImplicit({ scope }: Context, symbol: Declared): void {
  if (!findHomograph(scope.inRegion(symbol.name), symbol)) scope.add(symbol);
}

export function declareBroken(context: Context, names: readonly (Located & { readonly name: string })[]): void {
  for (const { name, span } of names) {
    const others = context.scope.local(name);
    if (others.every(isOverloadable) || others[0].kind === 'incomplete-type') {
      context.scope.replaceAll({ kind: 'broken', name, span });
    }
  }
}

/** Gives the scope of a unit, inside one where its name denotes it. */
export function scopeNaming(context: Context, unit: Declared, continues?: Scope): Scope {
  const naming = context.scope.nested();
  // An architecture may share its name with its entity or with anything in it.
  if (!continues || context.scope.lookup(unit.name).length === 0) naming.add(unit);
  const scope = naming.nested(unit, continues);
  setScopeOf(unit, scope);
  return scope;
}
