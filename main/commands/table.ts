/** Every command, with its options and examples. */
import { ASSERT_LEVELS } from '../project/languages.ts';
import { defineCommand, type Command, type OptionSpecs } from './command.ts';
import { DEVICE_OPTIONS, RTL_COMMAND } from './device-options.ts';
import { GEN_COMMAND } from './gen-options.ts';
import { ISA_OPTIONS, RUN_COMMAND } from './processor-options.ts';
import { SOURCE_OPTIONS } from './source-options.ts';
import { TEST_COMMANDS } from './test-options.ts';
import { VERIFY_COMMAND } from './verify-options.ts';

const PATHS = { usage: 'PATH...', least: 1, most: Infinity };
const FOLDER = { usage: '[DIR]', least: 0, most: 1 };

export const COMMON_OPTIONS = {
  json: { help: 'Print the result as one JSON object' },
  help: { short: 'h', help: 'Show this help' },
} as const satisfies OptionSpecs;

export const CHECK_OPTIONS = { ...SOURCE_OPTIONS, ...ISA_OPTIONS } as const satisfies OptionSpecs;

export const SIM_OPTIONS = {
  top: { value: 'NAME', help: 'ENTITY, ENTITY(ARCHITECTURE) or a configuration (default: the only one)' },
  generic: { short: 'g', value: 'NAME=VALUE', repeatable: true, help: 'Set a generic of the top' },
  'stop-time': { value: 'TIME', help: 'Stop at this simulation time, such as 1ms' },
  'assert-level': { choices: ASSERT_LEVELS, help: 'The severity that stops the run (default: failure)' },
  'end-message': { value: 'TEXT', help: 'A failure whose message holds this text is the planned end of the bench' },
  wave: { value: 'FILE', help: 'Write the waveforms to a .vcd or .fst file' },
  coverage: { help: 'Measure statement, branch and toggle coverage' },
  profile: { help: 'Show which processes take the time' },
  run: { value: 'NAME', help: 'Take defaults from this run of the project file' },
  ...DEVICE_OPTIONS,
  ...SOURCE_OPTIONS,
} as const satisfies OptionSpecs;

export const WAVE_OPTIONS = {
  output: { short: 'o', value: 'FILE', help: 'Write the waveforms again, to a .vcd or .fst file' },
} as const satisfies OptionSpecs;

export const SERVE_OPTIONS = {
  port: { value: 'N', help: 'The port on 127.0.0.1 (default: any that is free)' },
} as const satisfies OptionSpecs;

export const COMMANDS: readonly Command[] = [
  defineCommand({
    name: 'open',
    summary: 'Open the workbench; the command may be left out',
    operands: FOLDER,
    options: SERVE_OPTIONS,
    role: 'host',
    examples: [
      ['open', 'as it was left'],
      ['open lab3', 'on the project in a folder'],
    ],
    load: async () => (await import('./open.ts')).open,
  }),
  defineCommand({
    name: 'serve',
    summary: 'Serve the workbench to a browser and print its address',
    operands: FOLDER,
    options: SERVE_OPTIONS,
    role: 'host',
    examples: [
      ['serve', 'as it was left'],
      ['serve lab3 --port 8400', 'for a tunnel made with ssh -L 8400:127.0.0.1:8400'],
    ],
    load: async () => (await import('./serve.ts')).serve,
  }),
  defineCommand({
    name: 'check',
    summary: 'Analyse sources and report their errors',
    operands: PATHS,
    options: CHECK_OPTIONS,
    examples: [
      ['check .', 'every source in this folder'],
      ['check --std 93 alu.vhd', 'one file, strictly as VHDL-93'],
      ['check model --revision RV64', 'a processor specification, in one of its revisions'],
    ],
    load: async () => (await import('./check.ts')).check,
  }),
  defineCommand({
    name: 'sim',
    summary: 'Simulate a VHDL design or a HaSCoL device',
    operands: PATHS,
    options: SIM_OPTIONS,
    role: 'run',
    examples: [
      ['sim .', 'the one test bench in this folder'],
      ['sim src tb --top alu_tb -g width=16', 'a chosen top, with a generic'],
      ['sim . --stop-time 1ms --wave out.vcd', 'one millisecond, with waveforms'],
      ['sim tb --lib util=../util', 'with a second library'],
      ['sim gcd.hascol --stimulus in.csv --cycles 100', 'a HaSCoL device'],
    ],
    load: async () => (await import('./sim.ts')).sim,
  }),
  RTL_COMMAND,
  RUN_COMMAND,
  GEN_COMMAND,
  VERIFY_COMMAND,
  ...TEST_COMMANDS,
  defineCommand({
    name: 'wave',
    summary: 'Read a VCD or FST file; in the workbench, show it',
    operands: { usage: 'FILE', least: 1, most: 1 },
    options: WAVE_OPTIONS,
    role: 'run',
    examples: [
      ['wave dump.fst', 'count its signals and changes'],
      ['wave dump.vcd -o dump.fst', 'convert it'],
    ],
    load: async () => (await import('./wave.ts')).wave,
  }),
];

export function findCommand(name: string | undefined): Command | undefined {
  return COMMANDS.find((command) => command.name === name);
}

export function optionsOf(command: Command): OptionSpecs {
  return { ...command.options, ...COMMON_OPTIONS };
}
