/**
 * The transaction protocol. A message is offered while `valid`; its transaction starts when the receiver is also
 * `ready`, and ends with `commit`. Both answers say what would happen if a message were offered, so that they are
 * constants for a receiver that never stalls, and the optimiser removes everything here around base-level code.
 */
import { Builder, type Node, type Update, type Write } from '../../rtl/index.ts';

export interface Answer {
  readonly ready: Node;
  readonly commit: Node;
}

/** A hand-over from a sender to one receiver, which gives its answer later through `Circuit.answer`. */
export interface Link extends Answer {
  readonly valid: Node;
}

export class Circuit {
  readonly b = new Builder();
  readonly updates: Update[] = [];
  readonly writes: Write[] = [];
  readonly always: Answer = { ready: this.b.high, commit: this.b.high };
  /** Begins the names of the registers that are made now. */
  prefix = '';
  private readonly busyFlags = new Map<Link, Node>();

  link(valid: Node): Link {
    return { valid, ready: this.b.wire(undefined, 1, true), commit: this.b.wire(undefined, 1, true) };
  }

  answer(link: Answer, { ready, commit }: Answer): void {
    this.b.drive(link.ready, ready);
    this.b.drive(link.commit, commit);
  }

  /** A bit that is set only while a transaction lasts longer than a cycle. */
  flag(name: string): Node {
    return this.b.register(`${this.prefix}${name}`, 1, 0n, true);
  }

  setFlag(register: Node, next: Node): void {
    this.updates.push({ register, enable: this.b.high, next, oftenIdle: true });
  }

  /** Makes `flag` say that the transaction on a link started in an earlier cycle and has not ended. */
  track(flag: Node, { valid, ready, commit }: Link): void {
    const { b } = this;
    this.setFlag(flag, b.and(valid, b.and(b.or(ready, flag), b.not(commit))));
  }

  busy(link: Link, name = 'busy'): Node {
    if (!this.busyFlags.has(link)) {
      const flag = this.flag(name);
      this.busyFlags.set(link, flag);
      this.track(flag, link);
    }
    return this.busyFlags.get(link)!;
  }

  /** The paper's Keep: while `busy`, the value that there was when the transaction started. */
  keep(name: string, value: Node, busy: Node): Node {
    const { b } = this;
    if (value.op === 'const') return value;
    const register = b.register(`${name}_kept`, value.width, 0n);
    this.updates.push({ register, enable: b.not(busy), next: value });
    return b.mux(busy, register, value);
  }

  /** Eager `|`: starts with the first branch and ends with the last, and each branch gets the message once. */
  fork(link: Link, count: number): Link[] {
    const { b } = this;
    if (count === 0) this.answer(link, this.always);
    if (count <= 1) return count === 1 ? [link] : [];
    const done = Array.from({ length: count }, () => this.flag('done'));
    const branches = done.map((flag) => this.link(b.and(link.valid, b.not(flag))));
    const finished = branches.map(({ commit }, index) => b.or(done[index], commit));
    const commit = b.all(finished);
    done.forEach((flag, index) => this.setFlag(flag, b.and(link.valid, b.and(finished[index], b.not(commit)))));
    this.answer(link, { ready: b.any(branches.map(({ ready }) => ready)), commit });
    return branches;
  }

  /** `=>`: the second gets the message in the cycle in which the first commits. */
  chain(link: Link): [Link, Link] {
    const { b } = this;
    const done = this.flag('done');
    const first = this.link(b.and(link.valid, b.not(done)));
    const finished = b.or(done, first.commit);
    const second = this.link(b.and(link.valid, finished));
    this.setFlag(done, b.and(second.valid, b.not(second.commit)));
    this.answer(link, { ready: first.ready, commit: b.and(finished, second.commit) });
    return [first, second];
  }

  /** One transaction for a message on each of the links. */
  join(links: readonly Link[]): Link {
    const { b } = this;
    const joined = this.link(b.all(links.map(({ valid }) => valid)));
    for (const link of links) {
      const others = b.all(links.filter((other) => other !== link).map(({ valid }) => valid));
      this.answer(link, { ready: b.and(others, joined.ready), commit: b.and(others, joined.commit) });
    }
    return joined;
  }

  /** Priority ports, highest first. A transaction keeps its grant until it commits. */
  arbitrate(ports: readonly Link[], answer: Answer): Node[] {
    const { b } = this;
    if (ports.length === 1) {
      this.answer(ports[0], answer);
      return [ports[0].valid];
    }
    const held = ports.map(() => this.flag('granted'));
    const free = b.not(b.any(held));
    let higher = b.low;
    return ports.map((port, index) => {
      const mayGo = b.or(held[index], b.and(free, b.not(higher)));
      const grant = b.or(held[index], b.and(mayGo, port.valid));
      higher = b.or(higher, port.valid);
      this.track(held[index], { ...answer, valid: grant });
      this.answer(port, { ready: b.and(mayGo, answer.ready), commit: b.and(mayGo, answer.commit) });
      return grant;
    });
  }
}

/** The branch of an `if` that a statement is in, back to the start of its stage. */
export interface Branch {
  readonly choice: object;
  readonly isThen: boolean;
  readonly outer?: Branch;
}

/** Whether two statements can never be active in the same cycle. */
export function areExclusive(a: Branch | undefined, b: Branch | undefined): boolean {
  const sides = new Map<object, boolean>();
  for (let branch = a; branch; branch = branch.outer) sides.set(branch.choice, branch.isThen);
  for (let branch = b; branch; branch = branch.outer) if (sides.get(branch.choice) === !branch.isThen) return true;
  return false;
}
