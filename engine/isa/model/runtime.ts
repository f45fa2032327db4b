/** What compiled code runs against: registers, buffers and memories. */
import { statementsOf, termsRead } from '../ir/code.ts';
import type { AddressType, MmuBuffer } from '../ir/mmu.ts';
import type { Specification } from '../ir/specification.ts';
import type { Storage } from '../ir/storage.ts';
import { subterms } from '../ir/term.ts';
import { Random } from '../random.ts';
import { Cache } from './cache.ts';
import { compileAlgorithm, type CompiledAlgorithm } from './code-writer.ts';
import { Stopped, type ModelEvent } from './events.ts';
import { MainMemory } from './main-memory.ts';
import { joinWords, wordCount } from './words.ts';

export interface ModelOptions {
  /** False passes every cache by. Buffers that software fills, such as a TLB, still work. */
  readonly buffers?: boolean;
  /** Checks the `assert`s of the specification. */
  readonly assertions?: boolean;
  /** For the policy RANDOM. */
  readonly seed?: number;
}

/** A level of the memory hierarchy. `get` and `put` move entries; the other two move the data in them. */
export interface Level {
  probe(address: Int32Array): boolean;
  get(address: Int32Array, into: Int32Array, at?: number): void;
  put(address: Int32Array, entry: Int32Array, mask: Int32Array | null): void;
  readData(address: Int32Array, into: Int32Array, at: number, words: number): void;
  writeData(
    address: Int32Array,
    from: Int32Array,
    at: number,
    words: number,
    mask: Int32Array | null,
    isWriteBack: boolean,
  ): void;
}

const MAX_WORDS = 2048;
const MAX_NESTING = 16;
/** Stores are compared with fetched code in pieces of this many address bits, which no line may exceed. */
const CODE_GRAIN = 8;
const CODE_GRAINS = 1 << 16;

/** The registers that the fetching of an instruction depends on. */
function readByFetch({ mmu, buffers }: Specification): Set<Storage> {
  const terms = [...statementsOf(mmu?.fetch ?? [])].flatMap(termsRead);
  const cells = subterms([...terms, ...buffers.flatMap(({ index, match }) => [index, match])]);
  return new Set([
    ...cells.flatMap((term) => (term.op === 'cell' ? term.storage : [])),
    ...buffers.flatMap(({ kind, storage }) => (kind === 'register' && storage) || []),
  ]);
}

export class Runtime {
  readonly specification: Specification;
  readonly options: ModelOptions;
  readonly state: Int32Array;
  /** Where the first and the last word of the PC are in the state. */
  readonly pcLow: number;
  readonly pcHigh: number;
  readonly address = new Int32Array(MAX_WORDS);
  readonly data = new Int32Array(MAX_WORDS);
  readonly mask = new Int32Array(MAX_WORDS);
  readonly random: Random;
  readonly main: MainMemory;
  readonly memories = new Map<Storage, MainMemory>();
  readonly caches: Cache[] = [];
  observer?: (event: ModelEvent) => void;
  recording = false;
  /** While an instruction is fetched, buffers are looked into but not changed. */
  silent = false;
  /** Decoded instructions are kept until this changes. */
  epoch = 1;
  clock = 0;
  /** Changes with each access, and with each instruction that reaches a buffer itself. */
  accesses = 0;
  /** Where the last fetch ended up. */
  readonly fetchedAt: Int32Array;

  readonly #offsets = new Map<Storage, number>();
  readonly #levels = new Map<MmuBuffer, Level>();
  readonly #watched: Set<Storage>;
  readonly #mainBuffer?: MmuBuffer;
  readonly #codeEpochs = new Float64Array(CODE_GRAINS);
  readonly #read?: CompiledAlgorithm;
  readonly #write?: CompiledAlgorithm;
  readonly #fetch?: CompiledAlgorithm;
  #nesting = 0;
  #reached: { readonly physical?: bigint; readonly mask?: bigint } = {};

