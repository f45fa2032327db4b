/** From analysed VHDL to an RTL graph, and the design checks on it. */
import { diagnose, type Diagnostic, type Message } from '../../core/diagnostic.ts';
import { checkGraph, reportOf, type Finding, type Graph } from '../../rtl/index.ts';
import { elaborationMessages } from '../elaboration/messages.ts';
import { findTop, topCandidates, uninstantiated, type Top } from '../elaboration/top.ts';
import type { Design, ObjectDeclaration } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { Workshop, type Effort } from './assembly.ts';
import { Scope } from './context.ts';
import { localBinding } from './declarations.ts';
import { tried } from './failures.ts';
import { givenGeneric } from './generics.ts';
import { MAX_DEPTH, MAX_NODES, TooLarge, type Seat } from './hierarchy.ts';
import { usageIn } from './mentions.ts';
import { isOpen } from './shapes.ts';
import { shapeOf } from './subtypes.ts';
import { leavesOf } from './values.ts';

export const FULL_EFFORT: Effort = { each: 5_000_000, total: 50_000_000 };
/** The checks also run while a source is being typed. */
export const CHECKING_EFFORT: Effort = { each: 100_000, total: 1_000_000 };
const MOST_CHECKED_INSTANCES = 4;

export interface ExtractionOptions {
  /** By default, the one design that the test bench instantiates, or else the one top. */
  readonly top?: string;
  /** The test bench to take the generics of `top` from. By default, the first that has an instance of it. */
  readonly bench?: string;
  readonly generics?: Readonly<Record<string, string>>;
  readonly benchGenerics?: Readonly<Record<string, string>>;
}

export interface Extraction {
  /** Absent after an error. */
  readonly graph?: Graph;
  readonly findings: readonly Finding[];
  /** The findings, and notes on what is drawn as a box. */
  readonly diagnostics: readonly Diagnostic[];
}

/** An instance, and its path in a trace. */
interface Found {
  readonly seat: Seat;
  readonly tracePath: readonly string[];
}

const MESSAGES = {
  box: (label: string, reason: string): Message => ({
    code: 'rtl-box',
    text: `"${label}" is drawn as a box, because ${reason}`,
  }),
  unknownContents: (name: string): Message => ({
    code: 'rtl-unknown-contents',
    text: `the initial contents of "${name}" could not be computed`,
  }),
  openPort: (name: string): Message => ({
    code: 'rtl-open-port',
    text: `the width of the port "${name}" is not known`,
    hint: 'Give the design a test bench, or the port a range.',
  }),
  tooLarge: (): Message => ({
    code: 'rtl-too-large',
    text: `the design has more than ${MAX_NODES} nodes, or more than ${MAX_DEPTH} levels`,
  }),
};

const isTooLarge = (error: unknown): boolean => error instanceof TooLarge || error instanceof RangeError;
const hasPorts = ({ architecture }: Seat): boolean => architecture.entity.ports.length > 0;

function seatOnTop(
  workshop: Workshop,
  { entity, architecture, configuration }: Top,
  values: ExtractionOptions['generics'] = {},
): Found {
  const position = {
    scope: new Scope(workshop.globals),
    path: [],
    usage: usageIn(architecture),
    configuration: configuration?.block,
  };
  const context = workshop.startWalk().walker.contextAt(position, entity.span);
  const given = new Map(
    Object.entries(values).map(([name, text]) => [name.startsWith('\\') ? name : name.toLowerCase(), text]),
  );
  const names = entity.generics.map(({ name }) => name);
  const stray = [...given.keys()].find((name) => !names.includes(name));
  if (stray) throw new Fault(elaborationMessages.unknownGeneric(stray, entity.name, names), entity.span);
  for (const generic of entity.generics) {
    const text = given.get(generic.name);
    if (text === undefined && !generic.value)
      throw new Fault(elaborationMessages.genericWithoutValue(generic.name), generic.span);
    position.scope.objects.set(
      generic,
      text === undefined ? localBinding(context, generic) : givenGeneric(context, generic, text),
    );
  }
  const isUnsized = ({ subtype }: ObjectDeclaration): boolean =>
    tried(() => isOpen(shapeOf(context, subtype))) === true;
  const open = entity.ports.find(isUnsized);
  if (open) throw new Fault(MESSAGES.openPort(open.name), open.span);
  return { seat: { architecture, position }, tracePath: [entity.name] };
}

/** The outermost instances under a top that are wanted. */
function survey(workshop: Workshop, { seat: top, tracePath }: Found, isWanted: (seat: Seat) => boolean): Found[] {
  const found: Found[] = [];
  const { walker } = workshop.startWalk(
    (seat) => !(isWanted(seat) && found.push({ seat, tracePath: [...tracePath, ...seat.position.path] })),
  );
  walker.walkTop(top);
  return found;
}

/** The tops that can be elaborated as they stand. */
function rootsOf(workshop: Workshop, names: readonly string[], generics?: ExtractionOptions['generics']): Found[] {
  return names.flatMap((name) => {
    try {
      return seatOnTop(workshop, findTop(workshop.design, name), generics);
    } catch (error) {
      if (error instanceof Fault) return [];
      throw error;
    }
  });
}

/** A top with ports is a design, and one without is a test bench for the designs in it. */
function designsUnder(workshop: Workshop, root: Found): Found[] {
  return hasPorts(root.seat) ? [root] : survey(workshop, root, hasPorts);
}

