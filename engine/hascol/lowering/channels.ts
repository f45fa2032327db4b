/** Channels: their senders, ports and readers, and the arbiters between them. */
import { relatedPlace } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import type { Node, Origin } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Name } from '../syntax/tree.ts';
import type { Type } from '../typing/types.ts';
import { areExclusive, type Answer, type Branch, type Circuit, type Link } from './links.ts';
import type { Stage } from './stages.ts';

export interface Sender {
  readonly span: Span;
  readonly port: number;
  readonly link: Link;
  readonly values: readonly Node[];
  /** 1 where the values cannot change between the start of the transaction and its commit. */
  readonly steady: Node;
  readonly branch?: Branch;
  /** Of a `send`, which waits for the answer. */
  readonly stage?: Stage;
}

export interface Reader {
  readonly span: Span;
  readonly branch?: Branch;
  /** Absent where the reader is outside the block. */
  readonly stage?: Stage;
  /** A wire: the channel has a message that no other reader takes. */
  readonly offered: Node;
  /** It would run if it were offered this message. */
  readonly wants: Node;
  readonly busy: Node;
  readonly answer: Answer;
  /** For the deadlock report: whether its `if` is reached, whether the rest of the condition holds, and all its waits. */
  readonly wait?: { readonly reached: Node; readonly condition: Node; readonly channels: readonly Channel[] };
}

export function portIndex(name: string, ports: readonly string[], port: Name | undefined, span: Span): number {
  if (!port && ports.length > 0) throw new Fault(MESSAGES.needsPort(name, ports), span);
  if (port && !ports.includes(port.text)) throw new Fault(MESSAGES.noPort(name, port.text), port.span);
  return port ? ports.indexOf(port.text) : 0;
}

export class Channel {
  readonly name: string;
  readonly types: readonly Type[];
  readonly ports: readonly string[];
  readonly origin: Origin;
  readonly valid: Node;
  readonly ready: Node;
  readonly commit: Node;
  readonly steady: Node;
  readonly values: readonly Node[];
  readonly senders: Sender[] = [];
  readonly readers: Reader[] = [];
  /** What `inform c.ready()` and `inform c.commit()` say. */
  readonly byHand: Record<keyof Answer, Node[]> = { ready: [], commit: [] };
  private readonly circuit: Circuit;

  constructor(circuit: Circuit, name: string, types: readonly Type[], ports: readonly string[]) {
    const { b } = circuit;
    this.circuit = circuit;
    this.name = name;
    this.types = types;
    this.ports = ports;
    this.origin = b.origin;
    this.valid = b.wire(`${name}.valid`, 1, true);
    this.ready = b.wire(`${name}.ready`, 1, true);
    this.commit = b.wire(`${name}.commit`, 1, true);
    this.steady = b.wire(undefined, 1, true);
    this.values = types.map(({ width }, index) => b.wire(this.valueName(index), width));
  }

  valueName(index: number): string {
    return `${this.name}.data${this.types.length > 1 ? index : ''}`;
  }

  addSender(sender: Sender): void {
    const rival = this.senders.find(({ port, branch }) => port === sender.port && !areExclusive(branch, sender.branch));
    const name = this.ports.length > 0 ? `${this.name}'${this.ports[sender.port]}` : this.name;
    if (rival)
      throw new Fault(MESSAGES.secondSender(name), sender.span, [relatedPlace('the first is here', rival.span)]);
    this.senders.push(sender);
  }

  /** Makes something that is outside the block, and answers for itself, the reader. */
  addOutsideReader(answer: Answer): void {
    const { b } = this.circuit;
    this.readers.push({
      span: this.origin.span!,
      offered: b.wire(undefined, 1, true),
      wants: b.high,
      busy: b.low,
      answer,
    });
  }

  /** Called once, when all senders and readers are known. */
  connect(): void {
    const { circuit } = this;
    circuit.b.origin = this.origin;
    circuit.prefix = `${this.name}_`;
    this.connectSenders();
    this.connectReaders();
  }

  private connectSenders(): void {
    const { circuit, senders } = this;
    const { b } = circuit;
    const groups = [
      ...Map.groupBy(
        senders.toSorted((x, y) => x.port - y.port),
        ({ port }) => port,
      ).values(),
    ];
    const ports = groups.map((group) => circuit.link(b.any(group.map(({ link }) => link.valid))));
    groups.forEach((group, index) => group.forEach(({ link }) => circuit.answer(link, ports[index])));
    const grants = circuit.arbitrate(ports, { ready: this.ready, commit: this.commit });
    const first = (choices: readonly (readonly [Node, Node])[]): Node =>
      choices.slice(0, -1).reduceRight((rest, [select, value]) => b.mux(select, value, rest), choices.at(-1)![1]);
    this.values.forEach((wire, index) => {
      const offers = groups.map((group) => first(group.map(({ link, values }) => [link.valid, values[index]])));
      b.drive(
        wire,
        offers.length > 0 ? first(offers.map((offer, port) => [grants[port], offer])) : b.constant(wire.width, 0n),
      );
    });
    b.drive(this.valid, b.any(ports.map(({ valid }) => valid)));
    b.drive(this.steady, b.all(senders.map(({ steady }) => steady)));
  }

  /** A message goes to the first reader in source order that is ready, and stays with it until it commits. */
  private connectReaders(): void {
    const { circuit, readers } = this;
    const { b } = circuit;
    const willing: Node[] = [];
    const commits: Node[] = [];
    for (const reader of readers) {
      const { offered, wants, busy, answer, branch } = reader;
      const held = b.any(readers.filter((other) => other !== reader).map((other) => other.busy));
      const earlier = willing.filter((_, index) => !areExclusive(readers[index].branch, branch));
      // As a signal of its own, so that a cycle through a reader's precedence is seen not to be monotone.
      const taken = b.wire(`${this.name}.taken`, 1, true);
      b.drive(taken, b.any(earlier));
      const free = b.not(b.or(held, taken));
      b.drive(offered, b.and(this.valid, free));
      willing.push(b.and(b.not(held), b.and(wants, answer.ready)));
      commits.push(b.or(b.and(busy, answer.commit), b.and(free, b.and(wants, answer.commit))));
    }
    circuit.answer(this, {
      ready: b.any([...willing, ...this.byHand.ready]),
      commit: b.any([...commits, ...this.byHand.commit]),
    });
  }
}

/** A channel as one block sees it. The `in` and `out` channels of a sub-block are other names for those outside. */
export class Endpoint {
  readonly channel: Channel;
  readonly direction: 'in' | 'out' | 'local';
  /** The port that a connection chose, where this block knows nothing of ports. */
  readonly port?: number;

  constructor(channel: Channel, direction: Endpoint['direction'], port?: number) {
    this.channel = channel;
    this.direction = direction;
    this.port = port;
  }

  fromOutside(): Endpoint | undefined {
    if (this.direction === 'local') return undefined;
    return new Endpoint(this.channel, this.direction === 'in' ? 'out' : 'in', this.port);
  }

  portFor(name: string, port: Name | undefined, span: Span): number {
    const index = portIndex(name, this.port === undefined ? this.channel.ports : [], port, span);
    return this.port ?? index;
  }

  /** Throws unless this block is on the sending or the receiving side. */
  require(side: 'in' | 'out', name: string, span: Span): void {
    if (this.direction === side || this.direction === 'local') return;
    throw new Fault(MESSAGES.direction(name, this.direction, side === 'in' ? 'wait on' : 'send on'), span);
  }
}
