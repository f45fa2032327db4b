/** The strategy that a request asks for. */
import { fail } from '../problems.ts';
import type { Strategy, Workshop } from '../workshop.ts';
import { mmu } from './mmu.ts';
import { random } from './random.ts';
import { single } from './single.ts';

const STRATEGIES: Record<string, (workshop: Workshop) => Strategy | Promise<Strategy>> = { single, random, mmu };

export async function strategyFor(workshop: Workshop): Promise<Strategy> {
  const { strategy = '' } = workshop.request;
  return (STRATEGIES[strategy] ?? fail('usage', 'give either a strategy or a template'))(workshop);
}
