/** The optimiser. Every copy of a graph also folds constants, shares equal nodes and drops dead ones. */
import { Builder } from './builder.ts';
import { substitute, type Graph, type Node } from './graph.ts';
import { narrow } from './narrow.ts';
import { POWER_UP, steadyValues } from './steady-values.ts';

const MOST_PROOF_ROUNDS = 12;
const MOST_ROUNDS = 4;

function copyWith(graph: Graph, constants: ReadonlyMap<Node, bigint>): (node: Node) => Node {
  const builder = new Builder();
  const images = new Map<Node, Node>();
  const image = (node: Node): Node => images.get(node)!;
  for (const node of graph.nodes) {
    const value = constants.get(node);
    images.set(
      node,
      value === undefined ? builder.copy(node, node.args.map(image)) : builder.constant(node.width, value),
    );
  }
  return image;
}

/**
 * Removes the flags of transactions that always end in the cycle they begin, and with them their Keep registers. The
 * proof is by induction: with all the candidates at their initial values, each one's next value simplifies to the same.
 */
function removeIdleRegisters(graph: Graph): Graph {
  let candidates = graph.updates.filter(({ oftenIdle }) => oftenIdle);
  for (let round = 0; round < MOST_PROOF_ROUNDS && candidates.length > 0; round++) {
    const image = copyWith(graph, new Map(candidates.map(({ register }) => [register, register.value])));
    const idle = candidates.filter(({ register, next }) => image(next) === image(register));
    if (idle.length === candidates.length) return substitute(graph, image);
    candidates = idle;
  }
  return graph;
}

/** Control flags that start alike and load alike are one flag. */
function mergeTwinFlags(graph: Graph): Graph {
  const flags = graph.updates.filter(({ register }) => register.control);
  const twins = Map.groupBy(flags, ({ register, enable, next }) => `${register.value} ${enable.id} ${next.id}`);
  const originals = new Map<Node, Node>();
  for (const [first, ...others] of twins.values())
    for (const { register } of others) originals.set(register, first.register);
  if (originals.size === 0) return graph;
  const builder = new Builder();
  const images = new Map<Node, Node>();
  function image(node: Node): Node {
    const original = originals.get(node) ?? node;
    if (!images.has(original)) images.set(original, builder.copy(original, original.args.map(image)));
    return images.get(original)!;
  }
  graph.nodes.forEach(image);
  return substitute({ ...graph, updates: graph.updates.filter(({ register }) => !originals.has(register)) }, image);
}

export function optimise(graph: Graph): Graph {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = graph.nodes.length;
    graph = mergeTwinFlags(removeIdleRegisters(graph));
    graph = narrow(substitute(graph, copyWith(graph, steadyValues(graph, POWER_UP))));
    if (graph.nodes.length === before) break;
  }
  return graph;
}
