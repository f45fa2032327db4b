/** The functions of `math_real` that have no VHDL body. */
import { both, choose, compare, either, isKnown, js, type Operand, type Test } from '../operand.ts';
import { toReal } from '../conform.ts';
import { scalar, type Scalar } from '../value.ts';
import { reportWhen, type Intrinsic } from './call.ts';

type MathName = { [Name in keyof Math]: Math[Name] extends (...values: number[]) => number ? Name : never }[keyof Math];

interface RealFunction {
  readonly math: MathName;
  /** Where the standard makes the call an error, and what the function then returns. */
  readonly undefinedFor?: (x: Operand, y: Operand) => Test;
  readonly otherwise?: (x: Operand) => Operand;
}

const same = (x: Operand): Operand => x;
const beyondOne = (x: Operand): Test => either(compare(x, '<', -1), compare(x, '>', 1));
const logarithm = (math: MathName): RealFunction => ({
  math,
  undefinedFor: (x) => compare(x, '<=', 0),
  otherwise: () => -Number.MAX_VALUE,
});

const ONE_ARGUMENT: Readonly<Record<string, RealFunction | undefined>> = {
  ceil: { math: 'ceil' },
  floor: { math: 'floor' },
  trunc: { math: 'trunc' },
  sqrt: { math: 'sqrt', undefinedFor: (x) => compare(x, '<', 0) },
  cbrt: { math: 'cbrt' },
  exp: { math: 'exp' },
  log: logarithm('log'),
  log2: logarithm('log2'),
  log10: logarithm('log10'),
  sin: { math: 'sin' },
  cos: { math: 'cos' },
  tan: { math: 'tan' },
  arcsin: { math: 'asin', undefinedFor: beyondOne, otherwise: same },
  arccos: { math: 'acos', undefinedFor: beyondOne, otherwise: same },
  arctan: { math: 'atan' },
  sinh: { math: 'sinh' },
  cosh: { math: 'cosh' },
  tanh: { math: 'tanh' },
  arcsinh: { math: 'asinh' },
  arccosh: { math: 'acosh', undefinedFor: (x) => compare(x, '<', 1), otherwise: same },
  arctanh: { math: 'atanh', undefinedFor: (x) => either(compare(x, '<=', -1), compare(x, '>=', 1)), otherwise: same },
};

const TWO_ARGUMENTS: Readonly<Record<string, RealFunction | undefined>> = {
  arctan: { math: 'atan2', undefinedFor: (y, x) => both(compare(x, '===', 0), compare(y, '===', 0)) },
  '**': {
    math: 'pow',
    undefinedFor: (x, y) =>
      either(both(compare(x, '<', 0), compare(y, '!==', 0)), both(compare(x, '===', 0), compare(y, '<=', 0))),
  },
};

export const mathReal: Intrinsic = (call) => {
  const { code } = call.context;
  const operands = (call.operands as Scalar[]).map((operand) => code.pin(toReal(operand).code));
  const [x, y] = operands;
  if (call.name === 'round') return scalar(code.pure('roundReal', x), -Number.MAX_VALUE, Number.MAX_VALUE);
  const found = (operands.length === 1 ? ONE_ARGUMENT : TWO_ARGUMENTS)[call.name];
  if (!found) return undefined;
  const isUndefined = code.pin(found.undefinedFor?.(x, y) ?? false);
  reportWhen(call, isUndefined, 'error', `${call.name}: the argument is outside the domain of the function`);
  const apply = Math[found.math] as (...values: number[]) => number;
  const value = operands.every(isKnown)
    ? apply(...operands.map(Number)) + 0
    : js`Math.${found.math}(${x}${y === undefined ? '' : js`, ${y}`})`;
  return scalar(choose<Operand>(isUndefined, found.otherwise?.(x) ?? 0, value), -Number.MAX_VALUE, Number.MAX_VALUE);
};
