/** The strategy that a request asks for. */
import type { StrategyName } from '../model.ts';
import { fail } from '../problems.ts';
import type { Strategy, Workshop } from '../workshop.ts';
import { branch } from './branch.ts';
import { combinatorial } from './combinatorial.ts';
import { mmu } from './mmu.ts';
import { pipeline } from './pipeline.ts';
import { random } from './random.ts';
import { single } from './single.ts';
import { template } from './template.ts';

const STRATEGIES: Record<StrategyName, (workshop: Workshop) => Strategy | Promise<Strategy>> = {
  single,
  combinatorial,
  random,
  mmu,
  pipeline,
  branch,
};

/** A slip in a name would otherwise leave in what the user meant to leave out. */
async function checkExclusions({ request, catalogue, target, memory }: Workshop): Promise<void> {
  const unknown = (request.exclude ?? []).filter(
    (name) => name !== 'volatile' && !target.modes.has(name) && catalogue.named(name).length === 0,
  );
  if (unknown.length === 0) return;
  const profiles = await catalogue.everyProfile();
  const labels = [
    ...profiles.flatMap((each) => [...each.labels]),
    ...(await memory.paths.all()).flatMap(({ situation }) => situation.labels),
  ];
  const name = unknown.find((each) => !labels.includes(each));
  if (name !== undefined)
    fail('undeclared', `${target.specification.name} has no instruction, group, situation or mode ${name}`);
}

export async function strategyFor(workshop: Workshop): Promise<Strategy> {
  const { strategy, template: source } = workshop.request;
  if (!strategy === !source) fail('usage', 'give either a strategy or a template');
  await checkExclusions(workshop);
  return source ? template(workshop, source) : STRATEGIES[strategy!](workshop);
}
