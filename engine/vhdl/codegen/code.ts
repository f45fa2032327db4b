/** The body of one generated function, or the same operations carried out at once during elaboration. */
import type { KernelOperations } from '../kernel/kernel.ts';
import { Fault } from '../runtime/fault.ts';
import { HEAP_TOP, STACK_POINTER } from '../runtime/memory.ts';
import type { Runtime, RuntimeOperations } from '../runtime/runtime.ts';
import { isKnown, js, list, type Operand, type Test, type Word } from './operand.ts';
import type { Unit } from './unit.ts';

export type Operation = keyof RuntimeOperations | keyof KernelOperations;

/** Where temporaries live: on the stack, in static memory for a process, or nowhere because nothing is emitted. */
export type CodeKind = 'subprogram' | 'process' | 'immediate';

/** Thrown after a jump or a certain fault, to skip the rest of the block. */
const UNREACHABLE = new Error('unreachable code');
const NAME = /^[a-z]\w*$/;

/** Marks each loop, so that code which is run ahead of its time can be given a budget. */
export const LOOP_MARK = '/*loop*/';

/** Marks the line of a call with its site, which turns a JavaScript stack into a VHDL one at no cost to the run. */
export const callMark = (site: number): string => `/*site${site}*/`;
export const CALL_MARK = /\/\*site(\d+)\*\//;

export interface Captured {
  readonly lines: readonly string[];
  /** Control can run off its end. */
  readonly completes: boolean;
}

export class Code {
  readonly runtime: Runtime;
  readonly unit: Unit;
  readonly immediate: boolean;
  /** Functions that close over the variables of this one. */
  readonly nested: string[] = [];
  /** The statement being compiled has left something on the stack. */
  growsStack = false;
  private lines: string[] = [];
  private readonly kind: CodeKind;
  private frameName?: string;
  private frameTop = 0;
  private frameSize = 0;

  constructor(runtime: Runtime, unit: Unit, kind: CodeKind) {
    this.runtime = runtime;
    this.unit = unit;
    this.kind = kind;
    this.immediate = kind === 'immediate';
  }

  emit(line: string): void {
    if (this.immediate) throw new Error(`cannot run during elaboration: ${line}`);
    this.lines.push(line);
  }

  append(captured: Captured): void {
    for (const line of captured.lines) this.lines.push(line);
  }

  /** Ends the current block, with a line that leaves it if there is one. */
  jump(line?: string): never {
    if (line !== undefined) this.emit(line);
    throw UNREACHABLE;
  }

  capture(body: () => void): Captured {
    const outer = this.lines;
    const lines: string[] = (this.lines = []);
    try {
      body();
      return { lines, completes: true };
    } catch (error) {
      if (error !== UNREACHABLE) throw error;
      return { lines, completes: false };
    } finally {
      this.lines = outer;
    }
  }

  block(head: string, body: () => void): void {
    const captured = this.capture(body);
    this.emit(`${head} {`);
    this.append(captured);
    this.emit('}');
  }

  when(test: Test, body: () => void): void {
    if (test === true) body();
    else if (test !== false) this.block(`if (${test})`, body);
  }

  /** Runs `body` for each number from 0 to `count - 1`. */
  repeat(count: Word, body: (index: Word) => void): void {
    if (this.immediate) {
      for (let index = 0; index < Number(count); index++) body(index);
    } else {
      const index = this.unit.newName('i');
      this.block(js`for (let ${index} = 0; ${index} < ${count}; ${index}++)`, () => body(index));
    }
  }

  /** Evaluates an operand now, so that it can be used again and is safe from later stores. */
  pin<Kind extends Operand | Test>(operand: Kind): Kind | string {
    if (typeof operand !== 'string' || (NAME.test(operand) && !operand.startsWith('v'))) return operand;
    const name = this.unit.newName('t');
    this.emit(`const ${name} = ${operand};`);
    return name;
  }

