/** Pure expressions over bit vectors. The builders fold constants. A truth value is one bit. */
import { applyFloat, FLAG_COUNT, type FloatOperation } from './float.ts';
import type { Storage } from './storage.ts';

export type BinaryOperator =
  | 'and'
  | 'or'
  | 'xor'
  | 'add'
  | 'sub'
  | 'mul'
  | 'udiv'
  | 'urem'
  | 'sdiv'
  | 'srem'
  | 'shl'
  | 'lshr'
  | 'ashr'
  | 'eq'
  | 'ult';

interface Node<Operator extends string> {
  readonly op: Operator;
  readonly width: number;
  readonly args: readonly Term[];
}

export type Constant = Node<'const'> & { readonly value: bigint };
/** An operand, a temporary or an unknown. It is told from others by identity; the name is for people. */
export type Variable = Node<'var'> & { readonly name: string };
/** One cell of a storage, whose index is the argument. */
export type Cell = Node<'cell'> & { readonly storage: Storage };

export type Term =
  | Constant
  | Variable
  | Cell
  | (Node<'extract'> & { readonly low: number })
  | (Node<'float'> & { readonly operation: FloatOperation })
  | Node<BinaryOperator | 'concat' | 'sext' | 'not' | 'ite'>;

export function constant(width: number, value: bigint | number): Constant {
  return { op: 'const', width, args: [], value: BigInt.asUintN(width, BigInt(value)) };
}

export const TRUE = constant(1, 1);
export const FALSE = constant(1, 0);

export function variable(name: string, width: number): Variable {
  return { op: 'var', width, args: [], name };
}

export function cell(storage: Storage, index: Term = FALSE): Cell {
  return { op: 'cell', width: storage.type.width, args: [index], storage };
}

