/** The registers as terms, while paths through instructions are taken one after another. */
import { terms as T, type Situation, type Storage, type Term } from '../../isa/index.ts';

export type Resolver = (term: Term) => Term;

/** A read with an unknown index becomes a choice among at most so many cells. */
const MAX_CHOICES = 256;

/** A term whose bits under `free` are those of `chosen`, and whose others are those of `fixed`. */
export function partlyFree(chosen: Term, free: bigint, fixed: bigint): Term {
  if (free === T.ones(chosen.width)) return chosen;
  const isFree = (bit: number): boolean => ((free >> BigInt(bit)) & 1n) === 1n;
  const parts: Term[] = [];
  for (let low = 0, end = 1; low < chosen.width; low = end++) {
    while (end < chosen.width && isFree(end) === isFree(low)) end++;
    parts.unshift(isFree(low) ? T.extract(chosen, low, end - low) : T.constant(end - low, fixed >> BigInt(low)));
  }
  return T.concat(...parts);
}

export class SymbolicState {
  readonly #initial: (storage: Storage, index: number) => Term;
  readonly #cells = new Map<Storage, Map<number, Term>>();

  /** `initial` is asked at most once for each cell. */
  constructor(initial: (storage: Storage, index: number) => Term) {
    this.#initial = initial;
  }

  read(storage: Storage, index: number): Term {
    let term = this.#cells.get(storage)?.get(index);
    if (!term) this.write(storage, index, (term = this.#initial(storage, index)));
    return term;
  }

  write(storage: Storage, index: number, term: Term): void {
    if (!this.#cells.has(storage)) this.#cells.set(storage, new Map());
    this.#cells.get(storage)!.set(index, term);
  }

  #chosen(storage: Storage, index: Term): Term {
    if (index.op === 'const') return this.read(storage, index.value < storage.count ? Number(index.value) : 0);
    let term = this.read(storage, 0);
    for (let each = 1; each < storage.count && each < MAX_CHOICES; each++)
      term = T.ite(T.equal(index, T.constant(32, each)), this.read(storage, each), term);
    return term;
  }

  /** Reads terms in the present state. A variable that `values` lacks gets a new one, which is added there. */
  resolver(values: Map<Term, Term>): Resolver {
    const done = new Map<Term, Term>();
    const replace = (leaf: Term): Term | undefined => {
      if (leaf.op === 'cell') return this.#chosen(leaf.storage, leaf.args[0]);
      if (!values.has(leaf) && leaf.op === 'var') values.set(leaf, T.variable(leaf.name, leaf.width));
      return values.get(leaf);
    };
    return (term) => T.substitute(term, replace, done);
  }

  /** Makes the writes of a path, but for scratch variables and cells whose index is not known. */
  take({ writes }: Situation, resolve: Resolver): { storage: Storage; index: number; value: Term }[] {
    const resolved = writes.flatMap(({ target: { storage, args }, value }) => {
      const index = storage.kind === 'var' ? undefined : resolve(args[0]);
      return index?.op === 'const' ? { storage, index: Number(index.value), value: resolve(value) } : [];
    });
    for (const { storage, index, value } of resolved) this.write(storage, index, value);
    return resolved;
  }
}
