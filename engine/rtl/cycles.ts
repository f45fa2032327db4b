/** Removes wires, and replaces each cycle of control bits by logic that computes its greatest fixed point. */
import { Builder } from './builder.ts';
import { substitute, usersOf, visitAfterArguments, type Graph, type Node } from './graph.ts';

export interface BadCycle {
  readonly fault: 'data' | 'not-monotone' | 'too-large';
  /** Each node feeds the next, and the last feeds the first. */
  readonly path: readonly Node[];
}

const MAX_UNROLLED_NODES = 2_000_000;

/** The strongly connected components, each after those it reads (Kosaraju). */
export function components(graph: Graph): Node[][] {
  const users = usersOf(graph.nodes);
  const order: Node[] = [];
  const walked = new Set<Node>();
  for (const node of graph.nodes) {
    visitAfterArguments(
      node,
      walked,
      (each) => order.push(each),
      (each) => users.get(each)!,
    );
  }
  const seen = new Set<Node>();
  const found: Node[][] = [];
  for (const root of order.reverse()) {
    const component: Node[] = [];
    visitAfterArguments(root, seen, (node) => component.push(node));
    if (component.length > 0) found.push(component);
  }
  return found;
}

export function isCycle(component: readonly Node[]): boolean {
  return component.length > 1 || component[0].args.includes(component[0]);
}

/** The nodes that are read before they are computed, when a component is evaluated in its order. */
function feedbackOf(component: readonly Node[]): Node[] {
  const pending = new Set(component);
  const feedback = new Set<Node>();
  for (const node of component) {
    for (const arg of node.args) if (pending.has(arg)) feedback.add(arg);
    pending.delete(node);
  }
  return [...feedback];
}

/** The shortest cycle in which `from` feeds `to`. */
function cycleThrough(members: ReadonlySet<Node>, from: Node, to: Node): Node[] {
  const feeds = new Map<Node, Node | undefined>([[from, undefined]]);
  for (const node of feeds.keys()) {
    for (const arg of node.args) if (members.has(arg) && !feeds.has(arg)) feeds.set(arg, node);
  }
  const path: Node[] = [];
  for (let node: Node | undefined = to; node; node = feeds.get(node)) path.push(node);
  return path;
}

function carriesData(node: Node): boolean {
  if (node.op === 'wire') return !node.control;
  return node.width > 1 || !['and', 'or', 'xor', 'not', 'mux'].includes(node.op);
}

/** The nodes that fall when the named control bits rise, or why the component has no greatest fixed point. */
function invertedNodes(component: readonly Node[]): Set<Node> | BadCycle {
  const members = new Set(component);
  const inside = (node: Node): Node[] => node.args.filter((arg) => members.has(arg));
  const isSignal = (node: Node): boolean => node.op === 'wire' && node.name !== undefined;
  const through = (fault: BadCycle['fault'], node: Node, arg = inside(node)[0]): BadCycle => ({
    fault,
    path: cycleThrough(members, arg, node),
  });

  const data = component.filter(carriesData);
  if (data.length > 0) return through('data', data.find(isSignal) ?? data[0]);
  const inverted = new Map([[component.find(isSignal) ?? component[0], false]]);
  for (const [node, isInverted] of inverted) {
    if (node.op === 'xor' || (node.op === 'mux' && members.has(node.args[0]))) return through('not-monotone', node);
    const wanted = isInverted !== (node.op === 'not');
    for (const arg of inside(node)) {
      if ((inverted.get(arg) ?? (wanted && !isSignal(arg))) !== wanted) {
        return through(
          'not-monotone',
          component.find((each) => each.op === 'not')!,
        );
      }
      inverted.set(arg, wanted);
    }
  }
  return new Set(component.filter((node) => inverted.get(node)));
}

class Pass {
  readonly builder = new Builder();
  readonly images = new Map<Node, Node>();
  readonly image = (node: Node): Node => this.images.get(node)!;

  copy(node: Node): Node {
    return this.builder.copy(node, node.args.map(this.image));
  }

  /** Copies a cycle as a cycle, which lets constants from outside break it. */
  keep(component: readonly Node[]): void {
    const { builder, images } = this;
    const feedback = feedbackOf(component);
    const stubs = feedback.map((node) => builder.wire(undefined, node.width, true));
    feedback.forEach((node, index) => images.set(node, stubs[index]));
    for (const node of component) {
      let image = node.op === 'wire' ? this.image(node.args[0]) : this.copy(node);
      if (node.op === 'wire' && node.name !== undefined && image.op !== 'const') {
        const driver = image;
        builder.origin = node.origin;
        image = builder.wire(node.name, node.width, node.control);
        builder.drive(image, driver);
      }
      images.set(node, image);
    }
    feedback.forEach((node, index) => builder.drive(stubs[index], this.image(node)));
  }

  /** From all ones, a monotone function of k bits reaches its greatest fixed point within k steps. */
  solve(component: readonly Node[]): BadCycle | undefined {
    const { builder, images } = this;
    const inverted = invertedNodes(component);
    if (!(inverted instanceof Set)) return inverted;
    const feedback = feedbackOf(component);
    if (feedback.length * component.length > MAX_UNROLLED_NODES) return { fault: 'too-large', path: feedback };
    for (const node of feedback) images.set(node, inverted.has(node) ? builder.low : builder.high);
    for (let step = 0; step <= feedback.length; step++) {
      const before = feedback.map(this.image);
      for (const node of component) {
        images.set(node, step < feedback.length ? this.copy({ ...node, name: undefined }) : this.copy(node));
      }
      if (feedback.every((node, index) => this.image(node) === before[index])) break;
    }
    return undefined;
  }
}

export function solveCycles(wired: Graph): Graph | BadCycle {
  let graph = wired;
  for (let before = Infinity; ;) {
    const found = components(graph);
    const cyclic = found.filter(isCycle).flat();
    const signals = cyclic.filter((node) => node.op === 'wire' && node.name !== undefined).length;
    const isLast = cyclic.length === 0 || signals >= before;
    const pass = new Pass();
    for (const component of found) {
      if (!isCycle(component)) {
        pass.images.set(component[0], pass.copy(component[0]));
      } else if (!isLast) {
        pass.keep(component);
      } else {
        const bad = pass.solve(component);
        if (bad) return bad;
      }
    }
    graph = substitute(graph, pass.image);
    if (isLast) return graph;
    before = signals;
  }
}
