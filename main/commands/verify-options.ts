/** The `verify` command. */
import { defineCommand, type Command, type OptionSpecs } from './command.ts';
import { ISA_OPTIONS } from './processor-options.ts';
import { SOURCE_OPTIONS } from './source-options.ts';

const OWN_OPTIONS = {
  top: { value: 'NAME', help: 'The entity or device of the core (default: the only one with a trace port)' },
  generic: { short: 'g', value: 'NAME=VALUE', repeatable: true, help: 'Set a generic of the core' },
  ...ISA_OPTIONS,
  strategy: { value: 'NAME', repeatable: true, help: 'Generate with this strategy (default: all that apply)' },
  template: { value: 'FILE', repeatable: true, help: 'Generate from this template' },
  program: { value: 'FILE', repeatable: true, help: 'Run this assembly or ELF program' },
  count: { value: 'N|all', help: 'The most cases from each strategy (default: 1000, and 50 for random)' },
  length: { value: 'N', help: 'The length of a case, as for "verstak gen"' },
  seed: { value: 'N', help: 'The seed of the generator (default: 1)' },
  exclude: { value: 'NAME', repeatable: true, help: 'Leave out an instruction or a group that the core lacks' },
  out: { value: 'DIR', help: 'Where a failing program and its shrunk form go (default: failures, in the project)' },
  'no-shrink': { help: 'Leave a failing program as it is' },
  wave: { value: 'FILE', help: 'Write the waveforms of the failure to a .vcd or .fst file' },
} as const satisfies OptionSpecs;

export type VerifyOptions = typeof OWN_OPTIONS & typeof SOURCE_OPTIONS;

export const VERIFY_COMMAND: Command = defineCommand({
  name: 'verify',
  summary: 'Run generated programs on a VHDL or HaSCoL core, against the model',
  operands: { usage: '[DIR]', least: 0, most: 1 },
  options: { ...OWN_OPTIONS, ...SOURCE_OPTIONS },
  role: 'run',
  examples: [
    ['verify', 'the core in this folder, with every strategy'],
    ['verify mips-core -g fault=stale_dtlb --wave failure.fst', 'with a generic, keeping the waveforms'],
    ['verify --strategy mmu --count all', 'every pair of accesses'],
    ['verify --program failures/shrunk.s', 'one program, after a fix'],
  ],
  load: async () => (await import('./verify.ts')).verify,
});
