/** Values as trees of multiplexers, from which enables, resets and transitions are read. */
import type { Builder } from './builder.ts';
import type { Node } from './graph.ts';

export type Arms = readonly [select: Node, ifHigh: Node, ifLow: Node];

/** A multiplexer's parts, also where it lies under slices and extensions. */
export function armsOf(b: Builder, node: Node): Arms | undefined {
  if (node.op === 'mux') return node.args as unknown as Arms;
  const inner = (node.op === 'slice' || node.op === 'zext' || node.op === 'sext') && armsOf(b, node.args[0]);
  if (!inner) return undefined;
  const alike = (arm: Node): Node => b.operation(node.op, node.width, [arm], { value: node.value });
  return [inner[0], alike(inner[1]), alike(inner[2])];
}

/** What a leaf becomes: a node, `descend` where it is no leaf, or undefined where its value does not matter. */
export type LeafRule = (node: Node) => Node | 'descend' | undefined;

/** The same tree over other leaves, or undefined where none of them matters. */
export function mapTree(
  b: Builder,
  root: Node,
  rule: LeafRule,
  mux = (select: Node, ifHigh: Node, ifLow: Node): Node => b.mux(select, ifHigh, ifLow),
): Node | undefined {
  const images = new Map<Node, Node | undefined>();
  function image(node: Node): Node | undefined {
    if (images.has(node)) return images.get(node);
    let result = rule(node);
    if (result === 'descend') {
      const [select, ...arms] = armsOf(b, node)!;
      const [ifHigh, ifLow] = arms.map(image);
      b.origin = (node.op === 'mux' ? node : node.args[0]).origin;
      result = ifHigh && ifLow ? mux(select, ifHigh, ifLow) : (ifHigh ?? ifLow);
    }
    images.set(node, result);
    return result;
  }
  return image(root);
}
