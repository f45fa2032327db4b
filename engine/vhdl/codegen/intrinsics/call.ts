/** What an intrinsic is given, and helpers that all of them use. */
import type { Span } from '../../../core/source.ts';
import type { Subprogram } from '../../model/index.ts';
import { REPORT_SEVERITIES, type ReportSeverity } from '../../simulation.ts';
import type { Context } from '../context.ts';
import { textIndex } from '../faults.ts';
import { js, type Test } from '../operand.ts';
import { downFrom, withBounds, type ArrayShape, type Bounds } from '../shape.ts';
import { bitsOf, packed } from '../storage.ts';
import { typeShape } from '../subtypes.ts';
import { scalar, type Bits, type Packed, type Scalar, type Stored, type Value } from '../value.ts';

export interface IntrinsicCall {
  readonly context: Context;
  readonly callee: Subprogram;
  /** Without the quotes of an operator. */
  readonly name: string;
  /** A signal parameter is its place. */
  readonly operands: readonly Value[];
  readonly span: Span;
  /** Calls the VHDL body instead. */
  viaBody(): Value;
}

/** Returns nothing to leave the call to the VHDL body. */
export type Intrinsic = (call: IntrinsicCall) => Value | undefined;

export function resultShape({ context, callee }: IntrinsicCall, bounds: Bounds): ArrayShape {
  const type = (callee.result as NonNullable<Subprogram['result']>).type;
  return withBounds(typeShape(context, type) as ArrayShape, [bounds]);
}

export const descending = (call: IntrinsicCall, bits: Bits): Packed =>
  packed(resultShape(call, downFrom(bits.width)), bits);

/** Undefined for a scalar, and for a vector that is null or has no static width. */
export function operandBits({ context, operands }: IntrinsicCall, index: number): Bits | undefined {
  const operand = operands[index];
  const bits = operand.kind === 'scalar' ? undefined : bitsOf(context.code, operand);
  return bits && bits.width > 0 ? bits : undefined;
}

export function reportWhen({ context, span }: IntrinsicCall, test: Test, severity: ReportSeverity, text: string): void {
  context.code.when(test, () => {
    context.code.call(
      'libraryReport',
      context.site(span),
      REPORT_SEVERITIES.indexOf(severity),
      textIndex(context, text),
    );
  });
}

/** Takes the result from the VHDL body in a case that is too rare to deserve code of its own. */
export function unlessRare(call: IntrinsicCall, rare: Test, usual: Scalar | Packed): Value | undefined {
  const { code } = call.context;
  if (typeof rare === 'boolean') return rare ? undefined : usual;
  if (usual.kind === 'scalar') {
    const result = code.variable(usual.code);
    code.when(rare, () => code.emit(js`${result} = ${(call.viaBody() as Scalar).code};`));
    return scalar(code.pin(result), usual.low, usual.high);
  }
  const limbs = usual.limbs.map(({ v, m }) => ({ v: code.variable(v), m: code.variable(m) }));
  code.when(rare, () => {
    const exact = bitsOf(code, { ...(call.viaBody() as Stored), shape: usual.shape }) as Bits;
    exact.limbs.forEach(({ v, m }, i) => code.emit(js`${limbs[i].v} = ${v}; ${limbs[i].m} = ${m};`));
  });
  return { ...usual, limbs: limbs.map(({ v, m }) => ({ v: code.pin(v), m: code.pin(m) })) };
}
