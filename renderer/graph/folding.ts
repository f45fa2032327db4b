/** Groups of nodes that fold into one box, which keeps the drawing small however large the graph is. */
import type { DescribedEdge, DescribedNode, GraphDescription } from '../../engine/rtl/index.ts';
import { baseName } from '../widgets/wording.ts';

/** A block with more nodes than this is cut into stretches of source lines. */
const MOST_IN_A_GROUP = 200;
const NODES_IN_A_STRETCH = 60;
const MOST_STRETCHES = 16;
/** Groups open by themselves while the drawing has fewer items than this. */
const FIRST_ITEMS = 200;
/** A folded group has as many wires as this many nodes. */
const WEIGHT_OF_A_GROUP = 8;
const MOST_DRAWN_FLAT = 600;

export interface Group {
  readonly id: string;
  readonly label: string;
  readonly parent?: Group;
  readonly groups: Group[];
  nodes: DescribedNode[];
  size: number;
}

export type Item = { readonly id: string; readonly parent?: string } & (
  | { readonly node: DescribedNode; readonly group?: undefined }
  | { readonly group: Group; readonly isOpen: boolean; readonly node?: undefined }
);

export interface Connection {
  readonly id: string;
  readonly source: string;
  readonly target: string;
  /** More than one where a folded group is at an end. */
  readonly edges: DescribedEdge[];
}

export interface Drawing {
  readonly items: readonly Item[];
  readonly connections: readonly Connection[];
}

export function nodeItemId(id: number): string {
  return `n${id}`;
}

function isFew(nodes: ReadonlySet<number> | undefined): boolean {
  return nodes !== undefined && nodes.size <= MOST_DRAWN_FLAT;
}

function isPort({ kind }: DescribedNode): boolean {
  return kind === 'input' || kind === 'output';
}

/** A clock or a reset that comes from outside is written in its registers, in place of wires to every one. */
function isDistribution({ role }: DescribedEdge, from: DescribedNode): boolean {
  return (role === 'clock' || role === 'reset') && (from.kind === 'input' || from.kind === 'box');
}

function addGroup(parent: Group, key: string, label: string): Group {
  const group = { id: `${parent.id}/${key}`, label, parent, groups: [], nodes: [], size: 0 };
  parent.groups.push(group);
  return group;
}

function cutIntoStretches(group: Group): void {
  const lineOf = (node: DescribedNode): number => node.location?.line ?? 0;
  const fileOf = (node: DescribedNode): string => node.location?.file ?? '';
  const inner = group.nodes
    .filter((node) => !isPort(node))
    .sort((a, b) => fileOf(a).localeCompare(fileOf(b)) || lineOf(a) - lineOf(b));
  if (inner.length <= MOST_IN_A_GROUP) return;
  const size = Math.max(NODES_IN_A_STRETCH, Math.ceil(inner.length / MOST_STRETCHES));
  group.nodes = group.nodes.filter(isPort);
  for (let start = 0; start < inner.length; start += size) {
    const nodes = inner.slice(start, start + size);
    const [first, last] = [lineOf(nodes[0]), lineOf(nodes.at(-1)!)];
    const [from, to] = [nodes[0], nodes.at(-1)!].map((node) => baseName(fileOf(node)));
    const lines = first === last ? `line ${first}` : `lines ${first}–${last}`;
    const isOneFile = fileOf(inner[0]) === fileOf(inner.at(-1)!);
    addGroup(group, `#${start}`, isOneFile ? lines : from === to ? `${from}, ${lines}` : `${from} to ${to}`).nodes =
      nodes;
  }
}

export class Folding {
  readonly root: Group = { id: 'g', label: '', groups: [], nodes: [], size: 0 };
  private readonly graph: GraphDescription;
  private readonly homes = new Map<number, Group>();

  constructor(graph: GraphDescription) {
    this.graph = graph;
    const blocks = new Map<string, Group>();
    for (const node of graph.nodes.filter(({ kind }) => kind !== 'constant')) {
      let group = this.root;
      for (const name of node.scope) {
        const id = `${group.id}/${name}`;
        if (!blocks.has(id)) blocks.set(id, addGroup(group, name, name));
        group = blocks.get(id)!;
      }
      group.nodes.push(node);
    }
    this.settle(this.root);
  }

