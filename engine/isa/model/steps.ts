/** The events of a run, gathered by instruction. */
import type { BufferEvent, ModelEvent } from './events.ts';

export interface RegisterWrite {
  readonly name: string;
  readonly index: number;
  readonly value: bigint;
}

/** A load or a store of one cell of the memory. */
export interface StepAccess {
  readonly isWrite: boolean;
  /** Virtual, and aligned to the cell. */
  readonly address: bigint;
  /** This and `data` are absent after an exception. */
  physical?: bigint;
  data?: bigint;
  /** The bits of the cell that a store changes; absent where it changes all. */
  mask?: bigint;
  segment?: string;
  readonly marks: string[];
  readonly buffers: BufferEvent[];
  /** The physical addresses at which the main memory itself was reached. */
  readonly memory: { readonly isWrite: boolean; readonly address: bigint }[];
}

/** All that one instruction did. */
export interface Step {
  readonly pc: bigint;
  /** This and `bits` are absent where the fetch failed. */
  readonly text?: string;
  readonly bits?: bigint;
  /** The last value of each register written, the PC left out. After an exception, those of its entry too. */
  readonly registers: RegisterWrite[];
  /** In the order in which they began. */
  readonly accesses: StepAccess[];
  exception?: string;
  readonly marks: string[];
  readonly messages: string[];
}

/** An observer that builds steps. A step is complete when the next begins, or when the run ends. */
export class StepCollector {
  step?: Step;
  readonly #open: StepAccess[] = [];
  readonly #onStep?: (step: Step) => void;

  constructor(onStep?: (step: Step) => void) {
    this.#onStep = onStep;
  }

  /** Hands on the step under way. */
  finish(): void {
    if (this.step) this.#onStep?.(this.step);
    this.step = undefined;
    this.#open.length = 0;
  }

  readonly observe = (event: ModelEvent): void => {
    if (event.kind === 'instruction') {
      this.finish();
      const { pc, text, bits } = event;
      this.step = { pc, text, bits, registers: [], accesses: [], marks: [], messages: [] };
    } else if (this.step) {
      this.#add(this.step, event);
    }
  };

  #add(step: Step, event: Exclude<ModelEvent, { kind: 'instruction' }>): void {
    const access = this.#open.at(-1);
    switch (event.kind) {
      case 'register': {
        const { name, index, value } = event;
        const earlier = step.registers.findIndex((each) => each.name === name && each.index === index);
        step.registers[earlier < 0 ? step.registers.length : earlier] = { name, index, value };
        break;
      }
      case 'exception':
        step.exception = event.name;
        break;
      case 'mark':
        (access ?? step).marks.push(event.name);
        break;
      case 'trace':
        step.messages.push(event.text);
        break;
      case 'segment':
        if (access) access.segment = event.name;
        break;
      case 'access':
        this.#open.push({ isWrite: event.isWrite, address: event.address, marks: [], buffers: [], memory: [] });
        step.accesses.push(this.#open.at(-1)!);
        break;
      case 'accessed':
        Object.assign(this.#open.pop()!, { physical: event.physical, data: event.data, mask: event.mask });
        break;
      case 'memory':
        access?.memory.push({ isWrite: event.isWrite, address: event.address });
        break;
      default:
        // The older nML reaches buffers from an action, outside any access.
        if (access) access.buffers.push(event);
        else
          step.accesses.push({
            isWrite: event.kind === 'write',
            address: event.address,
            marks: [],
            buffers: [event],
            memory: [],
          });
    }
  }
}
