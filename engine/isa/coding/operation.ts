/** One instruction with its operands, as text and as bits. */
import type { Board } from '../board.ts';
import { renderText } from '../ir/code.ts';
import { evaluate, type Valuation } from '../ir/evaluate.ts';
import type { Form, Specification } from '../ir/specification.ts';
import { fail } from '../problem.ts';

export interface Operation {
  readonly form: Form;
  /** Unsigned, one for each of the form's operands. */
  readonly values: readonly bigint[];
}

function valuationOf({ form, values }: Operation): Valuation {
  return { variable: (variable) => values[form.operands.findIndex((operand) => operand.variable === variable)] ?? 0n };
}

/** Whether the operands meet the assertions in the `init` blocks. */
export function isValid(operation: Operation): boolean {
  return evaluate(operation.form.valid, valuationOf(operation)) === 1n;
}

/** Assembly text. A label operand is written as `label`, or else as its address. */
export function formatOperation(operation: Operation, label?: string): string {
  const valuation = valuationOf(operation);
  return renderText(operation.form.syntax, (term) => evaluate(term, valuation), label);
}

export function sizeOf({ image, name, span }: Form): number {
  return image && image.width % 8 === 0
    ? image.width / 8
    : fail('no-image', `${name} has no image of whole bytes`, span);
}

export function encode(operation: Operation): bigint {
  sizeOf(operation.form);
  return evaluate(operation.form.image!, valuationOf(operation));
}

/** For each byte in memory, its place in the image, counted from the top. */
export function byteOrderOf(board: Board, size: number, unit = board.instructionUnit ?? size): number[] {
  return Array.from({ length: size }, (_, index) => {
    const start = index - (index % unit);
    return board.byteOrder === 'big' ? index : Math.min(start + unit, size) - 1 - (index % unit);
  });
}

/** The bytes as they lie in memory. */
export function encodeBytes({ board }: Specification, operation: Operation): Uint8Array {
  const size = sizeOf(operation.form);
  const bits = encode(operation);
  const bytes = new Uint8Array(size);
  byteOrderOf(board, size).forEach(
    (place, index) => (bytes[index] = Number((bits >> BigInt(8 * (size - 1 - place))) & 0xffn)),
  );
  return bytes;
}
