/** Holds what a core does against the model, one retired instruction at a time. */
import type { Step } from '../isa/index.ts';
import { PATIENCE } from './bench.ts';
import { AccessQueue } from './access-queue.ts';
import { isStage, type Attachment } from './channels.ts';
import type { Divergence, Retirement } from './divergence.ts';
import type { Reference, Trial } from './reference.ts';
import { decimal, isSet, numberOf, type Observation } from './transcript.ts';

type Difference = Pick<Divergence, 'subject' | 'expected' | 'actual'>;

const shown = (digits: string): string => `0x${digits}`;
const inDigitsOf = (digits: string, value: bigint): string => shown(value.toString(16).padStart(digits.length, '0'));

const earliest = (found: readonly (Divergence | undefined)[]): Divergence | undefined =>
  found.filter((each) => each !== undefined).sort((a, b) => a.index - b.index)[0];

export class Comparison {
  divergence?: Divergence;
  /** The cycles that the program took, once it has ended. */
  cycles?: number;
  private readonly reference: Reference;
  private readonly attachment: Attachment;
  private readonly trial: Trial;
  private readonly onStep?: (step: Step, cycle: number) => void;
  private readonly queues = new Map<string, AccessQueue>();
  /** The registers of the core, as far as it has reported them. */
  private readonly written = new Map<number, bigint | undefined>();
  private retired = 0;
  private lastCycle = 0;

  /** The reference must be at the start of the trial. */
  constructor(reference: Reference, attachment: Attachment, trial: Trial, onStep?: Comparison['onStep']) {
    this.reference = reference;
    this.attachment = attachment;
    this.trial = trial;
    this.onStep = onStep;
    for (const channel of attachment.watched.keys()) {
      if (channel !== 'retire' && !isStage(channel))
        this.queues.set(channel, new AccessQueue(reference, attachment, channel));
    }
  }

  observe(observation: Observation): void {
    const { channel, cycle } = observation;
    if (channel === 'end') this.cycles = cycle + 1;
    if (this.divergence) return;
    if (channel === 'end') this.finish(cycle);
    else if (channel === 'retire') this.retire(observation);
    else this.queues.get(channel)?.add(observation);
  }

  /** The simulation stopped before the program did. */
  abandon(reason: string, cycle: number): void {
    const difference = { subject: 'simulation', expected: 'it goes on', actual: reason };
    this.divergence ??= { ...this.retirement(this.reference.step(), cycle), ...difference };
  }

  private retirement(step: Step | undefined, cycle: number): Retirement {
    return { index: this.retired, cycle, pc: step?.pc ?? 0n, instruction: step?.text ?? '(the fetch fails)' };
  }

  private finish(cycle: number): void {
    if (this.retired >= this.trial.length) {
      this.divergence = earliest([...this.queues.values()].map((queue) => queue.surplusBefore(cycle)));
      return;
    }
    const actual = `nothing retires for ${PATIENCE} cycles`;
    const stalled = this.retirement(this.reference.step(), this.lastCycle + 1);
    this.divergence = { ...stalled, subject: 'progress', expected: 'the instruction retires', actual };
  }

  private retire({ cycle, fields }: Observation): void {
    const step = this.reference.step();
    if (!step) return;
    this.onStep?.(step, cycle);
    const retirement = this.retirement(step, cycle);
    const located = (difference?: Difference): Divergence | undefined => difference && { ...retirement, ...difference };
    this.divergence =
      located(this.compareFlow(step, fields)) ??
      this.compareAccesses(step, retirement) ??
      located(this.compareRegisters(step, fields));
    this.retired++;
    this.lastCycle = cycle;
  }

  /** A fault in one buffer upsets those behind it, so they are looked at in the order in which the access meets them. */
  private compareAccesses(step: Step, retirement: Retirement): Divergence | undefined {
    const met = step.accesses.flatMap(({ buffers }) => buffers.map(({ buffer }) => buffer.toLowerCase()));
    const channels = [...new Set([...met, ...this.queues.keys()])];
    return earliest(channels.map((channel) => this.queues.get(channel)?.compare(step, retirement)));
  }

  private compareFlow(step: Step, { pc = '', instruction, trapped }: Observation['fields']): Difference | undefined {
    const width = this.attachment.wires.get('retire_pc')?.width ?? 64;
    const expectedPc = BigInt.asUintN(width, step.pc);
    if (numberOf(pc) !== expectedPc) return { subject: 'pc', expected: inDigitsOf(pc, expectedPc), actual: shown(pc) };
    if (instruction !== undefined && step.bits !== undefined && numberOf(instruction) !== step.bits) {
      return { subject: 'instruction', expected: inDigitsOf(instruction, step.bits), actual: shown(instruction) };
    }
    if (trapped !== undefined && trapped !== (step.exception ? '1' : '0')) {
      const actual = { '0': 'no exception', '1': 'an exception' }[trapped] ?? trapped;
      return { subject: 'exception', expected: step.exception ?? 'no exception', actual };
    }
    return undefined;
  }

  /** A write that leaves a register as it was may be reported or not. */
  private compareRegisters(
    step: Step,
    { writes = '1', register, value }: Observation['fields'],
  ): Difference | undefined {
    const { registers } = this.reference;
    if (!registers || register === undefined || value === undefined) return undefined;
    const expected = step.registers.findLast(({ name }) => name === registers.name);
    const index = Number(numberOf(register) ?? Infinity);
    const isWritten = isSet(writes);
    if (isWritten) this.written.set(index, numberOf(value));
    const agrees = (at: number): boolean => {
      const model = this.reference.register(at);
      return model !== undefined && (this.written.has(at) ? this.written.get(at) : 0n) === model;
    };
    if ((!isWritten || agrees(index)) && (!expected || agrees(expected.index))) return undefined;
    return {
      subject: 'register',
      expected: expected ? `${registers.name}[${expected.index}] = ${inDigitsOf(value, expected.value)}` : 'no write',
      actual: isWritten ? `${registers.name}[${decimal(register)}] = ${shown(value)}` : 'no write',
    };
  }
}
