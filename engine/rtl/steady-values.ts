/** Finds the nodes that keep one value for ever, whatever comes in. */
import { evaluate } from './evaluate.ts';
import { ones, usersOf, type Graph, type Memory, type Node } from './graph.ts';

export interface Snapshot {
  /** The value of a register now, or of an input that will not change; undefined for any other input. */
  valueOf(node: Node): bigint | undefined;
  wordOf(memory: Memory, address: number): bigint;
}

export const POWER_UP: Snapshot = {
  valueOf: (node) => (node.op === 'register' ? node.value : undefined),
  wordOf: (memory, address) => memory.initial[address] ?? 0n,
};

/** Assumes that all state stays as it is, then withdraws that wherever it may not. Each node is withdrawn once. */
export function steadyValues(graph: Graph, snapshot: Snapshot): Map<Node, bigint> {
  const known = new Map<Node, bigint>();
  const users = usersOf(graph.nodes);
  const updateOf = new Map(graph.updates.map((update) => [update.register, update]));
  const writesOf = Map.groupBy(graph.writes, (write) => write.memory);
  const writesTo = (node: Node): Graph['writes'] => (node.memory && writesOf.get(node.memory)) ?? [];

  function fromArguments(node: Node): bigint | undefined {
    const values = node.args.map((arg) => known.get(arg));
    const [a, b, c] = values;
    if (node.op === 'input' || node.op === 'register') return snapshot.valueOf(node);
    if (node.op === 'and' && values.includes(0n)) return 0n;
    if (node.op === 'or' && values.includes(ones(node.width))) return ones(node.width);
    if (node.op === 'mux') return a === undefined ? (b === c ? b : undefined) : a ? b : c;
    if (values.includes(undefined)) return undefined;
    return node.memory ? snapshot.wordOf(node.memory, Number(a)) : evaluate(node, values as bigint[]);
  }

  function stays(node: Node): boolean {
    const update = updateOf.get(node);
    if (update) return known.get(update.enable) === 0n || known.get(update.next) === known.get(node);
    return writesTo(node).every(({ enable }) => known.get(enable) === 0n) && fromArguments(node) !== undefined;
  }

  for (const node of graph.nodes) {
    const value = fromArguments(node);
    if (value !== undefined) known.set(node, value);
    for (const { enable } of writesTo(node)) users.get(enable)!.push(node);
  }
  for (const { register, enable, next } of graph.updates) {
    users.get(enable)!.push(register);
    users.get(next)!.push(register);
  }
  const doubted = graph.nodes.filter((node) => node.op === 'register' || node.op === 'read');
  for (const node of doubted) {
    if (!known.has(node) || stays(node)) continue;
    known.delete(node);
    for (const user of users.get(node)!) doubted.push(user);
  }
  return known;
}
