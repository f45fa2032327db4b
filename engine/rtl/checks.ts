/** The design checks that need only the graph. */
import { relatedPlace } from '../core/diagnostic.ts';
import { Clocks, type ClockLine } from './clocks.ts';
import { crossingsIn } from './crossings.ts';
import { FINDINGS, isSilenced, looksLikeReset, type Finding } from './findings.ts';
import { coneOf, isSource, type Graph, type Node, type Origin, type Update } from './graph.ts';

const MOST_NAMED_IN_A_LOOP = 10;

/** A register or a write port, at the place where it names its clock. */
interface Clocked {
  readonly line: ClockLine;
  readonly origin: Origin;
  readonly node: Node;
}

const localName = ({ name, origin }: Node): string => name!.slice(origin.scope.join('.').length).replace(/^\./, '');

function latches({ updates }: Graph): Finding[] {
  return updates
    .filter(({ unclocked, enable }) => unclocked === 'latch' && enable.op !== 'const')
    .map(({ register }) => ({ ...FINDINGS.latch(localName(register)), origin: register.origin, nodes: [register] }));
}

function loops({ updates, probes, extracted }: Graph): Finding[] {
  const cuts = new Map(
    updates.filter(({ unclocked }) => unclocked === 'loop').map(({ register, next }) => [register, next]),
  );
  const assignments = new Map(
    probes.map((node, index) => [
      extracted!.nets[index].name,
      extracted!.nets[index].assignments[0] ?? node.origin.span,
    ]),
  );
  const reported = new Set<Node>();
  return [...cuts].flatMap(([cut, last]) => {
    const feeds = new Map<Node, Node | undefined>([[last, undefined]]);
    for (const node of feeds.keys()) {
      if (feeds.has(cut)) break;
      for (const arg of cuts.has(node) ? [cuts.get(node)!] : node.args) if (!feeds.has(arg)) feeds.set(arg, node);
    }
    if (reported.has(cut) || !feeds.has(cut)) return [];
    const nodes: Node[] = [];
    for (let node: Node | undefined = cut; node; node = feeds.get(node)) nodes.push(node);
    for (const node of nodes) reported.add(node);
    const names = [...new Set(nodes.flatMap(({ name }) => name ?? []))].slice(0, MOST_NAMED_IN_A_LOOP);
    const related = names.slice(1).map((name) => relatedPlace(`"${name}" is assigned here`, assignments.get(name)));
    return { ...FINDINGS.loop([...names, names[0]]), origin: cut.origin, related, nodes };
  });
}

/** The groups from the largest down, and in the order of the source among equals. */
function bySize<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  return [...Map.groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length);
}

function clockFindings(clocked: readonly Clocked[]): Finding[] {
  const on = (group: readonly Clocked[], main?: Clocked): Pick<Finding, 'origin' | 'nodes' | 'related'> => ({
    origin: group[0].origin,
    nodes: group.map(({ node }) => node),
    related: main && [relatedPlace('the other is used here', main.origin.span)],
  });
  const [main, ...others] = bySize(clocked, ({ line }) => line.domain);
  const lines = bySize(clocked, ({ line }) => (line.madeBy ? line.node : line.domain));
  return [
    ...others.map((group) => ({
      ...FINDINGS.severalClocks(group[0].line.domain, main[0].line.domain),
      ...on(group, main[0]),
    })),
    ...lines.flatMap((group) => {
      const { madeBy, name, node } = group[0].line;
      return madeBy
        ? {
            ...FINDINGS.gatedClock(name, madeBy === 'register'),
            origin: group[0].origin,
            nodes: [node, ...on(group).nodes],
          }
        : [];
    }),
    ...lines.flatMap((group) => {
      const [usual, rare] = bySize(
        group.toSorted((a, b) => Number(a.line.falling) - Number(b.line.falling)),
        ({ line }) => line.falling,
      );
      return rare ? { ...FINDINGS.bothEdges(rare[0].line.name ?? rare[0].line.domain), ...on(rare, usual[0]) } : [];
    }),
  ];
}

/** A synchronous clear counts as a reset where its signal resets others asynchronously, or is named as a reset. */
function mixedResets({ updates }: Graph, clocks: Clocks): Finding[] {
  const signalsOf = ({ reset }: Update): Node[] => coneOf([reset!.active]).filter(isSource);
  return [
    ...Map.groupBy(
      updates.filter(({ reset }) => reset),
      ({ clock }) => clocks.of(clock)?.domain,
    ).values(),
  ].flatMap((domain) => {
    const asynchronous = domain.filter(({ reset }) => reset!.asynchronous);
    const signals = new Set(bySize(asynchronous, ({ reset }) => reset!.active).flatMap(([first]) => signalsOf(first)));
    const isReset = (update: Update): boolean =>
      signalsOf(update).some((node) => signals.has(node) || looksLikeReset(node.name));
    // The asynchronous reset of a reset synchroniser is how a synchronous one is made.
    const made = new Set(bySize(domain, ({ reset }) => reset!.active).flatMap(([first]) => signalsOf(first)));
    const others = asynchronous.filter(
      ({ register }) =>
        !made.has(register) && !updates.some(({ register: later, next }) => made.has(later) && next === register),
    );
    const synchronous =
      others.length > 0 ? domain.filter((update) => !update.reset!.asynchronous && isReset(update)) : [];
    if (synchronous.length === 0) return [];
    const [rare, usual] = synchronous.length <= others.length ? [synchronous, others] : [others, synchronous];
    return bySize(rare, ({ clock }) => clock!.span).map((group) => {
      const pair = [group[0], usual[0]].sort((a, b) => Number(a.reset!.asynchronous) - Number(b.reset!.asynchronous));
      return {
        ...FINDINGS.mixedResets(pair[0].register.name!, pair[1].register.name!),
        origin: group[0].register.origin,
        related: [relatedPlace(`"${usual[0].register.name}" is assigned here`, usual[0].register.origin.span)],
        nodes: group.map(({ register }) => register),
      };
    });
  });
}

/** Adds to what a front end has found, and leaves out what the source silences. */
export function checkGraph(graph: Graph, found: readonly Finding[] = []): Finding[] {
  const clocks = new Clocks(graph);
  const clocked = [
    ...graph.updates.map(({ clock, register }) => ({ clock, node: register, scope: register.origin.scope })),
    ...graph.writes.map(({ clock, enable, memory }) => ({ clock, node: enable, scope: memory.origin.scope })),
  ].flatMap(({ clock, node, scope }) => {
    const line = clocks.of(clock);
    return line ? { line, node, origin: { scope, span: clock!.span } } : [];
  });
  const hasSeveral = new Set(clocked.map(({ line }) => line.domain)).size > 1;
  return [
    ...found,
    ...latches(graph),
    ...loops(graph),
    ...clockFindings(clocked),
    ...(hasSeveral ? crossingsIn(graph, clocks) : []),
    ...mixedResets(graph, clocks),
  ]
    .filter((finding) => !isSilenced(finding))
    .sort(({ origin: { span: a } }, { origin: { span: b } }) =>
      a && b ? a.source.path.localeCompare(b.source.path) || a.start - b.start : 0,
    );
}
