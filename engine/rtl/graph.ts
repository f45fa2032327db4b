/** The RTL graph: operators on bit vectors between ports, registers and memories, all on one clock. */
import type { Span } from '../core/source.ts';

/** Both operands and the result have one width. Division by zero gives 0, and its remainder is the dividend. */
export type Arithmetic = 'add' | 'sub' | 'mul' | 'udiv' | 'sdiv' | 'urem' | 'srem';
export type Bitwise = 'and' | 'or' | 'xor';
export type Comparison = 'eq' | 'ult' | 'slt';
/** The amount is unsigned and at most 31 bits wide. */
export type Shift = 'shl' | 'lshr' | 'ashr';

export type Operation =
  | Arithmetic
  | Bitwise
  | Comparison
  | Shift
  | 'const'
  | 'input'
  | 'register'
  | 'not'
  /** Select, value for 1, value for 0. */
  | 'mux'
  /** The most significant part comes first. */
  | 'concat'
  | 'slice'
  | 'zext'
  | 'sext'
  /** A word of a memory, or 0 past its end. */
  | 'read'
  | 'call'
  /** Stands for a node that is made later. A finished graph has none. */
  | 'wire';

export interface Origin {
  /** The blocks around it, outermost first. */
  readonly scope: readonly string[];
  readonly span?: Span;
}

/** Reset leaves a memory alone: it has its initial contents at power-up only. */
export interface Memory {
  readonly name: string;
  readonly width: number;
  readonly initial: readonly bigint[];
  readonly origin: Origin;
}

export type VhdlType = 'boolean' | 'signed' | 'unsigned' | 'std_logic_vector';

/** A function that exists only in VHDL. */
export interface ExternalFunction {
  /** `library.package.function` */
  readonly path: string;
  readonly parameters: readonly VhdlType[];
  readonly result: VhdlType;
}

export interface Node {
  readonly id: number;
  readonly op: Operation;
  readonly width: number;
  readonly args: Node[];
  /** The value of a constant, the initial value of a register, or the lowest bit of a slice. */
  readonly value: bigint;
  readonly memory?: Memory;
  readonly callee?: ExternalFunction;
  readonly origin: Origin;
  name?: string;
  /** Of an input, register or wire: it steers messages rather than carries them. */
  readonly control?: boolean;
}

export interface Output {
  readonly name: string;
  readonly node: Node;
  readonly origin: Origin;
}

export interface Update {
  readonly register: Node;
  readonly enable: Node;
  readonly next: Node;
  /** The front end expects that it may never leave its initial value, so a proof is worth trying. */
  readonly oftenIdle?: boolean;
}

export interface Write {
  readonly memory: Memory;
  readonly enable: Node;
  readonly address: Node;
  readonly data: Node;
}

export interface GraphParts {
  readonly name: string;
  readonly inputs: readonly Node[];
  readonly outputs: readonly Output[];
  readonly updates: readonly Update[];
  /** Of two writes to one word, the later wins. */
  readonly writes: readonly Write[];
  /** Nodes that are kept although no output may need them. They keep their positions through every pass. */
  readonly probes: readonly Node[];
}

export interface Graph extends GraphParts {
  /** Each comes after its arguments, unless they form a cycle. */
  readonly nodes: readonly Node[];
  readonly memories: readonly Memory[];
}

export function ones(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

/** The bits needed for a number that is not negative; at least one. */
export function bitLength(value: bigint | number): number {
  return value.toString(2).length;
}

export function addressWidth(memory: Memory): number {
  return bitLength(memory.initial.length - 1);
}

/** Orders the nodes and leaves out whatever no output or probe depends on. */
export function assemble(parts: GraphParts): Graph {
  const updateOf = new Map(parts.updates.map((update) => [update.register, update]));
  const writesOf = Map.groupBy(parts.writes, (write) => write.memory);
  const roots = [...parts.inputs, ...parts.outputs.map(({ node }) => node), ...parts.probes];
  const seen = new Set<Node>();
  const memories = new Set<Memory>();
  const nodes: Node[] = [];

  function finish(node: Node): void {
    nodes.push(node);
    const update = updateOf.get(node);
    if (update) roots.push(update.enable, update.next);
    if (!node.memory || memories.has(node.memory)) return;
    memories.add(node.memory);
    for (const { enable, address, data } of writesOf.get(node.memory) ?? []) roots.push(enable, address, data);
  }

  for (const root of roots) visitAfterArguments(root, seen, finish);
  return {
    ...parts,
    updates: parts.updates.filter(({ register }) => seen.has(register)),
    writes: parts.writes.filter(({ memory }) => memories.has(memory)),
    nodes,
    memories: [...memories],
  };
}

/** A depth-first walk without recursion, since a pipeline makes paths as long as it is. */
export function visitAfterArguments(
  root: Node,
  seen: Set<Node>,
  visit: (node: Node) => void,
  argumentsOf = (node: Node): readonly Node[] => node.args,
): void {
  if (seen.has(root)) return;
  seen.add(root);
  const stack = [{ node: root, args: argumentsOf(root), next: 0 }];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const node = top.args[top.next++];
    if (!node) {
      visit(stack.pop()!.node);
    } else if (!seen.has(node)) {
      seen.add(node);
      stack.push({ node, args: argumentsOf(node), next: 0 });
    }
  }
}

/** What ports, registers and memories take from the logic. */
export function sinksOf({ outputs, updates, writes }: GraphParts): Node[] {
  return [
    ...outputs.map(({ node }) => node),
    ...updates.flatMap(({ enable, next }) => [enable, next]),
    ...writes.flatMap(({ enable, address, data }) => [enable, address, data]),
  ];
}

export function usersOf(nodes: readonly Node[]): Map<Node, Node[]> {
  const users = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const arg of node.args) users.get(arg)?.push(node);
  return users;
}

/** The same graph over other nodes. A register that became something else loses its update. */
export function substitute(
  graph: Graph,
  image: (node: Node) => Node,
  nextOf = (update: Update): Node => image(update.next),
): Graph {
  return assemble({
    name: graph.name,
    inputs: graph.inputs.map(image),
    outputs: graph.outputs.map((output) => ({ ...output, node: image(output.node) })),
    updates: graph.updates
      .filter(({ register }) => image(register).op === 'register')
      .map((update) => ({
        ...update,
        register: image(update.register),
        enable: image(update.enable),
        next: nextOf(update),
      })),
    writes: graph.writes
      .map(({ memory, enable, address, data }) => ({
        memory,
        enable: image(enable),
        address: image(address),
        data: image(data),
      }))
      .filter(({ enable }) => enable.op !== 'const' || enable.value === 1n),
    probes: graph.probes.map(image),
  });
}
