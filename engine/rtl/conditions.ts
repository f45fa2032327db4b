/** Writes logic as a short expression over the names of signals, for the arrows of a state diagram. */
import type { Graph, Net, Node, Operation } from './graph.ts';

const MOST_TERMS = 12;
const SYMBOLS: Partial<Record<Operation, string>> = {
  add: '+',
  sub: '-',
  mul: '*',
  udiv: '/',
  sdiv: '/',
  urem: 'rem',
  srem: 'rem',
  shl: 'sll',
  lshr: 'srl',
  ashr: 'sra',
  and: 'and',
  or: 'or',
  xor: 'xor',
  concat: '&',
};

export class ConditionWriter {
  private readonly nets: ReadonlyMap<string, Net>;
  private readonly originals: ReadonlyMap<Node, Node>;
  private readonly localNames = new Map<Node, string>();
  private terms = 0;

  /** The conditions are made of copies, of which `originals` gives those that a signal of the graph stands for. */
  constructor(
    { probes, extracted, updates }: Graph,
    originals: ReadonlyMap<Node, Node>,
    scope: readonly string[] = [],
  ) {
    const nets = extracted?.nets ?? [];
    const prefix = scope.map((name) => `${name}.`).join('');
    this.nets = new Map(
      [...nets, ...updates.flatMap(({ net }) => net ?? [])].map((net) => [
        net.name.slice(net.name.startsWith(prefix) ? prefix.length : 0),
        net,
      ]),
    );
    this.originals = originals;
    for (const node of originals.values())
      if (node.name?.startsWith(prefix)) this.localNames.set(node, node.name.slice(prefix.length));
    // A signal from outside the machine's block goes by the name of its port.
    nets.forEach(({ name, origin }, index) => {
      const isLocal = origin.scope.length === scope.length && name.startsWith(prefix);
      if (isLocal && probes[index].origin.scope.join() !== scope.join())
        this.localNames.set(probes[index], name.slice(prefix.length));
    });
  }

  write(condition: Node): string {
    this.terms = 0;
    return this.text(condition, false);
  }

  private nameOf(node: Node): string | undefined {
    const original = this.originals.get(node);
    return original && original.op !== 'const' ? (this.localNames.get(original) ?? original.name) : undefined;
  }

  private text(node: Node, isInverted: boolean, around?: string): string {
    const { op, args } = node;
    const name = this.nameOf(node);
    const negated = (text: string): string => (isInverted ? `not ${text}` : text);
    if (name) return ++this.terms > MOST_TERMS ? '…' : negated(name);
    if (this.terms > MOST_TERMS) return '…';
    if (op === 'not') return this.text(args[0], !isInverted, around);
    if (op === 'const') return String(node.value);
    if (op === 'zext' || op === 'sext') return this.text(args[0], isInverted, around);
    if (op === 'slice')
      return negated(
        `${this.operand(args[0])}(${node.width === 1 ? '' : `${Number(node.value) + node.width - 1} downto `}${node.value})`,
      );
    if (op === 'read') return negated(`${node.memory!.name.split('.').at(-1)}(${this.text(args[0], false)})`);
    if (op === 'eq' || op === 'ult' || op === 'slt')
      return around === 'operand' ? `(${this.relation(node, isInverted)})` : this.relation(node, isInverted);
    if (op === 'mux')
      return `(${this.text(args[1], isInverted, 'operand')} when ${this.text(args[0], false)} else ${this.text(args[2], isInverted, 'operand')})`;
    const isGate = node.width === 1 && (op === 'and' || op === 'or');
    const symbol = isGate && isInverted ? (op === 'and' ? 'or' : 'and') : (SYMBOLS[op] ?? 'or');
    const parts = args.map((arg) => (isGate ? this.text(arg, isInverted, symbol) : this.operand(arg)));
    const joined = parts.filter((part, index) => part !== '…' || parts[index - 1] !== '…').join(` ${symbol} `);
    if (!isGate && isInverted) return `not (${joined})`;
    return around === undefined || around === symbol ? joined : `(${joined})`;
  }

  private operand(node: Node): string {
    return this.text(node, false, 'operand');
  }

  private relation({ op, args }: Node, isInverted: boolean): string {
    const isSwapped = args[0].op === 'const';
    const [left, right] = isSwapped ? [args[1], args[0]] : args;
    const subject = this.operand(left);
    const net = this.nets.get(subject);
    const number = op === 'slt' || net?.isSigned ? BigInt.asIntN(right.width, right.value) : right.value;
    if (op === 'ult' && isSwapped && right.value === 0n) return `${subject} ${isInverted ? '=' : '/='} 0`;
    const symbol = op === 'eq' ? ['=', '/='] : isSwapped ? ['>', '<='] : ['<', '>='];
    return `${subject} ${symbol[Number(isInverted)]} ${right.op === 'const' ? (net?.valueNames.get(right.value) ?? number) : this.operand(right)}`;
  }
}
