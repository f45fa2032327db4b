/** Strings that are made at run time: images and the predefined `to_string`. */
import type { Span } from '../../core/source.ts';
import type { Type } from '../model/index.ts';
import { CELL, SPILL, STACK_POINTER } from '../runtime/memory.ts';
import { constantElements } from './aggregates.ts';
import type { Operation } from './code.ts';
import type { Context } from './context.ts';
import { typeIndex } from './faults.ts';
import { isKnown, js, type Operand, type Word } from './operand.ts';
import { lengthOf, upFromOne, type ArrayShape } from './shape.ts';
import { construct, elementOf, inMemory, loadScalar, store } from './storage.ts';
import { typeShape } from './subtypes.ts';
import { arrayShapeOf, scalar, type Composite, type Scalar, type Stored, type Value } from './value.ts';

const stringShape = (context: Context, type: Type, length: Word): ArrayShape => ({
  ...(typeShape(context, type) as ArrayShape),
  bounds: [upFromOne(length)],
});

function stringOfPositions(context: Context, type: Type, positions: readonly number[]): Stored {
  const shape = stringShape(context, type, positions.length);
  return { kind: 'stored', shape, address: constantElements(context, shape, positions), constant: true };
}

export const constantString = (context: Context, type: Type, text: string): Stored =>
  stringOfPositions(context, type, context.program.runtime.text.positionsOf(text));

/** The address and length of a string, as the runtime takes them. */
export const stringOperands = (context: Context, value: Value): Word[] => [
  inMemory(context, value as Composite).address,
  lengthOf(arrayShapeOf(value)),
];

function pushedString(context: Context, type: Type, operation: Operation, operands: readonly Operand[]): Stored {
  const { code } = context;
  code.leaveOnStack();
  const address = code.compute(operation, ...operands);
  return { kind: 'stored', shape: stringShape(context, type, code.pin(code.load(SPILL))), address };
}

export function imageString(
  context: Context,
  result: Type,
  form: 'imageOf' | 'plainImageOf',
  type: Type,
  value: Scalar,
): Stored {
  if (!isKnown(value.code)) return pushedString(context, result, form, [typeIndex(context, type), value.code]);
  const { memory, operations } = context.program.runtime;
  const stack = memory.words[STACK_POINTER];
  const address = operations[form](typeIndex(context, type), value.code);
  const positions = Array.from({ length: memory.words[SPILL] }, (_, i) => memory.words[address + i * CELL]);
  memory.words[STACK_POINTER] = stack;
  return stringOfPositions(context, result, positions);
}

function lettersOf(context: Context, result: Type, value: Composite): Stored {
  const source = inMemory(context, value);
  const { element } = arrayShapeOf(value);
  const length = lengthOf(arrayShapeOf(value));
  return construct(context, stringShape(context, result, length), false, (code, place) => {
    code.repeat(length, (i) => {
      const letter = js`letterOf(${typeIndex(context, element.type)}, ${loadScalar(code, elementOf(source, i)).code})`;
      store(code, elementOf(place, i), scalar(letter));
    });
  });
}

export interface StringCall {
  readonly name: string;
  readonly result: Type;
  readonly types: readonly Type[];
  readonly operands: readonly Value[];
  readonly span: Span;
}

const BITS_PER_DIGIT: Readonly<Record<string, number | undefined>> = { to_ostring: 3, to_hstring: 4 };

export function predefinedString(context: Context, { name, result, types, operands, span }: StringCall): Stored {
  const [value, extra] = operands;
  const bitsPerDigit = BITS_PER_DIGIT[name];
  if (bitsPerDigit) return pushedString(context, result, 'digitsOf', [...stringOperands(context, value), bitsPerDigit]);
  if (value.kind !== 'scalar') return lettersOf(context, result, value);
  if (operands.length === 1) return imageString(context, result, 'plainImageOf', types[0], value);
  if (extra.kind !== 'scalar')
    return pushedString(context, result, 'formattedImageOf', [value.code, ...stringOperands(context, extra)]);
  if (types[0].kind === 'real') return pushedString(context, result, 'fixedImageOf', [value.code, extra.code]);
  return pushedString(context, result, 'unitImageOf', [
    typeIndex(context, types[0]),
    value.code,
    extra.code,
    context.site(span),
  ]);
}
