/** A process is followed once with no event, and once for each clock edge that it asks about. */
import { relatedPlace } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import { FINDINGS, ones, type Clock, type Node } from '../../rtl/index.ts';
import { containsWait } from '../codegen/effects.ts';
import type { Expression, Process, Statement, Wait } from '../model/index.ts';
import { at, type Cell, type Context, type Leaf, type Pass } from './context.ts';
import { evaluateCondition } from './conversions.ts';
import { declareLocal, localBinding, storageFor } from './declarations.ts';
import { hasEvent } from './edges.ts';
import { tried, Unsupported } from './failures.ts';
import { branch, ONWARD } from './flow.ts';
import type { Usage } from './mentions.ts';
import { pairBits, placeOf, windowsOf } from './places.ts';
import { contextIn } from './recursion.ts';
import { execute } from './statements.ts';
import { buildStorage, type Built } from './storage.ts';
import { logicOf, windowsIn } from './trees.ts';
import type { Value } from './values.ts';

/** A process with its one wait taken out. */
interface Body {
  readonly statements: readonly Statement[];
  readonly sensitivity: readonly Expression[];
  /** A wait for a condition, with which it begins. */
  readonly gate?: Wait;
}

interface Outcome {
  readonly pass: Pass;
  readonly variables: ReadonlyMap<Cell, Value>;
  /** By wire, what the pass leaves in a signal or a variable. */
  readonly trees: ReadonlyMap<Node, Node>;
}

function bodyOf({ statements, sensitivity, span }: Process): Body {
  const waits = statements.filter((statement) => containsWait([statement]));
  const [wait] = waits;
  if (!wait && sensitivity) return { statements, sensitivity };
  if (!wait) throw new Unsupported('it never waits', span);
  if (wait.kind === 'wait' && wait.timeout) throw new Unsupported('it waits for a time', wait.span);
  if (waits.length > 1 || wait.kind !== 'wait')
    throw new Unsupported(
      wait.kind === 'wait' ? 'it waits at several places' : 'it waits inside another statement',
      waits.at(-1)!.span,
    );
  const rest = statements.filter((statement) => statement !== wait);
  if (wait === statements[0] && wait.condition) return { statements: rest, sensitivity: wait.sensitivity, gate: wait };
  const isAtEnd = wait === statements.at(-1) || (wait === statements[0] && wait.sensitivity.length > 0);
  if (!isAtEnd || wait.condition) throw new Unsupported('it does not begin with its wait for a clock edge', wait.span);
  return { statements: rest, sensitivity: wait.sensitivity };
}

function gateCondition(context: Context, { condition, sensitivity, span }: Wait): Node {
  const holds = evaluateCondition(context, condition!);
  if (context.pass!.asked.length > 0) return holds;
  if (sensitivity.length !== 1) throw new Unsupported('its wait names no clock edge', span);
  return context.b.and(hasEvent(context, sensitivity[0], condition!.span), holds);
}

class ProcessExtraction {
  private readonly outer: Context;
  private readonly process: Process;
  private readonly body: Body;

  /** The state of `outer` has the wires of the variables. */
  constructor(outer: Context, process: Process) {
    this.outer = outer;
    this.process = process;
    this.body = bodyOf(process);
  }

  extract(): void {
    const { shared } = this.outer;
    const idle = this.follow();
    const edges = idle.pass.asked.map((edge) => this.follow(edge));
    const late = edges
      .flatMap(({ pass }) => pass.asked)
      .find((edge) => !idle.pass.asked.some(({ node }) => node === edge.node));
    if (late) throw new Unsupported('it asks for one clock edge inside another', late.span);

    const outcomes = [idle, ...edges];
    const afterwards = new Map<Outcome, Outcome>();
    const after = (edge: Outcome): Outcome =>
      afterwards.get(edge) ?? afterwards.set(edge, this.follow(edge.pass.edge, edge)).get(edge)!;
    const built = this.liveLeaves(outcomes).map((leaf): [Leaf, Built] => {
      const treeIn = ({ trees }: Outcome): Node => trees.get(leaf.wire) ?? leaf.wire;
      const span = outcomes.map(({ pass }) => pass.assigned.get(leaf.wire)).find(Boolean) ?? leaf.origin.span!;
      const trees = edges.map((edge) => ({
        clock: edge.pass.edge!,
        tree: treeIn(edge),
        after: () => treeIn(after(edge)),
      }));
      return [leaf, buildStorage(shared, leaf, span, treeIn(idle), trees)];
    });
    if (edges.length === 0) this.refuseStimulus(idle.pass, built);

    const writes = edges.flatMap(({ pass }) => pass.writes);
    for (const [leaf, { drivers, updates }] of built) {
      leaf.drivers.push(...drivers);
      shared.updates.push(...updates);
    }
    shared.writes.push(...writes);
    const clocks = [...built.flatMap(([, { updates }]) => updates), ...writes].flatMap(
      ({ clock }) => clock?.node ?? [],
    );
    if (!this.body.gate)
      this.checkSensitivity(
        [...clocks, ...built.flatMap(([, { unclocked }]) => unclocked)],
        idle.pass,
        built.map(([leaf]) => leaf),
      );
  }

