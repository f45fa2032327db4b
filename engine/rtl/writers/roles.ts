/** What a picture can tell about the nodes of an extracted graph from the way in which they are used. */
import type { Graph, Net, Node } from '../graph.ts';

/** In VHDL, control is the single bits that end in a select, an enable, a clock or a reset. */
export function steeringNodes({ nodes, updates, writes }: Graph): Set<Node> {
  const steering = new Set([
    ...nodes.flatMap(({ op, args }) => (op === 'mux' || op === 'tristate' ? args[0] : [])),
    ...[...updates, ...writes].flatMap(({ enable, clock }) => (clock ? [enable, clock.node] : enable)),
    ...updates.flatMap(({ reset }) => reset?.active ?? []),
  ]);
  for (const node of steering) for (const arg of node.args) if (arg.width === 1) steering.add(arg);
  return steering;
}

/** For each node that chooses or compares the values of an enumeration, their names. */
export function valueNamesIn({ nodes, updates, probes, extracted }: Graph): Map<Node, Net['valueNames']> {
  const nets = [
    ...probes.map((node, index) => ({ node, net: extracted?.nets[index] })),
    ...updates.flatMap(({ register, next, net }) =>
      net?.name === register.name ? [register, next].map((node) => ({ node, net })) : [],
    ),
  ];
  const names = new Map(
    nets.flatMap(({ node, net }) =>
      net?.valueNames.size && node.op !== 'const' ? [[node, net.valueNames] as const] : [],
    ),
  );
  for (const [{ op, args }, known] of names)
    for (const arm of op === 'mux' ? args.slice(1) : []) if (arm.op === 'mux') names.set(arm, known);
  for (const node of nodes) if (node.op === 'eq' && names.has(node.args[0])) names.set(node, names.get(node.args[0])!);
  return names;
}
