/** The options of the commands that read a processor specification. */
import type { OptionSpecs } from './command.ts';

export const SPECIFICATION_OPTIONS = {
  revision: { value: 'NAME', help: 'The revision of an nML specification' },
  include: { short: 'I', value: 'DIR', repeatable: true, help: 'Look for the includes of a specification here too' },
} as const satisfies OptionSpecs;

export const ISA_OPTIONS = {
  isa: { value: 'mips64|rv32i|PATH', help: 'The processor: a bundled specification or your own (default: mips64)' },
  ...SPECIFICATION_OPTIONS,
} as const satisfies OptionSpecs;