  /** With `before`, the pass that comes just after that one's edge. */
  private follow(edge?: Clock, before?: Outcome): Outcome {
    const { shared, scope, state } = this.outer;
    const pass: Pass = {
      edge,
      isAfterEdge: before !== undefined,
      asked: [],
      writes: [...(before?.pass.writes ?? [])],
      reads: new Map(),
      assigned: new Map(),
    };
    const context = contextIn(shared, scope, pass);
    const { gate, statements } = this.body;
    for (const [cell, value] of before?.variables ?? state.variables) context.state.variables.set(cell, value);
    at(context, this.process.span);
    const flow = branch(
      context,
      gate ? gateCondition(context, gate) : shared.b.high,
      () => execute(context, statements),
      () => ONWARD,
    );
    if (!flow.goesOn) throw context.deadEnd ?? new Unsupported('it never ends');
    const { variables, drivers: trees } = context.state;
    for (const [cell, wires] of state.variables) {
      const span = pass.assigned.get(cell);
      for (const [{ whole }, bits] of span || before ? pairBits(context, wires, variables.get(cell)!) : []) {
        trees.set(whole, bits);
        if (span) pass.assigned.set(whole, span);
      }
    }
    return { pass, variables, trees };
  }

  /** The signals that it assigns, and the variables whose old values reach them. */
  private liveLeaves(outcomes: readonly Outcome[]): Leaf[] {
    const { leaves } = this.outer.shared;
    const live = new Set(
      outcomes
        .flatMap(({ pass }) => [...pass.assigned.keys()] as Node[])
        .filter((wire) => leaves.get(wire)?.object.class === 'signal'),
    );
    const treesOf = (wire: Node): Node[] => outcomes.flatMap(({ trees }) => trees.get(wire) ?? []);
    const written = outcomes.flatMap(({ pass }) =>
      pass.writes.flatMap(({ enable, address, data }) => [enable, address, data]),
    );
    let roots = this.outer.state.variables.size > 0 ? [...written, ...[...live].flatMap(treesOf)] : [];
    while (roots.length > 0) {
      const found = windowsIn(logicOf(roots))
        .map(({ whole }) => whole)
        .filter((wire) => leaves.get(wire)?.object.class === 'variable' && !live.has(wire));
      for (const wire of found) live.add(wire);
      roots = [...new Set(found)].flatMap(treesOf);
    }
    return [...live].map((wire) => leaves.get(wire)!);
  }

  /** Delays are left out, except where they are all that a process is about. */
  private refuseStimulus({ delay, reads }: Pass, built: readonly [Leaf, Built][]): void {
    const keepsState = built.some(([{ object }]) => object.class === 'variable');
    if (this.body.sensitivity.length === 0 && (reads.size > 0 || keepsState))
      throw new Unsupported('it runs only once');
    if (!delay || built.length === 0) return;
    if (delay === 'line') throw new Unsupported('it is a delay line');
    if (reads.size === 0) throw new Unsupported('it changes a signal at a set time');
    const feedsItself = ([{ wire }, { unclocked }]: [Leaf, Built]): boolean => logicOf(unclocked).includes(wire);
    if (built.some(feedsItself)) throw new Unsupported('it feeds itself through a delay');
  }

  private checkSensitivity(needed: readonly Node[], { reads }: Pass, driven: readonly Leaf[]): void {
    const { outer, process } = this;
    const { leaves, findings, stores } = outer.shared;
    const listed = new Map<object, bigint>();
    for (const name of this.body.sensitivity) {
      const place =
        name.kind === 'object' && name.object.role === 'guard' ? undefined : tried(() => placeOf(outer, name));
      if (!place || place instanceof Unsupported) return;
      if (place.root.kind === 'memory') listed.set(place.root.store.memory, -1n);
      if (place.root.kind !== 'signal') continue;
      for (const { whole, lowest, width } of windowsOf(outer, place.root.value))
        listed.set(whole, (listed.get(whole) ?? 0n) | (ones(width) << BigInt(lowest)));
    }
    const logic = logicOf(needed);
    const missing = new Map<string, Span | undefined>();
    for (const { whole, lowest, width } of windowsIn(logic)) {
      const object = leaves.get(whole)?.object;
      const isListed = (((listed.get(whole) ?? 0n) >> BigInt(lowest)) & ones(width)) === ones(width);
      if (object?.class === 'signal' && !isListed && !missing.has(object.name))
        missing.set(object.name, reads.get(whole));
    }
    for (const { memory, origin } of logic) {
      const object = memory && stores.get(memory)?.object;
      if (object?.class === 'signal' && !listed.has(memory!)) missing.set(object.name, origin.span);
    }
    if (missing.size === 0) return;
    findings.push({
      ...FINDINGS.sensitivity([...missing.keys()]),
      origin: { scope: outer.b.origin.scope, span: process.span },
      related: [...missing].map(([name, span]) => relatedPlace(`"${name}" is read here`, span)),
      nodes: driven.map(({ wire }) => wire),
    });
  }
}

/** Adds its hardware to the design, or else throws and adds nothing. */
export function extractProcess(context: Context, process: Process, usage: Usage): void {
  for (const declaration of process.declarations) {
    declareLocal(context, declaration, (_, object) =>
      object.class === 'variable' && object.role !== 'alias'
        ? tried(() => storageFor(context, object, usage))
        : localBinding(context, object),
    );
  }
  new ProcessExtraction(context, process).extract();
}
