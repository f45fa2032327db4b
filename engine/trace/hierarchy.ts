/** The tree of scopes and variables in a trace. */
import type { TraceScope, TraceType, TraceVariable } from './writer.ts';

export type TraceItem = TraceScope | TraceVariable;

/** The names from a root down to an item. */
export type TracePath = readonly string[];

/** An item without what is below it, as listed to the window. */
export type ListedItem = { readonly path: TracePath } & (
  Omit<TraceVariable, 'name'> | { readonly kind: TraceScope['kind']; readonly childCount: number }
);

const ELEMENT = /^[([]/;

/** `top.cpu.registers(3)` */
export function pathText(path: TracePath): string {
  return path.map((name, index) => (index === 0 || ELEMENT.test(name) ? name : `.${name}`)).join('');
}

/** The last name of a path; for an element, together with that of its array. */
export function shortName(path: TracePath): string {
  return path
    .slice(
      Math.max(
        0,
        path.findLastIndex((name) => !ELEMENT.test(name)),
      ),
    )
    .join('');
}

export function* walkItems(items: readonly TraceItem[], parent: TracePath = []): Generator<[TracePath, TraceItem]> {
  for (const item of items) {
    const path = [...parent, item.name];
    yield [path, item];
    if (item.kind !== 'variable') yield* walkItems(item.children, path);
  }
}

export function channelTypes(roots: readonly TraceScope[]): TraceType[] {
  const types: TraceType[] = [];
  function visit(item: TraceItem): void {
    if (item.kind === 'variable') types[item.channel] ??= item.type;
    else item.children.forEach(visit);
  }
  roots.forEach(visit);
  return types;
}

function listed(path: TracePath, item: TraceItem): ListedItem {
  if (item.kind !== 'variable') return { path, kind: item.kind, childCount: item.children.length };
  const { name, ...variable } = item;
  return { path, ...variable };
}

export class Hierarchy {
  readonly roots: readonly TraceScope[];
  private readonly byName = new Map<readonly TraceItem[], Map<string, TraceItem>>();

  constructor(roots: readonly TraceScope[]) {
    this.roots = roots;
  }

  find(path: TracePath): TraceItem | undefined {
    let item: TraceItem | undefined;
    let siblings: readonly TraceItem[] = this.roots;
    for (const name of path) {
      let names = this.byName.get(siblings);
      if (!names) {
        names = new Map(siblings.map((sibling) => [sibling.name, sibling]));
        if (names.size > 0) this.byName.set(siblings, names);
      }
      item = names.get(name);
      if (!item) return undefined;
      siblings = item.kind === 'variable' ? [] : item.children;
    }
    return item;
  }

  variable(path: TracePath): TraceVariable | undefined {
    const item = this.find(path);
    return item?.kind === 'variable' ? item : undefined;
  }

  describe(path: TracePath): ListedItem | undefined {
    const item = this.find(path);
    return item && listed(path, item);
  }

  /** A page of what is directly below a path; the empty path has the roots. */
  children(path: TracePath, start: number, count: number): ListedItem[] {
    const parent = this.find(path);
    const items = path.length === 0 ? this.roots : parent && parent.kind !== 'variable' ? parent.children : [];
    return items.slice(start, start + count).map((item) => listed([...path, item.name], item));
  }

  /** Signals whose full name holds every word of the query. A composite signal that matches stands for its parts. */
  search(query: string, limit: number): ListedItem[] {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const found: ListedItem[] = [];
    function visit(item: TraceItem, parent: TracePath): void {
      if (found.length >= limit) return;
      const path = [...parent, item.name];
      const text = pathText(path).toLowerCase();
      if (item.kind !== 'instance' && words.every((word) => text.includes(word))) found.push(listed(path, item));
      else if (item.kind !== 'variable') for (const child of item.children) visit(child, path);
    }
    for (const root of this.roots) visit(root, []);
    return found;
  }
}
