/** The paths through the MMU in the target's usual mode, with unknowns of their own for each access of a case. */
import { spanText } from '../../core/source.ts';
import {
  cellBytes,
  mmuSituations,
  Solver,
  terms as T,
  type AddressType,
  type MmuBuffer,
  type Situation,
  type Term,
  type Variable,
  type Verdict,
} from '../../isa/index.ts';
import { demandOn, type Baseline } from '../instructions/baseline.ts';
import type { Constraint } from '../problems.ts';
import { hex } from '../program/builder.ts';
import type { Target } from '../target/target.ts';
import { BitSolver } from './bits.ts';

export interface Look {
  readonly buffer: MmuBuffer;
  readonly hit: boolean;
  /** After a miss, the buffer takes the line in. */
  readonly allocates: boolean;
}

export interface MemoryPath {
  readonly name: string;
  /** The name without the segments and marks: paths that share it use the buffers alike. */
  readonly kind: string;
  readonly isWrite: boolean;
  readonly exception?: string;
  readonly lookups: readonly Look[];
  /** The segments and marks, in order. */
  readonly marks: readonly string[];
  /** Equal for paths that demand the same of addresses and entries. */
  readonly demands: string;
  readonly situation: Situation;
}

export interface Where {
  readonly address: Term;
  readonly index: Term;
  readonly tag: Term;
}

/** A path as one access takes it. */
export interface Access {
  readonly path: MemoryPath;
  readonly address: Term;
  readonly physical?: Term;
  readonly lookups: readonly (Look & Where)[];
  /** For each buffer that software fills: the entry that it must hold, or none. */
  readonly mappings: readonly (Where & { readonly buffer: MmuBuffer; readonly entry?: Term })[];
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  /** All the constraints as one. */
  readonly whole: Term;
}

const POLICY_WORDS = ['WN', 'WT', 'WTA', 'WB'];

export const addressProper = ({ low, width }: AddressType, whole: Term): Term => T.extract(whole, low, width);

/** The buffer whose entries a view shows, or the buffer itself. */
export function backingOf(buffer: MmuBuffer): MmuBuffer {
  return buffer.isView && buffer.next ? backingOf(buffer.next) : buffer;
}

export function setTerm({ sets }: MmuBuffer, index: Term): Term {
  if (sets === 1n) return T.FALSE;
  return 1n << BigInt(index.width) <= sets ? index : T.binary('urem', index, T.constant(index.width, sets));
}

export class MemoryPaths {
  readonly solver: BitSolver;
  readonly #target: Target;
  readonly #baseline: Baseline;
  readonly #physicalType?: AddressType;
  readonly #slots: { variables: Map<Term, Variable>; done: Map<Term, Term>; accesses: Map<MemoryPath, Access> }[] = [];
  #all?: Promise<MemoryPath[]>;

  constructor(target: Target, baseline: Baseline) {
    const { buffers } = target.specification;
    this.#target = target;
    this.#baseline = baseline;
    this.#physicalType = buffers.find(({ kind }) => kind === 'main')?.addressType;
    const fixed = new Map(
      buffers.map((buffer) => [
        buffer.name,
        new BitSolver().forcedBits(this.#allowed(buffer, buffer.entry), buffer.entry),
      ]),
    );
    // The unknown for an entry that is hit bears the name of its buffer.
    this.solver = new BitSolver(({ name }) => fixed.get(name));
  }

  isPhysical({ addressType }: MmuBuffer): boolean {
    return addressType === this.#physicalType;
  }

  #allowed(buffer: MmuBuffer, entry: Term): Term {
    const { storage } = backingOf(buffer);
    const register = storage && this.#target.registers.get(storage);
    return register ? demandOn(register, entry) : T.TRUE;
  }

  /** With the registers as they are between cases. */
  inBaseline(term: Term, done?: Map<Term, Term>, rename?: (variable: Variable) => Term): Term {
    return T.substitute(
      term,
      (leaf) => {
        if (leaf.op === 'var') return rename?.(leaf);
        const [index] = leaf.args;
        return this.#baseline.constant(leaf.storage, index.op === 'const' ? Number(index.value) : 0);
      },
      done,
    );
  }

