/** Runs a test bench in the simulator, and the extracted graph beside it on the same inputs. Every signal must agree. */
import { SettlingSimulator, type Graph, type Node } from '../../../../engine/rtl/index.ts';
import { LOGIC_CHARACTERS } from '../../../../engine/trace/values.ts';
import type { TraceScope, TraceValue, TraceVariable, TraceWriter } from '../../../../engine/trace/writer.ts';
import { analyseDesign } from '../../../../engine/vhdl/analysis/index.ts';
import { extractGraph, type ExtractionOptions } from '../../../../engine/vhdl/extraction/index.ts';
import { loadStandardLibraries } from '../../../../main/standard-libraries.ts';
import { runVhdl } from '../run.ts';

const libraries = loadStandardLibraries();

export function designOf(texts: string | string[]) {
  const sources = [texts]
    .flat()
    .map((text, index) => ({ source: { path: `test${index || ''}.vhd`, text }, library: 'work' }));
  const { design, diagnostics } = analyseDesign({ sources, libraries });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.message}\n${error.location?.lineText}`);
  return design;
}

export function extracted(texts: string | string[], options?: ExtractionOptions) {
  const { graph, ...rest } = extractGraph(designOf(texts), options);
  if (!graph) throw new Error(rest.diagnostics[0].message);
  return { graph, ...rest };
}

/** The bits of a value, with `x` where the simulation has neither 0 nor 1. */
function bitsOf({ type }: TraceVariable, value: TraceValue, width: number) {
  const text =
    type.kind === 'logic'
      ? LOGIC_CHARACTERS[Number(value)]
      : typeof value === 'string' && type.kind === 'vector'
        ? value
        : BigInt.asUintN(width, BigInt(value)).toString(2);
  return text.padStart(width, '0').replaceAll('L', '0').replaceAll('H', '1').replace(/[^01]/g, 'x');
}

class Lockstep implements TraceWriter {
  comparedBits = 0;
  readonly differences: string[] = [];
  private readonly graph: Graph;
  private readonly simulator: SettlingSimulator;
  private readonly from: number;
  private readonly items = new Map<string, TraceScope | TraceVariable>();
  private values: TraceValue[] = [];
  /** As they were at the end of the instant before. */
  private settled: TraceValue[] = [];
  private sources: { node: Node; variable: TraceVariable }[] = [];
  private watched: { name: string; node: Node; start: number; width: number; variable: TraceVariable }[] = [];
  private clockCount = 0;
  private time = -1;

  constructor(graph: Graph, from: number) {
    this.graph = graph;
    this.from = from;
    this.simulator = new SettlingSimulator(graph);
  }

  declare(roots: readonly TraceScope[]) {
    const visit = (item: TraceScope | TraceVariable, path: string) => {
      this.items.set(path, item);
      if (item.kind !== 'variable') for (const child of item.children) visit(child, `${path}/${child.name}`);
    };
    visit(roots[0], roots[0].name);
    const { extracted, probes, inputs, updates, writes } = this.graph;
    const { nets, tracePath, boxes } = extracted!;
    this.watched = nets.flatMap(({ name, trace }, index) => {
      const item = trace && this.items.get([...tracePath, ...trace].join('/'));
      if (trace && !item) throw new Error(`the trace has no ${name}`);
      // A trace shows the whole net on a port that is only one of its drivers.
      if (item?.kind === 'variable' && item.direction === 'out' && probes[index].op === 'tristate') return [];
      // An array of booleans is one vector in the graph, and its elements in a trace.
      const parts = item?.kind === 'variable' ? [item] : ((item?.children ?? []) as TraceVariable[]);
      const width = probes[index].width / parts.length;
      return parts.map((variable, offset) => ({ name, node: probes[index], start: offset * width, width, variable }));
    });
    const clocks = new Set([...updates, ...writes].map(({ clock }) => clock?.node));
    this.sources = [...inputs, ...boxes.flatMap(({ outputs }) => outputs)]
      .map((node) => ({ node, variable: this.watched.find(({ name }) => name === node.name)!.variable }))
      .sort((a, b) => Number(clocks.has(b.node)) - Number(clocks.has(a.node)));
    this.clockCount = this.sources.filter(({ node }) => clocks.has(node)).length;
  }

  advance(time: number | bigint) {
    if (this.time >= 0) this.endInstant();
    this.time = Number(time);
  }

  change(channel: number, value: TraceValue) {
    this.values[channel] = value;
  }

  finish() {
    this.endInstant();
  }

  /** The signals are compared just before the inputs change, by when any delays in the design have passed. */
  private endInstant() {
    const { simulator, sources, values, settled } = this;
    if (sources.some(({ variable }) => values[variable.channel] !== settled[variable.channel])) {
      if (settled.length > 0 && this.time > this.from) this.compare();
      // A bench that changes a signal in the instant of a clock edge does so because of the edge.
      for (const group of settled.length > 0
        ? [sources.slice(0, this.clockCount), sources.slice(this.clockCount)]
        : [sources]) {
        for (const { node, variable } of group)
          simulator.set(
            node,
            BigInt(`0b${bitsOf(variable, values[variable.channel], node.width).replaceAll('x', '0')}`),
          );
        if (!simulator.settle()) this.differences.push(`the graph oscillates at ${this.time} fs`);
      }
    }
    this.settled = [...values];
  }

  private compare() {
    for (const { name, node, start, width, variable } of this.differences.length === 0 ? this.watched : []) {
      const expected = bitsOf(variable, this.settled[variable.channel], width);
      const found = this.simulator
        .get(node)
        .toString(2)
        .padStart(node.width, '0')
        .slice(start, start + width);
      this.comparedBits += expected.replaceAll('x', '').length;
      if ([...expected].some((digit, index) => digit !== 'x' && digit !== found[index])) {
        this.differences.push(
          `${name} is ${expected} in the simulator and ${found} in the graph, before ${this.time / 1e6} ns`,
        );
      }
    }
  }
}

export interface LockstepOptions extends ExtractionOptions {
  /** In nanoseconds: until a reset has cleared them, registers are `U` in the simulator and 0 in the graph. */
  readonly from?: number;
}

export function inLockstep(texts: string | string[], options: LockstepOptions = {}) {
  const extraction = extracted(texts, options);
  const lockstep = new Lockstep(extraction.graph, (options.from ?? 0) * 1e6);
  const { generics } = options;
  const run = runVhdl(texts, { top: extraction.graph.extracted!.tracePath[0], generics, trace: lockstep });
  const error = run.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`${error.message}\n${error.location?.lineText}`);
  return { ...extraction, differences: lockstep.differences, comparedBits: lockstep.comparedBits };
}
