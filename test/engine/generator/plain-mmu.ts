/**
 * A plain model of the bundled MIPS64's buffers that shares no code with the engine. It follows QEMU's log of a
 * program, from which it takes nothing but the PC and the registers.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gnuElf, QEMU } from '../../support/mips.ts';
import { scratchFolder } from '../../support/scratch.ts';

export interface Shape {
  readonly ways: number;
  readonly indexBits: number;
  readonly policy: string;
}

interface Seen {
  readonly lookups: string[];
  /** By buffer: the address looked up, its set and its line, and the lines that were evicted. */
  readonly at: Record<string, { address: bigint; set: bigint; line: bigint }>;
  readonly evicted: Record<string, bigint[]>;
}

const EMPTY = -2n;
const ACCESS = /^(l[bhw]u?|ld|l[wd][lr]|s[bhwd]|s[wd][lr]|l[wd]c1|s[wd]c1|[ls][wdu]xc1) \S+ (-?\d+|\$\d+)\(\$(\d+)\)/;

class Buffer {
  readonly sets = new Map<bigint, { line: bigint; dirty: boolean; age: number; attribute?: number }[]>();
  readonly shape: Shape;
  clock = 0;

  constructor(shape: Shape) {
    this.shape = shape;
  }

  setOf(line: bigint) {
    const set = BigInt.asUintN(this.shape.indexBits, line);
    if (!this.sets.has(set))
      this.sets.set(
        set,
        Array.from({ length: this.shape.ways }, () => ({ line: EMPTY, dirty: false, age: 0 })),
      );
    return this.sets.get(set)!;
  }

  use(way, isNew = false) {
    const set = this.setOf(way.line);
    if (this.shape.policy === 'LRU' || (isNew && this.shape.policy === 'FIFO')) way.age = ++this.clock;
    if (this.shape.policy !== 'PLRU') return;
    way.age = 1;
    if (set.every(({ age }) => age)) for (const each of set) each.age = Number(each === way);
  }

  find(line: bigint) {
    return this.setOf(line).find((way) => way.line === line);
  }

  /** Returns the new way and the old one. */
  take(line: bigint, attribute?: number) {
    const set = this.setOf(line);
    const ages = set.map(({ age }) => age);
    const free = set.findIndex((way) => way.line === EMPTY);
    const place = free >= 0 ? free : ages.indexOf(Math.min(...ages));
    const old = free >= 0 ? undefined : set[place];
    set[place] = { line, dirty: false, age: 0, attribute };
    this.use(set[place], true);
    return [set[place], old];
  }
}

class Mmu {
  readonly cp0: bigint[] = Array(32).fill(0n);
  readonly entries: { hi: bigint; pages: bigint[] }[] = [];
  readonly caches: Buffer[];
  readonly micro = new Buffer({ ways: 4, indexBits: 0, policy: 'PLRU' });
  seen!: Seen;

  constructor(shapes: readonly Shape[]) {
    this.caches = shapes.map((shape) => new Buffer(shape));
    this.cp0[10] = 0x2an;
  }

  note(name: string, hit: boolean, address: bigint, set: bigint, line: bigint) {
    this.seen.lookups.push(`${name}.${hit ? 'hit' : 'miss'}`);
    this.seen.at[name] = { address, set, line };
  }

  /** The physical address and its cache attribute, or undefined after an exception. */
  translate(address: bigint, isStore: boolean): [bigint, number] | undefined {
    if (address >> 30n === 0x3fffffffen) return [address & 0x1fffffffn, address & 0x20000000n ? 2 : 3];
    if (address >> 62n === 2n)
      return (address >> 36n) & 0x7fffffn ? undefined : [address & 0xfffffffffn, Number((address >> 59n) & 7n)];
    const isMapped = (address >> 42n) & 0xfffffn ? address >> 30n === 0x3ffffffffn : address < 0xc00003ff80000000n;
    if (!isMapped) return undefined;
    const pageOf = (bits: bigint) => bits & 0xc00003ffffffe000n;
    const index = this.entries.findIndex(
      (entry) =>
        entry &&
        pageOf(entry.hi) === pageOf(address) &&
        (entry.pages[0] & entry.pages[1] & 1n || (entry.hi & 0xffn) === (this.cp0[10] & 0xffn)),
    );
    const way = this.micro.find(BigInt(index));
    this.note('DTLB', !!way, address, 0n, pageOf(address));
    if (!way) this.note('JTLB', index >= 0, address, 0n, pageOf(address));
    if (index < 0) return undefined;
    const [, old] = way ? [this.micro.use(way)] : this.micro.take(BigInt(index));
    if (old) this.seen.evicted.DTLB = [pageOf(this.entries[Number(old.line)].hi)];
    const page = this.entries[index].pages[Number((address >> 12n) & 1n)];
    if (!(page & 2n) || (isStore && !(page & 4n))) return undefined;
    return [((page >> 6n) << 12n) | (address & 0xfffn), Number((page >> 3n) & 7n)];
  }

