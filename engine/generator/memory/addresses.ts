/** Test data for accesses: a path for each, with addresses and entries that meet the paths and the conflicts. */
import { evaluate, Random, Solver, terms as T, type MmuBuffer, type Term, type Valuation } from '../../isa/index.ts';
import { shuffled } from '../chance.ts';
import { clashText, refute, reject, type Cause, type Constraint } from '../problems.ts';
import { conflictTerm, type Link } from './conflicts.ts';
import type { Access, Look, MemoryPath, MemoryPaths } from './paths.ts';

export type { Link };

/** A condition of a template on the accesses up to `last`. */
export interface AddressDemand extends Cause {
  readonly last: number;
  term(accesses: readonly Access[]): Term;
}

export interface Placement {
  readonly path: MemoryPath;
  readonly address: bigint;
  readonly physical?: bigint;
  readonly lookups: readonly (Look & { readonly address: bigint })[];
  readonly mappings: readonly { readonly buffer: MmuBuffer; readonly address: bigint; readonly entry?: bigint }[];
}

export interface AddressProblem {
  /** For each access, the paths that it may take. */
  readonly choices: readonly (readonly MemoryPath[])[];
  readonly links?: readonly Link[];
  readonly demands?: readonly AddressDemand[];
}

const MAX_TRIES = 2000;
const MAX_REMEMBERED = 50_000;

type Wishes = (accesses: readonly Access[]) => Term[];

function placementsOf(accesses: readonly Access[], values: Valuation): Placement[] {
  const known = new Map<Term, bigint>();
  const valueOf = (term: Term): bigint => known.get(term) ?? known.set(term, evaluate(term, values)).get(term)!;
  return accesses.map(({ path, address, physical, lookups, mappings }) => ({
    path,
    address: valueOf(address),
    physical: physical && valueOf(physical),
    lookups: lookups.map(({ buffer, hit, allocates, address: own }) => ({
      buffer,
      hit,
      allocates,
      address: valueOf(own),
    })),
    mappings: mappings.map(({ buffer, address: own, entry }) => ({
      buffer,
      address: valueOf(own),
      entry: entry && valueOf(entry),
    })),
  }));
}

export class AddressSolver {
  readonly #paths: MemoryPaths;
  /** Terms by the terms that they relate, so that the light solver meets each only once. */
  readonly #relations = new Map<Term, Map<Term, Map<string, Term>>>();
  readonly #reasons = new Map<string, string | undefined>();
  readonly #numbers = new Map<string, number>();
  readonly #signatures = new WeakMap<readonly MemoryPath[], string>();

  constructor(paths: MemoryPaths) {
    this.#paths = paths;
  }

  #relation(a: Term, b: Term, kind: string, make: () => Term): Term {
    if (!this.#relations.has(a)) this.#relations.set(a, new Map());
    const row = this.#relations.get(a)!;
    if (!row.has(b)) row.set(b, new Map());
    const cell = row.get(b)!;
    if (!cell.has(kind)) cell.set(kind, make());
    return cell.get(kind)!;
  }

