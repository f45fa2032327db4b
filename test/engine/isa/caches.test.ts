/** Two levels of cache, compiled from the MMU language, against a plain reference. */
import { describe, expect, it } from 'vitest';
import { Machine, StepCollector } from '../../../engine/isa/index.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { specificationOf } from './specifications.ts';

const ROUNDS = Number(process.env.VERSTAK_CACHE_ROUNDS ?? 6);
const WRITING = ['WT', 'WTA', 'WB'];

interface Shape {
  name: string;
  ways: number;
  indexBits: number;
  /** A line has two to the power of this many words. */
  wordBits: number;
  eviction: string;
  writing: string;
}

class Full extends Error {}

class ReferenceMemory {
  words = new Map<number, number>();
  read = (first: number, count: number) => times(count, (index) => this.words.get(first + index) ?? 0);
  write = (first: number, data: number[]) => data.forEach((word, index) => this.words.set(first + index, word));
}

/** Addresses count words. `log` gets what happens, and `chosen` tells the victims that RANDOM took. */
class ReferenceCache {
  sets;
  shape: Shape;
  next;
  log: string[];
  chosen: (name: string) => number;

  constructor(shape: Shape, next, log: string[], chosen) {
    Object.assign(this, { shape, next, log, chosen });
    this.sets = times(2 ** shape.indexBits, () => ({
      lines: times(shape.ways, () => undefined),
      order: [],
      used: new Set(),
    }));
  }

  note(kind: string, set, way?: number) {
    this.log.push(`${this.shape.name} ${kind} ${this.sets.indexOf(set)} ${way ?? -1}`);
  }

  find(address: number, isCounted: boolean) {
    const block = address >> this.shape.wordBits;
    const set = this.sets[block % this.sets.length];
    const way = set.lines.findIndex((line) => line?.block === block);
    // A fill and the write that follows it through are one look-up.
    if (isCounted && !this.log.some((line) => line.match(`^${this.shape.name} (hit|miss)`)))
      this.note(way < 0 ? 'miss' : 'hit', set, way);
    if (way >= 0) this.use(set, way, false);
    return { block, set, way };
  }

  use(set, way: number, isNew: boolean) {
    if (isNew || this.shape.eviction === 'LRU') set.order = [...set.order.filter((other) => other !== way), way];
    set.used.add(way);
    if (set.used.size === this.shape.ways) set.used = new Set([way]);
  }

  victim(set) {
    const { eviction, name } = this.shape;
    if (set.lines.includes(undefined)) return set.lines.indexOf(undefined);
    if (eviction === 'NONE') throw new Full();
    if (eviction === 'RANDOM') return this.chosen(name);
    return eviction === 'PLRU'
      ? Math.max(
          0,
          set.lines.findIndex((_, way) => !set.used.has(way)),
        )
      : set.order[0];
  }

  fill(set, block: number, fetches: boolean) {
    const size = 2 ** this.shape.wordBits;
    const way = this.victim(set);
    const old = set.lines[way];
    if (old) this.note('evict', set, way);
    if (old?.dirty) this.note('write-back', set, way);
    if (old?.dirty) this.next.write(old.block * size, old.data, true);
    set.lines[way] = { block, dirty: false, data: fetches ? this.next.read(block * size, size) : [] };
    this.use(set, way, true);
    this.note('fill', set, way);
    return way;
  }

  read(first: number, count: number) {
    const { block, set, way } = this.find(first, true);
    const start = first % 2 ** this.shape.wordBits;
    return set.lines[way < 0 ? this.fill(set, block, true) : way].data.slice(start, start + count);
  }

  write(first: number, data: number[], isWriteBack = false) {
    const { writing, wordBits } = this.shape;
    const found = this.find(first, !isWriteBack);
    const isWhole = isWriteBack && data.length === 2 ** wordBits;
    const way = found.way < 0 && writing !== 'WT' ? this.fill(found.set, found.block, !isWhole) : found.way;
    if (way >= 0) {
      const line = found.set.lines[way];
      data.forEach((word, index) => (line.data[(first % 2 ** wordBits) + index] = word));
      line.dirty ||= writing === 'WB';
      this.note('write', found.set, way);
    }
    if (writing !== 'WB') this.next.write(first, data, isWriteBack);
  }
}

