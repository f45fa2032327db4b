/** The entries of buffers that software fills, such as a TLB. */
import { evaluate, terms as T, type MmuBuffer, type Random, type Storage, type Term } from '../../isa/index.ts';
import { demandOn, type Baseline } from '../instructions/baseline.ts';
import { refute, reject } from '../problems.ts';
import { hex, type ProgramBuilder } from '../program/builder.ts';
import type { Placement } from './addresses.ts';
import type { Geometry } from './geometry.ts';
import { backingOf, type MemoryPaths } from './paths.ts';

type Mapping = Placement['mappings'][number];

/** A register that names an address space, with its usual value and another. */
export interface Context {
  readonly storage: Storage;
  readonly usual: bigint;
  readonly other: bigint;
}

const meets = (term: Term, entry: bigint): boolean => evaluate(term, { variable: () => entry }) === 1n;

export class Mappings {
  readonly #builder: ProgramBuilder;
  readonly #baseline: Baseline;
  readonly #paths: MemoryPaths;
  readonly #geometries: ReadonlyMap<MmuBuffer, Geometry>;
  /** Entries are replaced in turn. */
  #turn = 0;

  constructor(
    builder: ProgramBuilder,
    baseline: Baseline,
    paths: MemoryPaths,
    geometries: ReadonlyMap<MmuBuffer, Geometry>,
  ) {
    this.#builder = builder;
    this.#baseline = baseline;
    this.#paths = paths;
    this.#geometries = geometries;
  }

  restart(): void {
    this.#turn = 0;
  }

  #wayOf({ buffer, address }: Mapping): number | undefined {
    const found = this.#builder.machine.locate(buffer.name, address);
    return found && found.set * buffer.ways + found.way;
  }

  isInPlace(mapping: Mapping): boolean {
    const way = this.#wayOf(mapping);
    return mapping.entry === (way === undefined ? way : this.#builder.machine.read(mapping.buffer.storage!.name, way));
  }

  /** What an entry must meet to match an address. */
  #match({ buffer, address }: Mapping, context?: Context): Term {
    const whole = T.constant(buffer.address.width, address << BigInt(buffer.addressType.low));
    const match = T.substitute(buffer.match, (leaf) => {
      if (leaf.op === 'cell')
        return leaf.storage === context?.storage ? T.constant(leaf.width, context.other) : undefined;
      return leaf === buffer.address ? whole : undefined;
    });
    return this.#paths.inBaseline(match);
  }

  #allowed({ storage, entry }: MmuBuffer): Term {
    return demandOn(this.#builder.target.registers.get(storage!)!, entry);
  }

  #entryWhere(buffer: MmuBuffer, conditions: readonly Term[], random: Random): bigint | undefined {
    const values = this.#paths.solver.solve([this.#allowed(buffer), ...conditions], [buffer.entry], random);
    return values ? values.variable(buffer.entry) : undefined;
  }

  /** An entry that all but matches an address, to catch a comparison that leaves something out. */
  #decoy(mapping: Mapping, random: Random): bigint | undefined {
    const { width } = mapping.buffer.entry;
    const parts = T.conjuncts(this.#match(mapping));
    const [broken, allowed] = [random.pick(parts), this.#allowed(mapping.buffer)];
    const matching = this.#entryWhere(mapping.buffer, parts, random);
    const first = random.below(width);
    for (let bit = 0; bit < width && matching !== undefined; bit++) {
      const entry = matching ^ (1n << BigInt((first + bit) % width));
      if (!meets(broken, entry) && meets(allowed, entry)) return entry;
    }
    return undefined;
  }

  /** Writes an entry into a way, or else into the next one that none of `needed` is in. */
  #put(
    { buffer, address }: Mapping,
    entry: bigint,
    purpose: string,
    needed: readonly Placement[],
    into?: number,
  ): void {
    const { set, use } = this.#builder.target.registers.get(buffer.storage!)!;
    const others = needed.flatMap(({ mappings }) =>
      mappings.filter((each) => each.buffer === buffer && each.entry !== undefined),
    );
    const taken = into === undefined ? others.map((each) => this.#wayOf(each)) : [];
    const home = this.#geometries.get(buffer)!.setOf(address);
    const free = use.filter((way) => Math.floor(way / buffer.ways) === home && !taken.includes(way));
    const way = into ?? free[this.#turn++ % free.length];
    if (!use.includes(way)) reject(`${buffer.name} has no entry to spare`);
    this.#builder.use(set!, [BigInt(way), entry], `${buffer.name}[${way}] ${purpose} ${hex(address)}`);
  }

  /** Writes the entries that some accesses need and the buffers lack. Those of `others` stay. */
  write(placements: readonly Placement[], random: Random, others: readonly Placement[] = []): void {
    for (const mapping of placements.flatMap(({ mappings }) => mappings)) {
      const { name, storage } = mapping.buffer;
      const isInPlace = this.isInPlace(mapping);
      if (isInPlace && (mapping.entry !== undefined || random.below(2))) continue;
      if (!this.#builder.target.registers.get(storage!)?.set) refute(`the target has no code to set ${name}`);
      const entry = mapping.entry ?? this.#decoy(mapping, random);
      if (entry === undefined && isInPlace) continue;
      if (entry === undefined) reject(`${name} holds an entry that it must not`);
      const purpose = mapping.entry === undefined ? 'all but matches' : 'maps';
      this.#put(mapping, entry, purpose, [...placements, ...others], this.#wayOf(mapping));
    }
  }

  /** Undefined where the target has only one address space. */
  otherContext(random: Random): Context | undefined {
    const register = [...this.#builder.target.registers.values()].find(({ context, set }) => context && set);
    if (!register) return undefined;
    const { storage, context } = register;
    const usual = this.#baseline.value(storage, 0);
    return { storage, usual, other: usual ^ (random.bits(storage.type.width) & context || context) };
  }

  /** Where an access must miss in a view, sometimes leaves there the entry of its page in another address space. */
  leaveForeign(placements: readonly Placement[], others: readonly Placement[], random: Random): void {
    const { lookups, mappings } = random.pick(placements);
    const view = lookups.find(({ buffer, hit }) => buffer.isView && !hit)?.buffer;
    const mapping = view && mappings.find(({ buffer }) => buffer === backingOf(view));
    const context = mapping && random.below(3) === 0 && this.otherContext(random);
    if (!context) return;
    const foreign = this.#match(mapping, context);
    const { machine, target } = this.#builder;
    const { name, count } = mapping.buffer.storage!;
    for (let way = 0; way < count; way++) if (meets(foreign, machine.read(name, way))) return;
    const entry = this.#entryWhere(mapping.buffer, [foreign, T.not(this.#match(mapping))], random);
    if (entry === undefined) return;
    this.#put(mapping, entry, 'maps, in another address space,', [...placements, ...others]);
    this.#builder.set(context.storage, 0, context.other);
    this.#builder.use(target.demand('touch'), [mapping.address], `${view.name}: load ${hex(mapping.address)} there`);
    this.#builder.set(context.storage, 0, context.usual);
  }
}
