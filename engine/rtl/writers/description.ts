/** A graph as plain data, for JSON, DOT and the window. */
import { locate, type Location } from '../../core/source.ts';
import { NETS_SCOPE } from '../../trace/device-layout.ts';
import type { Graph, Memory, Node, Operation, Origin } from '../graph.ts';
import { statisticsOf, type Statistics } from '../statistics.ts';
import { nameGraph } from './names.ts';

export type NodeKind = 'input' | 'output' | 'constant' | 'register' | 'memory' | 'multiplexer' | 'operator' | 'wiring';

export interface DescribedNode {
  /** Its position among the nodes. */
  readonly id: number;
  readonly kind: NodeKind;
  readonly op: Operation | 'output' | 'memory';
  /** As in the VHDL and the Verilog. A constant has none. */
  readonly name?: string;
  /** Short text for a drawing. */
  readonly label: string;
  readonly width: number;
  readonly control: boolean;
  /** In decimal: a constant's value, a register's initial value or a slice's lowest bit. */
  readonly value?: string;
  readonly scope: readonly string[];
  /** Where a trace of this design has its value. */
  readonly trace?: readonly string[];
  readonly location?: Omit<Location, 'lineText'>;
}

export interface DescribedEdge {
  readonly from: number;
  readonly to: number;
  /** The position of an operand, or the part that it plays. */
  readonly role: string;
  readonly width: number;
  readonly control: boolean;
}

export interface GraphDescription {
  readonly version: 1;
  readonly name: string;
  /** The first root of a trace of this design. */
  readonly traceRoot: string;
  readonly nodes: readonly DescribedNode[];
  readonly edges: readonly DescribedEdge[];
  readonly statistics: Statistics;
}

const KINDS: Partial<Record<Operation, NodeKind>> = {
  input: 'input',
  const: 'constant',
  register: 'register',
  mux: 'multiplexer',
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
};

function labelOf(node: Node, name: string): string {
  if (node.op === 'const') return node.value < 65_536 ? String(node.value) : `0x${node.value.toString(16)}`;
  if (node.op === 'slice') return `[${node.width === 1 ? '' : `${Number(node.value) + node.width - 1}:`}${node.value}]`;
  if (node.op === 'input' || node.op === 'register') return name;
  return node.callee?.path ?? LABELS[node.op] ?? node.op;
}

function placeOf({ scope, span }: Origin): Pick<DescribedNode, 'scope' | 'location'> {
  if (!span) return { scope };
  const { lineText, ...location } = locate(span);
  return { scope, location };
}

export function describeGraph(graph: Graph): GraphDescription {
  const names = nameGraph(graph);
  const nodes: DescribedNode[] = [];
  const edges: DescribedEdge[] = [];
  const described = new Map<Node | Memory, DescribedNode>();
  const add = (node: Omit<DescribedNode, 'id'>): DescribedNode => nodes[nodes.push({ id: nodes.length, ...node }) - 1];
  function connect(source: Node | Memory, target: DescribedNode, role: string): void {
    const { id, width, control } = described.get(source)!;
    edges.push({ from: id, to: target.id, role, width, control });
  }

  for (const memory of graph.memories) {
    const name = names.of(memory);
    const label = `${name}[${memory.initial.length}]`;
    described.set(
      memory,
      add({
        kind: 'memory',
        op: 'memory',
        name,
        label,
        width: memory.width,
        control: false,
        ...placeOf(memory.origin),
      }),
    );
  }
  for (const node of graph.nodes) {
    const { op, width, args } = node;
    const name = names.of(node);
    const steering = op === 'mux' ? args.slice(1) : args;
    const control = node.control ?? (width === 1 && steering.some((arg) => described.get(arg)!.control));
    const value = op === 'const' || op === 'register' || op === 'slice' ? String(node.value) : undefined;
    const item = add({
      kind: KINDS[op] ?? 'operator',
      op,
      name,
      label: labelOf(node, name),
      width,
      control,
      value,
      trace: op === 'const' ? undefined : [NETS_SCOPE, name],
      ...placeOf(node.origin),
    });
    described.set(node, item);
    args.forEach((arg, index) => connect(arg, item, op === 'mux' ? ['select', 'then', 'else'][index] : String(index)));
    if (node.memory) connect(node.memory, item, 'memory');
  }
  for (const { register, enable, next } of graph.updates) {
    connect(next, described.get(register)!, 'next');
    if (enable.op !== 'const' || !enable.value) connect(enable, described.get(register)!, 'enable');
  }
  for (const write of graph.writes) {
    for (const role of ['enable', 'address', 'data'] as const) connect(write[role], described.get(write.memory)!, role);
  }
  for (const output of graph.outputs) {
    const name = names.of(output);
    const { width, control, trace } = described.get(output.node)!;
    connect(
      output.node,
      add({ kind: 'output', op: 'output', name, label: name, width, control, trace, ...placeOf(output.origin) }),
      '0',
    );
  }
  return { version: 1, name: names.design, traceRoot: names.design, nodes, edges, statistics: statisticsOf(graph) };
}

const DOT_SHAPES: Record<NodeKind, string> = {
  input: 'cds',
  output: 'cds',
  constant: 'plaintext',
  register: 'box',
  memory: 'box3d',
  multiplexer: 'trapezium',
  operator: 'ellipse',
  wiring: 'plaintext',
};

export function writeDot({ name, nodes, edges }: GraphDescription): string {
  return [
    `digraph ${JSON.stringify(name)} {`,
    '  rankdir=LR;',
    ...nodes.map(({ id, kind, label }) => `  n${id} [label=${JSON.stringify(label)}, shape=${DOT_SHAPES[kind]}];`),
    ...edges.map(
      ({ from, to, width, control }) => `  n${from} -> n${to} [${control ? 'style=dashed' : `label=${width}`}];`,
    ),
    '}',
    '',
  ].join('\n');
}