  constructor(specification: Specification, options: ModelOptions) {
    const { storages, buffers, memory, mmu } = specification;
    this.specification = specification;
    this.options = options;
    this.random = new Random(options.seed ?? 0);
    let size = 0;
    for (const storage of storages.filter(({ sparse }) => !sparse)) {
      this.#offsets.set(storage, size);
      size += Number(storage.count) * wordCount(storage.type.width);
    }
    this.state = new Int32Array(size);
    const {
      storage: counter,
      width,
      args: [index],
    } = specification.pc!;
    this.pcLow = this.offsetOf(counter) + (index.op === 'const' ? Number(index.value) : 0) * wordCount(width);
    this.pcHigh = this.pcLow + wordCount(width) - 1;
    this.#watched = readByFetch(specification);
    this.#mainBuffer = mmu && buffers.find(({ kind }) => kind === 'main');
    this.fetchedAt = new Int32Array(wordCount(this.#mainBuffer?.address.width ?? 64));
    this.main = new MainMemory(this, memory?.type ?? { kind: 'card', width: 8 }, this.#mainBuffer);
    for (const storage of storages.filter(({ sparse }) => sparse)) {
      this.memories.set(storage, storage === memory ? this.main : new MainMemory(this, storage.type));
    }
    for (const buffer of buffers.filter(({ kind }) => kind !== 'memory')) this.levelOf(buffer);
    this.#read = mmu && compileAlgorithm(this, mmu, 'read');
    this.#write = mmu && compileAlgorithm(this, mmu, 'write');
    this.#fetch = mmu && compileAlgorithm(this, mmu, 'fetch');
  }

  offsetOf(storage: Storage): number {
    return this.#offsets.get(storage)!;
  }

  levelOf(buffer: MmuBuffer): Level {
    let level = this.#levels.get(buffer);
    if (level) return level;
    if (buffer.kind === 'main') level = this.main;
    else this.caches.push((level = new Cache(this, buffer)) as Cache);
    this.#levels.set(buffer, level);
    return level;
  }

  isBypassed({ kind, eviction, next }: MmuBuffer): boolean {
    return this.options.buffers === false && kind === 'cache' && (eviction !== 'NONE' || next !== undefined);
  }

  /** Whether only caches that are switched off, with lines of whole words, lie between a buffer and the main memory. */
  leadsToMain(buffer: MmuBuffer): boolean {
    const { isView, next, dataWidth } = buffer;
    if (!this.isBypassed(buffer) || isView || !next || dataWidth % 64 !== 0 || dataWidth & (dataWidth - 1))
      return false;
    return next.kind === 'main' || this.leadsToMain(next);
  }

  isWatched(storage: Storage): boolean {
    return this.#watched.has(storage);
  }

  isPhysical(buffer: MmuBuffer): boolean {
    return buffer.addressType === this.#mainBuffer?.addressType;
  }

  addressBits({ type, low, width }: AddressType, words: Int32Array): bigint {
    return BigInt.asUintN(width, joinWords(words, 0, wordCount(type.width)) >> BigInt(low));
  }

  record(event: ModelEvent): void {
    this.observer!(event);
  }

  cellValue(storage: Storage, index: number): bigint {
    const words = wordCount(storage.type.width);
    return joinWords(this.state, this.offsetOf(storage) + index * words, words);
  }

  wrote(storage: Storage, index: number): void {
    if (this.#watched.has(storage)) {
      this.epoch++;
      for (const cache of this.caches) if (cache.buffer.storage === storage) cache.written(index);
    }
    const { pc } = this.specification;
    if (!this.recording || storage.kind !== 'reg' || (storage === pc?.storage && storage.count === 1n)) return;
    this.record({ kind: 'register', name: storage.name, index, value: this.cellValue(storage, index) });
  }

  fetchedFrom(address: Int32Array): void {
    for (let word = 0; word < this.fetchedAt.length; word++) this.fetchedAt[word] = address[word];
    this.#codeEpochs[(this.main.lowOf(address) >>> CODE_GRAIN) & (CODE_GRAINS - 1)] = this.epoch;
  }

  storedTo(address: Int32Array): void {
    if (this.#codeEpochs[(this.main.lowOf(address) >>> CODE_GRAIN) & (CODE_GRAINS - 1)] === this.epoch) this.epoch++;
  }

  #recorded(isWrite: boolean, address: bigint, width: number, run: () => number): number {
    const dataNow = (): bigint => joinWords(this.data, 0, wordCount(width));
    const written = dataNow();
    this.record({ kind: 'access', isWrite, address });
    const outer = this.#reached;
    this.#reached = this.specification.mmu ? {} : { physical: address };
    const raised = run();
    this.record(
      raised ? { kind: 'accessed' } : { kind: 'accessed', ...this.#reached, data: isWrite ? written : dataNow() },
    );
    this.#reached = outer;
    return raised;
  }

  /** The algorithm of a recorded access turns to a buffer with physical addresses. */
  reach({ addressType, dataWidth }: MmuBuffer, isMasked: boolean): void {
    const physical = this.addressBits(addressType, this.address);
    const { width } = this.specification.mmu?.data ?? { width: dataWidth };
    const place = dataWidth > width ? (8n * physical) % BigInt(dataWidth) : 0n;
    const mask = joinWords(this.mask, 0, wordCount(dataWidth)) >> (place - (place % BigInt(width)));
    this.#reached = isMasked ? { physical, mask: BigInt.asUintN(width, mask) } : { physical };
  }

  #through(algorithm: CompiledAlgorithm, isWrite: boolean): number {
    const { addressType, data, span } = this.specification.mmu!;
    this.accesses++;
    if (++this.#nesting > MAX_NESTING)
      throw new Stopped('bad-buffer', `accesses nest more than ${MAX_NESTING} deep`, span);
    const raised = this.recording
      ? this.#recorded(isWrite, this.addressBits(addressType, this.address), data.width, algorithm)
      : algorithm();
    this.#nesting--;
    return raised;
  }

  load(): number {
    return this.#through(this.#read!, false);
  }

  store(): number {
    return this.#through(this.#write!, true);
  }

  #move(memory: MainMemory, isWrite: boolean): number {
    if (isWrite) memory.put(this.address, this.data, null);
    else memory.get(this.address, this.data);
    return 0;
  }

  /** An access that no MMU handles. */
  direct(storage: Storage, isWrite: boolean): number {
    const memory = storage === this.specification.memory ? this.main : this.memories.get(storage)!;
    if (!this.recording) return this.#move(memory, isWrite);
    return this.#recorded(isWrite, memory.bitsOf(this.address), storage.type.width, () => this.#move(memory, isWrite));
  }

  /** Reads the cell at `address` into `data` as a fetch does, leaving no mark. */
  fetch(): number {
    this.silent = true;
    this.recording = false;
    try {
      return this.#fetch ? this.#fetch() : this.#move(this.main, false);
    } finally {
      this.settle();
    }
  }

  /** Clears what a run that was stopped in the middle of an access left behind. */
  settle(): void {
    this.silent = false;
    this.recording = this.observer !== undefined;
    this.#nesting = 0;
  }
}
