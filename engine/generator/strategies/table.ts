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

export async function strategyFor(workshop: Workshop): Promise<Strategy> {
  const { strategy, template: source } = workshop.request;
  if (!strategy === !source) fail('usage', 'give either a strategy or a template');
  return source ? template(workshop, source) : STRATEGIES[strategy!](workshop);
}