  private settle(group: Group): number {
    cutIntoStretches(group);
    for (const node of group.nodes) this.homes.set(node.id, group);
    return (group.size = group.groups.reduce((sum, inner) => sum + this.settle(inner), group.nodes.length));
  }

  /** The groups to open at first: the outermost, for as long as the drawing stays small. */
  firstOpen(): string[] {
    const open = [this.root];
    let items = this.root.nodes.length + this.root.groups.length;
    for (const group of open) {
      const added = group.groups.reduce(
        (sum, inner) => sum + inner.nodes.length + WEIGHT_OF_A_GROUP * inner.groups.length,
        0,
      );
      if (items + added > FIRST_ITEMS) continue;
      items += added;
      open.push(...group.groups);
    }
    return open.map(({ id }) => id);
  }

  groupsAround(node: number): Group[] {
    const groups: Group[] = [];
    for (let group = this.homes.get(node); group?.parent; group = group.parent) groups.unshift(group);
    return groups;
  }

  /** The item that shows a node: the node itself, or the outermost folded group around it. */
  itemOf(node: number, open: ReadonlySet<string>, only?: ReadonlySet<number>): string {
    if (isFew(only)) return nodeItemId(node);
    return this.groupsAround(node).find(({ id }) => !open.has(id))?.id ?? nodeItemId(node);
  }

  /** With `only`, just those nodes and their constants; if they are few, without the blocks around them. */
  drawing(open: ReadonlySet<string>, only?: ReadonlySet<number>): Drawing {
    const items: Item[] = [];
    const isFlat = isFew(only);
    const kept = only && new Set([...only].flatMap((id) => this.groupsAround(id)));
    const idOf = (group?: Group): string | undefined => (group?.parent && !isFlat ? group.id : undefined);
    function add(group: Group): void {
      const parent = idOf(group);
      for (const node of group.nodes)
        if (only?.has(node.id) ?? true) items.push({ id: nodeItemId(node.id), parent, node });
      for (const inner of group.groups.filter((each) => kept?.has(each) ?? true)) {
        if (!isFlat) items.push({ id: inner.id, parent, group: inner, isOpen: open.has(inner.id) });
        if (isFlat || open.has(inner.id)) add(inner);
      }
    }
    add(this.root);

    const connections = new Map<string, Connection>();
    for (const [index, edge] of this.graph.edges.entries()) {
      const from = this.graph.nodes[edge.from];
      const isLeftOut = only && !(only.has(edge.to) && (only.has(edge.from) || from.kind === 'constant'));
      if (isLeftOut || (!only && isDistribution(edge, from))) continue;
      const target = this.itemOf(edge.to, open, only);
      const isTargetShown = target === nodeItemId(edge.to);
      // A constant is drawn beside each of its users, in place of wires across the whole picture.
      const source = from.kind === 'constant' ? `c${index}` : this.itemOf(edge.from, open, only);
      if (!isTargetShown && (from.kind === 'constant' || source === target)) continue;
      if (from.kind === 'constant')
        items.push({
          id: source,
          parent: idOf(this.homes.get(edge.to)),
          node: { ...from, label: edge.constant ?? from.label },
        });
      const key =
        isTargetShown && source === nodeItemId(edge.from) ? String(index) : `${source} ${target} ${edge.control}`;
      if (!connections.has(key)) connections.set(key, { id: `e${index}`, source, target, edges: [] });
      connections.get(key)!.edges.push(edge);
    }
    return { items, connections: [...connections.values()] };
  }
}

/** The logic that feeds a node, or that it feeds, as far as the nearest registers, memories and ports. */
export function coneOf({ nodes, edges }: GraphDescription, start: number, direction: 'in' | 'out'): Set<number> {
  const leaving = Map.groupBy(edges, (edge) => (direction === 'in' ? edge.to : edge.from));
  const cone = new Set([start]);
  for (const id of cone) {
    if (id !== start && ['register', 'latch', 'memory', 'box'].includes(nodes[id].kind)) continue;
    for (const edge of leaving.get(id) ?? []) cone.add(direction === 'in' ? edge.from : edge.to);
  }
  return cone;
}
