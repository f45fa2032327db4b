/** Finds the instructions of a run that its last ones depend on through the general registers. */
import { Decoder, type Program, type Step } from '../isa/index.ts';
import type { Reference } from './reference.ts';

/** An executed instruction, with the general registers that it takes and gives. */
export interface Flow {
  readonly pc: bigint;
  readonly reads: readonly number[];
  readonly writes: readonly number[];
}

/** An operand that is written is taken not to be read. That is wrong for a few instructions, and a slice is only tried. */
function flowOf({ specification, registers }: Reference, step: Step): Flow {
  const decoder = Decoder.of(specification);
  const operation = decoder.sizes.map((size) => decoder.decodeWord(step.bits ?? 0n, 8 * size)).find(Boolean);
  const writes = step.registers.filter(({ name }) => name === registers?.name).map(({ index }) => index);
  const reads = (operation?.form.operands ?? []).flatMap(({ register }, place) =>
    register && register.name === registers?.name ? Number(operation?.values[place]) : [],
  );
  for (const written of writes) if (reads.includes(written)) reads.splice(reads.indexOf(written), 1);
  return { pc: step.pc, reads, writes };
}

/** The first `count` instructions that the model runs. */
export function flowsOf(reference: Reference, program: Program, count: number): Flow[] {
  const flows: Flow[] = [];
  reference.begin(program);
  while (flows.length < count) {
    const step = reference.step();
    if (!step) break;
    flows.push(flowOf(reference, step));
  }
  return flows;
}

/** The addresses of the last `window` instructions, and of all that made the values which they read. */
export function sliceOf(flows: readonly Flow[], window: number): Set<bigint> {
  const addresses = new Set<bigint>();
  const needed = new Set<number>();
  flows.toReversed().forEach(({ pc, reads, writes }, distance) => {
    if (distance >= window && !writes.some((register) => needed.has(register))) return;
    addresses.add(pc);
    for (const register of writes) needed.delete(register);
    for (const register of reads) needed.add(register);
  });
  return addresses;
}
