/** A graph for Graphviz. */
import type { GraphDescription, NodeKind } from './description.ts';

const DOT_SHAPES: Record<NodeKind, string> = {
  input: 'cds',
  output: 'cds',
  constant: 'plaintext',
  register: 'box',
  memory: 'box3d',
  multiplexer: 'trapezium',
  operator: 'ellipse',
  wiring: 'plaintext',
  latch: 'octagon',
  tristate: 'triangle',
  box: 'component',
  cut: 'diamond',
};

export function writeDot({ name, nodes, edges }: GraphDescription): string {
  return [
    `digraph ${JSON.stringify(name)} {`,
    '  rankdir=LR;',
    ...nodes.map(({ id, kind, label }) => `  n${id} [label=${JSON.stringify(label)}, shape=${DOT_SHAPES[kind]}];`),
    ...edges.map(
      ({ from, to, width, control }) => `  n${from} -> n${to} [${control ? 'style=dashed' : `label=${width}`}];`,
    ),
    '}',
    '',
  ].join('\n');
}