  /** The names of variables, and no others, begin with `v`. */
  variable(initial: Operand | Test): string {
    const name = this.unit.newName('v');
    this.emit(js`let ${name} = ${initial};`);
    return name;
  }

  private execute(operation: Operation, operands: readonly Operand[]): Operand {
    const implementation = this.runtime.operations[operation as keyof RuntimeOperations];
    return (implementation as (...values: readonly Operand[]) => Operand)(...operands);
  }

  call(operation: Operation, ...operands: readonly Operand[]): void {
    if (this.immediate) this.execute(operation, operands);
    else this.emit(`${operation}(${list(operands)});`);
  }

  /** Calls an operation here and now, for its result. */
  compute(operation: Operation, ...operands: readonly Operand[]): Word {
    return this.immediate ? (this.execute(operation, operands) as Word) : this.pin(`${operation}(${list(operands)})`);
  }

  /** An operation that depends on its operands alone, folded when they are known and it does not fail. */
  pure(operation: keyof RuntimeOperations, ...operands: readonly Operand[]): Operand {
    try {
      if (operands.every(isKnown)) return this.execute(operation, operands);
    } catch (error) {
      if (this.immediate || !(error instanceof Fault)) throw error;
    }
    return `${operation}(${list(operands)})`;
  }

  /** Calls an operation that raises a fault if `failing` holds. */
  check(failing: Test, operation: Operation, operands: () => readonly Operand[]): void {
    if (failing === false) return;
    if (failing !== true) return this.emit(`if (${failing}) ${operation}(${list(operands())});`);
    this.call(operation, ...operands());
    this.jump();
  }

  load(address: Word, constant = false): Word {
    return isKnown(address) && (constant || this.immediate) ? this.runtime.memory.words[address] : js`M[${address}]`;
  }

  store(address: Word, word: Word): void {
    if (this.immediate) this.runtime.memory.words[Number(address)] = Number(word);
    else this.emit(js`M[${address}] = ${word};`);
  }

  private framePointer(): string {
    return (this.frameName ??= this.unit.newName('f'));
  }

  /** Memory that lasts to the end of the statement; for a declaration, to the end of the subprogram. */
  allocate(words: Word): Word {
    if (!isKnown(words)) {
      this.leaveOnStack();
      return this.compute('pushStack', words);
    }
    if (this.kind !== 'subprogram') return this.runtime.memory.allocateStatic(words);
    this.frameTop += words;
    this.frameSize = Math.max(this.frameSize, this.frameTop);
    return `(${this.framePointer()} - ${this.frameTop})`;
  }

  /** Notes that the stack has grown by an amount that is not known here. */
  leaveOnStack(): void {
    this.growsStack = true;
  }

  /** Frees afterwards what `body` allocates. */
  withTemporaries<Result>(body: () => Result): Result {
    const { frameTop, growsStack, lines } = this;
    const start = lines.length;
    this.growsStack = false;
    try {
      const result = body();
      if (this.growsStack) {
        const mark = this.unit.newName('s');
        lines.splice(start, 0, `const ${mark} = M[${STACK_POINTER}];`);
        this.emit(`M[${STACK_POINTER}] = ${mark};`);
      }
      this.growsStack = growsStack;
      return result;
    } finally {
      this.frameTop = frameTop;
      if (this.growsStack) this.framePointer();
    }
  }

  /** The lines that make a frame on the stack, and the line that gives it back. */
  frame(): { readonly enter: readonly string[]; readonly leave: readonly string[] } {
    if (this.growsStack) this.framePointer();
    const name = this.frameName;
    if (name === undefined) return { enter: [], leave: [] };
    return {
      enter: [
        `const ${name} = M[${STACK_POINTER}];`,
        `if (${name} - ${this.frameSize} < M[${HEAP_TOP}]) outOfMemory();`,
        `M[${STACK_POINTER}] = ${name} - ${this.frameSize};`,
      ],
      leave: [`M[${STACK_POINTER}] = ${name};`],
    };
  }
}
