/** Makes nodes. Equal nodes are made once, and each is simplified as it is made. */
import { evaluate } from './evaluate.ts';
import { isSource, ones } from './graph.ts';
import type {
  Arithmetic,
  Bitwise,
  Comparison,
  ExternalFunction,
  Memory,
  Node,
  Operation,
  Origin,
  Shift,
} from './graph.ts';
import { simplify } from './simplify.ts';

type Details = Partial<Pick<Node, 'value' | 'memory' | 'callee' | 'name' | 'control'>>;

const COMMUTATIVE = new Set<Operation>(['and', 'or', 'xor', 'add', 'mul', 'eq']);

export class Builder {
  /** Where the nodes that are made now come from. */
  origin: Origin = { scope: [] };
  count = 0;
  private readonly made = new Map<string, Node>();
  private readonly subjects = new Map<object, number>();
  readonly low = this.constant(1, 0n);
  readonly high = this.constant(1, 1n);
  /** The graph is a picture of its source: blocks share no logic, and a multiplexer of words stays one. */
  readonly isAsWritten: boolean;

  constructor(manner?: 'as-written') {
    this.isAsWritten = manner !== undefined;
  }

  constant(width: number, value: bigint): Node {
    return this.shared('const', width, [], { value: BigInt.asUintN(width, value) });
  }

  input(name: string, width: number, control = false): Node {
    return this.fresh('input', width, [], { name, control });
  }

  register(name: string | undefined, width: number, initial: bigint, control = false): Node {
    return this.fresh('register', width, [], { name, value: initial, control });
  }

  opaque(name: string, width: number): Node {
    return this.fresh('opaque', width, [], { name });
  }

  wire(name: string | undefined, width: number, control = false): Node {
    return this.fresh('wire', width, [], { name, control });
  }

  drive(wire: Node, driver: Node): void {
    wire.args[0] = driver;
  }

  /** The first name that a node is given stays. */
  named(name: string | undefined, node: Node): Node {
    if (node.op !== 'const') node.name ??= name;
    return node;
  }

  not(a: Node): Node {
    return this.operation('not', a.width, [a]);
  }

  and(a: Node, b: Node): Node {
    return this.binary('and', a, b);
  }

  or(a: Node, b: Node): Node {
    return this.binary('or', a, b);
  }

  all(bits: readonly Node[]): Node {
    return bits.reduce((a, b) => this.and(a, b), this.high);
  }

  any(bits: readonly Node[]): Node {
    return bits.reduce((a, b) => this.or(a, b), this.low);
  }

  binary(op: Arithmetic | Bitwise | Shift, a: Node, b: Node): Node {
    return this.operation(op, a.width, [a, b]);
  }

  compare(op: Comparison, a: Node, b: Node): Node {
    return this.operation(op, 1, [a, b]);
  }

  mux(select: Node, ifHigh: Node, ifLow: Node): Node {
    return this.operation('mux', ifHigh.width, [select, ifHigh, ifLow]);
  }

  concat(parts: readonly Node[]): Node {
    const width = parts.reduce((sum, part) => sum + part.width, 0);
    return this.operation(
      'concat',
      width,
      parts.filter((part) => part.width > 0),
    );
  }

  slice(a: Node, lowest: number, width: number): Node {
    return width === 0 ? this.constant(0, 0n) : this.operation('slice', width, [a], { value: BigInt(lowest) });
  }

  /** Cuts or extends to a width. */
  resize(a: Node, width: number, signed = false): Node {
    return width <= a.width ? this.slice(a, 0, width) : this.operation(signed ? 'sext' : 'zext', width, [a]);
  }

  read(memory: Memory, address: Node): Node {
    return this.shared('read', memory.width, [address], { memory });
  }

  call(callee: ExternalFunction, width: number, args: Node[]): Node {
    return this.shared('call', width, args, { callee });
  }

  /** A node of another graph over new arguments, and possibly cut to its low bits. */
  copy(node: Node, args: Node[], width = node.width): Node {
    const { op, value, memory, callee, name, control } = node;
    this.origin = node.origin;
    if (op === 'const') return this.constant(width, value);
    if (op === 'wire') return this.named(name, args[0]);
    if (isSource(node)) {
      return this.fresh(op, width, [], { name, control, value: value & ones(width) });
    }
    return this.named(name, this.operation(op, width, args, { value, memory, callee }));
  }

  operation(op: Operation, width: number, args: Node[], details: Details = {}): Node {
    if (COMMUTATIVE.has(op) && (args[0].op === 'const' || (args[1].op !== 'const' && args[0].id > args[1].id))) {
      args = [args[1], args[0]];
    }
    const shape = { op, width, args, value: details.value ?? 0n };
    if (args.every((arg) => arg.op === 'const')) {
      const value = evaluate(
        shape,
        args.map((arg) => arg.value),
      );
      if (value !== undefined) return this.constant(width, value);
    }
    return simplify(this, shape) ?? this.shared(op, width, args, details);
  }

  protected shared(op: Operation, width: number, args: Node[], details: Details): Node {
    const subject = details.memory ?? details.callee;
    let key = `${op}${width} ${subject ? this.numberOf(subject) : (details.value ?? 0n).toString(32)}`;
    if (op !== 'const' && this.isAsWritten) key += ` in ${this.numberOf(this.origin.scope)}`;
    for (const arg of args) key += ` ${arg.id}`;
    let node = this.made.get(key);
    if (!node) this.made.set(key, (node = this.fresh(op, width, args, details)));
    return node;
  }

  private numberOf(subject: object): number {
    if (!this.subjects.has(subject)) this.subjects.set(subject, this.subjects.size);
    return this.subjects.get(subject)!;
  }

  private fresh(op: Operation, width: number, args: Node[], details: Details): Node {
    const { value = 0n, memory, callee, name, control } = details;
    return { id: this.count++, op, width, args, value, memory, callee, origin: this.origin, name, control };
  }
}
