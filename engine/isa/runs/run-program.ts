/** A whole run of a program, with its verdict. */
import type { Program } from '../coding/program.ts';
import type { EndReason } from '../model/events.ts';
import type { Machine, RunEnd } from '../model/machine.ts';
import { StepCollector, type Step } from '../model/steps.ts';

export interface RunHooks {
  /** Bytes from the board's console. */
  output?(bytes: Uint8Array): void;
  /** Given the steps before `stepLimit`, which are counted from 0. */
  step?(step: Step, number: number): void;
  readonly stepLimit?: number;
  /** Returning false cancels the run. */
  progress?(executed: number): boolean;
}

export interface ProgramResult extends Omit<RunEnd, 'reason'> {
  readonly reason: EndReason | 'cancelled';
  readonly passed: boolean;
  /** The instruction at which the run ended. */
  readonly pc: bigint;
}

const SLICE = 1 << 20;
const RECORDED_SLICE = 1 << 13;
const LINE_FEED = 10;
const ORDERLY: readonly ProgramResult['reason'][] = ['halted', 'arrived', 'stuck'];

/** With delay slots a branch to itself still moves the PC, so the loop is told by two turns that do the same. */
function isIdle(machine: Machine, until?: bigint): boolean | RunEnd {
  const start = machine.pc;
  const turns = ['', ''];
  for (const turn of turns.keys()) {
    for (let count = 0; count <= machine.specification.board.delaySlots; count++) {
      const { step, end } = machine.step(until);
      if (end) return end;
      if (step!.accesses.length > 0) return false;
      turns[turn] += step!.registers.map(({ name, index, value }) => `${name} ${index} ${value};`).join('');
    }
    if (machine.pc !== start) return false;
  }
  return turns[0] === turns[1];
}

/** Watches the console for a line that begins as the board's `failure` does. */
class FailureWatch {
  failed = false;
  readonly #failure: string;
  #line = '';

  constructor(failure = '') {
    this.#failure = failure;
  }

  take(byte: number): void {
    if (byte === LINE_FEED) this.#line = '';
    else if (this.#line.length < this.#failure.length) this.#line += String.fromCharCode(byte);
    this.failed ||= this.#line !== '' && this.#line === this.#failure;
  }
}

/** The machine has been reset. The run passes if it ends in an orderly way and prints no failure. */
export function runToEnd(machine: Machine, program: Program, limit: number, hooks: RunHooks = {}): ProgramResult {
  const { board } = machine.specification;
  const stepLimit = hooks.step ? (hooks.stepLimit ?? Infinity) : 0;
  const watch = new FailureWatch(board.failure);
  let printed: number[] = [];
  let steps = 0;
  const collector = new StepCollector((step) => hooks.step!(step, steps++));
  machine.onOutput = (byte) => {
    printed.push(byte);
    watch.take(byte);
  };
  machine.load(program);

  function runSlice(): Omit<ProgramResult, 'passed' | 'pc'> | undefined {
    const isRecorded = machine.executed < stepLimit;
    const last = Math.min(
      limit,
      machine.executed + (isRecorded ? RECORDED_SLICE : SLICE),
      isRecorded ? stepLimit : limit,
    );
    machine.observe(isRecorded ? collector.observe : undefined);
    const end = machine.run(last - machine.executed, program.end);
    if (end.reason !== 'limit' || machine.executed === limit) return end;
    const idle =
      board.delaySlots > 0 && limit - machine.executed > 2 * (board.delaySlots + 1) && isIdle(machine, program.end);
    if (idle) return idle === true ? { reason: 'stuck', text: 'a branch jumps to itself' } : idle;
    return hooks.progress?.(machine.executed) === false
      ? { reason: 'cancelled', text: 'the run was stopped' }
      : undefined;
  }

  for (;;) {
    const end = runSlice();
    collector.finish();
    if (printed.length > 0) hooks.output?.(Uint8Array.from(printed));
    printed = [];
    if (!end) continue;
    machine.observe(undefined);
    const { reason, text, span } = end;
    return { reason, text, span, pc: machine.pc, passed: ORDERLY.includes(reason) && !watch.failed };
  }
}
