/** Pipeline hazards: each basic template in random surroundings, or several of them composed. */
import type { Random } from '../../isa/index.ts';
import type { Attempt } from '../attempt.ts';
import { patternSteps } from '../cases/layout.ts';
import { realise } from '../cases/realise.ts';
import type { Executed, Step } from '../cases/scenario.ts';
import { PIPELINE_FILE } from '../model.ts';
import { Extractor, type BasicTemplate } from '../pipeline/basic-templates.ts';
import { Core } from '../pipeline/core.ts';
import type { Hazard } from '../pipeline/timing.ts';
import { fail, reject } from '../problems.ts';
import { compose, compositionText, OPERATORS, type Sequence } from '../templates/composition.ts';
import type { Claims, Goal, Strategy, Workshop } from '../workshop.ts';

export const MAX_HAZARDS = 4;
const COMPOSITIONS = 200;
const ATTEMPTS = 60;
/** After so many attempts, the exact solver is asked, and hazards are put one after another. */
const PATIENCE = 40;
const SURROUNDINGS = 3;

const NO_GAP = {
  exceptions: 'at no distance are both in their units in one cycle',
  control: 'the branch is decided before anything else is fetched',
};

export async function pipeline(workshop: Workshop): Promise<Strategy> {
  const { catalogue, request, target } = workshop;
  const { length = 1, count = COMPOSITIONS } = request;
  const core = new Core(workshop);
  if (!core.pipeline)
    fail(
      'no-pipeline',
      `${target.specification.name} has no ${PIPELINE_FILE}`,
      undefined,
      'Write one, or give one with --pipeline.',
    );
  if (length < 1 || length > MAX_HAZARDS) fail('out-of-range', `a case has from 1 to ${MAX_HAZARDS} hazards`);
  const nop = await patternSteps(workshop, 'nop');
  const plainRoute = core.routeOf(nop[0].profile);
  const isQuick = (legs: typeof plainRoute.legs): boolean =>
    JSON.stringify(legs.map(({ unit, most }) => [unit, most])) ===
    JSON.stringify(plainRoute.legs.map(({ unit, most }) => [unit, most]));
  // They go the way of a nop and have registers of their own, so they cannot cancel a hazard.
  const fillers = (await catalogue.fillers()).filter((profile) => isQuick(core.routeOf(profile).legs));
  const templates = await new Extractor(workshop, core, plainRoute).extract();
  const feasible = templates.filter(({ gap }) => gap !== undefined);

  function surroundings(random: Random, number: number): Step[] {
    return Array.from({ length: number }, () => {
      const profile = random.pick(fillers);
      return profile ? { profile, situations: profile.plain, optional: true } : nop[0];
    });
  }

  function confirm(
    executed: readonly Executed[],
    wanted: readonly { template: BasicTemplate; ends: Step[] }[],
  ): Partial<Claims> {
    const items = core.timed(executed);
    const [least, most] = [core.time(items, 'least'), core.time(items, 'most')];
    const hazards = wanted.map(({ template: { kind, unit }, ends }) => {
      const [first, second = first] = ends.map((end) =>
        executed.findIndex(({ step }) => step.situations === end.situations),
      );
      const isIt = (hazard: Hazard): boolean =>
        hazard.kind === kind &&
        hazard.first === first &&
        hazard.second === second &&
        (!unit || hazard.subject === unit);
      const found = least.hazards.find(isIt);
      return found && (kind === 'exceptions' || most.hazards.some(isIt))
        ? found.text
        : reject(`the timing model shows no ${kind} hazard`);
    });
    return { hazards, table: least.table() };
  }

  async function write(attempt: Attempt, chosen: readonly BasicTemplate[]): Promise<Claims> {
    const { random, round } = attempt;
    // Each end gets a list of situations of its own, by which it is known again after it has run.
    const wanted = chosen.map((template, number) => ({
      template,
      ends: template.draw(random, `hazard ${number}`).map((step) => ({ ...step, situations: [...step.situations] })),
    }));
    const sequences = wanted.map(({ template, ends: [first, ...rest] }): Sequence<Step> => {
      const between = surroundings(
        random,
        length > 1 && round < PATIENCE ? random.below(template.gap! + 1) : template.gap!,
      );
      return { pieces: [first, ...between, ...rest], inside: 1 };
    });
    let [whole, shape] = [sequences[0], 'T1'];
    sequences.slice(1).forEach((next, number) => {
      const operator = round < PATIENCE ? random.pick(OPERATORS) : '.';
      [whole, shape] = [compose(operator, whole, next, random), compositionText(operator, shape, `T${number + 2}`)];
    });
    const steps = [
      ...surroundings(random, random.below(SURROUNDINGS)),
      ...whole.pieces,
      ...surroundings(random, 1 + random.below(SURROUNDINGS)),
    ];
    const { executed, ...claims } = await realise(workshop, attempt, { steps, isHasty: round < PATIENCE });
    const confirmed = confirm(executed, wanted);
    if (length > 1) workshop.builder.comment(`The hazards are composed as ${shape}.`);
    for (const text of confirmed.hazards!) workshop.builder.comment(text);
    return { ...claims, ...confirmed };
  }

  function goals(unit: bigint, random: Random): Goal[] {
    const chosen = length === 1 ? [templates[Number(unit)]] : Array.from({ length }, () => random.pick(feasible));
    const situation = chosen.map((each) => each.situation).join(' + ');
    const dependency = chosen.map((each) => each.dependency).join(' + ');
    if (chosen[0].gap === undefined)
      return [{ situation, dependency, reason: NO_GAP[chosen[0].kind as keyof typeof NO_GAP] }];
    return [{ situation, dependency, attempts: ATTEMPTS, write: (attempt) => write(attempt, chosen) }];
  }

  if (feasible.length === 0) fail('no-hazards', 'the pipeline has no hazard for the chosen instructions');
  const units = BigInt(length === 1 ? templates.length : Math.min(count, Number.MAX_SAFE_INTEGER));
  return { units, estimate: units, unitsPerBatch: 100, scatters: true, goals };
}
