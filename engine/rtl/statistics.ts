/** What a graph costs. */
import { sinksOf, type Graph, type Node, type Operation } from './graph.ts';

export interface Statistics {
  readonly registers: number;
  readonly registerBits: number;
  readonly latches: number;
  /** The parts of the source that are not hardware. */
  readonly boxes: number;
  readonly memories: number;
  readonly memoryBits: number;
  readonly operators: number;
  readonly operatorsByKind: Readonly<Partial<Record<Operation, number>>>;
  /** The most operators on a path between ports, registers and memories. */
  readonly depth: number;
}

const FREE = new Set<Operation>(['const', 'input', 'register', 'opaque', 'slice', 'concat', 'zext', 'sext']);

export function statisticsOf(graph: Graph): Statistics {
  const operatorsByKind: Partial<Record<Operation, number>> = {};
  const depths = new Map<Node, number>();
  const deepest = (nodes: readonly Node[]): number =>
    nodes.reduce((most, node) => Math.max(most, depths.get(node)!), 0);
  for (const node of graph.nodes) {
    const isOperator = !FREE.has(node.op);
    if (isOperator) operatorsByKind[node.op] = (operatorsByKind[node.op] ?? 0) + 1;
    depths.set(node, deepest(node.args) + Number(isOperator));
  }
  const clocked = graph.updates.filter(({ unclocked }) => !unclocked);
  return {
    registers: clocked.length,
    registerBits: clocked.reduce((sum, { register }) => sum + register.width, 0),
    latches: graph.updates.filter(({ unclocked }) => unclocked === 'latch').length,
    boxes: graph.extracted?.boxes.length ?? 0,
    memories: graph.memories.length,
    memoryBits: graph.memories.reduce((sum, { width, initial }) => sum + width * initial.length, 0),
    operators: Object.values(operatorsByKind).reduce((sum, count) => sum + count, 0),
    operatorsByKind,
    depth: deepest(sinksOf(graph)),
  };
}
