/** The RTL graph: operators on bit vectors between ports, registers and memories. */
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
  /** Enable, value. It gives 0 while it is off. */
  | 'tristate'
  /** A net with several drivers: the `or` of them. */
  | 'bus'
  /** An output of a box. */
  | 'opaque'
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
  /** The source computes the initial contents in a way that could not be followed, so `initial` is not them. */
  readonly hasUnknownContents?: boolean;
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
  /** Of a three-state port: one bit for all of it, or one for each of its bits. */
  readonly enable?: Node;
  /** The input of the same name is this port as the outside drives it. */
  readonly isBidirectional?: boolean;
}

export interface Clock {
  readonly node: Node;
  readonly falling: boolean;
  /** Where the source asks for the edge. */
  readonly span: Span;
}

/** It goes before the enable. */
export interface Reset {
  readonly active: Node;
  readonly value: Node;
  readonly asynchronous: boolean;
}

/** A scalar or vector signal of the source, or a variable that keeps its value. */
export interface Net {
  readonly name: string;
  /** Its declaration. */
  readonly origin: Origin;
  readonly assignments: readonly Span[];
  /** Its path in a trace, below the design's own. */
  readonly trace?: readonly string[];
  readonly isSigned: boolean;
  /** The literals of its enumeration, or the constants that the source compares it with. */
  readonly valueNames: ReadonlyMap<bigint, string>;
  readonly isEnumeration: boolean;
}

/** A part of the source that is not hardware, of which only the connections are known. */
export interface Box {
  readonly label: string;
  readonly reason: string;
  readonly origin: Origin;
  /** Where the reason lies. */
  readonly span: Span;
  readonly inputs: readonly Node[];
  readonly outputs: readonly Node[];
}

/** What a graph has that was extracted from VHDL. Its clocks and resets are nodes, where other graphs imply one of each. */
export interface Extracted {
  readonly boxes: readonly Box[];
  /** One for each probe. */
  readonly nets: readonly Net[];
  /** The path of the design in a trace of its test bench. */
  readonly tracePath: readonly string[];
}

export interface Update {
  readonly register: Node;
  readonly enable: Node;
  readonly next: Node;
  readonly clock?: Clock;
  readonly reset?: Reset;
  /**
   * It follows `next` for as long as it is enabled. A combinational loop is cut by one that always is, and a signal that
   * nothing drives is one that never is.
   */
  readonly unclocked?: 'latch' | 'loop' | 'undriven';
  /** The net that it is, or is a part of. */
  readonly net?: Net;
  /** The front end expects that it may never leave its initial value, so a proof is worth trying. */
  readonly oftenIdle?: boolean;
}

export interface Write {
  readonly memory: Memory;
  readonly enable: Node;
  readonly address: Node;
  readonly data: Node;
  readonly clock?: Clock;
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
  readonly extracted?: Extracted;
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

/** What a register reads besides its next value. */
export function controlsOf({ enable, clock, reset }: Update): Node[] {
  return [enable, ...(clock ? [clock.node] : []), ...(reset ? [reset.active, reset.value] : [])];
}

export function operandsOfWrite({ enable, address, data, clock }: Write): Node[] {
  return [enable, address, data, ...(clock ? [clock.node] : [])];
}

/** What leaves the logic for a port or a box. */
export function exitsOf({ outputs, extracted }: GraphParts): Node[] {
  return [
    ...outputs.flatMap(({ node, enable }) => (enable ? [node, enable] : [node])),
    ...(extracted?.boxes.flatMap(({ inputs }) => inputs) ?? []),
  ];
}

/** Orders the nodes and leaves out whatever no output or probe depends on. */
export function assemble(parts: GraphParts): Graph {
  const updateOf = new Map(parts.updates.map((update) => [update.register, update]));
  const writesOf = Map.groupBy(parts.writes, (write) => write.memory);
  const fromBoxes = parts.extracted?.boxes.flatMap(({ outputs }) => outputs) ?? [];
  const roots = [...parts.inputs, ...fromBoxes, ...exitsOf(parts), ...parts.probes];
  const seen = new Set<Node>();
  const memories = new Set<Memory>();
  const nodes: Node[] = [];

  function finish(node: Node): void {
    nodes.push(node);
    const update = updateOf.get(node);
    if (update) roots.push(...controlsOf(update), update.next);
    if (!node.memory || memories.has(node.memory)) return;
    memories.add(node.memory);
    for (const write of writesOf.get(node.memory) ?? []) roots.push(...operandsOfWrite(write));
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
export function sinksOf(graph: GraphParts): Node[] {
  return [
    ...exitsOf(graph),
    ...graph.updates.flatMap((update) => [...controlsOf(update), update.next]),
    ...graph.writes.flatMap(operandsOfWrite),
  ];
}

export function usersOf(nodes: readonly Node[]): Map<Node, Node[]> {
  const users = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const arg of node.args) users.get(arg)?.push(node);
  return users;
}

/** The same graph over other nodes. A register that became something else loses its update. */
export function substitute(
  graph: GraphParts,
  image: (node: Node) => Node,
  loadedInto = (_register: Node, value: Node): Node => image(value),
): Graph {
  const { extracted } = graph;
  const clockOf = (clock?: Clock): Clock | undefined => clock && { ...clock, node: image(clock.node) };
  function updateOf(update: Update): Update {
    const { register, enable, next, clock, reset } = update;
    const active = reset && image(reset.active);
    const canReset = active && (active.op !== 'const' || active.value === 1n);
    return {
      ...update,
      register: image(register),
      enable: image(enable),
      next: loadedInto(register, next),
      clock: clockOf(clock),
      reset: reset && canReset ? { ...reset, active, value: loadedInto(register, reset.value) } : undefined,
    };
  }
  return assemble({
    name: graph.name,
    inputs: graph.inputs.map(image),
    outputs: graph.outputs.map((output) => ({
      ...output,
      node: image(output.node),
      enable: output.enable && image(output.enable),
    })),
    updates: graph.updates.filter(({ register }) => image(register).op === 'register').map(updateOf),
    writes: graph.writes
      .map(({ memory, enable, address, data, clock }) => ({
        memory,
        enable: image(enable),
        address: image(address),
        data: image(data),
        clock: clockOf(clock),
      }))
      .filter(({ enable }) => enable.op !== 'const' || enable.value === 1n),
    probes: graph.probes.map(image),
    extracted: extracted && {
      ...extracted,
      boxes: extracted.boxes.map((box) => ({ ...box, inputs: box.inputs.map(image), outputs: box.outputs.map(image) })),
    },
  });
}

/** It has no arguments: its value comes from outside the logic. */
export function isSource({ op }: Node): boolean {
  return op === 'input' || op === 'register' || op === 'opaque';
}

export function isWiring({ op }: Node): boolean {
  return op === 'slice' || op === 'concat' || op === 'zext' || op === 'sext';
}

/** The nodes that some nodes are computed from, each after its arguments. */
export function coneOf(roots: readonly Node[], argumentsOf?: (node: Node) => readonly Node[]): Node[] {
  const seen = new Set<Node>();
  const cone: Node[] = [];
  for (const root of roots) visitAfterArguments(root, seen, (node) => cone.push(node), argumentsOf);
  return cone;
}
