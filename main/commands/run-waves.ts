/** The steps of a program as waveforms: one instruction to a nanosecond. */
import { type Specification, type Step } from '../../engine/isa/index.ts';
import { INSTRUCTION_TIME, RECORDING_PATH } from '../../engine/trace/program-layout.ts';
import type { TraceScope, TraceType, TraceValue, TraceVariable, TraceWriter } from '../../engine/trace/writer.ts';

/** Larger register files are left out. */
const MOST_CELLS = 256n;
const OUTCOMES = ['idle', 'hit', 'miss'];
const TEXT: TraceType = { kind: 'text' };

const vector = (width: number): TraceType => ({ kind: 'vector', left: width - 1, right: 0, signed: false });

export class ProgramWaves {
  readonly #writer: TraceWriter;
  readonly #specification: Specification;
  readonly #variables = new Map<string, TraceVariable>();
  readonly #values: TraceValue[] = [];

  /** `initial` gives the registers before the run. Only the workbench's trace `keepsInputs`. */
  constructor(
    writer: TraceWriter,
    specification: Specification,
    initial: (name: string, index: number) => bigint,
    keepsInputs: boolean,
  ) {
    this.#writer = writer;
    this.#specification = specification;
    const { name, pc, storages, buffers } = specification;
    const files = storages.filter((each) => each.kind === 'reg' && each !== pc?.storage && each.count <= MOST_CELLS);
    const cells = (count: bigint): number[] => [...Array(Number(count)).keys()];
    const registers = files.map(({ name, count, type }): TraceScope | TraceVariable => {
      if (count === 1n) return this.#declare(name, vector(type.width), `${name}[0]`);
      const children = cells(count).map((index) =>
        this.#declare(`(${index})`, vector(type.width), `${name}[${index}]`),
      );
      return { kind: 'array', name, children };
    });
    const children = [
      this.#declare('pc', vector(pc!.width)),
      this.#declare('instruction', TEXT),
      this.#declare('exception', TEXT),
      ...buffers
        .filter(({ kind }) => kind === 'cache' || kind === 'register')
        .map(({ name }) => this.#declare(name, { kind: 'enumeration', literals: OUTCOMES }, `${name}.hit`)),
      { kind: 'instance', name: 'registers', children: registers } as const,
    ];
    const [scope, inputs] = RECORDING_PATH;
    const kept: TraceScope[] = keepsInputs
      ? [{ kind: 'instance', name: scope, children: [this.#declare(inputs, TEXT)] }]
      : [];
    writer.declare([{ kind: 'instance', name, children }, ...kept]);
    for (const { name, count } of files)
      for (const index of cells(count)) this.#pending.set(`${name}[${index}]`, initial(name, index));
  }

  /** What changes at the next instant. A writer takes each channel once in an instant. */
  readonly #pending = new Map<string, TraceValue>();

  #declare(name: string, type: TraceType, key = name): TraceVariable {
    const variable: TraceVariable = { kind: 'variable', name, type, channel: this.#variables.size };
    this.#variables.set(key, variable);
    this.#pending.set(key, type.kind === 'text' ? '' : type.kind === 'vector' ? 0n : 0);
    return variable;
  }

  #write(instant: number): void {
    this.#writer.advance(instant * INSTRUCTION_TIME);
    for (const [key, given] of this.#pending) {
      const variable = this.#variables.get(key);
      if (!variable || this.#values[variable.channel] === given) continue;
      const { channel, type } = variable;
      this.#values[channel] = given;
      if (type.kind !== 'vector') this.#writer.change(channel, given);
      else
        this.#writer.change(channel, type.left < 32 ? Number(given) : given.toString(2).padStart(type.left + 1, '0'));
    }
    this.#pending.clear();
  }

  step({ pc, text = '', exception = '', registers, accesses }: Step, number: number): void {
    const changes = this.#pending;
    changes.set('pc', pc).set('instruction', text).set('exception', exception);
    for (const { name, index, value } of registers) changes.set(`${name}[${index}]`, value);
    for (const { name } of this.#specification.buffers) changes.set(`${name}.hit`, 0);
    for (const { kind, buffer } of accesses.flatMap((access) => access.buffers)) {
      if (OUTCOMES.includes(kind)) changes.set(`${buffer}.hit`, OUTCOMES.indexOf(kind));
    }
    this.#write(number);
  }

  finish(steps: number, inputs: string): void {
    this.#pending.set(RECORDING_PATH[1], inputs);
    this.#write(steps);
    this.#writer.finish(steps * INSTRUCTION_TIME);
  }
}
