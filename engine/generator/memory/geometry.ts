/** How buffers cut addresses, and the sets and lines that a stimulus has to do with. */
import { evaluate, initialAddress, type MmuBuffer, type Term } from '../../isa/index.ts';
import type { Placement } from './addresses.ts';
import type { Link } from './conflicts.ts';
import { setTerm, type MemoryPaths } from './paths.ts';
import type { Line, Want } from './planner.ts';

/** Cuts addresses as one buffer does. */
export class Geometry {
  readonly buffer: MmuBuffer;
  /** The bits of an address that decide its set. */
  readonly indexBits: bigint;
  readonly #index: Term;
  readonly #tag: Term;
  readonly #extra: bigint;
  readonly #low: bigint;

  constructor(buffer: MmuBuffer, paths: MemoryPaths) {
    this.buffer = buffer;
    this.#index = paths.inBaseline(setTerm(buffer, buffer.index));
    this.#tag = paths.inBaseline(buffer.tag);
    this.#extra = initialAddress(buffer.addressType, 0n);
    this.#low = BigInt(buffer.addressType.low);
    const bits = Array.from({ length: buffer.addressType.width }, (_, bit) => 1n << BigInt(bit));
    this.indexBits = bits.reduce((mask, bit) => (this.setOf(bit) === this.setOf(0n) ? mask : mask | bit), 0n);
  }

  #value(term: Term, address: bigint): bigint {
    const whole = this.#extra | (address << this.#low);
    if (term.op === 'extract' && term.args[0].op === 'var')
      return BigInt.asUintN(term.width, whole >> BigInt(term.low));
    return evaluate(term, { variable: () => whole });
  }

  setOf(address: bigint): number {
    return Number(this.#value(this.#index, address));
  }

  tagOf(address: bigint): bigint {
    return this.#value(this.#tag, address);
  }

  sharesLine(a: bigint, b: bigint): boolean {
    return this.setOf(a) === this.setOf(b) && this.tagOf(a) === this.tagOf(b);
  }
}

/** The sets that a stimulus uses, and the lines that have to do with them. */
export class Survey {
  readonly wants: Want[] = [];
  readonly sets: { readonly level: number; readonly set: number; readonly first: number }[] = [];
  readonly #levels: readonly Geometry[];
  readonly #lines = new Map<string, Line>();
  readonly #byAddress = new Map<bigint, Line>();
  readonly #tags = new Map<bigint, number>();

  constructor(levels: readonly Geometry[], placements: readonly Placement[], links: readonly Link[]) {
    this.#levels = levels;
    const levelOf = (wanted: MmuBuffer): number => levels.findIndex(({ buffer }) => buffer === wanted);
    const looks = placements.flatMap(({ lookups }, access) =>
      lookups.flatMap((look) => (levelOf(look.buffer) < 0 ? [] : { ...look, access, level: levelOf(look.buffer) })),
    );
    let size = 0;
    for (const { level, address, buffer } of looks) {
      const set = levels[level].setOf(address);
      if (this.sets.some((each) => each.level === level && each.set === set)) continue;
      this.sets.push({ level, set, first: size });
      size += buffer.ways;
    }
    for (const { level, address, buffer, hit, allocates, access } of looks) {
      const others = (conflict: string): Line[] =>
        links
          .filter((link) => link.from === access && link.buffer === buffer && link.conflict === conflict)
          .map(({ to }) => this.lineAt(looks.find((look) => look.access === to && look.level === level)!.address));
      const line = this.lineAt(address);
      this.wants.push({
        level,
        line,
        hit,
        allocates,
        victim: others('TagReplaced')[0],
        spared: others('TagNotReplaced'),
      });
    }
  }

  lineAt(address: bigint): Line {
    if (!this.#byAddress.has(address)) this.#byAddress.set(address, this.#lineAt(address));
    return this.#byAddress.get(address)!;
  }

  #lineAt(address: bigint): Line {
    const numbers = this.#levels.map((geometry) => geometry.setOf(address));
    const tags = this.#levels.map((geometry) => {
      const tag = geometry.tagOf(address);
      if (!this.#tags.has(tag)) this.#tags.set(tag, this.#tags.size);
      return this.#tags.get(tag)!;
    });
    const key = `${numbers} ${tags}`;
    if (!this.#lines.has(key)) {
      const sets = numbers.map(
        (set, level) => this.sets.find((each) => each.level === level && each.set === set)?.first ?? -1,
      );
      this.#lines.set(key, { address, sets, tags });
    }
    return this.#lines.get(key)!;
  }
}
