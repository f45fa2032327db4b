/** Where each clock comes from. */
import { coneOf, isSource, type Clock, type Graph, type Node, type Update } from './graph.ts';

export interface ClockLine {
  /** Without the inverters after it. */
  readonly node: Node;
  readonly name?: string;
  /** Counting those inverters. */
  readonly falling: boolean;
  /** The name of the port, or the output of a box, that it is made from. */
  readonly domain: string;
  readonly madeBy?: 'logic' | 'register';
}

function nameOf(node: Node): string | undefined {
  return node.name ?? (node.op === 'slice' && node.args[0].name ? `${node.args[0].name}(${node.value})` : undefined);
}

export class Clocks {
  private readonly updates: ReadonlyMap<Node, Update>;
  private readonly direct: ReadonlySet<Node>;
  private readonly lines = new Map<Node, ClockLine | undefined>();

  constructor({ updates, writes }: Graph) {
    this.updates = new Map(updates.map((update) => [update.register, update]));
    this.direct = new Set([...updates, ...writes].flatMap(({ clock }) => clock?.node ?? []));
  }

  /** Undefined for no clock, or one that stands still. */
  of(clock: Clock | undefined): ClockLine | undefined {
    const line = clock && this.lineOf(clock.node);
    return line && { ...line, falling: line.falling !== clock.falling };
  }

  private lineOf(node: Node): ClockLine | undefined {
    if (!this.lines.has(node)) {
      // Registers can clock each other in a ring.
      this.lines.set(node, undefined);
      this.lines.set(node, this.trace(node));
    }
    return this.lines.get(node);
  }

  private trace(node: Node): ClockLine | undefined {
    if (node.op === 'const') return undefined;
    if (node.op === 'not') {
      const line = this.lineOf(node.args[0]);
      return line && { ...line, falling: !line.falling };
    }
    const whole = node.op === 'slice' ? node.args[0] : node;
    const name = nameOf(node);
    const own = { node, name, falling: false, domain: name ?? 'logic' };
    const update = this.updates.get(whole);
    if (whole.op === 'input' || whole.op === 'opaque')
      return { ...own, domain: node === whole ? name! : `${whole.name}(${node.value})` };
    if (update?.unclocked === 'undriven') return undefined;
    if (update?.clock)
      return { ...own, madeBy: 'register', domain: this.lineOf(update.clock.node)?.domain ?? own.domain };
    const sources = coneOf([node]).filter((each) => each !== whole && isSource(each) && each.width === 1);
    const rank = (each: Node): number =>
      Number(each.op !== 'register') + 2 * Number(/cl(oc)?k/.test(each.name ?? '')) + 4 * Number(this.direct.has(each));
    const [parent] = sources.sort((a, b) => rank(b) - rank(a));
    return { ...own, madeBy: 'logic', domain: (parent && this.lineOf(parent)?.domain) ?? own.domain };
  }
}