function specificationFor(upper: Shape, lower: Shape) {
  const buffer = ({ name, ways, indexBits, wordBits, eviction, writing }: Shape, next: string) => {
    const [low, tag] = [wordBits + 2, wordBits + 2 + indexBits];
    return `buffer ${name} (a: A) ways = ${ways} sets = ${2 ** indexBits} entry = (tag: ${16 - tag}, data: ${32 << wordBits})
      index = ${indexBits ? `a.bits<${tag - 1}..${low}>` : 0} match = tag == a.bits<15..${tag}> policy = ${eviction} | ${writing} next = ${next}`;
  };
  const line = 32 << upper.wordBits;
  const shift = `at = (a.bits >> 2) % ${2 ** upper.wordBits} * 32;`;
  return specificationOf({
    'p.nml': `type W = card(32) reg PC [W] reg R [W] mem M [2 ** 14, W]
      op get (at: W) syntax = "get" action = { R = M[at]; }
      op put (at: W, value: W) syntax = "put" action = { M[at] = value; }`,
    'p.mmu': `address A (bits: 16)
      buffer M (a: A) ways = 1 sets = 2 ** 14 entry = (data: 32) index = a.bits<15..2> match = 0
      ${buffer(lower, 'M')} ${buffer(upper, 'L2')}
      mmu bus (a: A) = (word: 32) var at: 16; var value: ${line}; var lanes: ${line};
        read = { ${shift} word = L1(a).data<at + 31..at>; }
        write = { ${shift} value<31..0> = word; lanes<31..0> = -1; L1(a) = value << at mask lanes << at; }`,
  });
}

describe.each(['NONE', 'FIFO', 'LRU', 'PLRU', 'RANDOM'])('under %s', (eviction) => {
  it.each(WRITING)('and %s, caches hit, evict, write back and read as the reference does', (writing) => {
    let evictions = 0;
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = new Seeded(seed + 100 * WRITING.indexOf(writing));
      const shape = (name: string, wordBits: number) => ({
        name,
        wordBits,
        eviction,
        ways: random.between(1, 5),
        indexBits: random.below(3),
      });
      const upper = { ...shape('L1', random.below(3)), writing };
      const lower = { ...shape('L2', upper.wordBits + random.below(2)), writing: random.pick(WRITING) };
      const specification = specificationFor(upper, lower);
      const machine = new Machine(specification, { seed });
      const collector = new StepCollector();
      machine.observe(collector.observe);
      const [log, flat, memory] = [[], new Map(), new ReferenceMemory()];
      let victims = [];
      const chosen = (name: string) =>
        victims.splice(
          victims.findIndex(({ buffer }) => buffer === name),
          1,
        )[0].way;
      const reference = new ReferenceCache(upper, new ReferenceCache(lower, memory, log, chosen), log, chosen);
      const [get, put] = specification.instructions.map(({ forms }) => forms[0]);

      for (let access = 0; access < 400; access++) {
        const [address, value, isWrite] = [
          random.below(random.pick([8, 40, 200])),
          random.below(2 ** 32),
          random.oneIn(2),
        ];
        const { end } = machine.execute(
          isWrite ? { form: put, values: [BigInt(address), BigInt(value)] } : { form: get, values: [BigInt(address)] },
        );
        const events = collector.step!.accesses[0].buffers;
        victims = events.filter(({ kind }) => kind === 'evict');
        evictions += victims.length + (end ? 1 : 0);
        log.length = 0;
        const same = () => (isWrite ? reference.write(address, [value]) : reference.read(address, 1)[0]);
        if (end) {
          expect(same).toThrow(Full);
          break;
        }
        const read = same();
        expect(
          events.map(({ buffer, kind, set, way }) => `${buffer} ${kind} ${set} ${way}`),
          `seed ${seed}, access ${access}`,
        ).toEqual(log);
        if (isWrite) flat.set(address, value);
        else expect([Number(machine.read('R')), read]).toEqual(times(2, () => flat.get(address) ?? 0));
        expect(Buffer.from(machine.readMemory(BigInt(4 * address), 4)).readUInt32LE()).toBe(memory.read(address, 1)[0]);
      }
    }
    expect(evictions).toBeGreaterThan(0);
  });
});
