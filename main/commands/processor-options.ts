/** The options of the commands that read a processor specification. */
import { defineCommand, type OptionSpecs } from './command.ts';

export const SPECIFICATION_OPTIONS = {
  revision: { value: 'NAME', help: 'The revision of an nML specification' },
  include: { short: 'I', value: 'DIR', repeatable: true, help: 'Look for the includes of a specification here too' },
} as const satisfies OptionSpecs;

export const ISA_OPTIONS = {
  isa: { value: 'mips64|rv32i|PATH', help: 'The processor: a bundled specification or your own (default: mips64)' },
  ...SPECIFICATION_OPTIONS,
} as const satisfies OptionSpecs;

export const RUN_OPTIONS = {
  ...ISA_OPTIONS,
  trace: { value: 'FILE', help: 'Write what each instruction does, as text or to a .jsonl file; - prints it' },
  wave: { value: 'FILE', help: 'Write the run as waveforms, to a .vcd or .fst file' },
  limit: { value: 'N', help: 'Fail after so many instructions (default: 1000000000)' },
  'no-buffers': { help: 'Pass the caches by, which is faster' },
  assert: { help: 'Check the assertions of the specification' },
  seed: { value: 'N', help: 'The seed of the policy RANDOM (default: 0)' },
  encoding: { value: 'NAME', help: 'The encoding of the sources, such as cp1251 (default: detect)' },
} as const satisfies OptionSpecs;

export const RUN_COMMAND = defineCommand({
  name: 'run',
  summary: 'Run an assembly or ELF program on the model of a processor',
  operands: { usage: 'PROGRAM', least: 1, most: 1 },
  options: RUN_OPTIONS,
  role: 'run',
  examples: [
    ['run sort.s', 'on the bundled MIPS64'],
    ['run test.elf --trace test.log', 'with every register write and buffer event'],
    ['run demo.s --isa model --revision V2', 'on the specification in a folder'],
  ],
  load: async () => (await import('./run-program.ts')).runProgram,
});
