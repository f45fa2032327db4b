/** From a source to a device: its graph, and the places in the graph that stand for things in the source. */
import { diagnose, hasErrors, relatedPlace, type Diagnostic } from '../core/diagnostic.ts';
import type { SourceText } from '../core/source.ts';
import {
  assemble,
  nameGraph,
  optimise,
  solveCycles,
  type BadCycle,
  type Graph,
  type Node,
  type Output,
} from '../rtl/index.ts';
import { Design } from './lowering/blocks.ts';
import type { Channel } from './lowering/channels.ts';
import type { Stage } from './lowering/stages.ts';
import { MESSAGES } from './messages.ts';
import { parseDevice } from './syntax/parser.ts';

const MOST_SHOWN_SIGNALS = 12;

export interface CompileOptions {
  /** The senders outside offer each message for one cycle only, as `inform` does, so the device must keep it. */
  readonly lossy?: boolean;
}

/** An `in` or `out` channel, by the positions of its signals among the inputs and the outputs of the graph. */
export interface Port {
  readonly channel: Channel;
  readonly direction: 'in' | 'out';
  readonly valid: number;
  readonly values: readonly number[];
  readonly ready: number;
}

function connectPorts(
  { circuit, ports: endpoints }: Design,
  { lossy }: CompileOptions,
): { ports: Port[]; inputs: Node[]; outputs: Output[] } {
  const { b } = circuit;
  const inputs: Node[] = [];
  const outputs: Output[] = [];
  const ports = endpoints.map(({ channel, direction }): Port => {
    const { name, origin } = channel;
    const input = (signal: string, width: number, control: boolean): number =>
      inputs.push(b.input(signal, width, control)) - 1;
    const output = (signal: string, node: Node): number => outputs.push({ name: signal, node, origin }) - 1;
    b.origin = origin;
    if (direction === 'out') {
      const ready = input(`${name}.ready`, 1, true);
      channel.addOutsideReader({ ready: inputs[ready], commit: inputs[ready] });
      const valid = output(`${name}.valid`, channel.valid);
      return {
        channel,
        direction,
        ready,
        valid,
        values: channel.values.map((wire, index) => output(channel.valueName(index), wire)),
      };
    }
    const valid = input(`${name}.valid`, 1, true);
    const values = channel.types.map(({ width }, index) => input(channel.valueName(index), width, false));
    channel.addSender({
      span: origin.span!,
      port: 0,
      link: circuit.link(inputs[valid]),
      values: values.map((index) => inputs[index]),
      steady: lossy ? b.low : b.high,
    });
    return { channel, direction: 'in', valid, values, ready: output(`${name}.ready`, channel.commit) };
  });
  return { ports, inputs, outputs };
}

function warnings({ channels }: Design): Diagnostic[] {
  return channels.flatMap(({ name, origin, senders, readers, byHand }) => {
    if (senders.length === 0 && readers.length > 0) return diagnose('warning', MESSAGES.noSender(name), origin.span);
    const send = senders.find(({ stage }) => stage);
    return send && readers.length + byHand.commit.length === 0
      ? diagnose('warning', MESSAGES.noReader(name), send.span)
      : [];
  });
}

function cycleError({ fault, path }: BadCycle, { channels }: Design): Diagnostic {
  const signals = path.filter(({ op, name }) => op === 'wire' && name !== undefined).slice(0, MOST_SHOWN_SIGNALS);
  const names = signals.map(({ name }) => name!);
  const places = signals.map(({ name, origin }) => {
    const channel = channels.find((each) => name!.slice(0, name!.lastIndexOf('.')) === each.name);
    const isAnswer = /\.(ready|commit|taken)$/.test(name!);
    const span = name!.endsWith('.offered')
      ? origin.span
      : ((isAnswer ? channel?.readers[0] : channel?.senders[0])?.span ?? origin.span);
    return { span, text: channel ? `${name} comes from here` : `${name} says whether this stage can take a message` };
  });
  const span = places[0]?.span ?? path.find(({ origin }) => origin.span)?.origin.span;
  if (fault === 'too-large')
    return diagnose('error', MESSAGES.limit('the logic that solves this cycle', 2_000_000), span);
  const message = fault === 'data' ? MESSAGES.dataCycle : MESSAGES.nonMonotoneCycle;
  return diagnose(
    'error',
    message([...names, names[0]].join(' -> ')),
    span,
    places.map((place) => relatedPlace(place.text, place.span)),
  );
}

