/** The memory subsystem as cases use it: chooses addresses, prepares the buffers, and confirms what happened. */
import { terms as T, type MmuBuffer, type Random, type StepAccess, type Term } from '../../isa/index.ts';
import type { Attempt } from '../attempt.ts';
import type { Baseline } from '../instructions/baseline.ts';
import { refute, reject } from '../problems.ts';
import { hex, type ProgramBuilder } from '../program/builder.ts';
import { isWithin } from '../target/target.ts';
import { AddressSolver, type AddressProblem, type Placement } from './addresses.ts';
import { contradiction, type Conflict, type Link } from './conflicts.ts';
import { Geometry } from './geometry.ts';
import { Hierarchy, type Means } from './hierarchy.ts';
import { Mappings } from './mappings.ts';
import { MemoryPaths, type Access, type MemoryPath } from './paths.ts';

const REMEMBERED = 32;
const FILLER_TRIES = 20;

export class MemoryUnit {
  readonly paths: MemoryPaths;
  readonly addresses: AddressSolver;
  readonly mappings: Mappings;
  readonly cellWidth: number;
  readonly #builder: ProgramBuilder;
  readonly #geometries: ReadonlyMap<MmuBuffer, Geometry>;
  readonly #physical: Hierarchy;
  readonly #virtual: Hierarchy;
  /** Of the present program: the latest accesses, the cells that were filled, and pages that a load may touch. */
  #recent: Placement[] = [];
  #filled: bigint[] = [];
  #spares: Placement[] = [];
  #harmless: MemoryPath[] = [];