  reach(level: number, address: bigint, attribute: number, kind: 'read' | 'write' | 'write-back') {
    const cache = this.caches[level];
    if (!cache) return;
    const name = `L${level + 1}`;
    const line = address >> 5n;
    let way = cache.find(line);
    if (kind !== 'write-back' && !this.seen.at[name])
      this.note(name, !!way, address, BigInt.asUintN(cache.shape.indexBits, line), line);
    if (way) cache.use(way);
    else if (kind === 'read' || attribute !== 0) {
      const [taken, old] = cache.take(line, attribute);
      way = taken;
      if (old) (this.seen.evicted[name] ??= []).push(old.line);
      if (old?.dirty) this.reach(level + 1, old.line << 5n, old.attribute!, 'write-back');
      if (kind !== 'write-back') this.reach(level + 1, address, attribute, 'read');
    }
    if (kind === 'read') return;
    if (attribute > 1) way!.dirty = true;
    else this.reach(level + 1, address, attribute, kind);
  }

  step(text: string, registers: readonly bigint[]): Seen {
    this.seen = { lookups: [], at: {}, evicted: {} };
    const move = /^d?mtc0 \$(\d+), \$(\d+)$/.exec(text);
    if (move) this.cp0[Number(move[2])] = registers[Number(move[1])];
    if (text === 'tlbwi') {
      this.entries[Number(this.cp0[0])] = { hi: this.cp0[10], pages: [this.cp0[2], this.cp0[3]] };
      // The ways are emptied, but keep their used bits.
      for (const way of this.micro.setOf(0n)) way.line = EMPTY;
    }
    const [, name, offset, base] = ACCESS.exec(text) ?? [];
    if (!name) return this.seen;
    const sum =
      registers[Number(base)] + (offset.startsWith('$') ? registers[Number(offset.slice(1))] : BigInt(offset));
    const [physical, attribute = 2] = this.translate(BigInt.asUintN(64, sum) & -8n, name[0] === 's') ?? [];
    if (attribute !== 2 && attribute !== 7) this.reach(0, physical!, attribute, name[0] === 's' ? 'write' : 'read');
    return this.seen;
  }
}

/** What each line of a program's cases did to the buffers, by its number. */
export function follow({ text, image }, shapes: readonly Shape[]): Map<number, Seen> {
  const cwd = scratchFolder({ 'p.elf': gnuElf(text) });
  const board = '-M malta -cpu MIPS64R2-generic -m 256 -nic none -display none -monitor none -vga none -serial stdio';
  const args = `${board} -no-reboot -kernel p.elf -singlestep -d nochain,cpu -D log`.split(' ');
  execFileSync(QEMU, args, { cwd, timeout: 100_000, stdio: ['ignore', 'pipe', 'pipe'] });
  // From the first case on, each indented line that is no comment is one instruction of four bytes.
  const lines = text.split('\n').map((line, index) => ({ line: line.replace(/#.*/, '').trimEnd(), number: index + 1 }));
  const code = lines
    .slice(lines.findIndex(({ line }) => line === 'case1_prepare:'))
    .filter(({ line }) => line.startsWith(' '));
  const [{ address, bytes }] = image.segments;
  const first = address + BigInt(bytes.length - 4 * code.length);
  const mmu = new Mmu(shapes);
  const seen = new Map<number, Seen>();
  let last: unknown;
  for (const block of readFileSync(join(cwd, 'log'), 'latin1').split(/^pc=/m).slice(1)) {
    const item = code[Number(BigInt(block.slice(0, 18)) - first) / 4];
    if (!item || item === last) continue;
    const rows = [...block.matchAll(/^GPR\d\d: (.*)/gm)].flatMap(([, row]) => row.trim().split(/\s+/));
    seen.set(
      item.number,
      mmu.step(
        item.line.trim(),
        rows.filter((_, index) => index % 2).map((digits) => BigInt(`0x${digits}`)),
      ),
    );
    last = item;
  }
  return seen;
}

export function conflictBetween(first: Seen, second: Seen, buffer: string) {
  const [a, b] = [first.at[buffer], second.at[buffer]];
  if (a.address === b.address) return 'AddrEqual';
  if (a.set !== b.set) return 'IndexNotEqual';
  if (a.line === b.line) return 'TagEqual';
  return first.evicted[buffer]?.includes(b.line) ? 'TagReplaced' : 'TagNotReplaced';
}
