/** A graph as plain data, for JSON, DOT, the timing estimate and the window. */
import { locate, type Location, type Span } from '../../core/source.ts';
import { NETS_SCOPE } from '../../trace/device-layout.ts';
import { Clocks } from '../clocks.ts';
import type { Check, Finding } from '../findings.ts';
import type { Clock, Graph, Memory, Net, Node, Operation, Origin, Output, Update } from '../graph.ts';
import { findMachines } from '../machines.ts';
import { statisticsOf, type Statistics } from '../statistics.ts';
import { nameGraph } from './names.ts';
import { steeringNodes, valueNamesIn } from './roles.ts';

/** A `cut` stands where a combinational loop is broken, or for a signal that nothing drives. */
export type NodeKind =
  | 'input'
  | 'output'
  | 'constant'
  | 'register'
  | 'latch'
  | 'memory'
  | 'multiplexer'
  | 'tristate'
  | 'operator'
  | 'wiring'
  | 'box'
  | 'cut';

export type Place = Omit<Location, 'lineText'>;

export interface DescribedNode {
  /** Its position among the nodes. Logic comes after its operands. */
  readonly id: number;
  readonly kind: NodeKind;
  readonly op: Operation | NonNullable<Update['unclocked']> | 'output' | 'memory' | 'box';
  /** As in the VHDL source, with its instance's path; for HaSCoL, as in the written VHDL. */
  readonly name?: string;
  /** Short text for a drawing. */
  readonly label: string;
  /** The signal that a piece of logic gives. */
  readonly caption?: string;
  readonly width: number;
  readonly control: boolean;
  /** In decimal: a constant's value, a register's initial value or a slice's lowest bit. */
  readonly value?: string;
  readonly words?: number;
  readonly clock?: {
    readonly name: string;
    readonly domain: string;
    readonly falling: boolean;
    readonly isImplied?: boolean;
  };
  readonly reset?: { readonly name?: string; readonly asynchronous: boolean; readonly value?: string };
  /** Why a box is one. */
  readonly reason?: string;
  readonly scope: readonly string[];
  /** Where a trace of this design has its value. */
  readonly trace?: readonly string[];
  /** It is only some bits of what `trace` names. */
  readonly isPart?: boolean;
  readonly location?: Place;
}

export interface DescribedEdge {
  readonly from: number;
  readonly to: number;
  /** The position of an operand, or the part that it plays. */
  readonly role: string;
  readonly width: number;
  readonly control: boolean;
  /** What the source calls the constant that it carries. */
  readonly constant?: string;
}

/** A signal of a VHDL source. Several can be one node. */
export interface DescribedSignal {
  readonly name: string;
  readonly node: number;
  /** Its declaration, and then its assignments. */
  readonly locations: readonly Place[];
}

export interface DescribedFinding {
  readonly check: Check;
  readonly message: string;
  readonly location?: Place;
  readonly nodes: readonly number[];
}

export interface DescribedMachine {
  readonly node: number;
  readonly name: string;
  /** The values are in decimal. */
  readonly states: readonly { readonly name: string; readonly value: string }[];
  /** This, `from` and `to` are positions among the states. */
  readonly initial: number;
  readonly transitions: readonly {
    readonly from: number;
    readonly to: number;
    readonly condition: string;
    readonly location?: Place;
  }[];
}

export interface GraphDescription {
  readonly version: 1;
  readonly name: string;
  /** The first root of a trace of this design. */
  readonly traceRoot: string;
  readonly nodes: readonly DescribedNode[];
  readonly edges: readonly DescribedEdge[];
  readonly signals: readonly DescribedSignal[];
  readonly machines: readonly DescribedMachine[];
  readonly findings: readonly DescribedFinding[];
  readonly statistics: Statistics;
}

const KINDS: Partial<Record<Operation, NodeKind>> = {
  input: 'input',
  const: 'constant',
  register: 'register',
  mux: 'multiplexer',
  tristate: 'tristate',
  concat: 'wiring',
  slice: 'wiring',
  zext: 'wiring',
  sext: 'wiring',
};
const LABELS: Partial<Record<Operation, string>> = {
  add: '+',
  sub: '−',
  mul: '×',
  udiv: '÷',
  sdiv: '÷',
  urem: '%',
  srem: '%',
  eq: '=',
  ult: '<',
  slt: '<',
  shl: '<<',
  lshr: '>>',
  ashr: '>>',
  concat: '++',
  tristate: '',
};

const IMPLIED_CLOCK = { name: 'clk', domain: 'clk', falling: false, isImplied: true };
const STEERING_ROLES = new Set(['select', 'enable', 'clock', 'reset']);

function labelOf(node: Node, name: string): string {
  if (node.op === 'const') return node.value < 65_536 ? String(node.value) : `0x${node.value.toString(16)}`;
  if (node.op === 'slice') return `[${node.width === 1 ? '' : `${Number(node.value) + node.width - 1}:`}${node.value}]`;
  if (node.op === 'input' || node.op === 'register') return name;
  return node.callee?.path ?? LABELS[node.op] ?? node.op;
}

