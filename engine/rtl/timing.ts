/**
 * The timing estimate. A path needs a period of `(clock to output + logic + setup + skew) / cycles`. The graph is swept
 * once for each kind of starting point that the clocks and the exceptions tell apart, and no path is ever enumerated.
 */
import type { DelayName, PathPattern, TimingSettings } from './delays.ts';
import type { DescribedEdge, DescribedNode, GraphDescription } from './writers/description.ts';

const PATHS_OF_A_KIND = 5;

export type PathKind = 'register-register' | 'input-register' | 'register-output' | 'input-output';

export interface TimedPath {
  readonly kind: PathKind;
  readonly from: string;
  readonly to: string;
  readonly clock?: string;
  readonly clockToOutput: number;
  readonly logic: number;
  readonly setup: number;
  readonly skew: number;
  /** The sum of those four. */
  readonly delay: number;
  /** How many periods it may take; a half between opposite edges. */
  readonly cycles: number;
  /** Each node on it, with the time at which its value is ready. */
  readonly steps: readonly { readonly node: number; readonly time: number }[];
}

export interface Timing {
  /** For each clock that has a path between registers, the slowest first. In nanoseconds and megahertz. */
  readonly clocks: readonly { readonly name: string; readonly period: number; readonly frequency: number }[];
  /** The worst few of each kind. The first is the critical path. */
  readonly paths: readonly TimedPath[];
  /** The patterns of the settings that name nothing. */
  readonly unmatched: readonly string[];
}

const KINDS: readonly PathKind[] = ['register-register', 'input-register', 'register-output', 'input-output'];
const DELAY_NAMES: Partial<Record<DescribedNode['op'], DelayName>> = {
  not: 'not',
  and: 'gate',
  or: 'gate',
  xor: 'gate',
  mux: 'mux',
  add: 'add',
  sub: 'add',
  eq: 'equal',
  ult: 'less',
  slt: 'less',
  shl: 'shift',
  lshr: 'shift',
  ashr: 'shift',
  mul: 'multiply',
  udiv: 'divide',
  sdiv: 'divide',
  urem: 'divide',
  srem: 'divide',
  read: 'read',
  tristate: 'tristate',
  call: 'external',
};

const rounded = (time: number): number => Math.round(time * 1000) / 1000;
const periodOf = ({ delay, cycles }: Pick<TimedPath, 'delay' | 'cycles'>): number => delay / cycles;
const isStorage = ({ kind }: DescribedNode): boolean => kind === 'register' || kind === 'latch' || kind === 'memory';
const isLogic = ({ kind }: DescribedNode): boolean =>
  kind === 'operator' || kind === 'multiplexer' || kind === 'tristate' || kind === 'wiring';

function matchesGlob(pattern: string, name: string): boolean {
  const [first, ...pieces] = pattern.split('*');
  const last = pieces.pop();
  if (last === undefined) return name === first;
  let at = name.startsWith(first) ? first.length : Infinity;
  for (const piece of pieces)
    at = at > name.length || !name.includes(piece, at) ? Infinity : name.indexOf(piece, at) + piece.length;
  return at <= name.length - last.length && name.endsWith(last);
}

/** A name also stands for its fields and bits, and for what is inside an instance. */
function matches(pattern: string | undefined, { name = '' }: DescribedNode): boolean {
  return (
    pattern === undefined ||
    ['', '.*', '(*'].some((ending) => matchesGlob(pattern.toLowerCase() + ending, name.toLowerCase()))
  );
}

class Estimate {
  private readonly nodes: readonly DescribedNode[];
  private readonly settings: TimingSettings;
  private readonly incoming: DescribedEdge[][];
  private readonly delays: Float64Array;
  private readonly exceptions: readonly (PathPattern & { readonly cycles: number })[];
  readonly starts: readonly DescribedNode[];
  readonly ends: readonly DescribedNode[];

  constructor({ nodes, edges }: GraphDescription, settings: TimingSettings) {
    this.nodes = nodes;
    this.settings = settings;
    this.incoming = nodes.map(() => []);
    for (const edge of edges) {
      const isUntimed = edge.role === 'clock' || (edge.role.startsWith('reset') && nodes[edge.to].reset?.asynchronous);
      if (!isUntimed) this.incoming[edge.to].push(edge);
    }
    this.delays = Float64Array.from(nodes, (node) => this.delayOf(node));
    this.exceptions = [
      ...settings.falsePaths.map((path) => ({ ...path, cycles: Infinity })),
      ...settings.multicyclePaths,
    ];
    this.ends = nodes.filter(
      (node) => (isStorage(node) || node.kind === 'output' || node.kind === 'box') && this.incoming[node.id].length > 0,
    );
    this.starts = nodes.filter(
      (node) =>
        node.kind === 'input' ||
        node.kind === 'box' ||
        (isStorage(node) && (node.kind !== 'memory' || this.incoming[node.id].length > 0)),
    );
  }

  paths(): TimedPath[] {
    const classOf = (node: DescribedNode): string =>
      JSON.stringify([
        isStorage(node),
        node.clock?.domain,
        node.clock?.falling,
        this.exceptions.map(({ from }) => matches(from, node)),
      ]);
    return [...Map.groupBy(this.starts, classOf).values()].flatMap((starts) => this.pathsFrom(starts));
  }

