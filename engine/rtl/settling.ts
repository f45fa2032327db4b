/** Simulates a graph whose clocks are nodes, with its latches, asynchronous resets and three-state nets. */
import { Builder } from './builder.ts';
import { assemble, substitute, type Clock, type Graph, type Node } from './graph.ts';
import { Simulator } from './simulator.ts';

const MOST_STEPS = 1000;

function plainCopy(b: Builder, graph: Graph, opaque: (node: Node) => Node): (node: Node) => Node {
  const images = new Map<Node, Node>();
  const image = (node: Node): Node => images.get(node)!;
  for (const node of graph.nodes) {
    const args = node.args.map(image);
    b.origin = node.origin;
    if (node.op === 'tristate')
      images.set(node, b.named(node.name, b.mux(args[0], args[1], b.constant(node.width, 0n))));
    else if (node.op === 'bus')
      images.set(
        node,
        b.named(
          node.name,
          args.reduce((all, each) => b.or(all, each)),
        ),
      );
    else images.set(node, node.op === 'opaque' ? opaque(node) : b.copy(node, args));
  }
  return image;
}

/** The same graph with gates in the place of its three-state drivers, as a synthesiser has it inside a chip. */
export function withoutTristates(graph: Graph): Graph {
  if (!graph.extracted) return graph;
  const b = new Builder('as-written');
  return substitute(
    graph,
    plainCopy(b, graph, (node) => b.copy(node, [])),
  );
}

/**
 * One step of the cycle simulator stands for one round of events: it finds the edges by comparing each clock with what
 * it was a step before. The outputs of boxes are set like inputs.
 */
export class SettlingSimulator {
  private readonly image: (node: Node) => Node;
  private readonly simulator: Simulator;
  /** 1 while some register is about to change. */
  private readonly isMoving: Node;

  /** Besides the outputs, the probes can be read. */
  constructor(graph: Graph) {
    const b = new Builder();
    const fromBoxes: Node[] = [];
    this.image = plainCopy(b, graph, ({ name, width }) => fromBoxes[fromBoxes.push(b.input(name!, width)) - 1]);
    const plain = substitute(graph, this.image);
    const hasStarted = b.register(undefined, 1, 0n);
    const previous = new Map<Node, Node>();

    function atEdge(clock: Clock | undefined, enable: Node): Node {
      if (!clock) return enable;
      if (!previous.has(clock.node)) previous.set(clock.node, b.register(undefined, 1, 0n));
      const [before, now] = [previous.get(clock.node)!, clock.node];
      return b.all([hasStarted, clock.falling ? b.and(before, b.not(now)) : b.and(b.not(before), now), enable]);
    }

    const updates = plain.updates.map(({ register, enable, next, clock, reset }) => {
      if (!reset) return { register, enable: atEdge(clock, enable), next };
      const resets = reset.asynchronous ? reset.active : atEdge(clock, reset.active);
      return { register, enable: b.or(resets, atEdge(clock, enable)), next: b.mux(reset.active, reset.value, next) };
    });
    const writes = plain.writes.map(({ clock, ...write }) => ({ ...write, enable: atEdge(clock, write.enable) }));
    for (const [next, register] of [...previous, [b.high, hasStarted]])
      updates.push({ register, enable: b.high, next });
    this.isMoving = b.any(
      updates.map(({ register, enable, next }) => b.and(enable, b.not(b.compare('eq', register, next)))),
    );
    const probes = [...plain.probes, ...plain.outputs.flatMap(({ enable }) => enable ?? []), this.isMoving];
    this.simulator = new Simulator(
      assemble({ ...plain, inputs: [...plain.inputs, ...fromBoxes], updates, writes, probes }),
      probes,
    );
  }

  set(source: Node, value: bigint): void {
    this.simulator.set(this.image(source), value);
  }

  get(node: Node): bigint {
    return this.simulator.get(this.image(node));
  }

  /** Runs until nothing changes. False where a loop oscillates. */
  settle(): boolean {
    for (let step = 0; step < MOST_STEPS; step++) {
      this.simulator.step();
      if (!this.simulator.get(this.isMoving)) return true;
    }
    return false;
  }
}
