/** The values of terms, and the bits of variables that they show unchanged. */
import type { Storage } from './storage.ts';
import { apply, subterms, type Term, type Variable } from './term.ts';

export interface Valuation {
  variable(variable: Variable): bigint;
  cell?(storage: Storage, index: bigint): bigint;
}

interface Step {
  readonly term: Term;
  /** Where the arguments' values are. */
  readonly from: readonly number[];
}

const schedules = new WeakMap<Term, Step[]>();

function scheduleOf(root: Term): Step[] {
  let steps = schedules.get(root);
  if (!steps) {
    const terms = subterms([root]);
    const positions = new Map(terms.map((term, position) => [term, position]));
    steps = terms.map((term) => ({ term, from: [0, 1, 2].map((index) => positions.get(term.args[index]) ?? 0) }));
    schedules.set(root, steps);
  }
  return steps;
}

/** A term of so few nodes, shared ones counted each time, is not worth a schedule. */
const SMALL_TERM = 48;

function spare({ args }: Term, budget: number): number {
  let left = budget - 1;
  for (let index = 0; index < args.length && left >= 0; index++) left = spare(args[index], left);
  return left;
}

function evaluateTree(term: Term, valuation: Valuation): bigint {
  if (term.op === 'const') return term.value;
  if (term.op === 'var') return valuation.variable(term);
  const { args } = term;
  const first = evaluateTree(args[0], valuation);
  if (term.op === 'cell') return valuation.cell?.(term.storage, first) ?? 0n;
  const second = args.length > 1 ? evaluateTree(args[1], valuation) : 0n;
  return apply(term, first, second, args.length > 2 ? evaluateTree(args[2], valuation) : 0n);
}

export function evaluate(root: Term, valuation: Valuation): bigint {
  if (root.op === 'const') return root.value;
  if (root.op === 'var') return valuation.variable(root);
  if (spare(root, SMALL_TERM) >= 0) return evaluateTree(root, valuation);
  const values: bigint[] = [];
  for (const { term, from } of scheduleOf(root)) {
    if (term.op === 'var') values.push(valuation.variable(term));
    else if (term.op === 'cell') values.push(valuation.cell?.(term.storage, values[from[0]]) ?? 0n);
    else values.push(apply(term, values[from[0]], values[from[1]], values[from[2]]));
  }
  return values[values.length - 1];
}

/** One bit of a term: fixed, a copy of a bit of something opaque, such as a variable or a sum. */
export type BitSource = 0 | 1 | { readonly term: Term; readonly bit: number };

export function sourceOfBit(term: Term, bit: number): BitSource {
  const [first, second] = term.args;
  switch (term.op) {
    case 'const':
      return (term.value >> BigInt(bit)) & 1n ? 1 : 0;
    case 'extract':
      return sourceOfBit(first, bit + term.low);
    case 'concat':
      return bit < second.width ? sourceOfBit(second, bit) : sourceOfBit(first, bit - second.width);
    case 'sext':
      return sourceOfBit(first, Math.min(bit, first.width - 1));
    default:
      return { term, bit };
  }
}
