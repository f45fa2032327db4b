/** The values that a command line gives to generics. */
import { elaborationMessages } from '../elaboration/messages.ts';
import type { ObjectDeclaration, Type } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { parseValue } from '../runtime/images.ts';
import { stringValue } from './aggregates.ts';
import type { Context, Place } from './context.ts';
import { tried, Unsupported } from './failures.ts';
import { constantPlace } from './places.ts';
import { atPosition, conform } from './shapes.ts';
import { shapeOf } from './subtypes.ts';
import { isBitLike, known, type Shape, type Value } from './values.ts';

function valueOf(context: Context, { span }: ObjectDeclaration, shape: Shape, text: string): Value | undefined {
  const position = (type: Type, written: string): number | bigint | undefined =>
    parseValue(type, written) ?? parseValue(type, `'${written}'`);
  if (shape.kind === 'scalar') {
    const value = position(shape.type, text);
    if (value === undefined) return undefined;
    return shape.type.kind === 'real'
      ? { kind: 'real', value: Number(value) }
      : atPosition(context.b, known(value), shape.type);
  }
  if (shape.kind !== 'array' || shape.element.type.kind !== 'enumeration') return undefined;
  const { type } = shape.element;
  const hex = isBitLike(type) ? /^x"([\da-f_]*)"$/i.exec(text)?.[1].replaceAll('_', '') : undefined;
  const letters =
    hex?.replace(/./g, (digit) => parseInt(digit, 16).toString(2).padStart(4, '0')) ?? text.replace(/^"(.*)"$/s, '$1');
  const elements = [...letters].map((letter) => Number(parseValue(type, `'${letter}'`) ?? NaN));
  return elements.some(Number.isNaN)
    ? undefined
    : stringValue(context, { kind: 'string', elements, span, type: shape.type, staticness: 'local' }, shape);
}

export function givenGeneric(context: Context, generic: ObjectDeclaration, text: string): Place {
  const place = tried(() => {
    const shape = shapeOf(context, generic.subtype);
    const value = valueOf(context, generic, shape, text);
    return value && constantPlace(conform(context.b, value, shape), shape);
  });
  if (place && !(place instanceof Unsupported)) return place;
  throw new Fault(elaborationMessages.badGeneric(generic.name, text, generic.subtype.type.name), generic.span);
}
