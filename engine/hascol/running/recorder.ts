/** Writes a run as a trace: the channels and registers of the source, and the stages of its pipelines. */
import { locate } from '../../core/source.ts';
import { CYCLE_TIME, NETS_SCOPE, NO_CAUSE, PIPELINES_SCOPE, STAGE_STATES } from '../../trace/device-layout.ts';
import type { TraceScope, TraceType, TraceValue, TraceVariable, TraceWriter } from '../../trace/writer.ts';
import { nameGraph, Simulator, type Graph, type Memory, type Node } from '../../rtl/index.ts';
import { channelNodes, storageNodes, type Device, type ProbedGraph } from '../device.ts';
import type { Pipeline, Stage } from '../lowering/stages.ts';
import type { Storage } from '../lowering/storage.ts';
import { BOOL, isSigned, offsetOf, type Type } from '../typing/types.ts';

/** Of a larger memory, only these first words are traced. */
const MOST_TRACED_WORDS = 256;
const [LOGIC_0, LOGIC_1] = [2, 3];

type Item = TraceScope | TraceVariable;

export function recordedNodes({ design, occupied }: Device): Node[] {
  return [
    ...design.channels.flatMap(channelNodes),
    ...design.channels.flatMap(({ senders }) => senders.flatMap(({ link }) => [link.valid, link.commit])),
    ...storageNodes(design),
    ...[...occupied].flatMap(([stage, node]) => [node, stage.link.commit, stage.serial]),
  ];
}

export class Recorder {
  private readonly writer: TraceWriter;
  private readonly device: Device;
  private readonly probed: ProbedGraph;
  private readonly simulator: Simulator;
  private readonly samplers: (() => TraceValue)[] = [];
  private readonly last: TraceValue[] = [];
  /** Memories are sampled before a step writes them. */
  private readonly words: { readonly memory: Memory; readonly address: number; value: bigint }[] = [];
  private readonly causes = new Map<Stage, string | undefined>();
  /** The hardware itself, run beside the probed graph so that each of its nodes has a value to show. */
  private readonly twin?: { readonly graph: Graph; readonly simulator: Simulator };

  constructor(writer: TraceWriter, device: Device, probed: ProbedGraph, simulator: Simulator, withNets: boolean) {
    this.writer = writer;
    this.device = device;
    this.probed = probed;
    this.simulator = simulator;
    const { channels, storages, pipelines } = device.design;
    const blocks = new Map<string, Item[]>([['', [this.variable('clk', { kind: 'logic' }, () => LOGIC_1)]]]);
    function place(name: string, make: (leaf: string) => Item): void {
      const dot = name.lastIndexOf('.');
      const block = name.slice(0, Math.max(0, dot));
      if (!blocks.has(block)) {
        blocks.set(block, []);
        place(block, (leaf) => ({ kind: 'instance', name: leaf, children: blocks.get(block)! }));
      }
      blocks.get(block)!.push(make(name.slice(dot + 1)));
    }
    for (const channel of channels) {
      const { valid, ready, commit, types, values } = channel;
      const bits = Object.entries({ valid, ready, commit }).map(([name, node]) =>
        this.typed(name, BOOL, () => this.valueOf(node)),
      );
      const data = values.map((node, index) =>
        this.typed(`data${types.length > 1 ? index : ''}`, types[index], () => this.valueOf(node)),
      );
      place(channel.name, (name) => ({ kind: 'record', name, children: [...bits, ...data] }));
    }
    for (const storage of storages) place(storage.name, (name) => this.stored(name, storage));

    const roots: TraceScope[] = [{ kind: 'instance', name: device.name, children: blocks.get('')! }];
    const names = new Map<string, number>();
    const scopes = pipelines.map((pipeline) => {
      const count = names.set(pipeline.name, (names.get(pipeline.name) ?? 0) + 1).get(pipeline.name)!;
      return this.pipeline(count > 1 ? `${pipeline.name}_${count}` : pipeline.name, pipeline);
    });
    roots.push({ kind: 'instance', name: PIPELINES_SCOPE, children: scopes });
    if (withNets) {
      const graph = device.hardware;
      const nets = graph.nodes.filter(({ op }) => op !== 'const');
      const twin = (this.twin = { graph, simulator: new Simulator(graph, nets) });
      const naming = nameGraph(graph);
      const children = nets.map((node) =>
        this.typed(naming.of(node), node.width === 1 ? BOOL : { kind: 'bits', width: node.width }, () =>
          twin.simulator.get(node),
        ),
      );
      roots.push({ kind: 'instance', name: NETS_SCOPE, children });
    }
    writer.declare(roots);
  }

