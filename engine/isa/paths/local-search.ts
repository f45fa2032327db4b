/** Finds most solutions without Z3: the value that a violated constraint needs is pushed down to one of its unknowns. */
import { ones, type Term } from '../ir/term.ts';
import type { Random } from '../random.ts';
import { floatLike, interestingValue, type Solution } from './solution.ts';

/** What one side of a binary operator could be for the result to be `wanted`, the other side staying as it is. */
function inverse(term: Term, side: number, wanted: bigint, own: bigint, other: bigint, random: Random): bigint {
  const { width } = term.args[side];
  const anything = interestingValue(random, width);
  switch (term.op) {
    case 'eq':
      return wanted ? other : random.pick([anything, own ^ (1n << BigInt(random.below(width)))]);
    case 'ult': {
      const wantsBelow = (side === 0) === (wanted === 1n);
      const [least, most] = wantsBelow ? [0n, other - wanted] : [other + wanted, ones(width)];
      return most < least ? anything : least + (anything % (most - least + 1n));
    }
    case 'and':
      return wanted | (own & ~other);
    case 'or':
      return wanted & (own | ~other);
    case 'xor':
      return wanted ^ other;
    case 'add':
      return wanted - other;
    case 'sub':
      return side === 0 ? wanted + other : other - wanted;
    case 'shl':
      return side === 0 && other < width ? wanted >> other : anything;
    case 'lshr':
    case 'ashr':
      return side === 0 && other < width ? wanted << other : anything;
    default:
      return anything;
  }
}

function push(term: Term, value: bigint, solution: Solution, random: Random): void {
  const wanted = BigInt.asUintN(term.width, value);
  const [a, b, c] = term.args;
  if (term.op === 'const' || solution.value(term) === wanted) return;
  switch (term.op) {
    case 'var':
      return solution.setVariable(term, wanted);
    case 'cell':
      return solution.setCell(term.storage, solution.value(a), wanted);
    case 'extract': {
      const low = BigInt(term.low);
      return push(a, (solution.value(a) & ~(ones(term.width) << low)) | (wanted << low), solution, random);
    }
    case 'concat':
      push(a, wanted >> BigInt(b.width), solution, random);
      return push(b, wanted, solution, random);
    case 'sext':
      return push(a, wanted, solution, random);
    case 'not':
      return push(a, ~wanted, solution, random);
    case 'ite': {
      const chosen = solution.value(a) ? b : c;
      if (chosen.op === 'const' || random.below(8) === 0) return push(a, ~solution.value(a), solution, random);
      return push(chosen, wanted, solution, random);
    }
    case 'float': {
      const { from } = term.operation;
      const pick = (width: number): bigint =>
        from && (width === 32 || width === 64) ? floatLike(random, width) : interestingValue(random, width);
      // Most exceptions of a sum need two numbers of much the same size.
      const shared = random.below(3) === 0 ? pick(b.width) : undefined;
      for (const arg of term.args)
        if (random.below(4)) push(arg, (arg === a ? undefined : shared) ?? pick(arg.width), solution, random);
      return;
    }
  }
  const values = [solution.value(a), solution.value(b)];
  let side = b.op === 'const' ? 0 : a.op === 'const' ? 1 : random.below(2);
  // In a conjunction or a disjunction, only a side that is in the way is worth changing.
  if (term.width === 1 && (term.op === 'and' || term.op === 'or') && values[side] === wanted) side = 1 - side;
  push(term.args[side], inverse(term, side, wanted, values[side], values[1 - side], random), solution, random);
}

/** Changes `solution` until it meets all the constraints, or gives up after so many steps. */
export function repair(constraints: readonly Term[], solution: Solution, random: Random, steps: number): boolean {
  for (let step = 0; ; step++) {
    const violated = constraints.filter((constraint) => solution.value(constraint) === 0n);
    if (violated.length === 0) return true;
    if (step === steps) return false;
    push(random.pick(violated), 1n, solution, random);
  }
}