function placeAt(span: Span | undefined): Place | undefined {
  if (!span) return undefined;
  const { lineText, ...place } = locate(span);
  return place;
}

function placeOf({ scope, span }: Origin): Pick<DescribedNode, 'scope' | 'location'> {
  return { scope, location: placeAt(span) };
}

function roleOf({ op }: Node, index: number): string {
  return op === 'mux' ? ['select', 'then', 'else'][index] : op === 'tristate' && index === 0 ? 'enable' : String(index);
}

class Describer {
  readonly nodes: DescribedNode[] = [];
  readonly edges: DescribedEdge[] = [];
  readonly described = new Map<Node | Memory, DescribedNode>();
  readonly designName: string;
  private readonly graph: Graph;
  private readonly clocks: Clocks;
  private readonly nameOf: (item: Node | Output | Memory) => string;
  private readonly netsOf: ReadonlyMap<Node, readonly Net[]>;
  private readonly updateOf: ReadonlyMap<Node, Update>;
  private readonly valueNames: ReadonlyMap<Node, Net['valueNames']>;
  private readonly steering?: ReadonlySet<Node>;

  constructor(graph: Graph) {
    const { extracted, probes, updates } = graph;
    const naming = extracted ? undefined : nameGraph(graph);
    const netsOf = new Map<Node, Net[]>();
    extracted?.nets.forEach((net, index) => netsOf.set(probes[index], [...(netsOf.get(probes[index]) ?? []), net]));
    this.graph = graph;
    this.clocks = new Clocks(graph);
    this.designName = naming?.design ?? graph.name;
    this.nameOf = naming?.of ?? ((item) => item.name ?? `${(item as Node).op}_${this.nodes.length}`);
    this.netsOf = netsOf;
    this.valueNames = valueNamesIn(graph);
    this.updateOf = new Map(updates.map((update) => [update.register, update]));
    this.steering = extracted && steeringNodes(graph);
  }

  describe(): void {
    const { graph, described } = this;
    const boxes = (graph.extracted?.boxes ?? []).map(({ label, reason, origin, outputs, inputs }) => {
      const name = [...origin.scope, label].join('.');
      const box = this.add({
        kind: 'box',
        op: 'box',
        name,
        label,
        reason,
        width: 0,
        control: false,
        ...placeOf(origin),
      });
      for (const output of outputs) described.set(output, box);
      return { box, inputs };
    });
    const writesOf = Map.groupBy(graph.writes, ({ memory }) => memory);
    for (const memory of graph.memories) this.addMemory(memory, writesOf.get(memory)?.[0]);
    for (const node of graph.nodes) if (node.op !== 'opaque') this.addNode(node);
    for (const { register, enable, next, clock, reset, unclocked } of graph.updates) {
      const target = described.get(register)!;
      if (unclocked === 'undriven') continue;
      this.connect(next, target, 'next', register);
      if (enable.op !== 'const' || !enable.value) this.connect(enable, target, 'enable');
      if (clock) this.connect(clock.node, target, 'clock');
      if (reset) this.connect(reset.active, target, 'reset');
      if (reset && reset.value.op !== 'const') this.connect(reset.value, target, 'reset value');
    }
    for (const write of graph.writes) {
      const target = described.get(write.memory)!;
      for (const role of ['enable', 'address', 'data'] as const) this.connect(write[role], target, role);
      if (write.clock) this.connect(write.clock.node, target, 'clock');
    }
    for (const { box, inputs } of boxes) inputs.forEach((input, index) => this.connect(input, box, String(index)));
    for (const output of graph.outputs) this.addOutput(output);
  }

  private add(node: Omit<DescribedNode, 'id'>): DescribedNode {
    const { nodes } = this;
    return nodes[nodes.push({ id: nodes.length, ...node }) - 1];
  }

  private connect(source: Node | Memory, target: DescribedNode, role: string, user?: Node): void {
    const constant =
      user && 'op' in source && source.op === 'const' ? this.valueNames.get(user)?.get(source.value) : undefined;
    const { id, control } = this.described.get(source)!;
    const steers = this.steering ? STEERING_ROLES.has(role) || (target.control && source.width === 1) : control;
    this.edges.push({ from: id, to: target.id, role, width: source.width, control: steers, constant });
  }

  private shortName(name: string, { scope }: Origin): string {
    const prefix = scope.map((part) => `${part}.`).join('');
    return this.graph.extracted && name.startsWith(prefix) ? name.slice(prefix.length) : name;
  }

  private clockOf(clock: Clock | undefined): DescribedNode['clock'] {
    if (!this.graph.extracted) return IMPLIED_CLOCK;
    const line = this.clocks.of(clock);
    return line && { name: line.name ?? 'gated', domain: line.domain, falling: line.falling };
  }

