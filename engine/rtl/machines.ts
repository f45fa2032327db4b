/** Recognises state machines: registers whose next value, in each of their states, is a choice among constants. */
import type { Span } from '../core/source.ts';
import { Builder } from './builder.ts';
import { ConditionWriter } from './conditions.ts';
import { looksLikeReset } from './findings.ts';
import { coneOf, type Graph, type Node, type Update } from './graph.ts';
import { armsOf, mapTree } from './mux-trees.ts';

export const MAX_STATES = 256;
/** Without names for its states, a register with fewer of them is taken for a flag. */
const LEAST_UNNAMED_STATES = 3;

export interface Transition {
  readonly from: bigint;
  readonly to: bigint;
  /** Empty where it is always taken. */
  readonly condition: string;
  readonly span?: Span;
}

export interface Machine {
  readonly register: Node;
  readonly states: ReadonlyMap<bigint, string>;
  readonly initial: bigint;
  /** Staying in a state is not among them. */
  readonly transitions: readonly Transition[];
}

function leavesOf(b: Builder, tree: Node): Set<Node> {
  const nodes = new Set([tree]);
  for (const node of nodes) for (const arm of armsOf(b, node)?.slice(1) ?? []) nodes.add(arm);
  return new Set([...nodes].filter((node) => !armsOf(b, node)));
}

/** The logic of one register, with a constant in the place of the register. */
class Specialiser {
  readonly b = new Builder('as-written');
  readonly originals = new Map<Node, Node>();
  /** The logic that depends on the register. */
  readonly dependent: Node[] = [];
  private readonly images = new Map<Node, Node>();
  private readonly graph: Graph;
  private readonly register: Node;

  constructor(graph: Graph, register: Node, roots: readonly Node[]) {
    this.graph = graph;
    this.register = register;
    const depends = new Set([register]);
    for (const node of coneOf(roots)) {
      if (node !== register && node.args.some((arg) => depends.has(arg))) this.dependent.push(node);
      if (this.dependent.at(-1) === node) depends.add(node);
      else this.originals.set(this.copy(node), node);
    }
  }

  in(state: bigint): (node: Node) => Node {
    const { b, images, register } = this;
    images.set(register, b.constant(register.width, state));
    for (const node of this.dependent) this.copy(node, true);
    return (node) => images.get(node)!;
  }

  private copy(node: Node, isSpecial = false): Node {
    const { b, images, graph } = this;
    const args = node.args.map((arg) => images.get(arg)!);
    const { memory } = node;
    const isTable =
      memory &&
      args[0].op === 'const' &&
      !memory.hasUnknownContents &&
      !graph.writes.some((write) => write.memory === memory);
    const image = isTable
      ? b.constant(node.width, memory.initial[Number(args[0].value)] ?? 0n)
      : b.copy(isSpecial ? { ...node, name: undefined } : node, args);
    images.set(node, image);
    return image;
  }
}

/** A reset that is written in the next-state logic, as the two-process style has it, is no transition. */
function withoutReset({ register, next, reset }: Update): { next: Node; initial: bigint } {
  if (reset?.value.op === 'const') return { next, initial: reset.value.value };
  const [select, ...arms] = next.op === 'mux' ? next.args : [];
  const fixed = arms.findIndex(({ op }) => op === 'const');
  const isReset = fixed >= 0 && select.args.length <= 1 && looksLikeReset((select.args[0] ?? select).name);
  return isReset ? { next: arms[1 - fixed], initial: arms[fixed].value } : { next, initial: register.value };
}

/** Whether a register that is no enumeration is loaded only with constants, as a counter is not. */
function choosesConstants(next: Node, register: Node): boolean {
  const nodes = new Set([next]);
  for (const node of nodes) {
    const isChoice = node.op === 'mux' || node.op === 'zext' || node.op === 'concat' || node.op === 'slice';
    if (!isChoice && node.op !== 'const' && node !== register) return false;
    for (const arg of node.op === 'mux' ? node.args.slice(1) : node.args) nodes.add(arg);
    if (node.op === 'concat' && node.args.some((part) => part.args[0] === register)) return false;
  }
  return true;
}

function machineOf(graph: Graph, update: Update): Machine | undefined {
  const { register, enable, net } = update;
  const { next, initial } = withoutReset(update);
  const names = net?.name === register.name ? net?.valueNames : undefined;
  const isEnumeration = names !== undefined && net!.isEnumeration;
  if (update.unclocked || (!isEnumeration && (register.width < 2 || !choosesConstants(next, register))))
    return undefined;
  const logic = coneOf([enable, next]);
  const steers = (node: Node): boolean =>
    node.op === 'mux' ? node.args[0] === register : node.args.includes(register);
  if (enable !== register && !logic.some(steers)) return undefined;

  const specialiser = new Specialiser(graph, register, [enable, next]);
  const { b } = specialiser;
  const writer = new ConditionWriter(graph, specialiser.originals, register.origin.scope);
  const values = new Set([initial, ...(isEnumeration ? names.keys() : [])]);
  const transitions: Transition[] = [];
  for (const from of values) {
    if (values.size > MAX_STATES) return undefined;
    const image = specialiser.in(from);
    const tree = b.mux(image(enable), image(next), b.constant(register.width, from));
    const leaves = register.width === 1 ? [b.constant(1, 1n - from)] : [...leavesOf(b, tree)];
    if (leaves.some(({ op }) => op !== 'const')) return undefined;
    for (const target of leaves.filter(({ value }) => value !== from)) {
      const condition =
        register.width === 1
          ? b.compare('eq', tree, target)
          : mapTree(b, tree, (node) => (armsOf(b, node) ? 'descend' : node === target ? b.high : b.low))!;
      if (condition === b.low || (isEnumeration && !names.has(target.value))) continue;
      values.add(target.value);
      transitions.push({
        from,
        to: target.value,
        condition: condition === b.high ? '' : writer.write(condition),
        span: condition.op === 'const' ? undefined : condition.origin.span,
      });
    }
  }
  if (transitions.length === 0 || values.size < (names?.size ? 2 : LEAST_UNNAMED_STATES)) return undefined;
  const states = new Map(
    [...values].sort((x, y) => Number(x - y)).map((value) => [value, names?.get(value) ?? String(value)]),
  );
  return { register, states, initial, transitions };
}

export function findMachines(graph: Graph): Machine[] {
  return graph.updates.flatMap((update) => machineOf(graph, update) ?? []);
}