  constructor(builder: ProgramBuilder, baseline: Baseline) {
    const { buffers, memory } = builder.target.specification;
    this.#builder = builder;
    this.cellWidth = memory!.type.width;
    this.paths = new MemoryPaths(builder.target, baseline);
    this.addresses = new AddressSolver(this.paths);
    const looked = buffers.filter(({ kind }) => kind === 'cache' || kind === 'register');
    this.#geometries = new Map(looked.map((buffer) => [buffer, new Geometry(buffer, this.paths)]));
    this.mappings = new Mappings(builder, baseline, this.paths, this.#geometries);
    const depthOf = ({ next }: MmuBuffer): number => (next ? 1 + depthOf(next) : 0);
    const caches = looked
      .filter(({ kind }) => kind === 'cache')
      .toSorted((a, b) => depthOf(b) - depthOf(a) || a.ways * Number(a.sets) - b.ways * Number(b.sets));
    const hierarchy = (isPhysical: boolean): Hierarchy =>
      new Hierarchy(
        caches.flatMap((buffer) => (this.paths.isPhysical(buffer) === isPhysical ? this.#geometries.get(buffer)! : [])),
        builder,
      );
    this.#physical = hierarchy(true);
    this.#virtual = hierarchy(false);
  }

  restart(): void {
    [this.#recent, this.#filled, this.#spares] = [[], [], []];
    this.mappings.restart();
  }

  /** The bits of a physical address that decide its set in any cache. */
  get indexBits(): bigint {
    return this.#physical.levels.reduce((mask, { indexBits }) => mask | indexBits, 0n);
  }

  /**
   * Addresses that a faulty design is likely to confuse, and that need little preparation: those of earlier cases,
   * and those one bit away from them or from each other.
   */
  #wishes(accesses: readonly Access[], random: Random): Term[] {
    const flipped = (term: Term, bits: number): Term =>
      T.binary('xor', term, T.constant(term.width, 1n << BigInt(random.below(bits))));
    const physicalBits = this.#builder.target.memory.cached!.last.toString(2).length;
    const { address, physical } = random.pick(accesses);
    const [old, other] = [random.pick(this.#recent), random.pick(accesses)];
    const wishes: Term[] = [];
    if (physical && random.below(3)) {
      const earlier = old?.physical === undefined ? undefined : T.constant(physical.width, old.physical);
      const near = other.physical && other.physical !== physical ? other.physical : earlier;
      const wished = random.below(2) ? earlier : near && flipped(near, physicalBits);
      if (wished) wishes.push(T.equal(physical, wished));
    }
    if (old?.mappings.length && random.below(2)) wishes.push(T.equal(address, T.constant(address.width, old.address)));
    return wishes;
  }

  async place(
    choices: AddressProblem['choices'],
    { links = [], demands }: Omit<AddressProblem, 'choices'>,
    attempt: Attempt,
  ): Promise<Placement[]> {
    const { random, round } = attempt;
    const wishes = (accesses: readonly Access[]): Term[] => (round === 0 ? this.#wishes(accesses, random) : []);
    const placements = await this.addresses.solve({ choices, links, demands }, random, wishes);
    const reason = contradiction(
      placements.map(({ lookups }) => lookups),
      links,
    );
    if (reason) refute(reason);
    this.#recent = [...this.#recent, ...placements].slice(-REMEMBERED);
    await this.#findSpares(placements, links, random);
    return placements;
  }

  /** To evict from a buffer of translations takes further pages in the same set. */
  async #findSpares(placements: readonly Placement[], links: readonly Link[], random: Random): Promise<void> {
    const { levels } = this.#virtual;
    const looks = placements
      .flatMap(({ lookups }) => lookups)
      .filter((look) => levels.some(({ buffer }) => buffer === look.buffer));
    const isCrowded = links.some(
      ({ conflict, buffer }) => conflict === 'TagReplaced' && levels.some((each) => each.buffer === buffer),
    );
    const { machine } = this.#builder;
    const isMapped = ({ mappings }: Placement): boolean => mappings.every((each) => this.mappings.isInPlace(each));
    const isOwn = ({ address }: Placement): boolean =>
      looks.some((look) => levels[0].sharesLine(look.address, address));
    const mustEvict = looks.some(
      ({ hit, buffer, address }) => !hit && !buffer.isView && machine.locate(buffer.name, address),
    );
    this.#spares = this.#spares.filter((spare) => isMapped(spare) && !isOwn(spare));
    if (!isCrowded && !mustEvict) return;
    if (this.#harmless.length === 0) {
      const uses = (path: MemoryPath): boolean => path.lookups.some(({ buffer }) => buffer === levels[0].buffer);
      this.#harmless = (await this.paths.all()).filter((path) => !path.isWrite && !path.exception && uses(path));
    }
    const needed = levels.reduce((sum, { buffer }) => sum + buffer.ways, 1);
    const mask = levels.reduce((bits, { indexBits }) => bits | indexBits, 0n);
    for (const { address } of this.#harmless.length > 0 ? looks : []) {
      const sameSets = ([access]: readonly Access[]): Term[] => {
        const constant = (value: bigint): Term => T.constant(access.address.width, value);
        return [T.equal(T.binary('and', access.address, constant(mask)), constant(address & mask))];
      };
      for (
        let have = this.#spares.filter((spare) => ((spare.address ^ address) & mask) === 0n).length;
        have < needed;
        have++
      )
        this.#spares.push(...(await this.addresses.solve({ choices: [this.#harmless] }, random, sameSets)));
    }
  }

  /** Buffers with virtual addresses come first, as the others can be prepared without them. */
  prepareTranslation(placements: readonly Placement[], links: readonly Link[], attempt: Attempt): void {
    if (placements.length === 0) return;
    this.mappings.write([...placements, ...this.#spares], attempt.random);
    this.mappings.leaveForeign(placements, this.#spares, attempt.random);
    const means = (): Means => ({
      fill: this.#builder.target.demand('touch'),
      filler: (address, levels, number) =>
        this.#spares.filter((spare) => levels.every((level) => level.setOf(spare.address) === level.setOf(address)))[
          number
        ]?.address,
      isUsable: (address) => [...this.#spares, ...placements].some((each) => each.address === address),
    });
    this.#virtual.prepare(placements, links, means, attempt);
  }

  prepareCaches(placements: readonly Placement[], links: readonly Link[], attempt: Attempt): void {
    const { random } = attempt;
    if (placements.length === 0) return;
    const { target } = this.#builder;
    const range = target.memory.cached!;
    const width = range.last.toString(2).length;
    const within = BigInt(this.cellWidth / 8 - 1);
    const filler = (address: bigint, levels: readonly Geometry[]): bigint | undefined => {
      const mask = levels.reduce((bits, { indexBits }) => bits | indexBits, 0n);
      for (let tries = 0; tries < FILLER_TRIES; tries++) {
        const other =
          ((range.first + (random.bits(width) % (range.last - range.first))) & ~mask & ~within) | (address & mask);
        if (isWithin(range, other)) return other;
      }
      return undefined;
    };
    const isUsable = (address: bigint): boolean => isWithin(range, address);
    const means = (): Means => ({ fill: target.demand('fill'), refresh: target.pattern('refresh'), filler, isUsable });
    this.#physical.prepare(placements, links, means, attempt);
  }

  /** Gives a cell a value. It goes past the caches unless it is to be in them, or is so already. */
  fill(physical: bigint, value: bigint, isCached: boolean): void {
    const builder = this.#builder;
    const goesThrough =
      builder.isCached(physical) && (isCached || !builder.target.pattern('poke') || this.#physical.holds(physical));
    builder.use(
      builder.target.demand(goesThrough ? 'write' : 'poke'),
      [physical, value],
      `memory at ${hex(physical)} = ${hex(value)}`,
    );
    builder.written.add(physical);
    this.#filled.push(physical);
  }

  /** Reads a cell of an earlier case again, which may have been written back since. */
  recheck(random: Random): void {
    if (this.#filled.length > 0) this.#builder.checkCell(random.pick(this.#filled));
  }

  #conflictOf({ buffer }: Link, first: StepAccess, second: StepAccess): Conflict {
    const geometry = this.#geometries.get(buffer)!;
    const [a, b] = [first, second].map(({ buffers }) =>
      buffers.find((event) => event.buffer === buffer.name && (event.kind === 'hit' || event.kind === 'miss'))!,
    );
    if (a.address === b.address) return 'AddrEqual';
    if (a.set !== b.set) return 'IndexNotEqual';
    if (geometry.sharesLine(a.address, b.address)) return 'TagEqual';
    const evicts = first.buffers.some(
      (event) =>
        event.buffer === buffer.name && event.kind === 'evict' && geometry.sharesLine(event.address, b.address),
    );
    return evicts ? 'TagReplaced' : 'TagNotReplaced';
  }

  /** Rejects the case unless the model saw just the paths and the conflicts that it claims. */
  confirm(placements: readonly Placement[], links: readonly Link[], seen: readonly StepAccess[]): void {
    placements.forEach(({ path, address, physical }, number) => {
      const access = seen[number] ?? reject(`access ${number + 1} does not take place`);
      const lookups = access.buffers.flatMap(({ buffer, kind }) =>
        kind === 'hit' || kind === 'miss' ? `${buffer}.${kind}` : [],
      );
      const claimed = path.lookups.map(({ buffer, hit }) => `${buffer.name}.${hit ? 'hit' : 'miss'}`);
      const segments = this.#builder.target.specification.segments.map(({ name }) => name);
      const isAsClaimed =
        access.isWrite === path.isWrite &&
        access.address === address &&
        access.physical === physical &&
        String(lookups) === String(claimed) &&
        String(access.marks) === String(path.marks.filter((mark) => !segments.includes(mark)));
      if (!isAsClaimed)
        reject(`access ${number + 1} passes ${[...access.marks, ...lookups].join(' ')}, not ${path.name}`);
    });
    for (const link of links) {
      const found = this.#conflictOf(link, seen[link.from], seen[link.to]);
      if (found !== link.conflict) reject(`${link.buffer.name} has ${found}, not ${link.conflict}`);
    }
  }
}
