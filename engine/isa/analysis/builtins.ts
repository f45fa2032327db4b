/** The predefined functions of nML. */
import type { Type } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Expression, ExpressionOf } from '../syntax/tree.ts';
import { floatOperation, isNan, isSignallingNan } from './floats.ts';
import {
  BOOLEAN,
  capture,
  describeType,
  find,
  lower,
  typed,
  untyped,
  valueOf,
  type Place,
  type Scope,
  type Value,
} from './scope.ts';
import { typeOf } from './types.ts';

type Call = ExpressionOf<'call'>;
type Builtin = (scope: Scope, call: Call) => Value;

export function argumentsOf({ callee, args, span }: Call, count: number): readonly Expression[] {
  if (args.length === count) return args;
  return fail(
    'argument-count',
    `${callee.text} takes ${count} argument${count === 1 ? '' : 's'}, not ${args.length}`,
    span,
  );
}

/** The number by which the model knows an exception. */
export function exceptionNumber({ unit }: Scope, name: string): number {
  return unit.exceptions.indexOf(name) + 1 || unit.exceptions.push(name);
}

export function stringOf(expression: Expression): string {
  return expression.kind === 'string' ? expression.text : fail('needs-string', 'expected a string', expression.span);
}

function conversion(scope: Scope, call: Call): Value {
  const name = call.callee.text;
  if (call.args.length === 1 && name.endsWith('_extend')) {
    const term = typed(lower(scope, call.args[0])).read();
    return { natural: term.width, at: (width) => T.resize(term, width, name === 'sign_extend') };
  }
  const [written, operand] = argumentsOf(call, 2);
  const [type, value] = [typeOf(scope, written), lower(scope, operand)];
  if (!value.type) return valueOf(type, value.at(type.width));
  const term = value.read();
  const refuse = (why: string): never =>
    fail('bad-conversion', `${name} from ${describeType(value.type)} to ${describeType(type)}: ${why}`, call.span);
  if (term.op !== 'const' && term.width !== type.width) {
    if (name === 'cast') refuse('the widths differ');
    if (type.kind === 'float' || (name === 'coerce' && value.type.kind === 'float'))
      refuse('a float cannot be cut or widened');
    if (name !== 'coerce' && term.width > type.width) refuse('the result would be narrower');
  }
  return valueOf(
    type,
    T.resize(term, type.width, name === 'sign_extend' || (name === 'coerce' && value.type.kind === 'int')),
  );
}

function demandFloat(type: Type, wanted: boolean, { callee, span }: Call): void {
  if ((type.kind === 'float') === wanted) return;
  fail('type-mismatch', `${callee.text} needs ${wanted ? 'a float' : 'an integer'}, not ${describeType(type)}`, span);
}

function floatConversion(scope: Scope, call: Call): Value {
  const [written, operand] = argumentsOf(call, 2);
  const [to, value] = [typeOf(scope, written), typed(lower(scope, operand))];
  if (describeType(to) === describeType(value.type)) return value;
  demandFloat(value.type, call.callee.text.startsWith('float'), call);
  demandFloat(to, call.callee.text.endsWith('float'), call);
  const names = { card: 'Card', bool: 'Card', int: 'Int', float: undefined } as const;
  const [source, target] = [names[value.type.kind], names[to.kind]];
  const name = source ? (`from${source}` as const) : target ? (`to${target}` as const) : 'convert';
  return floatOperation(scope, name, value.type, to, [value.read()], call.span);
}

function floatArgument(scope: Scope, call: Call): Place {
  const value = typed(lower(scope, argumentsOf(call, 1)[0]));
  demandFloat(value.type, true, call);
  return value;
}

function floatFunction(name: 'sqrt' | 'round'): Builtin {
  return (scope, call) => {
    const value = floatArgument(scope, call);
    return floatOperation(scope, name, value.type, value.type, [value.read()], call.span);
  };
}

function floatTest(test: (type: Type, bits: T.Term) => T.Term): Builtin {
  return (scope, call) => {
    const value = floatArgument(scope, call);
    return valueOf(BOOLEAN, test(value.type, value.read()));
  };
}

function staticType(scope: Scope, expression: Expression): Type {
  const named = expression.kind === 'name' ? find(scope, expression.text) : undefined;
  if (named?.kind === 'type') return named.type;
  return capture(scope, () => typed(lower(scope, expression)).type)[1];
}

export const BUILTINS = new Map<string, Builtin>(
  Object.entries({
    sign_extend: conversion,
    zero_extend: conversion,
    coerce: conversion,
    cast: conversion,
    int_to_float: floatConversion,
    float_to_int: floatConversion,
    float_to_float: floatConversion,
    sqrt: floatFunction('sqrt'),
    round: floatFunction('round'),
    is_nan: floatTest(isNan),
    is_signaling_nan: floatTest(isSignallingNan),
    size_of: (scope, call) => untyped(BigInt(staticType(scope, argumentsOf(call, 1)[0]).width)),
    is_type(scope, call) {
      const [written, operand] = argumentsOf(call, 2);
      const same = describeType(typeOf(scope, written)) === describeType(staticType(scope, operand));
      return valueOf(BOOLEAN, same ? T.TRUE : T.FALSE);
    },
    NotWordValue(scope, call) {
      const term = typed(lower(scope, argumentsOf(call, 1)[0])).read();
      return valueOf(BOOLEAN, T.not(T.equal(term, T.resize(T.resize(term, 32), term.width, true))));
    },
    raised(scope, call) {
      const number = exceptionNumber(scope, stringOf(argumentsOf(call, 1)[0]));
      return valueOf(BOOLEAN, T.equal(T.cell(scope.unit.builtIn.raised), T.constant(32, number)));
    },
    fetching(scope, call) {
      argumentsOf(call, 0);
      return valueOf(BOOLEAN, T.cell(scope.unit.builtIn.fetching));
    },
  } satisfies Record<string, Builtin>),
);
