/** What the VHDL and Verilog writers share: which nodes get a line of their own, and what is said about them. */
import { locate } from '../../core/source.ts';
import { sinksOf, type Graph, type Memory, type Node, type Origin } from '../graph.ts';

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