  /** Takes the place of the simulator's own step. */
  step(cycle: number): void {
    const { writer, simulator, twin, last } = this;
    for (const word of this.words) word.value = simulator.wordOf(word.memory, word.address);
    simulator.step();
    twin?.graph.inputs.forEach((input, index) =>
      twin.simulator.set(input, simulator.get(this.probed.graph.inputs[index])),
    );
    twin?.simulator.step();
    this.causes.clear();
    writer.advance(cycle * CYCLE_TIME);
    this.samplers.forEach((sample, channel) => {
      const value = sample();
      if (value !== last[channel]) writer.change(channel, (last[channel] = value));
    });
    writer.advance((cycle + 0.5) * CYCLE_TIME);
    writer.change(0, (last[0] = LOGIC_0));
  }

  finish(cycles: number): void {
    this.writer.finish(cycles * CYCLE_TIME);
  }

  private valueOf(node: Node): bigint {
    return this.simulator.get(this.probed.imageOf(node));
  }

  private variable(name: string, type: TraceType, sample: () => TraceValue): TraceVariable {
    return { kind: 'variable', name, type, channel: this.samplers.push(sample) - 1 };
  }

  private typed(name: string, type: Type, bits: () => bigint): Item {
    const { width } = type;
    if (type.kind === 'bool') return this.variable(name, { kind: 'logic' }, () => (bits() ? LOGIC_1 : LOGIC_0));
    if ('fields' in type) {
      const children = type.fields.map((field, index) => {
        const offset = BigInt(offsetOf(type, index));
        return this.typed(field.name, field.type, () => BigInt.asUintN(field.type.width, bits() >> offset));
      });
      return { kind: 'record', name, children };
    }
    const sample = width <= 32 ? (): number => Number(bits()) : (): string => bits().toString(2).padStart(width, '0');
    return this.variable(name, { kind: 'vector', left: width - 1, right: 0, signed: isSigned(type) }, sample);
  }

  private stored(name: string, { type, place }: Storage): Item {
    if ('op' in place || type.kind !== 'array') return this.typed(name, type, () => this.valueOf(place as Node));
    const children = place.initial.slice(0, MOST_TRACED_WORDS).map((value, address) => {
      const word = { memory: place, address, value };
      // A memory that is never written may have been folded away.
      if (this.probed.graph.memories.includes(place)) this.words.push(word);
      return this.typed(`[${address}]`, type.element, () => word.value);
    });
    return { kind: 'array', name, children };
  }

  private stateOf(stage: Stage): (typeof STAGE_STATES)[number] {
    if (!this.valueOf(this.device.occupied.get(stage)!)) return 'empty';
    return this.valueOf(stage.link.commit) ? 'moving' : 'stalled';
  }

  /** The channel that a stalled stage sends on in vain, or else the one that holds up the stages after it. */
  private causeOf(start: Stage): string | undefined {
    const reached = new Set([start]);
    let cause: string | undefined;
    for (const stage of reached) {
      cause =
        this.causes.get(stage) ??
        stage.sends.find(({ link }) => this.valueOf(link.valid) && !this.valueOf(link.commit))?.channel.name;
      if (cause) break;
      for (const next of stage.next) if (this.stateOf(next) === 'stalled') reached.add(next);
    }
    this.causes.set(start, cause);
    return cause;
  }

  private pipeline(name: string, { stages }: Pipeline): TraceScope {
    const literals = [NO_CAUSE, ...new Set(stages.flatMap(({ sends }) => sends.map(({ channel }) => channel.name)))];
    // Later stages are sampled first, so that each finds the cause of the next one ready.
    const children = stages.toReversed().map((stage, fromEnd): TraceScope => {
      const { line } = locate(stage.span);
      const cause = (): number =>
        this.stateOf(stage) === 'stalled' ? literals.indexOf(this.causeOf(stage) ?? NO_CAUSE) : 0;
      return {
        kind: 'record',
        name: `${stage.kind}${stages.length - 1 - fromEnd}`,
        children: [
          this.variable('state', { kind: 'enumeration', literals: STAGE_STATES }, () =>
            STAGE_STATES.indexOf(this.stateOf(stage)),
          ),
          this.variable('message', { kind: 'integer', bits: 32 }, () => Number(this.valueOf(stage.serial))),
          this.variable('cause', { kind: 'enumeration', literals }, cause),
          this.variable('line', { kind: 'integer', bits: 32 }, () => line),
        ],
      };
    });
    return { kind: 'instance', name, children: children.reverse() };
  }
}