  /** What ties the last of some accesses to those before it. */
  #ties(accesses: readonly Access[], { links = [], demands = [] }: AddressProblem): Constraint[] {
    const last = accesses.length - 1;
    const ties: Constraint[] = [];
    for (const { from, to, buffer, conflict } of links) {
      if (to !== last) continue;
      const [a, b] = [from, to].map((access) => accesses[access].lookups.find((look) => look.buffer === buffer));
      const text = `accesses ${from + 1} and ${to + 1} have ${buffer.name}.${conflict}`;
      const term = a && b ? this.#relation(a.address, b.address, text, () => conflictTerm(conflict, a, b)) : T.FALSE;
      ties.push({ term, text });
    }
    accesses.slice(0, last).forEach((earlier, from) => {
      for (const b of accesses[last].mappings) {
        const a = earlier.mappings.find(({ buffer }) => buffer === b.buffer);
        if (!a || (!a.entry && !b.entry)) continue;
        const sameEntry = a.entry && b.entry ? T.equal(a.entry, b.entry) : T.FALSE;
        const term = this.#relation(a.entry ?? a.tag, b.entry ?? b.tag, b.buffer.name, () =>
          T.any([T.not(T.equal(a.tag, b.tag)), sameEntry]),
        );
        ties.push({
          term,
          text: `accesses ${from + 1} and ${last + 1} find one entry of ${b.buffer.name} if their tags are equal`,
        });
      }
    });
    for (const demand of demands) if (demand.last === last) ties.push({ ...demand, term: demand.term(accesses) });
    return ties;
  }

  async #isFeasible(terms: readonly Term[]): Promise<boolean> {
    return this.#paths.solver.isFeasible(terms) ?? (await new Solver().solve(terms)) !== 'infeasible';
  }

  /** Tries the paths depth first. At a dead end, `deepest` is the longest choice that failed. */
  async #choose(problem: AddressProblem, random: Random): Promise<{ accesses: Access[]; terms?: Term[] }> {
    let deepest: Access[] = [];
    let tries = 0;
    const extend = async (
      accesses: Access[],
      terms: Term[],
    ): Promise<{ accesses: Access[]; terms: Term[] } | undefined> => {
      const place = accesses.length;
      if (place === problem.choices.length) return { accesses, terms };
      for (const path of shuffled(problem.choices[place], random)) {
        if (++tries > MAX_TRIES) reject('too many combinations of paths were tried');
        const longer = [...accesses, this.#paths.access(path, place)];
        const more = [...terms, longer[place].whole, ...this.#ties(longer, problem).map(({ term }) => term)];
        const isOpen = place === 0 && problem.choices.length > 1;
        const found = (isOpen || (await this.#isFeasible(more))) && (await extend(longer, more));
        if (found) return found;
        if (longer.length > deepest.length) deepest = longer;
      }
      return undefined;
    };
    return (await extend([], [])) ?? { accesses: deepest };
  }

  async #clash(accesses: readonly Access[], problem: AddressProblem): Promise<Constraint[]> {
    let kept = accesses.flatMap((access, last) => [
      ...access.constraints,
      ...this.#ties(accesses.slice(0, last + 1), problem),
    ]);
    // Constraints are dropped by halves first, as most have no part in the clash.
    for (let span = 8; span >= 1; span >>= 3) {
      for (let at = 0; at < kept.length;) {
        const others = kept.toSpliced(at, span);
        if (await this.#isFeasible(others.map(({ term }) => term))) at += span;
        else kept = others;
      }
    }
    return kept;
  }

  #signature(paths: readonly MemoryPath[]): string {
    if (!this.#signatures.has(paths)) {
      const text = paths.map(({ demands }) => demands).join('\n');
      if (!this.#numbers.has(text)) this.#numbers.set(text, this.#numbers.size);
      this.#signatures.set(paths, String(this.#numbers.get(text)));
    }
    return this.#signatures.get(paths)!;
  }

  /** Why no addresses do, if none do. Hits and misses in caches play no part, so many problems share an answer. */
  async obstacle(problem: AddressProblem): Promise<string | undefined> {
    const links = (problem.links ?? []).map((link): Link =>
      link.conflict === 'TagReplaced' ? { ...link, conflict: 'TagNotReplaced' } : link,
    );
    const key = [
      ...problem.choices.map((paths) => this.#signature(paths)),
      ...links.map(({ from, to, buffer, conflict }) => `${from} ${to} ${buffer.name} ${conflict}`),
    ].join();
    if (!this.#reasons.has(key)) {
      if (this.#reasons.size === MAX_REMEMBERED) this.#reasons.clear();
      const { accesses, terms } = await this.#choose({ ...problem, links }, new Random(0));
      const causes = terms ? undefined : await this.#clash(accesses, { ...problem, links });
      this.#reasons.set(
        key,
        causes && clashText(causes).replaceAll('TagNotReplaced', 'IndexEqual with different tags'),
      );
    }
    return this.#reasons.get(key);
  }

  /** Each of the `wishes` is met if it can be. */
  async solve(problem: AddressProblem, random: Random, wishes: Wishes): Promise<Placement[]> {
    const quick = this.#guess(problem, random, wishes);
    if (quick) return quick;
    const { accesses, terms } = await this.#choose(problem, random);
    if (!terms) {
      const causes = await this.#clash(accesses, problem);
      return refute(clashText(causes), causes);
    }
    const values = this.#values(accesses, terms, random, wishes) || (await new Solver(random.word()).solve(terms));
    return typeof values === 'string' ? reject('the solver found no addresses') : placementsOf(accesses, values);
  }

  #values(
    accesses: readonly Access[],
    terms: readonly Term[],
    random: Random,
    wishes: Wishes,
  ): Valuation | false | undefined {
    const variables = accesses.flatMap((access) => access.variables);
    const wished = wishes(accesses);
    let values: Valuation | false | undefined;
    do values = this.#paths.solver.solve([...terms, ...wished], variables, random);
    while (!values && wished.pop());
    return values;
  }

  /** Most choices of paths do, so one is tried before any search. */
  #guess(problem: AddressProblem, random: Random, wishes: Wishes): Placement[] | undefined {
    const accesses = problem.choices.map((paths, place) => this.#paths.access(random.pick(paths), place));
    const ties = accesses.flatMap((_, last) => this.#ties(accesses.slice(0, last + 1), problem));
    const values = this.#values(
      accesses,
      [...accesses.map(({ whole }) => whole), ...ties.map(({ term }) => term)],
      random,
      wishes,
    );
    return values ? placementsOf(accesses, values) : undefined;
  }
}
