import { dirname, extname, join } from 'node:path';
import { plainLine } from '../../engine/core/format.ts';
import { externalCallIn } from '../../engine/hascol/index.ts';
import {
  describeGraph,
  estimateTiming,
  unwritablePart,
  writeDot,
  writeVerilog,
  writeVhdl,
} from '../../engine/rtl/index.ts';
import { isFolder, writeAtomically } from '../files/disk.ts';
import { designsOf } from '../project/rtl-input.ts';
import { readTimingFile, TIMING_FILE, timingSettings, unmatchedPatterns } from '../project/timing-file.ts';
import { Refusal } from '../refusal.ts';
import { namedValues } from './arguments.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { RtlOptions } from './device-options.ts';
import { reportLines } from './rtl-report.ts';
import { readSources } from './source-input.ts';
import { counted } from './wording.ts';

type Format = NonNullable<Invocation<RtlOptions>['options']['emit']>;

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
  const { options, operands } = invocation;
  const { workspace, terminal } = context;
  const format = formatOf(options);
  const { input, doubts } = await readSources(invocation, context);
  const target = options.output && workspace.resolve(options.output);
  const folder = isFolder(workspace.resolve(operands[0])) ? operands[0] : dirname(operands[0]);
  const timingFile = readTimingFile(
    workspace,
    options.timing ?? join(folder, TIMING_FILE),
    options.timing !== undefined,
  );
  const settings = timingSettings(timingFile);
  const generics = Object.fromEntries(namedValues('-g', options.generic));
  const { graph, findings, diagnostics: found } = await (await designsOf(input)).hardwareOf({ ...options, generics });
  const isHardware = format === 'vhdl' || format === 'verilog';
  const unwritable =
    graph && isHardware
      ? (unwritablePart(graph) ?? (format === 'verilog' ? externalCallIn(graph) : undefined))
      : undefined;
  const diagnostics = [...doubts, ...found, ...(unwritable ? [unwritable] : [])];
  if (!graph || unwritable) return { status: EXIT.badInput, summary: 'The graph was not written.', diagnostics };

  const description = describeGraph(graph, findings);
  const timing = estimateTiming(description, settings);
  const writers = {
    vhdl: (): string => writeVhdl(graph),
    verilog: (): string => writeVerilog(graph),
    json: (): string => `${JSON.stringify({ ...description, timing })}\n`,
    dot: (): string => writeDot(description),
  };
  const text = format && writers[format]();
  if (text && target) {
    const overwritten = input.sources.find(({ source }) => workspace.resolve(source.path) === target);
    if (overwritten && !overwritten.source.text.startsWith('-- Written by Verstak')) {
      throw new Refusal('usage', `${options.output} is one of the sources`, 'Write to another file.');
    }
    writeAtomically(target, text, options.output!);
  } else if (!options.json) {
    terminal.out(
      text ??
        `${reportLines(description, timing)
          .map((line) => plainLine(line))
          .join('\n')}\n`,
    );
  }
  const { statistics, machines, nodes } = description;
  const { registers, operators, depth } = statistics;
  const [clock] = timing.clocks;
  const paths = timing.paths.map((path) => ({
    ...path,
    steps: path.steps.map(({ node, time }) => ({
      name: nodes[node].name,
      op: nodes[node].op,
      location: nodes[node].location,
      time,
    })),
  }));
  return {
    status: EXIT.success,
    summary: `${graph.name}: ${counted(registers, 'register')}, ${counted(operators, 'operator')}, logic depth ${depth}${clock ? `, an estimated ${clock.frequency} MHz` : ''}.`,
    diagnostics: [...diagnostics, ...unmatchedPatterns(timingFile, timing.unmatched)],
    details: {
      top: graph.name,
      ...statistics,
      machines,
      timing: { clocks: timing.clocks, paths },
      ...(target ? { file: options.output } : { text }),
    },
  };
}