function chooseDefault(
  workshop: Workshop,
  { bench, benchGenerics, generics = benchGenerics }: ExtractionOptions,
): Found {
  const { design } = workshop;
  const names = bench ? [bench] : topCandidates(design);
  const roots = names.length > 1 ? rootsOf(workshop, names) : [seatOnTop(workshop, findTop(design, bench), generics)];
  const designs = roots.flatMap((root) => designsUnder(workshop, root));
  const isOne = new Set(designs.map(({ seat }) => seat.architecture)).size === 1 && designs.length <= roots.length;
  if (isOne || roots.length === 1) return isOne ? designs[0] : roots[0];
  throw new Fault(elaborationMessages.manyTops(entityNames(design)));
}

function choose(workshop: Workshop, options: ExtractionOptions): Found {
  const { design } = workshop;
  const { bench, generics = {} } = options;
  if (options.top === undefined) return chooseDefault(workshop, options);
  const top = findTop(design, options.top);
  const needsInstance =
    bench !== undefined ||
    top.entity.generics.some(({ value }) => !value) ||
    rootsOf(workshop, [options.top]).length === 0;
  if (needsInstance && !top.configuration && Object.keys(generics).length === 0) {
    for (const root of [
      ...rootsOf(workshop, bench ? [bench] : [], options.benchGenerics),
      ...rootsOf(workshop, uninstantiated(design)),
    ]) {
      const [found] =
        root.seat.architecture === top.architecture
          ? [root]
          : survey(workshop, root, ({ architecture }) => architecture === top.architecture);
      if (found) return found;
    }
  }
  return seatOnTop(workshop, top, generics);
}

/** What can be the top of a graph. */
export function entityNames({ units }: Design): string[] {
  return [...new Set(units.flatMap((unit) => (unit.kind === 'architecture' ? unit.entity.name : [])))].sort();
}

function findingsIn(workshop: Workshop, { seat, tracePath }: Found): { graph: Graph; findings: Finding[] } {
  const { graph, findings } = workshop.extract(seat, tracePath);
  const all = checkGraph(graph, findings);
  if (hasPorts(seat)) return { graph, findings: all };
  // A test bench is not hardware, so only what it instantiates is held to the rules.
  const designs = survey(workshop, { seat, tracePath: [] }, hasPorts).map(({ tracePath: path }) => path);
  const isInDesign = ({ origin }: Finding): boolean =>
    designs.some((path) => path.every((name, level) => origin.scope[level] === name));
  return { graph, findings: all.filter((finding) => finding.check !== 'several-clocks' && isInDesign(finding)) };
}

export function extractGraph(design: Design, options: ExtractionOptions = {}): Extraction {
  const workshop = new Workshop(design, FULL_EFFORT);
  try {
    const { graph, findings } = findingsIn(workshop, choose(workshop, options));
    const notes = [
      ...graph.extracted!.boxes.map(({ label, reason, span }) => diagnose('note', MESSAGES.box(label, reason), span)),
      ...graph.memories.flatMap(({ name, hasUnknownContents, origin }) =>
        hasUnknownContents ? diagnose('note', MESSAGES.unknownContents(name), origin.span) : [],
      ),
    ];
    return { graph, findings, diagnostics: distinct([...findings.map(reportOf), ...notes]) };
  } catch (error) {
    if (isTooLarge(error))
      return { findings: [], diagnostics: [diagnose('error', MESSAGES.tooLarge(), workshop.lastSpan)] };
    if (!(error instanceof Fault)) throw error;
    return { findings: [], diagnostics: [diagnose('error', error.detail, error.span, error.related)] };
  }
}

/** One of each kind at each place, in reading order. Instances of one entity would repeat them. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const placeOf = ({ code, location }: Diagnostic): string =>
    `${code} ${location?.file} ${location?.line} ${location?.column}`;
  return [...Map.groupBy(diagnostics, placeOf).values()]
    .map(([first]) => first)
    .sort(({ location: a }, { location: b }) => (a && b ? a.file.localeCompare(b.file) || a.line - b.line : 0));
}

/** The design checks, on every entity with ports that is a top or is instantiated by a test bench. */
export function checkHardware(design: Design): Diagnostic[] {
  const workshop = new Workshop(design, CHECKING_EFFORT);
  const findings: Finding[] = [];
  try {
    const designs = rootsOf(workshop, uninstantiated(design)).flatMap((root) => designsUnder(workshop, root));
    for (const instances of Map.groupBy(designs, ({ seat }) => seat.architecture).values()) {
      const different = new Map(instances.map((found) => [genericsKey(found.seat), found]));
      for (const found of [...different.values()].slice(0, MOST_CHECKED_INSTANCES))
        findings.push(...findingsIn(workshop, found).findings);
    }
  } catch (error) {
    if (!isTooLarge(error)) throw error;
  }
  return distinct(findings.map(reportOf));
}

function genericsKey({ architecture, position }: Seat): string {
  const values = architecture.entity.generics.map((generic) => position.scope.find(generic));
  const leaves = values.flatMap((binding) =>
    binding && 'root' in binding && 'value' in binding.root ? leavesOf(binding.root.value) : [],
  );
  return leaves
    .map((leaf) => (leaf.kind === 'whole' ? leaf.low : leaf.kind === 'real' ? leaf.value : leaf.node.id))
    .join();
}
