/** Finds the registers that take a value from another clock without a synchroniser. */
import { relatedPlace } from '../core/diagnostic.ts';
import type { Clocks } from './clocks.ts';
import { FINDINGS, type Finding } from './findings.ts';
import { coneOf, exitsOf, isWiring, operandsOfWrite, usersOf, type Graph, type Node, type Update } from './graph.ts';

/** For each domain that reaches a node through logic, one of its registers. */
type Senders = ReadonlyMap<string, Node>;

const NOBODY: Senders = new Map();

function united(all: readonly Senders[]): Senders {
  const some = [...new Set(all)].filter(({ size }) => size > 0);
  return some.length <= 1 ? (some[0] ?? NOBODY) : new Map(some.flatMap((senders) => [...senders]));
}

class CrossingCheck {
  private readonly graph: Graph;
  private readonly clocks: Clocks;
  private readonly senders = new Map<Node, Senders>();
  private readonly users: ReadonlyMap<Node, Node[]>;
  private readonly loaders: ReadonlyMap<Node, Update[]>;
  private readonly domains: ReadonlyMap<Node, string | undefined>;
  /** What is used by anything but logic and the data input of a register. */
  private readonly steering: ReadonlySet<Node>;

  constructor(graph: Graph, clocks: Clocks) {
    this.graph = graph;
    this.clocks = clocks;
    this.users = usersOf(graph.nodes);
    this.loaders = Map.groupBy(graph.updates, ({ next }) => next);
    this.domains = new Map(graph.updates.map(({ register, clock }) => [register, clocks.of(clock)?.domain]));
    this.steering = new Set([
      ...exitsOf(graph),
      ...graph.updates.map(({ enable }) => enable),
      ...graph.writes.flatMap(operandsOfWrite),
    ]);
    // A memory with a clock on each side is the usual way across, so what is read from one carries only its address's domain.
    for (const node of graph.nodes) {
      const domain = this.domains.get(node);
      this.senders.set(
        node,
        domain ? new Map([[domain, node]]) : united(node.args.map((arg) => this.senders.get(arg)!)),
      );
    }
  }

  findings(): Finding[] {
    const { graph, clocks } = this;
    const clocked = graph.updates.filter(({ register }) => this.domains.get(register));
    const synchronisers = new Set(
      clocked.filter((update) => this.isFirstStage(update)).map(({ register }) => register),
    );
    const synchronised = this.behind(synchronisers);
    const receivers = [
      ...clocked.map(({ register, enable, next, reset, clock }) => ({
        name: register.name!,
        node: register,
        origin: register.origin,
        clock,
        controls: [enable, ...(reset && !reset.asynchronous ? [reset.active] : [])],
        data: synchronisers.has(register) ? [] : [next],
      })),
      ...graph.writes.map(({ memory, enable, address, data, clock }) => ({
        ...memory,
        node: enable,
        clock,
        controls: [enable],
        data: [address, data],
      })),
    ];
    return receivers.flatMap(({ name, node, origin, clock, controls, data }) => {
      const domain = clocks.of(clock)?.domain;
      // Data may cross as it is where a signal that came through a synchroniser says when to take it.
      const isAnnounced = (): boolean =>
        coneOf(controls).some((each) => synchronised.has(each) && this.domains.get(each) === domain);
      const stranger =
        domain &&
        (this.strangerIn(controls, domain) ??
          (this.strangerIn(data, domain) && !isAnnounced() ? this.strangerIn(data, domain) : undefined));
      if (!stranger) return [];
      return {
        ...FINDINGS.crossing(stranger.name!, name, this.domains.get(stranger)!, domain),
        origin,
        related: [relatedPlace(`"${stranger.name}" is loaded here`, stranger.origin.span)],
        nodes: [node, stranger],
      };
    });
  }

  private strangerIn(nodes: readonly Node[], domain: string): Node | undefined {
    return nodes.flatMap((node) => [...this.senders.get(node)!]).find(([from]) => from !== domain)?.[1];
  }

  /** It takes bits of another clock's registers with no logic between, and hands them on only to registers of its own. */
  private isFirstStage({ register, next }: Update): boolean {
    const domain = this.domains.get(register)!;
    let top = next.width;
    const parts = (next.op === 'concat' ? next.args : [next]).map((part) => ({ part, lowest: (top -= part.width) }));
    const foreign = parts.filter(({ part }) => this.strangerIn([part], domain));
    const isDirect = (part: Node): boolean => coneOf([part]).every((node) => isWiring(node) || node.args.length === 0);
    return (
      foreign.length > 0 &&
      foreign.every(({ part, lowest }) => isDirect(part) && this.stagesAfter(register, lowest, part.width, domain) > 0)
    );
  }

  /** How many registers some bits go to, or minus infinity if they go anywhere else. */
  private stagesAfter(node: Node, lowest: number, width: number, domain: string): number {
    const loaders = this.loaders.get(node) ?? [];
    if (this.steering.has(node) || loaders.some(({ register }) => this.domains.get(register) !== domain))
      return -Infinity;
    return this.users.get(node)!.reduce((count, user) => {
      if (user.op !== 'slice')
        return count + (isWiring(user) ? this.stagesAfter(user, 0, user.width, domain) : -Infinity);
      const start = Number(user.value);
      return (
        count +
        (start < lowest + width && lowest < start + user.width ? this.stagesAfter(user, 0, user.width, domain) : 0)
      );
    }, loaders.length);
  }

  /** The registers that follow from some others, within their clock. */
  private behind(first: ReadonlySet<Node>): Set<Node> {
    const reached = new Set(first);
    const { updates } = this.graph;
    const steered = Map.groupBy(updates, ({ enable }) => enable);
    for (const node of reached) {
      for (const user of this.users.get(node)!) reached.add(user);
      for (const { register } of [...(this.loaders.get(node) ?? []), ...(steered.get(node) ?? [])])
        reached.add(register);
    }
    return reached;
  }
}

export function crossingsIn(graph: Graph, clocks: Clocks): Finding[] {
  return new CrossingCheck(graph, clocks).findings();
}
