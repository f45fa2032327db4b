/** The options of `gen`. */
import type { Factorisation, StrategyName } from '../../engine/generator/index.ts';
import { defineCommand, type OptionSpecs } from './command.ts';
import { ISA_OPTIONS } from './processor-options.ts';

const STRATEGIES = ['single', 'combinatorial', 'random', 'mmu', 'pipeline', 'branch'] as const satisfies StrategyName[];
const FACTORISATIONS = ['buffers', 'none'] as const satisfies Factorisation[];

export const GEN_OPTIONS = {
  strategy: { choices: STRATEGIES, help: 'What to cover' },
  template: { value: 'FILE', help: 'Generate from a template, in place of a strategy' },
  out: { short: 'o', value: 'DIR', help: 'The folder for the programs and report.json' },
  length: { value: 'N', help: 'Instructions, accesses, hazards or branches in a case' },
  count: { value: 'N|all', help: 'The most cases to write' },
  seed: { value: 'N', help: 'The same seed gives the same files (default: 1)' },
  only: { value: 'NAMES', repeatable: true, help: 'Test only these instructions and groups' },
  exclude: {
    value: 'NAMES',
    repeatable: true,
    help: 'Leave out instructions, groups, situations, modes or "volatile"',
  },
  weight: { value: 'NAME=N', repeatable: true, help: 'For random: the weight of an instruction or a group' },
  depth: { value: 'N', help: 'How far apart dependent instructions or accesses may be (default: 2)' },
  factor: {
    choices: FACTORISATIONS,
    help: 'For mmu: merge paths that use the buffers alike, or none (default: buffers)',
  },
  pipeline: { value: 'FILE', help: 'A pipeline description, in place of the one beside the specification' },
  predictor: { value: 'NAME', help: 'never, always, backward, counter:BITS or history:BITS' },
  bound: { value: 'N', help: 'For branch: how often one branch may run (default: 2)' },
  goal: { value: 'IDS', repeatable: true, help: 'Write one program from these goals of report.json' },
  'per-program': { value: 'N', help: 'The most cases in a program (default: 200)' },
  jobs: { short: 'j', value: 'N', help: 'Worker threads (default: one for each core, if there is much to do)' },
  ...ISA_OPTIONS,
  encoding: { value: 'NAME', help: 'The encoding of the sources, such as cp1251 (default: detect)' },
} as const satisfies OptionSpecs;

export const GEN_COMMAND = defineCommand({
  name: 'gen',
  summary: 'Generate self-checking test programs for a processor',
  operands: { usage: '', least: 0, most: 0 },
  options: GEN_OPTIONS,
  role: 'run',
  examples: [
    ['gen --strategy single --out tests', 'every situation of every MIPS64 instruction'],
    ['gen --strategy mmu --length 2 --count 500 --out tests', 'a sample of the pairs of accesses'],
    ['gen --strategy random --isa rv32i --length 1000 --seed 7 --out tests', 'long random programs for RV32I'],
    ['gen --template overflow.template --count 50 --out tests', 'fifty cases from a template'],
  ],
  load: async () => (await import('./gen.ts')).gen,
});
