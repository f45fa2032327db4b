/** Values for the unknowns of some terms. An unknown that is asked for the first time gets a random value. */
import { evaluate, type Valuation } from '../ir/evaluate.ts';
import type { Storage } from '../ir/storage.ts';
import { ones, subterms, type Term, type Variable } from '../ir/term.ts';
import type { Random } from '../random.ts';

export interface CellValue {
  readonly storage: Storage;
  readonly index: bigint;
  readonly value: bigint;
}

/** A number with an extreme or middling exponent, in binary32 or binary64. */
export function floatLike(random: Random, width: 32 | 64): bigint {
  const fraction = width === 32 ? 23 : 52;
  const top = 2 ** (width - 1 - fraction) - 1;
  const exponent = random.pick([0, 0, 1, 2, top >> 2, top >> 1, (top >> 1) + random.below(66), top - 1, top - 1, top]);
  const digits = random.pick([
    0n,
    0n,
    1n,
    ones(fraction),
    random.bits(fraction),
    random.bits(3) << BigInt(fraction - 3),
  ]);
  return (BigInt(random.below(2) * (top + 1) + exponent) << BigInt(fraction)) | digits;
}

/** A random value that is often a corner case. */
export function interestingValue(random: Random, width: number): bigint {
  const kind = width <= 8 ? 0 : random.below(8);
  if (kind <= 2) return random.bits(width);
  if (kind === 3) return BigInt.asUintN(width, BigInt(random.below(9) - 4));
  if (kind === 4)
    return BigInt.asUintN(
      width,
      (BigInt(random.pick([1, -1])) << BigInt(random.below(width))) - BigInt(random.below(2)),
    );
  if (kind === 5 || width < 32)
    return BigInt.asUintN(width, BigInt.asIntN(random.pick([8, 16, 32, 32]), random.bits(32)));
  return floatLike(random, width >= 64 && kind === 6 ? 64 : 32);
}

export class Solution implements Valuation {
  readonly #random: Random;
  readonly #variables: Map<Variable, bigint>;
  readonly #cells = new Map<Storage, Map<bigint, bigint>>();

  constructor(random: Random, from?: Solution) {
    this.#random = random;
    this.#variables = new Map(from ? from.#variables : []);
    for (const [storage, cells] of from ? from.#cells : []) this.#cells.set(storage, new Map(cells));
  }

  variable(variable: Variable): bigint {
    if (!this.#variables.has(variable)) this.setVariable(variable, interestingValue(this.#random, variable.width));
    return this.#variables.get(variable)!;
  }

  cell(storage: Storage, index: bigint): bigint {
    if (!this.#cells.get(storage)?.has(index))
      this.setCell(storage, index, interestingValue(this.#random, storage.type.width));
    return this.#cells.get(storage)!.get(index)!;
  }

  setVariable(variable: Variable, value: bigint): void {
    this.#variables.set(variable, value);
  }

  setCell(storage: Storage, index: bigint, value: bigint): void {
    if (!this.#cells.has(storage)) this.#cells.set(storage, new Map());
    this.#cells.get(storage)!.set(index, value);
  }

  value(term: Term): bigint {
    return evaluate(term, this);
  }

  /** The cells that some terms read, each once, with the values that they must have beforehand. */
  cellsOf(terms: readonly Term[]): CellValue[] {
    const found = new Map<string, CellValue>();
    for (const term of subterms(terms)) {
      if (term.op !== 'cell') continue;
      const { storage } = term;
      const index = this.value(term.args[0]);
      if (index < storage.count)
        found.set(`${storage.name}[${index}]`, { storage, index, value: this.cell(storage, index) });
    }
    return [...found.values()];
  }
}
