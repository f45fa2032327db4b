/** Writes a program and runs it on the model as it grows, so that the state at its end is always known. */
import {
  Decoder,
  Machine,
  type Form,
  type Operation,
  type Program,
  type Snapshot,
  type StepResult,
  type Storage,
} from '../../isa/index.ts';
import { fail, reject, Rejection } from '../problems.ts';
import type { Pattern } from '../target/patterns.ts';
import { isWithin, type Target } from '../target/target.ts';
import { sizeOfCode, type Coded } from './coding.ts';

/** A place that the program can be taken back to, until the next is marked. */
export interface Mark {
  readonly size: number;
  readonly lines: number;
}

/** Executes an instruction in place of the builder. `offset` is its distance from the program's start. */
export type Executor = (operation: Operation, offset: number) => StepResult;

const CHECKPOINT_STEPS = 4000;
const MAX_STEPS = 1_000_000;
const UNPRINTABLE = /[^ -~]/;
const INDENT = '        ';
const NO_ARGUMENTS: readonly bigint[] = [];

export const hex = (value: bigint): string => `0x${value.toString(16)}`;

export class ProgramBuilder {
  readonly target: Target;
  readonly machine: Machine;
  /** The state after the prologue. */
  readonly #fresh: Snapshot;
  readonly #origin: bigint;
  readonly #comment: string;
  /** The text up to the latest mark, in long strings, and the lines since. Small things that last slow the collector. */
  #sealed: string[] = [];
  #sealedLines = 0;
  #lines: string[] = [];
  /** Every instruction's size is a multiple of two to this power. */
  readonly #grain: number;
  /** By offset: those of the prologue, and those since the latest mark. Any other is decoded when it is needed. */
  readonly #prologue: (Operation | undefined)[] = [];
  #operations: (Operation | undefined)[] = [];
  #marked: number;
  /** The registers that hold the same on the model as on any processor. */
  readonly #known = new Map<Storage, Set<number>>();
  /** The cells of memory that have been given a value, by physical address. */
  readonly written = new Set<bigint>();
  /** The forms that are known never to jump. */
  readonly straight = new Set<Form>();
  #bytes: Uint8Array;
  #size: number;
  #checkpoint: Snapshot;
  #checkpointAt = 0;