  all(): Promise<MemoryPath[]> {
    return (this.#all ??= this.#extract());
  }

  async #extract(): Promise<MemoryPath[]> {
    const done = new Map<Term, Term>();
    const isFeasible = (constraints: readonly Term[]): boolean | undefined =>
      this.solver.isFeasible(constraints.map((constraint) => this.inBaseline(constraint, done)));
    const solver = new (class extends Solver {
      override async solve(constraints: readonly Term[]): Promise<Verdict> {
        return isFeasible(constraints) === false ? 'infeasible' : 'unknown';
      }
    })();
    const paths: MemoryPath[] = [];
    for (const direction of ['read', 'write'] as const) {
      for (const situation of await mmuSituations(this.#target.specification, direction, { solver })) {
        const { labels, exception, held, guards } = situation;
        const lookups = situation.lookups.map(({ buffer, hit }) => ({
          buffer,
          hit,
          allocates: !hit && held.some((each) => each.buffer === buffer && each.entry),
        }));
        const isLookup = (label: string): boolean => /\.(hit|miss)$/.test(label);
        const marks = labels.filter(
          (label) => !isLookup(label) && !POLICY_WORDS.includes(label) && label !== exception,
        );
        paths.push({
          name: `${direction} ${situation.name}`,
          kind: [direction, ...labels.filter((label) => !marks.includes(label))].join(' '),
          isWrite: direction === 'write',
          exception,
          lookups,
          marks,
          demands: [
            ...guards.flatMap(({ term, text, holds }) => (term ? `${text}${holds}` : [])),
            ...lookups.map(({ buffer, hit }) =>
              backingOf(buffer).kind === 'register' ? hit : this.isPhysical(buffer),
            ),
          ].join(),
          situation,
        });
      }
    }
    return paths;
  }

  /** A path as the access at some place in a case takes it. */
  access(path: MemoryPath, place: number): Access {
    const slot = (this.#slots[place] ??= { variables: new Map(), done: new Map(), accesses: new Map() });
    if (!slot.accesses.has(path)) {
      const rename = (variable: Variable): Variable => {
        if (!slot.variables.has(variable)) slot.variables.set(variable, T.variable(variable.name, variable.width));
        return slot.variables.get(variable)!;
      };
      slot.accesses.set(
        path,
        this.#instantiate(path, place, (term) => this.inBaseline(term, slot.done, rename)),
      );
    }
    return slot.accesses.get(path)!;
  }

  #instantiate(path: MemoryPath, place: number, own: (term: Term) => Term): Access {
    const { specification, memory, registers } = this.#target;
    const { situation } = path;
    const mmu = specification.mmu!;
    const constraints: Constraint[] = [];
    const demand = (term: Term, text: string): void => {
      if (!T.isConstant(term, 1n)) constraints.push({ term, text: `access ${place + 1} needs ${text}` });
    };
    for (const term of situation.constraints) {
      const guard = situation.guards.find((each) => each.term === term);
      demand(own(term), guard ? (guard.holds ? guard.text : `not (${guard.text})`) : 'an entry that matches');
    }
    const address = own(addressProper(mmu.addressType, mmu.address));
    demand(T.equal(T.extract(address, 0, Math.log2(cellBytes(specification.memory!.type))), T.FALSE), 'a whole cell');

    const lookups = situation.lookups.map(({ buffer, address: whole, index, tag }, number) => ({
      ...path.lookups[number],
      address: own(addressProper(buffer.addressType, whole)),
      index: own(setTerm(buffer, index)),
      tag: own(tag),
    }));
    const mappings = new Map<MmuBuffer, Access['mappings'][number]>();
    lookups.forEach((lookup, number) => {
      const buffer = backingOf(lookup.buffer);
      const found = situation.lookups[number].entry;
      if (buffer.kind !== 'register' || mappings.get(buffer)?.entry) return;
      const entry = found && own(found);
      mappings.set(buffer, { ...lookup, buffer, entry });
      const { where } = registers.get(buffer.storage!) ?? {};
      if (entry && where) demand(this.#allowed(buffer, entry), `an entry with ${spanText(where.span)}`);
    });

    const cached = lookups.find(({ buffer }) => this.isPhysical(buffer));
    const [direct] = situation.accesses;
    const physical =
      cached?.address ?? (direct && this.#physicalType && own(addressProper(this.#physicalType, direct.address)));
    if (physical) {
      const hasCaches = specification.buffers.some((buffer) => buffer.kind === 'cache' && this.isPhysical(buffer));
      const range = cached || !hasCaches ? memory.cached : memory.uncached;
      const bound = (value: bigint): Term => T.constant(physical.width, value);
      if (!range) demand(T.FALSE, 'a "memory uncached" in the target');
      else {
        const inside = T.all([T.not(T.less(physical, bound(range.first))), T.not(T.less(bound(range.last), physical))]);
        demand(inside, `RAM, from ${hex(range.first)} to ${hex(range.last)}`);
      }
    }
    const whole = T.all(constraints.map(({ term }) => term));
    const roots = [whole, address, ...[...mappings.values()].flatMap(({ entry }) => entry ?? [])];
    const variables = T.subterms(roots).filter((term) => term.op === 'var');
    return { path, address, physical, lookups, mappings: [...mappings.values()], variables, constraints, whole };
  }
}
