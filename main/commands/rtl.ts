import { extname } from 'node:path';
import { externalCallIn } from '../../engine/hascol/index.ts';
import { describeGraph, statisticsOf, writeDot, writeVerilog, writeVhdl, type Graph } from '../../engine/rtl/index.ts';
import { writeAtomically } from '../files/disk.ts';
import { hardwareOf } from '../project/rtl-input.ts';
import { Refusal } from '../refusal.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { RtlOptions } from './device-options.ts';
import { readSources } from './source-input.ts';
import { counted } from './wording.ts';

const WRITERS = {
  vhdl: writeVhdl,
  verilog: writeVerilog,
  json: (graph: Graph): string => `${JSON.stringify(describeGraph(graph))}\n`,
  dot: (graph: Graph): string => writeDot(describeGraph(graph)),
};
type Format = keyof typeof WRITERS;
const ENDINGS: Readonly<Record<string, Format>> = {
  '.vhd': 'vhdl',
  '.vhdl': 'vhdl',
  '.v': 'verilog',
  '.json': 'json',
  '.dot': 'dot',
  '.gv': 'dot',
};

function formatOf({ emit, output }: Invocation<RtlOptions>['options']): Format | undefined {
  if (emit || output === undefined) return emit;
  const format = ENDINGS[extname(output).toLowerCase()];
  if (format) return format;
  throw new Refusal(
    'usage',
    `the ending of "${output}" does not say what to write`,
    'Add --emit vhdl, verilog, json or dot.',
  );
}

export async function rtl(invocation: Invocation<RtlOptions>, context: CommandContext): Promise<Outcome> {
  const { options } = invocation;
  const { workspace, terminal } = context;
  const format = formatOf(options);
  const { input, doubts } = await readSources(invocation, context);
  const target = options.output && workspace.resolve(options.output);
  const { graph, diagnostics: found } = await hardwareOf(input, options);
  const unwritable = graph && format === 'verilog' ? externalCallIn(graph) : undefined;
  const diagnostics = [...doubts, ...found, ...(unwritable ? [unwritable] : [])];
  if (!graph || unwritable) return { status: EXIT.badInput, summary: 'The graph was not written.', diagnostics };

  const text = format && WRITERS[format](graph);
  if (text && target) {
    const overwritten = input.sources.find(({ source }) => workspace.resolve(source.path) === target);
    if (overwritten && !overwritten.source.text.startsWith('-- Written by Verstak')) {
      throw new Refusal('usage', `${options.output} is one of the sources`, 'Write to another file.');
    }
    writeAtomically(target, text, options.output!);
  } else if (text && !options.json) {
    terminal.out(text);
  }
  const statistics = statisticsOf(graph);
  const { registers, registerBits, memories, memoryBits, operators, operatorsByKind, depth } = statistics;
  if (!format && !options.json) {
    const kinds = Object.entries(operatorsByKind).map(([kind, count]) => `${count} ${kind}`);
    terminal.out(`registers    ${registers} (${counted(registerBits, 'bit')})\n`);
    terminal.out(`memories     ${memories} (${counted(memoryBits, 'bit')})\n`);
    terminal.out(`operators    ${operators}${kinds.length > 0 ? ` (${kinds.join(', ')})` : ''}\n`);
    terminal.out(`logic depth  ${depth}\n`);
  }
  return {
    status: EXIT.success,
    summary: `${graph.name}: ${counted(registers, 'register')}, ${counted(operators, 'operator')}, logic depth ${depth}.`,
    diagnostics,
    details: { top: graph.name, ...statistics, ...(target ? { file: options.output } : { text }) },
  };
}
