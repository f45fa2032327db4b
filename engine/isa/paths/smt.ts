/** Constraints as SMT-LIB. Unknowns are numbered, so no name from a specification enters the text. */
import { FLAG_COUNT } from '../ir/float.ts';
import { subterms, type Cell, type Term } from '../ir/term.ts';

const OPERATORS: Record<string, string> = { concat: 'concat', not: 'bvnot' };
/** As numbers: inexact 1, underflow 2, overflow 4, division by zero 8, invalid 16. */
const POSSIBLE_FLAGS = {
  add: [0, 1, 5, 16],
  sub: [0, 1, 5, 16],
  mul: [0, 1, 3, 5, 16],
  div: [0, 1, 3, 5, 8, 16],
  convert: [0, 1, 3, 5, 16],
  sqrt: [0, 1, 16],
  round: [0, 1, 16],
  toInt: [0, 1, 16],
  toCard: [0, 1, 16],
  fromInt: [0, 1],
  fromCard: [0, 1],
};

const literal = (value: bigint | number, width: number): string => `(_ bv${value} ${Math.max(width, 1)})`;
const widened = (text: string, by: number): string => (by > 0 ? `((_ zero_extend ${by}) ${text})` : text);

/** A float operation is left open but for the flags that it can raise: that proves paths infeasible, never feasible. */
function possibleFlags({ operation: { name, from, to }, args }: Term & { op: 'float' }): readonly number[] {
  if (name === 'convert' && to!.fraction > from!.fraction) return [0, 16];
  if (!from && args[1].width <= to!.fraction) return [0];
  return POSSIBLE_FLAGS[name];
}

function expression(term: Term, [a, b, c]: readonly string[]): string {
  switch (term.op) {
    case 'const':
      return literal(term.value, term.width);
    case 'extract':
      return `((_ extract ${term.low + term.width - 1} ${term.low}) ${a})`;
    case 'sext':
      return `((_ sign_extend ${term.width - term.args[0].width}) ${a})`;
    case 'ite':
      return `(ite (= ${a} #b1) ${b} ${c})`;
    case 'eq':
    case 'ult':
      return `(ite (${term.op === 'eq' ? '=' : 'bvult'} ${a} ${b}) #b1 #b0)`;
    case 'shl':
    case 'lshr':
    case 'ashr': {
      const extra = term.args[1].width - term.width;
      const value = extra > 0 && term.op === 'ashr' ? `((_ sign_extend ${extra}) ${a})` : widened(a, extra);
      return `((_ extract ${term.width - 1} 0) (bv${term.op} ${value} ${widened(b, -extra)}))`;
    }
    default:
      return `(${OPERATORS[term.op] ?? `bv${term.op}`} ${a} ${b ?? ''})`;
  }
}

/** The unknown `unknowns[n]` is named `u<n>`. A cell comes after the unknowns of its index. */
export function smtOf(constraints: readonly Term[]): { text: string; unknowns: Term[] } {
  const names = new Map<Term, string>();
  const unknowns: Term[] = [];
  const lines: string[] = [];

  function tieToOtherCells(cell: Cell): void {
    const [index] = cell.args;
    for (const other of unknowns) {
      if (other === cell || other.op !== 'cell' || other.storage !== cell.storage) continue;
      const [second] = other.args;
      if (index.op === 'const' && second.op === 'const' && index.value !== second.value) continue;
      const [x, y] = [
        widened(names.get(index)!, second.width - index.width),
        widened(names.get(second)!, index.width - second.width),
      ];
      lines.push(`(assert (=> (= ${x} ${y}) (= ${names.get(cell)} ${names.get(other)})))`);
    }
  }

  for (const term of subterms(constraints)) {
    const sort = `(_ BitVec ${Math.max(term.width, 1)})`;
    const isOpen = term.op === 'var' || term.op === 'cell' || term.op === 'float';
    const name = isOpen ? `u${unknowns.push(term) - 1}` : `t${names.size}`;
    names.set(term, name);
    lines.push(
      isOpen
        ? `(declare-const ${name} ${sort})`
        : `(define-fun ${name} () ${sort} ${expression(
            term,
            term.args.map((arg) => names.get(arg)!),
          )})`,
    );
    if (term.op === 'cell') tieToOtherCells(term);
    if (term.op !== 'float') continue;
    const flags = `((_ extract ${term.width - 1} ${term.width - FLAG_COUNT}) ${name})`;
    lines.push(
      `(assert (or false ${possibleFlags(term)
        .map((each) => `(= ${flags} ${literal(each, FLAG_COUNT)})`)
        .join(' ')}))`,
    );
  }
  return { text: [...lines, ...constraints.map((each) => `(assert (= ${names.get(each)} #b1))`)].join('\n'), unknowns };
}
