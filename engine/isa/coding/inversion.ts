/** Finds the operands that give terms their wanted values. This turns `image` and `syntax` round. */
import { evaluate, sourceOfBit } from '../ir/evaluate.ts';
import type { Form } from '../ir/specification.ts';
import * as T from '../ir/term.ts';

export type Equation = readonly [term: T.Term, value: bigint];

/** Bits that no equation shows directly are searched for, up to this many at a time. */
const MAX_SEARCHED_BITS = 16;

/** Bits `low` up of a term are a copy of `width` bits of a source from `from` up. */
interface Run {
  readonly source: T.Term;
  readonly from: number;
  readonly low: number;
  width: number;
}

interface Structure {
  readonly runs: readonly Run[];
  /** The bits of each variable that the term may depend on. */
  readonly reads: ReadonlyMap<T.Term, bigint>;
}

const structures = new WeakMap<T.Term, Structure>();

function structureOf(term: T.Term): Structure {
  let structure = structures.get(term);
  if (structure) return structure;
  const runs: Run[] = [];
  for (let low = 0; low < term.width; low++) {
    const source = sourceOfBit(term, low);
    if (typeof source === 'number') continue;
    const last = runs.at(-1);
    if (last?.source === source.term && last.low + last.width === low && last.from + last.width === source.bit)
      last.width++;
    else if (last?.source !== source.term || last.from + last.width - 1 !== source.bit)
      runs.push({ source: source.term, from: source.bit, low, width: 1 });
  }
  const reads = new Map<T.Term, bigint>(term.op === 'var' ? [[term, T.ones(term.width)]] : []);
  for (const user of T.subterms([term])) {
    for (const arg of user.args.filter(({ op }) => op === 'var')) {
      const bits = user.op === 'extract' ? T.ones(user.width) << BigInt(user.low) : T.ones(arg.width);
      reads.set(arg, (reads.get(arg) ?? 0n) | bits);
    }
  }
  structures.set(term, (structure = { runs, reads }));
  return structure;
}

class Inversion {
  readonly values = new Map<T.Term, bigint>();
  readonly #known = new Map<T.Term, bigint>();
  readonly valuation = { variable: (variable: T.Variable): bigint => this.values.get(variable) ?? 0n };

  #unknownBits(term: T.Term): [variable: T.Term, bit: bigint][] {
    const found: [T.Term, bigint][] = [];
    for (const [variable, read] of structureOf(term).reads) {
      for (let rest = read & ~(this.#known.get(variable) ?? 0n); rest; rest &= rest - 1n)
        found.push([variable, rest & -rest]);
    }
    return found;
  }

  #isKnown(term: T.Term): boolean {
    for (const [variable, read] of structureOf(term).reads) if (read & ~(this.#known.get(variable) ?? 0n)) return false;
    return true;
  }

  #set(variable: T.Term, value: bigint, mask: bigint): void {
    this.values.set(variable, ((this.values.get(variable) ?? 0n) & ~mask) | (value & mask));
    this.#known.set(variable, (this.#known.get(variable) ?? 0n) | mask);
  }

  /** Takes what follows directly from a term having a value. A contradiction shows later, when all is checked. */
  deduce(term: T.Term, value: bigint): void {
    const [a, b] = term.args;
    if (term.op === 'add' || term.op === 'sub' || term.op === 'xor') {
      if (this.#isKnown(a) === this.#isKnown(b)) return;
      const [open, other] = this.#isKnown(a) ? [b, evaluate(a, this.valuation)] : [a, evaluate(b, this.valuation)];
      const wanted =
        term.op === 'xor'
          ? value ^ other
          : term.op === 'add'
            ? value - other
            : open === a
              ? value + other
              : other - value;
      return this.deduce(open, BigInt.asUintN(term.width, wanted));
    }
    if (term.op === 'not') return this.deduce(a, BigInt.asUintN(term.width, ~value));
    if (term.op === 'eq' && value === 1n && b.op === 'const') return this.deduce(a, b.value);
    for (const { source, from, low, width } of structureOf(term).runs) {
      const bits = BigInt.asUintN(width, value >> BigInt(low));
      if (source.op === 'var')
        this.#set(source, bits << BigInt(from), (T.ones(width) << BigInt(from)) & ~(this.#known.get(source) ?? 0n));
      else if (source !== term && width === source.width) this.deduce(source, bits);
    }
  }

  search(equations: readonly Equation[]): boolean {
    const open = equations.filter(([term]) => !this.#isKnown(term));
    if (equations.some((each) => !open.includes(each) && evaluate(each[0], this.valuation) !== each[1])) return false;
    if (open.length === 0) return true;
    const [bits] = open.map(([term]) => this.#unknownBits(term)).sort((a, b) => a.length - b.length);
    const searched = bits.length > MAX_SEARCHED_BITS ? 0 : bits.length;
    const before = new Map(this.#known);
    for (let guess = 0; guess < 2 ** searched; guess++) {
      bits.forEach(([variable, bit], index) =>
        this.#set(variable, index < searched && (guess >> index) & 1 ? bit : 0n, bit),
      );
      if (this.search(open)) return true;
    }
    for (const [variable] of bits) this.#known.set(variable, before.get(variable) ?? 0n);
    return false;
  }
}

/** Operands that no equation reads are zero. */
export function operandsFor(form: Form, equations: readonly Equation[]): bigint[] | undefined {
  const inversion = new Inversion();
  // A second round serves terms such as `pos + size - 1`, which need another operand first.
  for (let round = 0; round < 2; round++) for (const [term, value] of equations) inversion.deduce(term, value);
  const demands = T.conjuncts(form.valid).map((term): Equation => [term, 1n]);
  if (!inversion.search([...equations, ...demands])) return undefined;
  return form.operands.map(({ variable }) => inversion.valuation.variable(variable));
}
