/** Inline code for the functions of the standard libraries. */
import { scalar, type Value } from '../value.ts';
import type { Intrinsic, IntrinsicCall } from './call.ts';
import { stdLogic1164 } from './logic.ts';
import { mathReal } from './math.ts';
import { numeric } from './numeric.ts';
import { synopsys } from './synopsys.ts';

/** Each of these has a VHDL body that does the same, more slowly. */
const FASTER_FORMS: Readonly<Record<string, Intrinsic | undefined>> = {
  'ieee.std_logic_1164': stdLogic1164,
  'ieee.numeric_std': numeric,
  'ieee.numeric_bit': numeric,
  'ieee.numeric_std_unsigned': numeric,
  'ieee.std_logic_arith': synopsys,
  'ieee.std_logic_unsigned': synopsys,
  'ieee.std_logic_signed': synopsys,
};

/** These have no body. */
const SUPPLIED: Readonly<Record<string, Intrinsic | undefined>> = {
  'std.standard': ({ name, context }) => (name === 'now' ? scalar(context.code.pin('now()'), 0, 2 ** 63) : undefined),
  'std.env': ({ name }) => (name === 'resolution_limit' ? scalar(1) : undefined),
  'ieee.math_real': mathReal,
};

export function lowerIntrinsic(call: IntrinsicCall): Value | undefined {
  const { context, callee } = call;
  const packageName = callee.package?.standardName ?? '';
  const supplied = SUPPLIED[packageName];
  if (supplied) return callee.body ? undefined : supplied(call);
  return context.program.settings.intrinsics ? FASTER_FORMS[packageName]?.(call) : undefined;
}