/** A graph in which the nodes of the lowered design can still be found. */
export interface ProbedGraph {
  readonly graph: Graph;
  /** Undefined for a node that was not asked for. */
  imageOf(node: Node): Node;
}

export class Device {
  readonly design: Design;
  readonly ports: readonly Port[];
  /** Whether each stage has a message. */
  readonly occupied: ReadonlyMap<Stage, Node>;
  /** Without cycles or wires, but not yet optimised. */
  readonly solved: Graph;
  private readonly probes: ReadonlyMap<Node, number>;
  private optimised?: Graph;

  constructor(
    design: Design,
    ports: readonly Port[],
    occupied: ReadonlyMap<Stage, Node>,
    solved: Graph,
    probes: readonly Node[],
  ) {
    this.design = design;
    this.ports = ports;
    this.occupied = occupied;
    this.solved = solved;
    this.probes = new Map(probes.map((node, index) => [node, index]));
  }

  /** The name of its entity or module. */
  get name(): string {
    return nameGraph({ ...this.solved, nodes: [], updates: [] }).design;
  }

  /** The hardware. A device without `out` channels keeps its registers, since they are all that it has to show. */
  get hardware(): Graph {
    const isSilent = this.ports.every(({ direction }) => direction === 'in');
    return (this.optimised ??= this.probed(isSilent ? storageNodes(this.design) : []).graph);
  }

  probed(nodes: readonly Node[]): ProbedGraph {
    const wanted = [...new Set(nodes)];
    const graph = optimise(
      assemble({ ...this.solved, probes: wanted.map((node) => this.solved.probes[this.probes.get(node)!]) }),
    );
    const images = new Map(wanted.map((node, index) => [node, graph.probes[index]]));
    return { graph, imageOf: (node) => images.get(node)! };
  }
}

/** A node for each register, and one that keeps each memory alive. */
export function storageNodes({ storages }: Design): Node[] {
  return storages.map((storage) => ('op' in storage.place ? storage.place : storage.word(0)));
}

export function channelNodes({ valid, ready, commit, values }: Channel): Node[] {
  return [valid, ready, commit, ...values];
}

/** What the deadlock report looks at. */
export function waitNodes({ senders, readers, valid }: Channel): Node[] {
  return [
    valid,
    ...senders.flatMap(({ link }) => [link.valid, link.commit]),
    ...readers.flatMap(({ wait }) => (wait ? [wait.reached, wait.condition] : [])),
  ];
}

export interface Compilation {
  readonly diagnostics: Diagnostic[];
  /** Absent after an error. */
  readonly device?: Device;
}

export function compileHascol(source: SourceText, options: CompileOptions = {}): Compilation {
  const diagnostics: Diagnostic[] = [];
  const items = parseDevice(source, diagnostics);
  if (hasErrors(diagnostics)) return { diagnostics };
  const design = new Design(items, diagnostics);
  if (hasErrors(diagnostics)) return { diagnostics };

  const { circuit, channels, storages, pipelines } = design;
  const { b, updates, writes } = circuit;
  const { ports, inputs, outputs } = connectPorts(design, options);
  for (const part of [...channels, ...storages]) part.connect();
  const stages = pipelines.flatMap((pipeline) => pipeline.stages);
  const occupied = new Map(
    stages.map((stage) => [
      stage,
      stage.kind === 'start' ? b.any([...stage.activity, circuit.busy(stage.link)]) : stage.link.valid,
    ]),
  );
  const probes = [
    ...channels.flatMap((channel) => [...channelNodes(channel), ...waitNodes(channel)]),
    ...storageNodes(design),
    ...stages.flatMap((stage) => [occupied.get(stage)!, stage.link.commit, stage.serial]),
  ];
  const name = source.path.replace(/^.*[\\/]|\.[^.]*$/g, '');
  const solved = solveCycles(assemble({ name, inputs, outputs, updates, writes, probes }));
  if ('fault' in solved) return { diagnostics: [cycleError(solved, design)] };
  return { diagnostics: warnings(design), device: new Device(design, ports, occupied, solved, probes) };
}
