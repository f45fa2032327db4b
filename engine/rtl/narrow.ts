/** Cuts every operator and register down to the low bits that something reads. */
import { Builder } from './builder.ts';
import { controlsOf, exitsOf, operandsOfWrite, substitute, type Graph, type Node, type Operation } from './graph.ts';

/** The low bits of their results depend only on the low bits of their operands. */
const LOW_TO_LOW = new Set<Operation>(['not', 'and', 'or', 'xor', 'add', 'sub', 'mul', 'mux', 'zext', 'sext']);
const CUTTABLE = new Set<Operation>([...LOW_TO_LOW, 'shl', 'slice', 'concat', 'const', 'register']);

/** How many low bits of each argument it takes to compute `width` bits of a node. */
function needs(node: Node, width: number): number[] {
  if (LOW_TO_LOW.has(node.op)) return node.args.map((arg) => Math.min(width, arg.width));
  if (node.op === 'shl') return [width, node.args[1].width];
  if (node.op === 'slice') return [Number(node.value) + width];
  if (node.op !== 'concat') return node.args.map((arg) => arg.width);
  let bottom = node.width;
  return node.args.map((part) => Math.max(0, Math.min(part.width, width - (bottom -= part.width))));
}

function neededWidths(graph: Graph): Map<Node, number> {
  const updateOf = new Map(graph.updates.map((update) => [update.register, update]));
  const widths = new Map<Node, number>();
  const raised: Node[] = [];

  function need(node: Node, width: number): void {
    if (width <= (widths.get(node) ?? 0)) return;
    widths.set(node, CUTTABLE.has(node.op) ? width : node.width);
    raised.push(node);
  }

  const whole = [
    ...graph.inputs,
    ...graph.probes,
    ...exitsOf(graph),
    ...graph.nodes.filter(({ op }) => op === 'opaque'),
    ...graph.updates.flatMap(controlsOf),
    ...graph.writes.flatMap(operandsOfWrite),
  ];
  for (const node of whole) need(node, node.width);
  for (const node of raised) {
    const width = widths.get(node)!;
    const update = updateOf.get(node);
    if (update) need(update.next, width);
    needs(node, width).forEach((bits, index) => need(node.args[index], bits));
  }
  return widths;
}

export function narrow(graph: Graph): Graph {
  const widths = neededWidths(graph);
  const builder = new Builder(graph.extracted && 'as-written');
  const images = new Map<Node, Node>();
  const image = (node: Node): Node => images.get(node) ?? builder.low;
  for (const node of graph.nodes) {
    const width = widths.get(node);
    if (width === undefined) continue;
    builder.origin = node.origin;
    const args = needs(node, width).flatMap((bits, index) =>
      bits ? builder.slice(image(node.args[index]), 0, bits) : [],
    );
    images.set(node, builder.copy(node, args, width));
  }
  return substitute(graph, image, (register, value) => builder.slice(image(value), 0, image(register).width));
}
