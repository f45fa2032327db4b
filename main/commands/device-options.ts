/** The options of `sim` for a HaSCoL device, and the `rtl` command. */
import { defineCommand, type Command, type OptionSpecs } from './command.ts';
import { SOURCE_OPTIONS } from './source-options.ts';

export const DEVICE_OPTIONS = {
  stimulus: { value: 'FILE', help: 'HaSCoL: a CSV table of input messages (default: NAME.csv beside the device)' },
  cycles: { value: 'N', help: 'HaSCoL: how many cycles to run (default: until it is at rest)' },
  lossy: { help: 'HaSCoL: offer each input message for one cycle only' },
} as const satisfies OptionSpecs;

const RTL_OPTIONS = {
  top: { value: 'NAME', help: 'The entity or device (default: the only one, or the one that the test bench holds)' },
  generic: { short: 'g', value: 'NAME=VALUE', repeatable: true, help: 'Set a generic of the top' },
  timing: { value: 'FILE', help: 'The delay table and timing exceptions (default: timing.json beside the sources)' },
  emit: {
    choices: ['vhdl', 'verilog', 'json', 'dot'],
    help: 'Write the graph in this form (default: by the ending of -o)',
  },
  output: { short: 'o', value: 'FILE', help: 'Write to a file in place of standard output' },
  lossy: { help: 'HaSCoL: build for senders that offer each message for one cycle only' },
} as const satisfies OptionSpecs;

export type RtlOptions = typeof RTL_OPTIONS & typeof SOURCE_OPTIONS;

export const RTL_COMMAND: Command = defineCommand<RtlOptions>({
  name: 'rtl',
  summary: 'Build the RTL graph of a design, report its cost, state machines and timing, and write it out',
  operands: { usage: 'PATH...', least: 1, most: Infinity },
  options: { ...RTL_OPTIONS, ...SOURCE_OPTIONS },
  examples: [
    ['rtl . --top uart_rx', 'cost, design checks, state machines and the critical path'],
    ['rtl gcd.hascol -o gcd.vhd', 'synthesizable VHDL-93'],
    ['rtl . --top gcd --emit verilog', 'Verilog, on standard output'],
  ],
  load: async () => (await import('./rtl.ts')).rtl,
});