  private delayOf(node: DescribedNode): number {
    const name = DELAY_NAMES[node.op];
    if (!name) return 0;
    const { fixed = 0, perBit = 0, perLevel = 0 } = this.settings.delays[name];
    const operands = this.incoming[node.id];
    const size =
      name === 'read'
        ? this.nodes[operands.at(-1)!.from].words!
        : name === 'equal' || name === 'less'
          ? operands[0].width
          : node.width;
    return fixed + perBit * size + perLevel * Math.log2(size);
  }

  private clockDelayAt(node: DescribedNode): number {
    return (
      (isStorage(node) && Object.entries(this.settings.clockDelays).find(([pattern]) => matches(pattern, node))?.[1]) ||
      0
    );
  }

  /** The worst paths of each kind from starting points that are all alike. */
  private pathsFrom(starts: readonly DescribedNode[]): TimedPath[] {
    const { nodes, incoming, settings } = this;
    const [sample] = starts;
    const clockToOutput = isStorage(sample) ? settings.clockToOutput : 0;
    const times = new Float64Array(nodes.length).fill(-Infinity);
    const latest = ({ id }: DescribedNode): number =>
      incoming[id].reduce((best, { from }) => (times[from] > times[best] ? from : best), incoming[id][0].from);
    for (const start of starts) times[start.id] = clockToOutput + this.clockDelayAt(start);
    for (const node of nodes) if (isLogic(node)) times[node.id] = times[latest(node)] + this.delays[node.id];

    const own = this.exceptions.filter(({ from }) => matches(from, sample));
    const arrivals = this.ends.flatMap((end) => {
      const isCrossing = sample.clock && end.clock && sample.clock.domain !== end.clock.domain;
      const isHalf = sample.clock && end.clock && sample.clock.falling !== end.clock.falling;
      const cycles = (own.find(({ to }) => matches(to, end))?.cycles ?? 1) - (isHalf ? 0.5 : 0);
      if (isCrossing || cycles === Infinity || times[latest(end)] === -Infinity) return [];
      const kind: PathKind = `${isStorage(sample) ? 'register' : 'input'}-${isStorage(end) ? 'register' : 'output'}`;
      const setup = isStorage(end) ? settings.setup : 0;
      const delay =
        times[latest(end)] + setup + (kind === 'register-register' ? settings.skew : 0) - this.clockDelayAt(end);
      return { kind, end, setup, delay, cycles };
    });
    const groups = Map.groupBy(arrivals, ({ kind }) => kind).values();
    return [...groups]
      .flatMap((group) => worstOf(group))
      .map(({ kind, end, setup, delay, cycles }) => {
        const ids = [latest(end)];
        while (isLogic(nodes[ids.at(-1)!])) ids.push(latest(nodes[ids.at(-1)!]));
        const start = nodes[ids.reverse()[0]];
        const steps = ids.map((node) => ({ node, time: rounded(times[node] - times[start.id] + clockToOutput) }));
        const logic = times[ids.at(-1)!] - times[start.id];
        return {
          kind,
          from: start.name!,
          to: end.name!,
          clock: (end.clock ?? start.clock)?.domain,
          clockToOutput,
          logic: rounded(logic),
          setup,
          skew: rounded(delay - clockToOutput - logic - setup) + 0,
          delay: rounded(delay),
          cycles,
          steps: [...steps, { node: end.id, time: rounded(clockToOutput + logic + setup) }],
        };
      });
  }
}

/** The few that need the longest periods, without sorting them all. */
function worstOf<Path extends Pick<TimedPath, 'delay' | 'cycles'>>(paths: readonly Path[]): Path[] {
  const worst: Path[] = [];
  for (const path of paths) {
    worst.splice(worst.findLastIndex((other) => periodOf(other) >= periodOf(path)) + 1, 0, path);
    worst.length = Math.min(worst.length, PATHS_OF_A_KIND);
  }
  return worst;
}

export function estimateTiming(graph: GraphDescription, settings: TimingSettings): Timing {
  const estimate = new Estimate(graph, settings);
  const all = estimate.paths();
  const clocked = all.filter(({ kind, clock }) => kind === 'register-register' && clock !== undefined);
  const clocks = [...Map.groupBy(clocked, ({ clock }) => clock!)].flatMap(([name, paths]) => {
    const period = periodOf(worstOf(paths)[0]);
    return period > 0 ? { name, period: rounded(period), frequency: Math.round(10_000 / period) / 10 } : [];
  });
  const exceptions = [...settings.falsePaths, ...settings.multicyclePaths];
  const unmatched = [
    ...exceptions.flatMap(({ from }) => (estimate.starts.some((node) => matches(from, node)) ? [] : (from ?? []))),
    ...[...exceptions.map(({ to }) => to), ...Object.keys(settings.clockDelays)].flatMap((to) =>
      estimate.ends.some((node) => matches(to, node)) ? [] : (to ?? []),
    ),
  ];
  const ofKind = KINDS.map((kind) => worstOf(all.filter((path) => path.kind === kind)));
  // With no path between registers, the longest of any kind is the critical one.
  const paths = ofKind[0].length > 0 ? ofKind.flat() : ofKind.flat().sort((a, b) => periodOf(b) - periodOf(a));
  return { clocks: clocks.sort((a, b) => b.period - a.period), paths, unmatched: [...new Set(unmatched)] };
}
