/** The instruction set simulator: a compiled specification that can be reset, stepped and observed. */
import type { Span } from '../../core/source.ts';
import { Decoder } from '../coding/decoder.ts';
import { encode, formatOperation, type Operation } from '../coding/operation.ts';
import type { Program } from '../coding/program.ts';
import { cellBytes, initialAddress, type Form, type Specification } from '../ir/specification.ts';
import type { Storage } from '../ir/storage.ts';
import { fail } from '../problem.ts';
import type { BufferCounts, Cache, LineState } from './cache.ts';
import { compileAction, type CompiledAction } from './code-writer.ts';
import { Stopped, type EndReason, type ModelEvent } from './events.ts';
import { HotPaths } from './hot-paths.ts';
import { Runtime, type ModelOptions } from './runtime.ts';
import { StepCollector, type Step } from './steps.ts';
import { joinWords, splitWords, wordCount } from './words.ts';

export interface RunEnd {
  readonly reason: EndReason;
  readonly text: string;
  /** The place in the specification that stopped the run. */
  readonly span?: Span;
}

export interface StepResult {
  readonly exception?: string;
  /** Present where the model cannot go on, as after `unpredicted`. What the instruction wrote before stays. */
  readonly end?: RunEnd;
}

export interface Snapshot {
  readonly arrays: readonly ArrayLike<number>[];
  readonly pages: readonly ReadonlyMap<number, Int32Array>[];
  readonly numbers: readonly number[];
}

interface Prepared {
  readonly operation?: Operation;
  readonly action: CompiledAction;
  readonly operands: readonly number[];
}

const SLOTS = 1 << 14;
/** Addresses that differ only below this are taken to be translated alike while a program is loaded. */
const LOAD_GRAIN = 256n;
const NO_OPERANDS: readonly number[] = [];
const HALTED = new Stopped('halted', 'the program halted');
const STUCK = new Stopped('stuck', 'an instruction jumps to itself');
const ARRIVED = new Stopped('arrived', 'the program reached its end');
const NO_CODE = new Stopped('no-instruction', 'there is no code at this address');
const LIMIT = new Stopped('limit', 'the limit on instructions was reached');

export class Machine {
  readonly specification: Specification;
  /** Instructions begun since the reset, those that raised an exception included. */
  executed = 0;
  /** The latest exception, and the address of the instruction that raised it. */
  lastException?: { readonly name: string; readonly pc: bigint };
  /** Takes each byte that is stored to the board's console. */
  onOutput?: (byte: number) => void;

  readonly #runtime: Runtime;
  readonly #decoder: Decoder;
  readonly #storages: Map<string, Storage>;
  readonly #actions = new Map<Form, { readonly action: CompiledAction; readonly words: readonly number[] }>();
  readonly #prepared = new WeakMap<Operation, Prepared>();
  readonly #onException?: CompiledAction;
  readonly #invalid?: Prepared;
  readonly #hot: HotPaths;
  /** A table of decoded instructions by PC: the two words of the PC, and the epoch in which it was filled. */
  readonly #slotPcs = new Int32Array(2 * SLOTS);
  readonly #slotEpochs = new Float64Array(SLOTS);
  readonly #slots: Prepared[];
  #halted = false;
  #until?: bigint;

