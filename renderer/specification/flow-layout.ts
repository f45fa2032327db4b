/** Places a control-flow graph from the top down, with ELK in a worker. */
import type { ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import type { FlowGraph } from '../../engine/isa/index.ts';
import { createElk } from '../graph/elk.ts';

const [CHARACTER_WIDTH, LINE_HEIGHT, LINE_LENGTH] = [6.65, 14, 26];
const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'DOWN',
  'elk.spacing.nodeNode': '14',
  'elk.spacing.edgeNode': '10',
  'elk.spacing.edgeEdge': '8',
  'elk.layered.spacing.nodeNodeBetweenLayers': '26',
  'elk.layered.spacing.edgeNodeBetweenLayers': '14',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '5',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
};

export interface PlacedFlow {
  readonly graph: FlowGraph;
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly { x: number; y: number; width: number; height: number; lines: string[] }[];
  readonly edges: readonly (readonly { x: number; y: number }[])[];
}

function wrapped(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${LINE_LENGTH - 1}}(?= |$)|\\S+`, 'g')) ?? [''];
}

export async function placeFlow(graph: FlowGraph): Promise<PlacedFlow> {
  const elk = createElk();
  const texts = graph.nodes.map(({ text }) => wrapped(text));
  const children = texts.map((lines, index) => ({
    id: `n${index}`,
    width: Math.max(56, Math.max(...lines.map(({ length }) => length)) * CHARACTER_WIDTH + 18),
    height: lines.length * LINE_HEIGHT + 8,
  }));
  const edges: ElkExtendedEdge[] = graph.edges.map(({ from, to }, index) => ({
    id: `e${index}`,
    sources: [`n${from}`],
    targets: [`n${to}`],
  }));
  try {
    const placed: ElkNode = await elk.layout({ id: 'root', layoutOptions: OPTIONS, children, edges });
    return {
      graph,
      width: placed.width!,
      height: placed.height!,
      nodes: placed.children!.map(({ x = 0, y = 0, width = 0, height = 0 }, index) => ({
        x,
        y,
        width,
        height,
        lines: texts[index],
      })),
      edges: placed.edges!.map(({ sections }) => [
        sections![0].startPoint,
        ...(sections![0].bendPoints ?? []),
        sections![0].endPoint,
      ]),
    };
  } finally {
    elk.terminateWorker();
  }
}