  constructor(target: Target) {
    const { specification, prologue } = target;
    const [{ address, bytes }] = prologue.program.segments;
    this.target = target;
    this.machine = new Machine(specification);
    this.#origin = address;
    this.#bytes = bytes.slice();
    this.#size = bytes.length;
    this.#comment = specification.board.comment;
    this.#marked = bytes.length;
    this.#grain = Math.min(...Decoder.of(specification).sizes.map((size) => Math.log2(size & -size)));
    for (let offset = 0; offset < bytes.length; offset += 1 << this.#grain) this.#prologue.push(this.#decode(offset));
    this.machine.pc = prologue.program.entry;
    try {
      this.settle();
    } catch (thrown) {
      if (!(thrown instanceof Rejection)) throw thrown;
      fail('bad-prologue', `the prologue does not run to its end: ${thrown.reason}`, prologue.program.lines?.[0]?.span);
    }
    this.#fresh = this.#checkpoint = this.machine.save();
  }

  get address(): bigint {
    return this.#origin + BigInt(this.#size);
  }

  get size(): number {
    return this.#size;
  }

  /** The number of the last line. */
  get line(): number {
    return this.#sealedLines + this.#lines.length;
  }

  /** A place between two cases. */
  mark(): Mark {
    if (this.machine.executed - this.#checkpointAt > CHECKPOINT_STEPS) this.#save();
    this.#seal();
    return this.here();
  }

  #save(): void {
    [this.#checkpoint, this.#checkpointAt] = [this.machine.save(), this.machine.executed];
  }

  #seal(): void {
    if (this.#lines.length > 0) this.#sealed.push(this.#lines.join('\n'));
    this.#sealedLines += this.#lines.length;
    [this.#lines, this.#operations, this.#marked] = [[], [], this.#size];
  }

  /** A place within a case. */
  here(): Mark {
    return { size: this.#size, lines: this.#lines.length };
  }

  #truncate(size: number): void {
    [this.#operations, this.#marked, this.#size] = [[], size, size];
    this.#known.clear();
    this.machine.observe();
  }

  /** Begins a new program. */
  restart(title: string): void {
    const { text, program } = this.target.prologue;
    this.#truncate(program.segments[0].bytes.length);
    [this.#sealed, this.#sealedLines, this.#lines] = [[], 0, [this.#remark(title), ...text.split('\n')]];
    this.written.clear();
    this.machine.restore((this.#checkpoint = this.#fresh));
    this.#checkpointAt = this.machine.executed;
  }

  /** Takes back all that came after a mark. Copies of the state are dear, so the run is repeated from the latest. */
  rollBack({ size, lines }: Mark): void {
    this.#lines.length = lines;
    if (size === this.#size) return;
    this.#truncate(size);
    this.machine.restore(this.#checkpoint);
    this.settle();
    // A place within a case may yet be taken back itself.
    if (lines === 0 && this.machine.executed !== this.#checkpointAt) this.#save();
  }

  #decode(offset: number): Operation | undefined {
    const decoder = Decoder.of(this.target.specification);
    for (const size of decoder.sizes) {
      const operation = offset + size <= this.#size && decoder.decode(this.#bytes.subarray(offset, offset + size));
      if (operation) return operation;
    }
    return undefined;
  }

  #operationAt(offset: number): Operation | undefined {
    if (offset < 0 || offset & ((1 << this.#grain) - 1)) return undefined;
    if (offset >= this.#marked) return this.#operations[(offset - this.#marked) >> this.#grain];
    return this.#prologue[offset >> this.#grain] ?? this.#decode(offset);
  }

  #remark(text: string): string {
    return `${this.#comment} ${UNPRINTABLE.test(text) ? text.replace(new RegExp(UNPRINTABLE, 'g'), '?') : text}`;
  }

  heading(text: string): void {
    this.#lines.push('', this.#remark(text));
  }

  comment(text: string): void {
    this.#lines.push(INDENT + this.#remark(text));
  }

  label(name: string): void {
    this.#lines.push(`${name}:`);
  }

  /** Adds an instruction without running it. */
  append(coded: Coded, remark?: string): void {
    const { bytes, size, text } = coded;
    const at = this.#size;
    if (at + size + 4 > this.#bytes.length) {
      const larger = new Uint8Array(2 * (at + size + 4));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    if (typeof bytes !== 'number') this.#bytes.set(bytes, at);
    else for (let byte = 0; byte < size; byte++) this.#bytes[at + byte] = bytes >>> (8 * byte);
    this.#operations.push(coded);
    for (let rest = size >> this.#grain; rest > 1; rest--) this.#operations.push(undefined);
    this.#size += size;
    this.#lines.push(remark ? `${INDENT}${text.padEnd(31)} ${this.#remark(remark)}` : INDENT + text);
  }

  /** The same code may be reached through another mapping, as in a user mode. */
  #offsetOf(pc: bigint): number {
    const offset = Number(pc - this.#origin);
    if (offset >= 0 && offset <= this.#size) return offset;
    const [here, start] = [this.machine.translate(pc), this.#physicalOrigin];
    return here === undefined || start === undefined ? -1 : Number(here - start);
  }

  #physicalOrigin?: bigint;

  /** Runs the model to the end of what has been written. */
  settle(execute?: Executor): void {
    const { machine } = this;
    this.#physicalOrigin ??= machine.translate(this.#origin);
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      const offset = this.#offsetOf(machine.pc);
      if (offset === this.#size) return;
      const operation = this.#operationAt(offset);
      if (!operation) reject(`the run leaves the program, for ${hex(machine.pc)}`);
      const { end } = execute ? execute(operation, offset) : machine.execute(operation);
      if (end) reject(`the model stops: ${end.text}`);
    }
    reject('the run does not come to the end of the case');
  }

  run(code: readonly Coded[], remark?: string): void {
    for (let position = 0; position < code.length; position++)
      this.append(code[position], position ? undefined : remark);
    // Reading the PC costs more than most instructions, and is needless while none of them can jump.
    if (!code.every(({ form }) => this.straight.has(form))) return this.settle();
    for (const coded of code) {
      const { exception, end } = this.machine.execute(coded);
      if (end) reject(`the model stops: ${end.text}`);
      if (exception !== undefined) return this.settle();
    }
  }

  use(pattern: Pattern, args = NO_ARGUMENTS, remark?: string): void {
    this.run(pattern.code(args, this.address), remark);
  }

  /** Fills with instructions that do nothing, up to an address. */
  padTo(address: bigint): void {
    const nop = this.target.demand('nop');
    const size = BigInt(sizeOfCode(nop.code(NO_ARGUMENTS, address)));
    while (size > 0n && this.address + size <= address) this.use(nop);
  }

  isKnown(storage: Storage, index: number): boolean {
    return this.#known.get(storage)?.has(index) ?? false;
  }

  know(storage: Storage, index: number, isKnown = true): void {
    if (!this.#known.has(storage)) this.#known.set(storage, new Set());
    if (isKnown) this.#known.get(storage)!.add(index);
    else this.#known.get(storage)!.delete(index);
  }

  #nameOf(storage: Storage, index: number): string {
    return storage.count > 1n ? `${storage.name}[${index}]` : storage.name;
  }

  set(storage: Storage, index: number, value: bigint): void {
    const register = this.target.registers.get(storage);
    if (!register?.set) reject(`the target has no code to set ${storage.name}`);
    if (index === register.zero) return;
    // Patterns change special registers on their way, so only the registers of operands are taken on trust.
    const isTrusted = register.use.includes(index) && !register.keep && this.isKnown(storage, index);
    if (isTrusted && this.machine.read(storage.name, index) === value) return;
    this.use(register.set, [BigInt(index), value], `${this.#nameOf(storage, index)} = ${hex(value)}`);
    this.know(storage, index);
  }

  #expect(index: number, what: string): void {
    const value = this.machine.read(this.target.result.storage.name, index);
    this.use(this.target.demand('expect'), [BigInt(index), value], `expect ${what} = ${hex(value)}`);
  }

  /** Has the program compare a register with what the model holds there. */
  check(storage: Storage, index: number): void {
    const { result, registers } = this.target;
    const { get } = registers.get(storage) ?? {};
    if (get) this.use(get, [BigInt(index)]);
    if (get || storage === result.storage) this.#expect(get ? result.index : index, this.#nameOf(storage, index));
  }

  isCached(physical: bigint): boolean {
    return isWithin(this.target.memory.cached!, physical);
  }

  /** Brings a cell of memory into the result register, by the way that tests reach it. */
  fetchCell(physical: bigint): void {
    this.use(this.target.demand(this.isCached(physical) ? 'read' : 'peek'), [physical]);
  }

  checkCell(physical: bigint): void {
    this.fetchCell(physical);
    this.#expect(this.target.result.index, `memory at ${hex(physical)}`);
  }

  /** Ends a case: the program fails here if any comparison did. */
  verdict(number: number): void {
    const { storage, index } = this.target.signature;
    if (this.machine.read(storage.name, index) !== 0n) {
      this.#expect(index, 'the signature');
      this.use(this.target.registers.get(storage)!.set!, [BigInt(index), 0n]);
    }
    // The digits are decimal, four bits each, so that the program prints them with no division.
    this.use(this.target.demand('verdict'), [BigInt(`0x${number}`)], `FAIL ${number} unless all was as expected`);
    if (this.machine.pc !== this.address) reject('the case does not return to the mode that it began in');
  }

  /** Ends the program. */
  finish(): { text: string; image: Program } {
    this.heading('All cases have passed.');
    for (const coded of this.target.demand('finish').code(NO_ARGUMENTS, this.address)) this.append(coded);
    const segments = [{ address: this.#origin, bytes: this.#bytes.slice(0, this.#size) }];
    this.#seal();
    return { text: `${this.#sealed.join('\n')}\n`, image: { entry: this.target.prologue.program.entry, segments } };
  }
}
