/** Functions of one or two `std_ulogic` values, as tables in static memory. */
import { LOGIC_0, LOGIC_1, LOGIC_LETTERS, WEAK_BIT } from '../runtime/logic.ts';
import type { Context } from './context.ts';
import { add, bitOr, compare, multiply, type Test } from './operand.ts';
import { scalar, wordOf, type Scalar } from './value.ts';

type LogicFunction = (a: string, b: string) => string;

const strip = (letter: string): string => ({ L: '0', H: '1', Z: 'X', W: 'X', '-': 'X' })[letter] ?? letter;
const unknownOf = (a: string, b: string): string | undefined =>
  ['U', 'X'].find((letter) => a === letter || b === letter);
const invert = (letter: string): string => ({ '0': '1', '1': '0' })[letter] ?? letter;

const dominated =
  (winner: string): LogicFunction =>
  (a, b) =>
    strip(a) === winner || strip(b) === winner ? winner : (unknownOf(strip(a), strip(b)) ?? invert(winner));
const and = dominated('0');
const or = dominated('1');
const xor: LogicFunction = (a, b) => unknownOf(strip(a), strip(b)) ?? (strip(a) === strip(b) ? '0' : '1');
const inverted =
  (gate: LogicFunction): LogicFunction =>
  (a, b) =>
    invert(gate(a, b));
const matches: LogicFunction = (a, b) => (a === '-' || b === '-' ? '1' : invert(xor(a, b)));
const below: LogicFunction = (a, b) =>
  a === '-' || b === '-' ? 'X' : (unknownOf(strip(a), strip(b)) ?? (strip(a) < strip(b) ? '1' : '0'));
const above: LogicFunction = (a, b) => below(b, a);

const FUNCTIONS = {
  and,
  or,
  xor,
  nand: inverted(and),
  nor: inverted(or),
  xnor: inverted(xor),
  not: (a) => invert(strip(a)),
  to_ux01: strip,
  to_x01: (a) => (a === 'U' ? 'X' : strip(a)),
  to_x01z: (a) => (a === 'Z' ? a : a === 'U' ? 'X' : strip(a)),
  '?=': matches,
  '?/=': inverted(matches),
  '?<': below,
  '?>': above,
  '?<=': inverted(above),
  '?>=': inverted(below),
} satisfies Record<string, LogicFunction>;

export type LogicFunctionName = keyof typeof FUNCTIONS;
export const isLogicFunction = (name: string): name is LogicFunctionName => Object.hasOwn(FUNCTIONS, name);

const tables = new Map<LogicFunctionName, number[]>();

function tableOf(name: LogicFunctionName): number[] {
  let table = tables.get(name);
  if (!table) {
    const letters = [...LOGIC_LETTERS];
    const apply: LogicFunction = FUNCTIONS[name];
    table = letters.flatMap((b) => letters.map((a) => LOGIC_LETTERS.indexOf(apply(a, b))));
    tables.set(name, table);
  }
  return table;
}

export function applyLogic(context: Context, name: LogicFunctionName, a: Scalar, b: Scalar = scalar(0)): Scalar {
  const table = tableOf(name);
  const entry = add(add(multiply(wordOf(b), LOGIC_LETTERS.length), wordOf(a)), context.program.constantWords(table));
  return scalar(context.code.load(entry, true), Math.min(...table), Math.max(...table));
}

export const isHigh = (logic: Scalar): Test => compare(bitOr(wordOf(logic), WEAK_BIT), '===', LOGIC_1 | WEAK_BIT);
export const isLow = (logic: Scalar): Test => compare(bitOr(wordOf(logic), WEAK_BIT), '===', LOGIC_0 | WEAK_BIT);