export function ones(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** The value of an operator, given those of its arguments. Division by zero and long shifts follow SMT-LIB. */
export function apply(term: Term, a: bigint, b: bigint, c: bigint): bigint {
  const { width } = term;
  switch (term.op) {
    case 'const':
      return term.value;
    case 'var':
    case 'cell':
      throw new Error('a variable has no value of its own');
    case 'extract':
      return BigInt.asUintN(width, a >> BigInt(term.low));
    case 'concat':
      return (a << BigInt(term.args[1].width)) | b;
    case 'sext':
      return BigInt.asUintN(width, BigInt.asIntN(term.args[0].width, a));
    case 'not':
      return BigInt.asUintN(width, ~a);
    case 'ite':
      return a ? b : c;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'add':
      return BigInt.asUintN(width, a + b);
    case 'sub':
      return BigInt.asUintN(width, a - b);
    case 'mul':
      return BigInt.asUintN(width, a * b);
    case 'udiv':
      return b ? a / b : ones(width);
    case 'urem':
      return b ? a % b : a;
    case 'sdiv':
      if (!b) return BigInt.asIntN(width, a) < 0n ? 1n : ones(width);
      return BigInt.asUintN(width, BigInt.asIntN(width, a) / BigInt.asIntN(width, b));
    case 'srem':
      return b ? BigInt.asUintN(width, BigInt.asIntN(width, a) % BigInt.asIntN(width, b)) : a;
    case 'shl':
      return b < width ? BigInt.asUintN(width, a << b) : 0n;
    case 'lshr':
      return b < width ? a >> b : 0n;
    case 'ashr':
      return BigInt.asUintN(width, BigInt.asIntN(width, a) >> (b < width ? b : BigInt(width)));
    case 'eq':
      return a === b ? 1n : 0n;
    case 'ult':
      return a < b ? 1n : 0n;
    case 'float':
      return applyFloat(term.operation, [a, b, c].slice(0, term.args.length), term.args[1].width, width - FLAG_COUNT);
  }
}

function folded(term: Term): Term {
  if (!term.args.every((arg) => arg.op === 'const')) return term;
  const [a, b, c] = term.args.map((arg) => arg.value);
  return constant(term.width, apply(term, a, b, c));
}

export function isConstant(term: Term, value: bigint): boolean {
  return term.op === 'const' && term.value === value;
}

/** Whether two terms are plainly the same. It looks only so deep, so "no" proves nothing. */
export function same(a: Term, b: Term, depth = 6): boolean {
  if (a === b) return true;
  if (a.op === 'const') return a.width === b.width && isConstant(b, a.value);
  if (a.op !== b.op || a.width !== b.width || a.op === 'var' || a.op === 'float' || depth === 0) return false;
  if (a.op === 'cell' && b.op === 'cell' && a.storage !== b.storage) return false;
  if (a.op === 'extract' && b.op === 'extract' && a.low !== b.low) return false;
  return a.args.every((arg, index) => same(arg, b.args[index], depth - 1));
}

export function extract(term: Term, low: number, width: number): Term {
  if (low === 0 && width === term.width) return term;
  if (width === 0) return constant(0, 0);
  const [first, second] = term.args;
  if (term.op === 'extract') return extract(first, term.low + low, width);
  if (term.op === 'sext' && low + width <= first.width) return extract(first, low, width);
  if (term.op === 'concat') {
    if (low >= second.width) return extract(first, low - second.width, width);
    const below = Math.min(width, second.width - low);
    return concat(extract(first, 0, width - below), extract(second, low, below));
  }
  return folded({ op: 'extract', width, args: [term], low });
}

/** The first part is the most significant. */
export function concat(...parts: Term[]): Term {
  return parts.reduce(
    (high, low) => {
      if (high.width === 0 || low.width === 0) return high.width === 0 ? low : high;
      const width = high.width + low.width;
      if (high.op === 'extract' && low.op === 'extract' && high.args[0] === low.args[0]) {
        if (high.low === low.low + low.width) return extract(low.args[0], low.low, width);
      }
      return folded({ op: 'concat', width, args: [high, low] });
    },
    constant(0, 0),
  );
}

/** Cuts or widens. */
export function resize(term: Term, width: number, signed = false): Term {
  if (width <= term.width) return extract(term, 0, width);
  return signed ? folded({ op: 'sext', width, args: [term] }) : concat(constant(width - term.width, 0), term);
}

/** `whole` with `part` in the place of its bits from `low` up. */
export function insert(whole: Term, low: number, part: Term): Term {
  const above = low + part.width;
  return concat(extract(whole, above, whole.width - above), part, extract(whole, 0, low));
}

export function not(term: Term): Term {
  return term.op === 'not' ? term.args[0] : folded({ op: 'not', width: term.width, args: [term] });
}

export function ite(condition: Term, then: Term, otherwise: Term): Term {
  if (condition.op === 'const') return condition.value ? then : otherwise;
  if (same(then, otherwise, 1)) return then;
  return { op: 'ite', width: then.width, args: [condition, then, otherwise] };
}

function withConstant(op: BinaryOperator, a: Term, b: Constant): Term | undefined {
  const { width } = a;
  const shift = b.value < width ? Number(b.value) : width;
  if (op === 'shl') return concat(extract(a, 0, width - shift), constant(shift, 0));
  if (op === 'lshr') return resize(extract(a, shift, width - shift), width);
  if (op === 'ashr') return resize(extract(a, Math.min(shift, width - 1), Math.max(width - shift, 1)), width, true);
  if (op === 'eq' && width === 1) return b.value ? a : not(a);
  if (b.value === 0n && (op === 'and' || op === 'mul')) return b;
  if (b.value === 0n && (op === 'or' || op === 'xor' || op === 'add' || op === 'sub')) return a;
  if (b.value === ones(width) && (op === 'and' || op === 'or')) return op === 'and' ? a : b;
  if (b.value > 0n && (b.value & (b.value - 1n)) === 0n) {
    const power = b.value.toString(2).length - 1;
    if (op === 'mul' || op === 'udiv') return binary(op === 'mul' ? 'shl' : 'lshr', a, constant(32, power));
    if (op === 'urem') return resize(extract(a, 0, power), width);
  }
  return undefined;
}

const COMMUTATIVE: readonly BinaryOperator[] = ['and', 'or', 'xor', 'add', 'mul', 'eq'];

/** Both sides have one width, except that the amount of a shift may have any. */
export function binary(op: BinaryOperator, a: Term, b: Term): Term {
  if (a.op === 'const' && b.op !== 'const' && COMMUTATIVE.includes(op)) return binary(op, b, a);
  if (op === 'eq' && same(a, b)) return TRUE;
  const simpler = a.op !== 'const' && b.op === 'const' && withConstant(op, a, b);
  return simpler || folded({ op, width: op === 'eq' || op === 'ult' ? 1 : a.width, args: [a, b] });
}

/** Compares as unsigned numbers, whatever the widths. */
export function equal(a: Term, b: Term): Term {
  const width = Math.max(a.width, b.width);
  return binary('eq', resize(a, width), resize(b, width));
}

export function less(a: Term, b: Term, signed = false): Term {
  const sign = constant(a.width, signed ? 1n << BigInt(a.width - 1) : 0n);
  return binary('ult', binary('xor', a, sign), binary('xor', b, sign));
}

export function all(conditions: readonly Term[]): Term {
  return conditions.reduce((a, b) => binary('and', a, b), TRUE);
}

export function any(conditions: readonly Term[]): Term {
  return conditions.reduce((a, b) => binary('or', a, b), FALSE);
}

/** The result has the flags above its `width` bits. */
export function float(operation: FloatOperation, width: number, mode: Term, inputs: readonly Term[]): Term {
  return folded({ op: 'float', width: width + FLAG_COUNT, args: [mode, ...inputs], operation });
}

function rebuilt(term: Term, args: Term[]): Term {
  if (args.every((arg, index) => arg === term.args[index])) return term;
  const [a, b, c] = args;
  switch (term.op) {
    case 'const':
    case 'var':
      return term;
    case 'cell':
      return cell(term.storage, a);
    case 'extract':
      return extract(a, term.low, term.width);
    case 'concat':
      return concat(a, b);
    case 'sext':
      return resize(a, term.width, true);
    case 'not':
      return not(a);
    case 'ite':
      return ite(a, b, c);
    case 'float':
      return folded({ ...term, args });
    default:
      return binary(term.op, a, b);
  }
}

/** Replaces variables and cells. A cell is offered after its index has been replaced. */
export function substitute(
  root: Term,
  replace: (leaf: Variable | Cell) => Term | undefined,
  /** Shared between calls, it keeps common parts of several roots common. */
  done = new Map<Term, Term>(),
): Term {
  function visit(term: Term): Term {
    let result = done.get(term);
    if (!result) {
      result = rebuilt(term, term.args.map(visit));
      if (term.op === 'var' || term.op === 'cell') result = replace(result as Variable | Cell) ?? result;
      done.set(term, result);
    }
    return result;
  }
  return visit(root);
}

/** Every term below the roots, once, each after its arguments. */
export function subterms(roots: readonly Term[]): Term[] {
  const found = new Set<Term>();
  function visit(term: Term): void {
    if (found.has(term)) return;
    term.args.forEach(visit);
    found.add(term);
  }
  roots.forEach(visit);
  return [...found];
}

export function conjuncts(term: Term): Term[] {
  return term.op === 'and' && term.width === 1 ? term.args.flatMap(conjuncts) : [term];
}
