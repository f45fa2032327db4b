/** Expressions for the reference interpreter, on whole numbers, arrays and objects in place of bits. */
import type { Expression, TypeSyntax } from '../../../engine/hascol/syntax/tree.ts';

/** A number has a width only where a declaration or a cast gave it one. */
export interface Num {
  n: bigint;
  width?: number;
  signed?: boolean;
}
export type Val = boolean | Num | Val[] | { fields: Record<string, Val> };

export interface Names {
  value(name: string): Val;
  element(name: string, index: Expression): Val | undefined;
  type(name: string): TypeSyntax | undefined;
  call(name: string, args: Val[]): Val;
}

const num = (value: Val) => (typeof value === 'boolean' ? BigInt(value) : (value as Num).n);
const members = (value: Val): Val[] =>
  Array.isArray(value) ? value : Object.values((value as { fields: object }).fields);
const isScalar = (value: Val) => typeof value === 'boolean' || 'n' in value;

export const truth = (value: Val) => num(value) !== 0n;

export function wrapLike(model: Val, value: Val): Val {
  if (typeof model === 'boolean') return truth(value);
  if ('n' in model) {
    const { width, signed } = model;
    return width ? { n: (signed ? BigInt.asIntN : BigInt.asUintN)(width, num(value)), width, signed } : value;
  }
  if (Array.isArray(model))
    return model.map((each, index) =>
      isScalar(value) ? wrapLike(each, value) : wrapLike(each, members(value)[index] ?? each),
    );
  const given = (name: string, index: number) =>
    Array.isArray(value) ? value[index] : (value as typeof model).fields[name];
  return {
    fields: Object.fromEntries(
      Object.entries(model.fields).map(([name, each], index) => [name, wrapLike(each, given(name, index))]),
    ),
  };
}

export function zeroOf(type: TypeSyntax, names: Names): Val {
  const size = (expression: Expression) => Number(num(evaluate(expression, names)));
  if (type.kind === 'bool') return false;
  if (type.kind === 'named') return zeroOf(names.type(type.name.text)!, names);
  if (type.kind === 'array') return Array.from({ length: size(type.length) }, () => zeroOf(type.element, names));
  if (type.kind === 'tuple') return type.items.map((item) => zeroOf(item, names));
  if (type.kind === 'struct')
    return { fields: Object.fromEntries(type.fields.map((field) => [field.name.text, zeroOf(field.type, names)])) };
  return { n: 0n, width: size(type.width), signed: type.kind === 'integer' };
}

export function leaves(value: Val): (boolean | Num)[] {
  return isScalar(value) ? [value as boolean | Num] : members(value).flatMap(leaves);
}

export function show(values: readonly Val[]): string {
  return values
    .flatMap(leaves)
    .map((leaf) => (typeof leaf === 'boolean' ? leaf : leaf.n))
    .join(' ');
}

export function elementOf(whole: Val, index: Val): Val {
  const at = Number(num(index));
  if (Array.isArray(whole)) return whole[at] ?? wrapLike(whole[0], { n: 0n });
  const { n, width } = whole as Num;
  return { n: at >= 0 && at < width! ? (n >> BigInt(at)) & 1n : 0n, width: 1 };
}

/** The new value of what `target` starts from, given its old one. */
export function assigner(target: Expression, names: Names, change: (old: Val) => Val): [string, (old: Val) => Val] {
  if (target.kind === 'name') return [target.name.text, change];
  if (target.kind === 'field') {
    const { text } = target.field;
    return assigner(target.whole, names, (old) =>
      Array.isArray(old)
        ? old.with(Number(text), change(old[Number(text)]))
        : {
            fields: {
              ...(old as { fields: object }).fields,
              [text]: change((old as { fields: Record<string, Val> }).fields[text]),
            },
          },
    );
  }
  if (target.kind !== 'index' && target.kind !== 'slice') throw new Error('not a target');
  const [high, low] = (target.kind === 'index' ? [target.index, target.index] : [target.high, target.low]).map((each) =>
    num(evaluate(each, names)),
  );
  return assigner(target.whole, names, (old) => {
    if (Array.isArray(old)) return old.map((each, index) => (BigInt(index) === low ? change(each) : each));
    const { n, width } = old as Num;
    if (low < 0n || low >= width!) return old;
    const bits = num(change({ n: 0n, width: Number(high - low) + 1 }));
    return wrapLike(old, { n: (n & ~(((2n << (high - low)) - 1n) << low)) | (bits << low) });
  });
}

function binary(operator: string, left: Val, right: Val): Val {
  if (operator === '==' || operator === '!=')
    return (leaves(left).map(num).join() === leaves(right).map(num).join()) === (operator === '==');
  const [a, b] = [num(left), num(right)];
  const bits = (value: Val) => BigInt.asUintN((value as Num).width!, num(value));
  const results: Record<string, () => bigint | boolean> = {
    '+': () => a + b,
    '-': () => a - b,
    '*': () => a * b,
    '/': () => (b ? a / b : 0n),
    '%': () => (b ? a % b : a),
    '<<': () => a << b,
    '>>': () => a >> b,
    and: () => a & b,
    or: () => a | b,
    xor: () => a ^ b,
    '<': () => a < b,
    '<=': () => a <= b,
    '>': () => a > b,
    '>=': () => a >= b,
    '++': () => (bits(left) << BigInt((right as Num).width!)) | bits(right),
  };
  const result = results[operator]();
  if (typeof result === 'boolean') return result;
  return typeof left === 'boolean' ? result === 1n : { n: result };
}

export function evaluate(expression: Expression, names: Names): Val {
  const of = (inner: Expression) => evaluate(inner, names);
  switch (expression.kind) {
    case 'number':
      return { n: expression.value };
    case 'boolean':
      return expression.value;
    case 'name':
      return names.value(expression.name.text);
    case 'unary': {
      const operand = of(expression.operand);
      if (typeof operand === 'boolean') return !operand;
      return expression.operator === '-' ? { n: -num(operand) } : wrapLike(operand, { n: ~num(operand) });
    }
    case 'binary':
      return binary(expression.operator, of(expression.left), of(expression.right));
    case 'conditional':
      return of(truth(of(expression.condition)) ? expression.then : expression.otherwise);
    case 'index': {
      const { whole, index } = expression;
      return (
        (whole.kind === 'name' ? names.element(whole.name.text, index) : undefined) ?? elementOf(of(whole), of(index))
      );
    }
    case 'slice': {
      const width = Number(num(of(expression.high)) - num(of(expression.low))) + 1;
      return { n: BigInt.asUintN(width, num(of(expression.whole)) >> num(of(expression.low))), width };
    }
    case 'field': {
      const whole = of(expression.whole);
      return Array.isArray(whole)
        ? whole[Number(expression.field.text)]
        : (whole as { fields: Record<string, Val> }).fields[expression.field.text];
    }
    case 'call':
      return names.call((expression.callee as { name: { text: string } }).name.text, expression.args.map(of));
    case 'cast':
      return wrapLike(zeroOf(expression.type, names), of(expression.operand));
    case 'struct':
      return { fields: Object.fromEntries(expression.fields.map(({ name, value }) => [name.text, of(value)])) };
    default:
      return expression.items.map(of);
  }
}
