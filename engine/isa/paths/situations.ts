/** The feasible paths through an instruction and through the MMU, as named situations. */
import type { Code } from '../ir/code.ts';
import type { Form, Specification } from '../ir/specification.ts';
import type { Term } from '../ir/term.ts';
import { explore, type Path } from './explorer.ts';
import { Solver } from './solver.ts';

export interface Situation extends Path {
  /** The labels with blanks between, or `Default`. Where that is not unique, `#2` and so on follow. */
  readonly name: string;
}

export interface SituationOptions {
  /** What is known to hold beforehand, such as the mode of the processor. */
  readonly assume?: readonly Term[];
  readonly solver?: Solver;
}

async function situationsOf(
  code: Code,
  { assume = [], solver = new Solver() }: SituationOptions,
): Promise<Situation[]> {
  const counts = new Map<string, number>();
  return (await explore(code, assume, solver)).map((path) => {
    const name = path.labels.join(' ') || 'Default';
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { ...path, name: count > 1 ? `${name} #${count}` : name };
  });
}

/** The unknowns are the form's operands, the cells of registers, and the data that is loaded. */
export function instructionSituations(form: Form, options: SituationOptions = {}): Promise<Situation[]> {
  return situationsOf(form.action, { ...options, assume: [form.valid, ...(options.assume ?? [])] });
}

/** The unknowns are `mmu.address`, the cells of registers, and the entries that are hit. */
export function mmuSituations(
  { mmu }: Specification,
  kind: 'read' | 'write',
  options: SituationOptions = {},
): Promise<Situation[]> {
  return situationsOf(mmu?.[kind] ?? [], options).then((situations) => (mmu ? situations : []));
}
