/** Solves constraints: by a quick random search where that succeeds, and by Z3 otherwise. */
import { conjuncts, isConstant, type Term } from '../ir/term.ts';
import { Random } from '../random.ts';
import { repair } from './local-search.ts';
import { smtOf } from './smt.ts';
import { Solution } from './solution.ts';
import { askZ3 } from './z3.ts';

/** `unknown`: Z3 ran out of work, or no floats were found that raise the wanted flags. */
export type Verdict = Solution | 'infeasible' | 'unknown';

const QUICK_STEPS = 60;
const FLOAT_STEPS = 20_000;

export class Solver {
  readonly random: Random;

  constructor(seed = 0) {
    this.random = new Random(seed);
  }

  /** A random solution without Z3, or undefined. It begins from `from`, and keeps as much of that as it can. */
  sample(constraints: readonly Term[], from?: Solution, steps = QUICK_STEPS): Solution | undefined {
    const solution = new Solution(this.random, from);
    return repair(constraints.flatMap(conjuncts), solution, this.random, steps) ? solution : undefined;
  }

  /** Every solution has been checked by evaluation. */
  async solve(constraints: readonly Term[], from?: Solution): Promise<Verdict> {
    if (constraints.some((constraint) => isConstant(constraint, 0n))) return 'infeasible';
    const sampled = this.sample(constraints, from);
    if (sampled) return sampled;
    const { text, unknowns } = smtOf(constraints);
    const answer = await askZ3(text);
    if (typeof answer === 'string') return answer === 'unsat' ? 'infeasible' : answer;
    const solution = new Solution(this.random, from);
    unknowns.forEach((unknown, number) => {
      const value = answer.get(number);
      if (unknown.op === 'var') solution.setVariable(unknown, value ?? solution.variable(unknown));
      if (unknown.op === 'cell' && value !== undefined)
        solution.setCell(unknown.storage, solution.value(unknown.args[0]), value);
    });
    return (
      this.sample(constraints, solution, unknowns.some(({ op }) => op === 'float') ? FLOAT_STEPS : QUICK_STEPS) ??
      'unknown'
    );
  }

  /** Of constraints that are infeasible together, the positions of some that still are, with none to spare. */
  async clash(constraints: readonly Term[]): Promise<number[]> {
    let kept = constraints.map((_, position) => position);
    for (const position of kept) {
      const others = kept.filter((each) => each !== position);
      if ((await this.solve(others.map((each) => constraints[each]))) === 'infeasible') kept = others;
    }
    return kept;
  }
}
