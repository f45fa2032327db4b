/** Literals (clause 9.3.2). */
import type { Span } from '../../../core/source.ts';
import type { EnumerationType, Expression, Literal, Staticness, StringLiteral, Type } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, since, standardType, type Context, type Located } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import type { PhysicalUnit } from '../symbols.ts';
import { isCharacterVector, isScalar, typeName, UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../types/classes.ts';
import { evaluateScalar, holds, typeBounds } from './evaluation.ts';
import { fixedReading, type Reading } from './readings.ts';
import { roundToInteger, type Scalar } from './static-values.ts';

export function literalOf(type: Type, value: Scalar, span: Span, staticness: Staticness = 'local'): Literal {
  return { kind: 'literal', span, type, staticness, value: type.kind === 'enumeration' ? Number(value) : value };
}

/** The literal that a static scalar comes to, when it has a value of its type; otherwise the expression itself. */
export function foldedLiteral(expression: Expression): Expression {
  const { type, span, staticness } = expression;
  const value = staticness === 'local' && isScalar(type) ? evaluateScalar(expression) : undefined;
  const bounds = value === undefined ? undefined : typeBounds(type);
  return value !== undefined && bounds && holds(bounds, value) ? literalOf(type, value, span) : expression;
}

export function numberReading(context: Context, syntax: Syntax.NumberLiteral): Reading {
  const { value, span } = syntax;
  // 2**63 is let through, as the lowest value of a 64-bit type is written with it.
  if (typeof value === 'bigint' && value > 1n << 63n)
    fail(context, syntax, say.overflow(`${value}`, 'any integer type'));
  return fixedReading(literalOf(typeof value === 'bigint' ? UNIVERSAL_INTEGER : UNIVERSAL_REAL, value, span), true);
}

export function physicalLiteral(context: Context, count: Scalar, unit: PhysicalUnit, at: Located): Literal {
  const whole = typeof count === 'bigint' || Number.isSafeInteger(count);
  const value = whole ? BigInt(count) * unit.size : roundToInteger(count * Number(unit.size));
  if (value === undefined || BigInt.asIntN(64, value) !== value) {
    fail(context, at, say.overflow(`${count} ${unit.name}`, unit.type.name));
  }
  const isLate = unit.type.standardName === 'std.standard.time' && !since(context, '08');
  return literalOf(unit.type, value, at.span, isLate ? 'global' : 'local');
}

const characterPositions = new WeakMap<EnumerationType, Map<string, number>>();

function positionsIn(type: EnumerationType): Map<string, number> {
  let positions = characterPositions.get(type);
  if (!positions) {
    const characters = type.literals.filter(({ name }) => name.startsWith("'"));
    positions = new Map(characters.map(({ name, position }) => [name[1], position]));
    if (type.standardName === 'std.standard.character') positions.set('\t', 9);
    characterPositions.set(type, positions);
  }
  return positions;
}

/** `type` is an array type, of several dimensions when the string is a row of an aggregate. */
export function stringLiteral(
  context: Context,
  { value, span }: Pick<Syntax.StringLiteral, 'value' | 'span'>,
  type: Type,
): StringLiteral {
  const element = type.kind === 'array' ? type.element.type : type;
  if (element.kind !== 'enumeration') fail(context, { span }, say.typeMismatch(typeName(type), 'a string', undefined));
  const positions = positionsIn(element);
  const isText = element.standardName === 'std.standard.character';
  const elements = value.split('').map((character) => {
    const position =
      positions.get(character) ?? (isText ? context.session.characters.positionOf(character) : undefined);
    if (position !== undefined) return position;
    return fail(context, { span }, isText ? say.tooManyCharacters() : say.notAnElement(character, typeName(element)));
  });
  return { kind: 'string', span, type, staticness: 'local', elements };
}

export function stringReading(context: Context, syntax: Syntax.StringLiteral): Reading {
  // In VHDL-87 a bit string is a bit_vector, and code of that time relies on it: to_stdlogicvector(x"ff").
  const isOldBitString = syntax.isBitString && (context.session.standard ?? '87') === '87';
  return {
    cost: 0,
    favourite: isOldBitString ? standardType(context, 'bit_vector') : undefined,
    description: 'a string literal',
    accepts: isCharacterVector,
    build: (type: Type) => stringLiteral(context, syntax, type),
  };
}

export function nullReading({ span }: Located): Reading {
  return {
    cost: 0,
    description: 'null',
    accepts: (type) => type.kind === 'access',
    build: (type: Type) => ({ kind: 'null', span, type, staticness: 'local' }),
  };
}
