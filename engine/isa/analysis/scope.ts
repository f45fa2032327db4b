/** What names stand for while a specification is checked and lowered, which is one pass. */
import type { Span } from '../../core/source.ts';
import type { Code, Statement } from '../ir/code.ts';
import type { AddressType, MmuBuffer, Segment } from '../ir/mmu.ts';
import { initialValue } from '../ir/specification.ts';
import type { Storage, Type } from '../ir/storage.ts';
import { constant, variable, type Term, type Variable } from '../ir/term.ts';
import { ALREADY_REPORTED, fail, Problem, type Findings } from '../problem.ts';
import type { Language } from '../syntax/parser.ts';
import type { Action, DeclarationOf, Expression, Name } from '../syntax/tree.ts';

/** A typed value. Reading and writing may emit statements; a mere value cannot be written. */
export interface Place {
  readonly type: Type;
  read(): Term;
  write?(value: Term): void;
}

/** A value that takes its width from where it is used. */
export interface Untyped {
  readonly type?: undefined;
  readonly constant?: bigint;
  /** The width where nothing else decides. */
  readonly natural: number;
  at(width: number): Term;
}

export type Value = Place | Untyped;

export interface AndRule {
  readonly kind: 'and-rule';
  readonly name: string;
  readonly isMode: boolean;
  /** Its place among the declarations. */
  readonly order: number;
  readonly declaration: DeclarationOf<'and-rule'>;
  readonly parameters: readonly { readonly name: string; readonly type: Type | Rule }[];
}

export interface OrRule {
  readonly kind: 'or-rule';
  readonly name: string;
  readonly isMode: boolean;
  readonly declaration: DeclarationOf<'or-rule'>;
  /** With nested or-rules flattened. */
  readonly alternatives: readonly AndRule[];
}

export type Rule = AndRule | OrRule;

export interface Instance {
  readonly kind: 'instance';
  readonly rule: AndRule;
  readonly args: Map<string, Binding>;
  /** The rule of the parameter that it is bound to. */
  readonly declared?: Rule;
}

export interface Cells {
  readonly kind: 'cells';
  readonly count: bigint;
  readonly type: Type;
  /** Absent for an alias. */
  readonly storage?: Storage;
  at(scope: Scope, index: Term, span: Span): Place;
}

export type Binding =
  | Rule
  | Instance
  | Cells
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'type'; readonly type: Type; readonly address?: AddressType }
  | { readonly kind: 'extern'; readonly expression: Expression }
  | { readonly kind: 'function'; readonly declaration: DeclarationOf<'function'> }
  | { readonly kind: 'buffer'; readonly buffer: MmuBuffer }
  | { readonly kind: 'segment'; readonly segment: Segment; readonly declaration: DeclarationOf<'segment'> }
  | { readonly kind: 'operation'; readonly declaration: DeclarationOf<'and-rule'> }
  | { readonly kind: 'failed' };

/** What all scopes of one specification share. */
export interface Unit {
  readonly findings: Findings;
  /** The two entries that every part recurs into. They are passed here so that no two files import each other. */
  lowerExpression(scope: Scope, expression: Expression): Value;
  lowerBlock(scope: Scope, actions: readonly Action[]): void;
  readonly globals: Record<Language, Map<string, Binding>>;
  readonly exceptions: string[];
  readonly obstacles: Problem[];
  readonly builtIn: Record<'raised' | 'fetching' | 'float_rounding_mode' | 'float_exception_flags', Storage>;
  /** Where statements go. */
  code: Statement[];
  /** Checking one declaration at a time: calls are not followed, and dead branches are read too. */
  checking: boolean;
  /** The bodies being inlined, to catch recursion. */
  readonly inlining: unknown[];
  /** Statements left before the lowering of one action is given up. */
  budget: number;
  /** Whether the length of some image depends on its operands. */
  hasVariableImages?: boolean;
  memory?: Storage;
  virtualAddress?: AddressType;
}

export interface Scope {
  readonly unit: Unit;
  readonly language: Language;
  readonly locals: Map<string, Binding>;
  readonly instance?: Instance;
  /** Inside a function: where `return` puts its value. */
  readonly returns?: { readonly result?: Place };
  /** The 2015 form declares a variable by assigning to it. */
  readonly declaresByUse?: boolean;
  /** The 2015 form also leaves it unsaid that an offset, or a cell that is loaded, is widened. */
  readonly impliesWidths?: boolean;
}

