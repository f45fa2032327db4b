/**
 * Removes the wires of a graph that was extracted from VHDL. A word that feeds other bits of itself is taken apart, and a
 * true combinational loop is cut by a register that is always open.
 */
import { Builder } from './builder.ts';
import { components, isCycle } from './cycles.ts';
import { isWiring, ones, substitute, type Graph, type Net, type Node, type Update } from './graph.ts';

const WHOLE = -1;
const BITWISE = new Set(['not', 'and', 'or', 'xor', 'mux', 'tristate', 'bus']);

type Request = readonly [node: Node, bit: number];
/** Asks for the images that it needs by yielding, since a chain of bits can be deeper than the stack. */
type Work = Generator<Request, Node, Node>;

/** One attempt at the images of the nodes of a cycle. */
class Unravelling {
  private readonly b: Builder;
  private readonly outside: ReadonlyMap<Node, Node>;
  private readonly splitsGates: boolean;
  private readonly found = new Map<string, Node>();

  constructor(b: Builder, outside: ReadonlyMap<Node, Node>, splitsGates: boolean) {
    this.b = b;
    this.outside = outside;
    this.splitsGates = splitsGates;
  }

  /** The image of a node, or the nodes of a loop that stands in the way. */
  imageOf(root: Node): Node | Node[] {
    const open = new Map<string, number>();
    const stack: { key: string; node: Node; work: Work }[] = [];
    let wanted: Request | undefined = [root, WHOLE];
    let answer: Node | undefined;
    for (;;) {
      if (wanted) {
        const [node, bit] = wanted;
        const key = `${node.id} ${bit}`;
        const known = this.outside.get(node);
        answer = known && bit !== WHOLE ? this.b.slice(known, bit, 1) : (known ?? this.found.get(key));
        if (!answer && open.has(key)) return stack.slice(open.get(key)).map((each) => each.node);
        if (!answer)
          open.set(key, stack.push({ key, node, work: bit === WHOLE ? this.whole(node) : this.bit(node, bit) }) - 1);
      }
      if (stack.length === 0) return answer!;
      const { key, work } = stack[stack.length - 1];
      const step: IteratorResult<Request, Node> = work.next(answer!);
      wanted = step.done ? undefined : step.value;
      if (!step.done) continue;
      this.found.set(key, (answer = step.value));
      open.delete(key);
      stack.pop();
    }
  }

  private splits(node: Node): boolean {
    return node.op === 'wire' || isWiring(node) || (this.splitsGates && node.width > 1 && BITWISE.has(node.op));
  }

  private *whole(node: Node): Work {
    if (!this.splits(node)) return yield* this.gate(node, WHOLE);
    const bits: Node[] = [];
    for (let bit = node.width - 1; bit >= 0; bit--) bits.push(yield [node, bit]);
    this.b.origin = node.origin;
    return this.b.named(node.name, this.b.concat(bits));
  }

  private *bit(node: Node, bit: number): Work {
    const [first] = node.args;
    if (!this.splits(node)) return this.b.slice(yield [node, WHOLE], bit, 1);
    if (node.op === 'wire' || node.op === 'slice') return yield [first, bit + Number(node.value)];
    if (node.op === 'zext' && bit >= first.width) return this.b.low;
    if (node.op === 'zext' || node.op === 'sext') return yield [first, Math.min(bit, first.width - 1)];
    if (node.op !== 'concat') return yield* this.gate(node, bit);
    let bottom = node.width;
    const part = node.args.find(({ width }) => (bottom -= width) <= bit)!;
    return yield [part, bit - bottom];
  }

  /** An operand that a constant makes irrelevant is not asked for, so it closes no loop. */
  private *gate(node: Node, bit: number): Work {
    const { op, args } = node;
    const hasSelect = op === 'mux' || op === 'tristate';
    if (op === 'mux') {
      const select = yield [args[0], WHOLE];
      if (select.op === 'const') return yield [args[select.value ? 1 : 2], bit];
    }
    if (op === 'and' || op === 'or') {
      const dominant = op === 'and' ? 0n : ones(node.width);
      const decisive = args.find(
        (arg) => this.outside.get(arg)?.op === 'const' && this.outside.get(arg)!.value === dominant,
      );
      if (decisive) return yield [decisive, bit];
    }
    const images: Node[] = [];
    for (const [index, arg] of args.entries()) images.push(yield [arg, hasSelect && index === 0 ? WHOLE : bit]);
    return this.b.copy(node, images, bit === WHOLE ? node.width : 1);
  }
}

class WireRemoval {
  readonly b = new Builder('as-written');
  readonly images = new Map<Node, Node>();
  readonly cuts: Update[] = [];
  private readonly nets: ReadonlyMap<Node, Net>;

  constructor({ probes, extracted }: Graph) {
    this.nets = new Map(probes.map((wire, index) => [wire, extracted!.nets[index]]));
  }

  resolve(component: readonly Node[]): void {
    if (!this.attempt(component, false)) return;
    const path = this.attempt(component, true);
    if (!path) return;
    const cuts: Node[] = [];
    for (let loop: Node[] | undefined = path; loop; loop = this.attempt(component, false)) {
      const wire =
        loop.find((node) => this.nets.get(node)?.assignments.length) ?? loop.find(({ op }) => op === 'wire')!;
      this.b.origin = { scope: wire.origin.scope, span: this.nets.get(wire)?.assignments[0] ?? wire.origin.span };
      this.images.set(wire, this.b.register(wire.name, wire.width, 0n));
      cuts.push(wire);
    }
    for (const wire of cuts)
      this.cuts.push({
        register: wire,
        enable: this.b.high,
        next: wire.args[0],
        unclocked: 'loop',
        net: this.nets.get(wire),
      });
  }

  /** Gives the component its images, or else returns a loop in it. */
  private attempt(component: readonly Node[], splitsGates: boolean): Node[] | undefined {
    const unravelling = new Unravelling(this.b, this.images, splitsGates);
    const images: Node[] = [];
    for (const node of component) {
      const image = unravelling.imageOf(node);
      if (Array.isArray(image)) return image;
      images.push(image);
    }
    component.forEach((node, index) => this.images.set(node, images[index]));
    return undefined;
  }
}

export function removeWires(wired: Graph): Graph {
  const removal = new WireRemoval(wired);
  const { b, images } = removal;
  const image = (node: Node): Node => images.get(node)!;
  images.set(b.high, b.high);
  for (const component of components(wired)) {
    if (isCycle(component)) removal.resolve(component);
    else images.set(component[0], b.copy(component[0], component[0].args.map(image)));
  }
  return substitute({ ...wired, updates: [...wired.updates, ...removal.cuts] }, image);
}
