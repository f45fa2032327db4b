/** What the VHDL and Verilog writers share: which nodes get a line of their own, and what is said about them. */
import { diagnose, type Diagnostic } from '../../core/diagnostic.ts';
import { locate } from '../../core/source.ts';
import {
  sinksOf,
  type Clock,
  type Graph,
  type Memory,
  type Node,
  type Origin,
  type Output,
  type Reset,
  type Update,
} from '../graph.ts';

const MOST_OPERATORS_IN_A_LINE = 6;

/** The logic that is written as named signals. The rest is written inside the one expression that uses it. */
export function declaredLogic(graph: Graph, mustDeclare: (node: Node, user?: Node) => boolean): Set<Node> {
  const logic = graph.nodes.filter(({ op }) => op !== 'const' && op !== 'input' && op !== 'register');
  const used = new Set<Node>();
  const forced = new Set<Node>();
  function use(node: Node, user?: Node): void {
    if (used.has(node) || mustDeclare(node, user)) forced.add(node);
    used.add(node);
  }
  for (const node of logic) for (const arg of node.args) use(arg, node);
  for (const node of sinksOf(graph)) use(node);
  // What wakes a process, and what is selected from bit by bit, needs a name.
  for (const { clock } of [...graph.updates, ...graph.writes]) if (clock) forced.add(clock.node);
  for (const { reset } of graph.updates) if (reset?.asynchronous) forced.add(reset.active).add(reset.value);
  for (const { node, enable } of graph.outputs) if (enable && enable.width > 1) forced.add(node).add(enable);

  const portNames = new Set(graph.outputs.map(({ name }) => name));
  const sizes = new Map<Node, number>();
  const declared = new Set<Node>();
  for (const node of logic) {
    const size = node.args.reduce((sum, arg) => sum + (sizes.get(arg) ?? 0), 1);
    const hasOwnName = node.name !== undefined && !portNames.has(node.name);
    if (forced.has(node) || hasOwnName || size >= MOST_OPERATORS_IN_A_LINE) declared.add(node);
    else sizes.set(node, size);
  }
  return declared;
}

export function heading({ extracted }: Graph): string {
  return `Written by Verstak.${extracted ? '' : ' The reset is synchronous and active high.'}`;
}

/** Why a graph cannot be written as VHDL or Verilog. */
export function unwritablePart({ extracted, memories }: Graph): Diagnostic | undefined {
  const [box] = extracted?.boxes ?? [];
  const memory = memories.find(({ hasUnknownContents }) => hasUnknownContents);
  const hint = 'Choose a synthesizable entity with --top, or emit json or dot.';
  if (box)
    return diagnose(
      'error',
      { code: 'rtl-unwritable', text: `"${box.label}" is not hardware, because ${box.reason}`, hint },
      box.span,
    );
  return (
    memory &&
    diagnose(
      'error',
      { code: 'rtl-unwritable', text: `the initial contents of "${memory.name}" are not known`, hint },
      memory.origin.span,
    )
  );
}

export interface Port {
  readonly item: Node | Output;
  readonly mode: 'in' | 'out' | 'inout';
  readonly width: number;
}

export function portsOf({ inputs, outputs }: Graph): Port[] {
  const shared = new Set(outputs.flatMap(({ name, isBidirectional }) => (isBidirectional ? name : [])));
  return [
    ...inputs.filter(({ name }) => !shared.has(name!)).map((item): Port => ({ item, mode: 'in', width: item.width })),
    ...outputs.map((item): Port => ({ item, mode: item.isBidirectional ? 'inout' : 'out', width: item.node.width })),
  ];
}

/** Registers that one process loads. In a graph with implied ones, `clock` and `reset` are absent. */
export interface Bank {
  readonly clock?: Clock;
  readonly reset?: Reset;
  readonly updates: readonly Update[];
}

export function banksOf({ updates }: Graph): Bank[] {
  const keyOf = ({ clock, reset }: Update): string =>
    [clock?.node.id, clock?.falling, reset?.active.id, reset?.asynchronous].join();
  const clocked = updates.filter(({ unclocked }) => !unclocked);
  return [...Map.groupBy(clocked, keyOf).values()].map((bank) => ({ ...bank[0], updates: bank }));
}

/** The writes to a memory, by their clock. */
export function writePortsOf({ writes }: Graph, memory: Memory): Graph['writes'][] {
  const own = writes.filter((write) => write.memory === memory && write.clock?.node.op !== 'const');
  return [...Map.groupBy(own, ({ clock }) => `${clock?.node.id} ${clock?.falling}`).values()];
}

export function lineComment(marker: string, { span }: Origin): string {
  return span ? ` ${marker} line ${locate(span).line}` : '';
}

/** The words that differ from the last one, which serves as the default. */
export function initialWords({ initial }: Memory): { rest: bigint; others: [address: number, word: bigint][] } {
  const rest = initial[initial.length - 1];
  return { rest, others: [...initial.entries()].filter(([, word]) => word !== rest) };
}

/** Whether an address can point past the end of a memory. */
export function canOverrun(memory: Memory, address: Node): boolean {
  return memory.initial.length <= (address.op === 'const' ? address.value : 2 ** address.width - 1);
}

export function withoutParentheses(text: string): string {
  let depth = 0;
  for (let index = 0; index < text.length - 1; index++) {
    depth += text[index] === '(' ? 1 : text[index] === ')' ? -1 : 0;
    if (depth === 0) return text;
  }
  return text.startsWith('(') ? text.slice(1, -1) : text;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