export const MAX_WIDTH = 65_536;
export const MAX_STATEMENTS = 200_000;
export const BOOLEAN: Type = { kind: 'bool', width: 1 };

export function card(width: number): Type {
  return { kind: 'card', width };
}

export function describeType({ kind, width, format }: Type): string {
  if (format) return `float(${format.fraction}, ${format.exponent})`;
  return kind === 'bool' ? 'a boolean' : `${kind}(${width})`;
}

export function isRule(type: Type | Binding): type is Rule {
  return type.kind === 'and-rule' || type.kind === 'or-rule';
}

export function alternativesOf(rule: Rule): readonly AndRule[] {
  return rule.kind === 'and-rule' ? [rule] : rule.alternatives;
}

export function newScope(unit: Unit, language: Language, locals: Iterable<[string, Binding]> = []): Scope {
  return { unit, language, locals: new Map(locals) };
}

export function lower(scope: Scope, expression: Expression): Value {
  return scope.unit.lowerExpression(scope, expression);
}

export function lowerActions(scope: Scope, actions: readonly Action[]): void {
  scope.unit.lowerBlock(scope, actions);
}

export function find(scope: Scope, name: string): Binding | undefined {
  const binding = scope.locals.get(name) ?? scope.unit.globals[scope.language].get(name);
  if (binding?.kind === 'failed') throw ALREADY_REPORTED;
  return binding;
}

export function lookUp(scope: Scope, { text, span }: Name): Binding {
  const binding = find(scope, text);
  if (binding) return binding;
  const known = [...scope.locals.keys(), ...scope.unit.globals[scope.language].keys()];
  const alike = known.find((name) => name.toLowerCase() === text.toLowerCase());
  return fail('undeclared', `${text} is not declared`, span, alike && `Case matters: there is ${alike}.`);
}

export function warnOfImpliedWidth({ unit }: Scope, from: Type, width: number, span: Span): void {
  const text = `${describeType(from)} is widened to ${width} bits with ${from.kind === 'int' ? 'its sign' : 'zeros'}`;
  unit.findings.warn('implied-width', text, span, 'Say which is meant with sign_extend or zero_extend.');
}

/** Something that is legal but that the model cannot run: a warning now, and an error if it is run. */
export function obstruct({ unit }: Scope, code: string, text: string, span: Span, hint?: string): void {
  unit.findings.warn(code, text, span, hint);
  unit.obstacles.push(new Problem(code, text, span, hint));
}

export function emit({ unit }: Scope, statement: Statement): void {
  unit.budget--;
  unit.code.push(statement);
}

/** Runs `work` and returns what it emitted instead of emitting it. */
export function capture<Result>({ unit }: Scope, work: () => Result): [code: Code, result: Result] {
  const outer = unit.code;
  const code: Statement[] = (unit.code = []);
  try {
    return [code, work()];
  } finally {
    unit.code = outer;
  }
}

export function inline<Result>({ unit }: Scope, body: unknown, name: Name, work: () => Result): Result {
  if (unit.inlining.includes(body)) fail('recursion', `${name.text} uses itself`, name.span);
  if (unit.budget < 0) fail('too-large', `an action expands to more than ${MAX_STATEMENTS} statements`, name.span);
  unit.inlining.push(body);
  try {
    return work();
  } finally {
    unit.inlining.pop();
  }
}

export function valueOf(type: Type, term: Term): Place {
  return { type, read: () => term };
}

export function untyped(value: bigint): Untyped {
  const natural = value < 0n ? (~value).toString(2).length + 1 : value.toString(2).length;
  return { constant: value, natural, at: (width) => constant(width, value) };
}

export function typed(value: Value): Place {
  if (value.type) return value;
  return valueOf({ kind: (value.constant ?? 0n) < 0n ? 'int' : 'card', width: value.natural }, value.at(value.natural));
}

export function variablePlace(scope: Scope, target: Variable, type: Type): Place {
  return { type, read: () => target, write: (value) => emit(scope, { kind: 'assign', target, value }) };
}

export function newVariable(scope: Scope, name: string, type: Type, initial?: Term): Place {
  const place = variablePlace(scope, variable(name, type.width), type);
  place.write!(initial ?? constant(type.width, initialValue(type)));
  return place;
}

/** The present value of a term, safe from later assignments. */
export function snapshot(scope: Scope, term: Term): Term {
  return term.op === 'const' ? term : newVariable(scope, 'copy', card(term.width), term).read();
}
