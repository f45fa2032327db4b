/** Runs of instructions that are executed often, each compiled again as one function with its operands fixed. */
import type { Operation } from '../coding/operation.ts';
import { compilePath, type CompiledPath, type PathStep } from './code-writer.ts';
import type { Runtime } from './runtime.ts';

export interface HotPath {
  readonly steps: readonly PathStep[];
  readonly run: CompiledPath;
}

/** By now the instruction has cost about as much as compiling a path does. */
const HOT = 20_000;
/** V8 does not optimise a much longer function. */
const MAX_STEPS = 20;
const MAX_REMEMBERED = 2000;

/** Slots are those of the machine's table of decoded instructions. */
export class HotPaths {
  readonly paths: (HotPath | undefined)[];
  readonly #heat: Uint16Array;
  readonly #runtime: Runtime;
  /** Paths outlive an epoch, which may end with the same code in place. */
  readonly #compiled = new Map<string, HotPath>();
  /** The path being followed. */
  #steps: PathStep[] = [];
  #firstSlot = -1;
  #epoch = 0;

  constructor(runtime: Runtime, slots: number) {
    this.#runtime = runtime;
    this.paths = Array<HotPath | undefined>(slots).fill(undefined);
    this.#heat = new Uint16Array(slots);
  }

  forget(slot: number): void {
    this.paths[slot] = undefined;
    this.#heat[slot] = 0;
    if (slot === this.#firstSlot) this.#firstSlot = -1;
  }

  /** The instruction in a slot is about to be executed alone. */
  pass(slot: number, low: number, high: number, operation?: Operation): void {
    if (this.#firstSlot >= 0 || ++this.#heat[slot] === HOT) this.#follow(slot, low, high, operation);
  }

  #follow(slot: number, low: number, high: number, operation?: Operation): void {
    this.#heat[slot] = 0;
    if (this.#firstSlot < 0) {
      this.#steps = [];
      this.#firstSlot = slot;
      this.#epoch = this.#runtime.epoch;
    } else if (slot === this.#firstSlot) {
      return this.close();
    }
    if (operation) this.#steps.push({ low, high, operation });
    if (!operation || this.#steps.length === MAX_STEPS) this.close();
  }

  /** Ends the path being followed, if there is one. */
  close(): void {
    if (this.#firstSlot < 0) return;
    const steps = this.#steps;
    if (steps.length > 0 && this.#epoch === this.#runtime.epoch) {
      const key = steps
        .map(({ low, high, operation }) => `${low} ${high} ${operation.form.name} ${operation.values}`)
        .join();
      let path = this.#compiled.get(key);
      if (!path?.steps.every(({ operation }, index) => operation.form === steps[index].operation.form)) {
        if (this.#compiled.size === MAX_REMEMBERED) this.#compiled.clear();
        this.#compiled.set(key, (path = { steps, run: compilePath(this.#runtime, steps) }));
      }
      this.paths[this.#firstSlot] = path;
    }
    this.#firstSlot = -1;
  }
}