  /** Throws a `Problem` if the specification lacks what a run needs. */
  constructor(specification: Specification, options: ModelOptions = {}) {
    const { pc, memory, mmu, board, name, buffers, onException, onInvalidInstruction } = specification;
    if (specification.obstacles.length > 0) throw specification.obstacles[0];
    if (!pc)
      fail('no-pc', `${name} has no program counter`, undefined, 'Name a reg PC, or label one with let PC = "NAME".');
    if (!memory) fail('no-memory', `${name} has no mem to hold a program`);
    if (mmu && !buffers.some(({ kind }) => kind === 'main'))
      fail('no-memory', `the MMU needs a buffer named ${memory.name}, as the mem is`, mmu.span);
    this.specification = specification;
    const runtime = (this.#runtime = new Runtime(specification, options));
    this.#decoder = Decoder.of(specification);
    this.#storages = new Map(
      specification.storages.filter(({ sparse }) => !sparse).map((storage) => [storage.name, storage]),
    );
    this.#onException = onException && compileAction(runtime, onException);
    this.#invalid = onInvalidInstruction && {
      action: compileAction(runtime, onInvalidInstruction),
      operands: NO_OPERANDS,
    };
    this.#slots = Array<Prepared>(SLOTS).fill({ operation: undefined, action: () => 0, operands: NO_OPERANDS });
    this.#hot = new HotPaths(runtime, SLOTS);
    if (board.console !== undefined) runtime.main.attach(board.console, (byte) => this.onOutput?.(byte));
    if (board.halt !== undefined)
      runtime.main.attach(board.halt, () => {
        this.#halted = true;
        runtime.epoch++;
      });
    this.reset();
  }

  /** Clears registers, buffers and memory, and applies the board's reset values. Compiled code is kept. */
  reset(): void {
    const runtime = this.#runtime;
    const { reset, bytes, origin } = this.specification.board;
    for (const array of this.#arrays()) array.fill(0);
    for (const memory of runtime.memories.values()) memory.bytes.replacePages(new Map());
    for (const { counts } of runtime.caches) Object.assign(counts, { hits: 0, misses: 0, evictions: 0, writeBacks: 0 });
    runtime.random.state = runtime.options.seed ?? 0;
    runtime.epoch++;
    this.executed = 0;
    this.lastException = undefined;
    this.pc = origin;
    for (const [place, value] of Object.entries(reset)) {
      const [, name = place, index = 0] = /^(\w+)\[(\d+)\]$/.exec(place) ?? [];
      this.write(name, Number(index), value);
    }
    for (const [address, byte] of bytes) runtime.main.load(address, Uint8Array.of(byte));
  }

  /** From now on every event goes to `observer`; undefined ends that. */
  observe(observer?: (event: ModelEvent) => void): void {
    this.#runtime.observer = observer;
    this.#runtime.settle();
  }

  get pc(): bigint {
    return joinWords(this.#runtime.state, this.#runtime.pcLow, wordCount(this.specification.pc!.width));
  }

  set pc(value: bigint) {
    const { width } = this.specification.pc!;
    splitWords(BigInt.asUintN(width, value), this.#runtime.state, this.#runtime.pcLow, wordCount(width));
  }

  #storage(name: string, index: number): Storage {
    const storage = this.#storages.get(name);
    return storage && index >= 0 && index < storage.count
      ? storage
      : fail('no-register', `there is no register ${name}[${index}]`);
  }

  /** A cell of a `reg` or `var`, by the name of the storage itself, not of an alias. */
  read(name: string, index = 0): bigint {
    return this.#runtime.cellValue(this.#storage(name, index), index);
  }

  write(name: string, index: number, value: bigint): void {
    const runtime = this.#runtime;
    const storage = this.#storage(name, index);
    const words = wordCount(storage.type.width);
    splitWords(
      BigInt.asUintN(storage.type.width, value),
      runtime.state,
      runtime.offsetOf(storage) + index * words,
      words,
    );
    runtime.wrote(storage, index);
  }

  /** The main memory at a physical address. A dirty line may hold newer bytes: see `flush` and `peek`. */
  readMemory(address: bigint, length: number): Uint8Array {
    return this.#runtime.main.dump(address, length);
  }

  writeMemory(address: bigint, bytes: Uint8Array): void {
    this.#runtime.main.load(address, bytes);
    this.#runtime.epoch++;
  }

  /** Writes every dirty line back and empties the caches. */
  flush(): void {
    for (const cache of this.#runtime.caches.toReversed()) {
      if (cache.buffer.kind === 'cache') cache.valid.forEach((_, line) => cache.evict(line));
    }
  }

  #cache(name: string): Cache {
    return (
      this.#runtime.caches.find(({ buffer }) => buffer.name === name) ??
      fail('not-a-buffer', `there is no buffer ${name}`)
    );
  }

  /** The ways of one set of a buffer. */
  lines(buffer: string, set: number): LineState[] {
    return this.#cache(buffer).linesOf(set);
  }

  /** What each buffer with lines has done since the reset. */
  counts(): Record<string, BufferCounts> {
    const caches = this.specification.buffers.flatMap((buffer) =>
      this.#runtime.caches.filter((cache) => cache.buffer === buffer),
    );
    return Object.fromEntries(caches.map(({ buffer, counts }) => [buffer.name, { ...counts }]));
  }

  /** Where a buffer holds an address, if it does. Nothing changes. */
  locate(buffer: string, address: bigint): { set: number; way: number } | undefined {
    const cache = this.#cache(buffer);
    const { addressType, ways } = cache.buffer;
    splitWords(initialAddress(addressType, address), this.#runtime.address, 0, wordCount(addressType.type.width));
    const line = cache.find(this.#runtime.address);
    return line < 0 ? undefined : { set: Math.floor(line / ways), way: line % ways };
  }

  #fetchCell(address: bigint): number {
    const type = this.specification.mmu?.addressType;
    splitWords(
      type ? initialAddress(type, address) : address,
      this.#runtime.address,
      0,
      wordCount(type?.type.width ?? 64),
    );
    return this.#runtime.fetch();
  }

  /** As a fetch, but asked from outside a run: what would stop a run is then a `Problem`. */
  #asked<Result>(fetch: () => Result): Result {
    try {
      return fetch();
    } catch (thrown) {
      if (thrown instanceof Stopped) fail(thrown.reason, thrown.text, thrown.span);
      throw thrown;
    }
  }

  /** The physical address that a fetch from a virtual one would reach now, or undefined after an exception. */
  translate(address: bigint): bigint | undefined {
    const within = address % BigInt(cellBytes(this.specification.memory!.type));
    return this.#asked(() => this.#fetchCell(address - within))
      ? undefined
      : this.#runtime.main.bitsOf(this.#runtime.fetchedAt) + within;
  }

  /** Bytes as a fetch would see them now, or the number of the exception that it would raise. Nothing changes. */
  #fetchBytes(address: bigint, length: number): Uint8Array | number {
    const { memory, board } = this.specification;
    const size = cellBytes(memory!.type);
    const bytes = new Uint8Array(length);
    for (let done = 0; done < length;) {
      const next = address + BigInt(done);
      const raised = this.#fetchCell(next);
      if (raised) return raised;
      for (let within = Number(next & BigInt(size - 1)); within < size && done < length; within++) {
        const place = board.byteOrder === 'big' ? size - 1 - within : within;
        bytes[done++] = this.#runtime.data[place >> 2] >>> (8 * (place & 3));
      }
    }
    return bytes;
  }

  /** Bytes at a virtual address, through the TLB and the caches but changing neither. */
  peek(address: bigint, length: number): Uint8Array | undefined {
    const within = Number(address % BigInt(cellBytes(this.specification.memory!.type)));
    const bytes = this.#asked(() => this.#fetchBytes(address - BigInt(within), length + within));
    return typeof bytes === 'number' ? undefined : bytes.subarray(within);
  }

  /** Puts a program in memory, translating its addresses in the present state, and sets the PC. */
  load({ segments, entry }: Pick<Program, 'segments' | 'entry'>): void {
    for (const { address, bytes } of segments) {
      for (let done = 0; done < bytes.length;) {
        const next = address + BigInt(done);
        const physical =
          this.translate(next) ??
          fail('bad-load-address', `the program lies at 0x${next.toString(16)}, which is not mapped at reset`);
        const end = done + Number(LOAD_GRAIN - (next % LOAD_GRAIN));
        this.writeMemory(physical, bytes.subarray(done, end));
        done = end;
      }
    }
    this.pc = entry;
  }

  #arrays(): (Int32Array | Uint8Array | Float64Array)[] {
    return [this.#runtime.state, ...this.#runtime.caches.flatMap((cache) => cache.arrays)];
  }

  /** A copy of the whole state. It costs as much as the caches and the memory in use are large. */
  save(): Snapshot {
    const runtime = this.#runtime;
    return {
      arrays: this.#arrays().map((array) => array.slice()),
      pages: [...runtime.memories.values()].map(
        ({ bytes }) => new Map([...bytes.pages].map(([key, page]) => [key, page.slice()])),
      ),
      numbers: [runtime.random.state, this.executed],
    };
  }

  restore({ arrays, pages, numbers }: Snapshot): void {
    const runtime = this.#runtime;
    this.#arrays().forEach((array, index) => array.set(arrays[index]));
    [...runtime.memories.values()].forEach(({ bytes }, index) => bytes.replacePages(pages[index]));
    [runtime.random.state, this.executed] = numbers;
    runtime.epoch++;
  }

  /** The registers alone, which is cheap: enough to undo an instruction that reached neither memory nor a TLB. */
  saveRegisters(into: Int32Array = new Int32Array(this.#runtime.state.length)): Int32Array {
    into.set(this.#runtime.state);
    return into;
  }

  restoreRegisters(saved: Int32Array): void {
    this.#runtime.state.set(saved);
    this.#runtime.epoch++;
  }

  #prepare(operation: Operation): Prepared {
    const { form, values } = operation;
    let compiled = this.#actions.get(form);
    if (!compiled) {
      const words = form.operands.map(({ type }) => wordCount(type.width));
      this.#actions.set(form, (compiled = { action: compileAction(this.#runtime, form.action, form.operands), words }));
    }
    const { action, words } = compiled;
    const operands: number[] = [];
    for (let index = 0; index < words.length; index++) {
      if (words[index] === 1) operands.push(Number(values[index]) | 0);
      else splitWords(values[index], operands, operands.length, words[index]);
    }
    return { operation, action, operands };
  }

  #fetch(): Prepared | number {
    const { pc } = this;
    if (pc === this.#until) throw ARRIVED;
    for (const size of this.#decoder.sizes) {
      const bytes = this.#fetchBytes(pc, size);
      if (typeof bytes === 'number') return bytes;
      if (!bytes.some(Boolean) && !this.#runtime.main.has(this.#runtime.fetchedAt)) throw NO_CODE;
      const operation = this.#decoder.decode(bytes);
      if (!operation) continue;
      let prepared = this.#prepared.get(operation);
      if (!prepared) this.#prepared.set(operation, (prepared = this.#prepare(operation)));
      return prepared;
    }
    if (this.#invalid) return this.#invalid;
    throw new Stopped('no-instruction', 'no instruction has these bits');
  }

  #announce(operation?: Operation): void {
    this.#runtime.record({
      kind: 'instruction',
      pc: this.pc,
      text: operation && formatOperation(operation),
      bits: operation?.form.image && encode(operation),
    });
  }

  #raise(raised: number, inFetch: boolean): void {
    const runtime = this.#runtime;
    const name = this.specification.exceptions[raised - 1];
    this.lastException = { name, pc: this.pc };
    if (runtime.recording) runtime.record({ kind: 'exception', name });
    runtime.state[runtime.offsetOf(this.specification.raised)] = raised;
    runtime.state[runtime.offsetOf(this.specification.fetching)] = inFetch ? 1 : 0;
    if (!this.#onException || this.#onException(NO_OPERANDS) !== 0) {
      throw new Stopped('unhandled-exception', `nothing handles the exception ${name}`);
    }
  }

  #trapped(): RunEnd {
    return {
      reason: 'unhandled-exception',
      text: `the handler of exceptions raises ${this.lastException!.name} itself`,
    };
  }

  #ended(thrown: unknown): RunEnd {
    this.#runtime.settle();
    if (thrown instanceof Stopped) return thrown;
    throw thrown;
  }

  /** Executes an instruction that need not be in memory, as if it stood at the PC. */
  execute(operation: Operation): StepResult {
    const { action, operands } = this.#prepare(operation);
    let exception: string | undefined;
    this.executed++;
    try {
      if (this.#runtime.recording) this.#announce(operation);
      const raised = action(operands);
      if (raised === 0) return {};
      exception = this.specification.exceptions[raised - 1];
      this.#raise(raised, false);
      return { exception };
    } catch (thrown) {
      return { exception, end: this.#ended(thrown) };
    }
  }

  /** Fetches and executes one instruction. There is no `step` if none could be begun, and an `end` if none can follow. */
  step(until?: bigint): { step?: Step; end?: RunEnd } {
    const { observer } = this.#runtime;
    const collector = new StepCollector();
    this.observe((event) => {
      collector.observe(event);
      observer?.(event);
    });
    const end = this.run(1, until);
    this.observe(observer);
    return { step: collector.step, end: end.reason === 'limit' ? undefined : end };
  }

  /** Fetches and executes up to `limit` instructions, stopping before the one at `until`. */
  run(limit: number, until?: bigint): RunEnd {
    if (until !== this.#until) this.#runtime.epoch++;
    this.#until = until;
    this.#halted = false;
    try {
      return this.#loop(this.executed + limit);
    } catch (thrown) {
      return this.#ended(thrown);
    }
  }

  #loop(last: number): RunEnd {
    const runtime = this.#runtime;
    const { state, pcLow: lowAt, pcHigh: highAt } = runtime;
    const [pcs, epochs, slots, hot] = [this.#slotPcs, this.#slotEpochs, this.#slots, this.#hot];
    const shift = Math.floor(Math.log2(this.#decoder.sizes[0] ?? 1));
    while (this.executed < last) {
      let low = state[lowAt];
      let high = state[highAt];
      const slot = (low >>> shift) & (SLOTS - 1);
      if (pcs[2 * slot] !== low || pcs[2 * slot + 1] !== high || epochs[slot] !== runtime.epoch) {
        const fetched = this.#fetch();
        if (typeof fetched === 'number') {
          this.executed++;
          if (runtime.recording) this.#announce();
          this.#raise(fetched, true);
          if (state[lowAt] === low && state[highAt] === high) return this.#trapped();
          continue;
        }
        slots[slot] = fetched;
        hot.forget(slot);
        pcs[2 * slot] = low;
        pcs[2 * slot + 1] = high;
        epochs[slot] = runtime.epoch;
      }
      const path = hot.paths[slot];
      const before = this.executed;
      let raised: number;
      if (path !== undefined && !runtime.recording && before + path.steps.length <= last) {
        hot.close();
        raised = path.run(this, last);
        ({ low, high } = path.steps[(this.executed - before - 1) % path.steps.length]);
      } else {
        const prepared = slots[slot];
        this.executed++;
        if (runtime.recording) this.#announce(prepared.operation);
        else hot.pass(slot, low, high, prepared.operation);
        raised = prepared.action(prepared.operands);
      }
      if (raised !== 0) this.#raise(raised, false);
      if (this.#halted) return HALTED;
      if (state[lowAt] === low && state[highAt] === high) return raised === 0 ? STUCK : this.#trapped();
    }
    return LIMIT;
  }
}
