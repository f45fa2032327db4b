/** The model's side of a co-simulation: it prepares each program for the bench, then replays it step by step. */
import { cellBytes, Machine, Problem, type Program, type Specification, type Step } from '../isa/index.ts';
import { MEMORY_DOUBLEWORDS } from './bench.ts';

export const MOST_INSTRUCTIONS = 2_000_000;

/** A program made ready to run on a core. */
export interface Trial {
  readonly program: Program;
  /** How many instructions are compared. */
  readonly length: number;
  /** Why the comparison stops before the program ends, if it does. */
  readonly cutShort?: string;
}

/** The register file that the instructions name most often. */
function generalRegisters({ instructions }: Specification): string | undefined {
  const named = instructions.flatMap(
    ({ forms }) => forms[0]?.operands.flatMap(({ register }) => register?.name ?? []) ?? [],
  );
  return [...Map.groupBy(named, (name) => name).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

const digits = (value: bigint | number): string => value.toString(16).padStart(16, '0');

export class Reference {
  readonly specification: Specification;
  readonly registers?: { readonly name: string; readonly count: number };
  private readonly machine: Machine;

  constructor(specification: Specification) {
    this.specification = specification;
    this.machine = new Machine(specification);
    const file = specification.storages.find(({ name }) => name === generalRegisters(specification));
    this.registers = file && { name: file.name, count: Number(file.count) };
  }

  get cellBytes(): number {
    return this.specification.memory ? cellBytes(this.specification.memory.type) : 1;
  }

  /** Runs a program to learn how long it is. */
  prepare(program: Program, limit = MOST_INSTRUCTIONS): Trial {
    this.begin(program);
    const { reason, text } = this.machine.run(limit, program.end);
    const { executed } = this.machine;
    if (reason === 'halted' || reason === 'arrived' || reason === 'stuck') return { program, length: executed };
    return { program, length: reason === 'limit' ? executed : Math.max(0, executed - 1), cutShort: text };
  }

  /** Puts the model at the start of a program. */
  begin(program: Program): void {
    this.machine.reset();
    this.machine.load(program);
  }

  step(): Step | undefined {
    return this.machine.step().step;
  }

  register(index: number): bigint | undefined {
    const { registers } = this;
    return registers && index < registers.count ? this.machine.read(registers.name, index) : undefined;
  }

  /** A program as the memory of the bench reads it. The model must be at its start. */
  image({ program, length }: Trial): string {
    const { board } = this.specification;
    const places = new Set(board.bytes.map(([address]) => address & ~7n));
    for (const { address, bytes } of program.segments) {
      for (let at = address & ~7n; at < address + BigInt(bytes.length); at += 8n) {
        places.add((this.machine.translate(at < address ? address : at) ?? 0n) & ~7n);
      }
    }
    const words = [...places].flatMap((place) => {
      const bytes = this.machine.readMemory(place, 8);
      const value = new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(0, board.byteOrder === 'little');
      return value === 0n ? [] : [`W${digits(place)}${digits(value)}\n`];
    });
    if (words.length > MEMORY_DOUBLEWORDS / 2) {
      throw new Problem('program-too-large', `a program for a core may hold ${MEMORY_DOUBLEWORDS / 256} KiB at most`);
    }
    return `${words.join('')}R${digits(program.entry)}${digits(length)}`;
  }
}
