/** Places a drawing with ELK's layered layout, in a worker, and gives it the form that cytoscape takes. */
import type { ElementDefinition, Position } from 'cytoscape';
import type { ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import type { DescribedNode } from '../../engine/rtl/index.ts';
import { CHARACTER_WIDTH, createElk } from './elk.ts';
import type { Connection, Drawing, Item } from './folding.ts';

const MOST_CAPTION_LETTERS = 18;
const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
  'elk.json.shapeCoords': 'ROOT',
  'elk.json.edgeCoords': 'ROOT',
  'elk.spacing.nodeNode': '26',
  'elk.spacing.edgeEdge': '6',
  'elk.layered.spacing.nodeNodeBetweenLayers': '30',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '6',
  'elk.layered.thoroughness': '4',
  'elk.padding': '[top=28,left=14,bottom=18,right=14]',
};

function clockingOf({ clock, reset, kind }: DescribedNode): string {
  if (kind === 'latch') return 'latch';
  return clock && !clock.isImplied
    ? `${clock.falling ? '↓' : '↑'}${clock.name.split('.').at(-1)}${reset ? (reset.asynchronous ? ' arst' : ' rst') : ''}`
    : '';
}

function labelOf(item: Item): string {
  if (item.node) return [item.node.label, clockingOf(item.node)].filter(Boolean).join('\n');
  return item.isOpen ? item.group.label : `${item.group.label}\n${item.group.size} nodes`;
}

function sizeOf(item: Item): { width: number; height: number } {
  const text =
    Math.max(
      ...labelOf(item)
        .split('\n')
        .map((line) => line.length),
    ) * CHARACTER_WIDTH;
  const kind = item.node?.kind;
  if (kind === undefined) return { width: text + 32, height: 52 };
  if (kind === 'multiplexer') return { width: 20, height: 48 };
  if (kind === 'tristate') return { width: 26, height: 28 };
  if (kind === 'box') return { width: text + 24, height: 52 };
  if (kind === 'constant' || kind === 'wiring') return { width: text + 8, height: 16 };
  if (kind === 'input' || kind === 'output') return { width: text + 26, height: 22 };
  return { width: Math.max(30, text + 16), height: kind === 'operator' ? 30 : 36 };
}

function centreOf({ x = 0, y = 0, width = 0, height = 0 }: ElkNode): Position {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Cytoscape takes each bend as a fraction of the way between the two ends, and a distance from that line. */
function routeOf({ sections }: ElkExtendedEdge, source: Position, target: Position): Record<string, unknown> {
  const { startPoint: start, endPoint: end, bendPoints = [] } = sections![0];
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const length = Math.hypot(dx, dy) || 1;
  const bends = bendPoints.length > 0 ? bendPoints : [{ x: start.x + dx / 2, y: start.y + dy / 2 }];
  return {
    start: [start.x - source.x, start.y - source.y],
    end: [end.x - target.x, end.y - target.y],
    weights: bends.map(({ x, y }) => ((x - start.x) * dx + (y - start.y) * dy) / length ** 2),
    distances: bends.map(({ x, y }) => ((y - start.y) * dx - (x - start.x) * dy) / length),
  };
}

function edgeData({ id, source, target, edges }: Connection): Record<string, unknown> {
  const bits = [...new Map(edges.map(({ from, width }) => [from, width])).values()].reduce((sum, width) => sum + width);
  const role =
    edges.length === 1 ? ({ then: '1', else: '0', enable: 'en', reset: 'rst', clock: 'clk' }[edges[0].role] ?? '') : '';
  return { id, source, target, bits: bits > 1 && !source.startsWith('c') ? String(bits) : '', role };
}

export class Placer {
  private readonly elk = createElk();

  async place({ items, connections }: Drawing): Promise<ElementDefinition[]> {
    const root: ElkNode = { id: 'root', layoutOptions: OPTIONS, children: [] };
    const boxes = new Map<string | undefined, ElkNode>([[undefined, root]]);
    for (const item of items) {
      const side = { input: 'FIRST', output: 'LAST' }[item.node?.kind as string];
      const layoutOptions: Record<string, string> =
        side && !item.parent ? { 'elk.layered.layering.layerConstraint': side } : {};
      const box =
        item.group && item.isOpen
          ? { id: item.id, children: [], layoutOptions: OPTIONS }
          : { id: item.id, ...sizeOf(item), layoutOptions };
      boxes.set(item.id, box);
      boxes.get(item.parent)!.children!.push(box);
    }
    root.edges = connections.map(({ id, source, target }) => ({ id, sources: [source], targets: [target] }));

    const placed = await this.elk.layout(root);
    const centres = new Map<string, Position>();
    const pending: ElkNode[] = [placed];
    for (const box of pending) {
      centres.set(box.id, centreOf(box));
      pending.push(...(box.children ?? []));
    }
    const nodes = items.map((item) => ({
      data: { id: item.id, parent: item.parent, label: labelOf(item), ...sizeOf(item) },
      position: centres.get(item.id),
      classes: item.node ? [item.node.kind, item.node.control ? 'control' : 'data'] : [item.isOpen ? 'open' : 'folded'],
    }));
    const edges = connections.map((connection, index) => ({
      data: {
        ...edgeData(connection),
        ...routeOf(placed.edges![index], centres.get(connection.source)!, centres.get(connection.target)!),
      },
      classes: [connection.edges[0].control ? 'control' : 'data', connection.edges[0].width > 1 ? 'bus' : 'bit'],
    }));
    const captions = items.flatMap((item) => {
      const { id, node } = item;
      if (!node?.caption) return [];
      const { x, y } = centres.get(id)!;
      const label =
        node.caption.length > MOST_CAPTION_LETTERS ? `…${node.caption.slice(1 - MOST_CAPTION_LETTERS)}` : node.caption;
      const position = { x, y: y - sizeOf(item).height / 2 - 6 };
      return { data: { id: `t${id}`, owner: id, label, width: 1, height: 1 }, position, classes: 'caption' };
    });
    return [...nodes, ...captions, ...edges];
  }

  dispose(): void {
    this.elk.terminateWorker();
  }
}