  private traceOf(net: Net | undefined): string[] | undefined {
    return net?.trace && [...this.graph.extracted!.tracePath, ...net.trace];
  }

  private addMemory(memory: Memory, write?: { readonly clock?: Clock }): void {
    const { width, origin, initial } = memory;
    const name = this.nameOf(memory);
    const label = `${this.shortName(name, origin)}[${initial.length}]`;
    const details = { width, words: initial.length, control: false, clock: write && this.clockOf(write.clock) };
    this.described.set(memory, this.add({ kind: 'memory', op: 'memory', name, label, ...details, ...placeOf(origin) }));
  }

  private storageDetails({ register, clock, reset, unclocked, net }: Update, label: string): Partial<DescribedNode> {
    const place = net && { trace: this.traceOf(net), isPart: net.name !== register.name || undefined };
    if (unclocked)
      return {
        ...place,
        kind: unclocked === 'latch' ? 'latch' : 'cut',
        op: unclocked,
        label: unclocked === 'latch' ? label : `${label}: ${unclocked}`,
      };
    const signal = reset && (reset.active.op === 'not' && !reset.active.name ? reset.active.args[0] : reset.active);
    const name =
      signal?.name && `${signal === reset!.active ? '' : 'not '}${this.shortName(signal.name, register.origin)}`;
    const value = reset?.value.op === 'const' ? String(reset.value.value) : undefined;
    return { ...place, clock: this.clockOf(clock), reset: reset && { name, asynchronous: reset.asynchronous, value } };
  }

  private addNode(node: Node): void {
    const { described, graph } = this;
    const { op, width, args, origin } = node;
    const name = op === 'const' ? undefined : this.nameOf(node);
    const label = labelOf(node, this.shortName(name ?? '', origin));
    const carried = op === 'mux' ? args.slice(1) : args;
    const nets = name ? this.netsOf.get(node) : undefined;
    const update = this.updateOf.get(node);
    const item = this.add({
      kind: KINDS[op] ?? 'operator',
      op,
      name,
      label,
      caption: graph.extracted && node.name && args.length > 0 ? this.shortName(node.name, origin) : undefined,
      width,
      control:
        this.steering?.has(node) ?? node.control ?? (width === 1 && carried.some((arg) => described.get(arg)!.control)),
      value: op === 'const' || op === 'register' || op === 'slice' ? String(node.value) : undefined,
      trace: graph.extracted
        ? this.traceOf(nets?.find((net) => net.name === name) ?? nets?.[0])
        : name
          ? [NETS_SCOPE, name]
          : undefined,
      ...placeOf(origin),
      ...(update && this.storageDetails(update, label)),
    });
    described.set(node, item);
    args.forEach((arg, index) => this.connect(arg, item, roleOf(node, index), node));
    if (node.memory) this.connect(node.memory, item, 'memory');
  }

  private addOutput(output: Output): void {
    const { node, enable, origin } = output;
    const name = this.nameOf(output);
    const source = this.described.get(node)!;
    const trace = this.graph.extracted
      ? this.traceOf(this.graph.extracted.nets.find((net) => net.name === name))
      : source.trace;
    const item = this.add({
      kind: 'output',
      op: 'output',
      name,
      label: name,
      width: node.width,
      control: !this.steering && source.control,
      trace,
      ...placeOf(origin),
    });
    this.connect(node, item, '0');
    if (enable) this.connect(enable, item, 'enable');
  }
}

export function describeGraph(graph: Graph, findings: readonly Finding[] = []): GraphDescription {
  const { extracted, probes } = graph;
  const describer = new Describer(graph);
  describer.describe();
  const { nodes, edges, described, designName } = describer;
  const idOf = (node: Node): number => described.get(node)!.id;
  const machines = findMachines(graph).map(({ register, states, initial, transitions }): DescribedMachine => {
    const values = [...states.keys()];
    return {
      node: idOf(register),
      name: described.get(register)!.name!,
      states: [...states].map(([value, name]) => ({ name, value: String(value) })),
      initial: values.indexOf(initial),
      transitions: transitions.map(({ from, to, condition, span }) => ({
        from: values.indexOf(from),
        to: values.indexOf(to),
        condition,
        location: placeAt(span),
      })),
    };
  });
  return {
    version: 1,
    name: designName,
    traceRoot: extracted?.tracePath[0] ?? designName,
    nodes,
    edges,
    signals: (extracted?.nets ?? []).map(({ name, origin, assignments }, index) => ({
      name,
      node: idOf(probes[index]),
      locations: [origin.span, ...assignments].flatMap((span) => placeAt(span) ?? []),
    })),
    machines,
    findings: findings.map(({ check, text, origin, nodes: marked }) => ({
      check,
      message: text,
      location: placeAt(origin.span),
      nodes: [...new Set(marked.filter(({ op }) => op !== 'const').map(idOf))],
    })),
    statistics: statisticsOf(graph),
  };
}
