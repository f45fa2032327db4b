/** Cases from a user's template. */
import type { SourceText } from '../../core/source.ts';
import type { Attempt } from '../attempt.ts';
import { realise } from '../cases/realise.ts';
import { Core } from '../pipeline/core.ts';
import { fail, type Rejection } from '../problems.ts';
import { Expander } from '../templates/expansion.ts';
import type { Claims, Strategy, Workshop } from '../workshop.ts';

const COUNT = 20;
const ATTEMPTS = 40;
/** So many expansions in a row must be refuted for the template to count as unsatisfiable. */
const PROOFS = 16;
/** A longer case gets no table of its timing. */
const MAX_TIMED = 64;

export async function template(workshop: Workshop, source: SourceText): Promise<Strategy> {
  const { count = COUNT } = workshop.request;
  const core = new Core(workshop);
  const expander = await Expander.open(workshop, core, source);
  const situation = source.path.replace(/^.*[\\/]/, '');

  async function write(attempt: Attempt): Promise<Claims> {
    const { executed, ...claims } = await realise(
      workshop,
      attempt,
      await expander.expand(attempt.random, attempt.round),
    );
    const predictions = core.predictions(executed);
    const steps = claims.steps.map((step, number) => ({ ...step, predicted: predictions[number] }));
    if (!core.pipeline || executed.length > MAX_TIMED) return { ...claims, steps };
    const { hazards, table } = core.time(core.timed(executed), 'least');
    return { ...claims, steps, hazards: hazards.map(({ text }) => text), table: table() };
  }

  function refused({ proven, reason, causes }: Rejection): void {
    const span = causes.findLast((cause) => cause.span)?.span ?? { source, start: 0, end: 0 };
    if (proven) fail('unsatisfiable', `the template cannot be satisfied: ${reason}`, span);
  }

  const units = BigInt(Math.min(count, Number.MAX_SAFE_INTEGER));
  const goal = { situation, dependency: 'none', attempts: ATTEMPTS, proofs: PROOFS, write };
  return { units, estimate: units, unitsPerBatch: 100, goals: () => [goal], refused };
}
