/** Turns one instance of an entity into a graph. */
import type { Span } from '../../core/source.ts';
import {
  assemble,
  FINDINGS,
  narrow,
  ones,
  removeWires,
  type Finding,
  type Graph,
  type Node,
  type Output,
} from '../../rtl/index.ts';
import type { Design, ObjectDeclaration } from '../model/index.ts';
import { Scope, type Binding, type Leaf, type Shared } from './context.ts';
import { localBinding } from './declarations.ts';
import { Draft } from './draft.ts';
import { tried, Unsupported } from './failures.ts';
import { Walker, type Seat, type WalkRules } from './hierarchy.ts';
import { portPlace } from './interfaces.ts';
import { contextIn } from './recursion.ts';
import { Resolution } from './resolution.ts';
import { shapeOf } from './subtypes.ts';
import { piecesBetween } from './trees.ts';

export interface Effort {
  /** The most statements that are followed for one process or declaration, and for the whole design. */
  readonly each: number;
  readonly total: number;
}

/** What the extractions from one design have in common. */
export class Workshop {
  readonly design: Design;
  readonly globals = new Scope();
  private readonly b = new Draft();
  private readonly notMemories = new Set<ObjectDeclaration>();
  private readonly effort: Effort;
  private left: number;

  constructor(design: Design, effort: Effort) {
    this.design = design;
    this.effort = effort;
    this.left = effort.total;
  }

  /** Where the work had got to. */
  get lastSpan(): Span | undefined {
    return this.b.origin.span;
  }

  startWalk(visit?: WalkRules['visit']): { shared: Shared; walker: Walker } {
    const { b, globals, notMemories } = this;
    const signals = new Map<ObjectDeclaration, Binding>();
    let given = 0;
    const shared: Shared = {
      b,
      globals,
      notMemories,
      leaves: new Map(),
      tables: new Map(),
      stores: new Map(),
      updates: [],
      writes: [],
      boxes: [],
      findings: [],
      fuel: 0,
      declareGlobal(object) {
        const home = object.class === 'signal' ? signals : globals.objects;
        if (!home.has(object)) {
          const { origin } = b;
          b.origin = { scope: [], span: origin.span };
          home.set(object, globalBinding(shared, object));
          b.origin = origin;
        }
        return home.get(object)!;
      },
    };
    const refuel = (): void => {
      this.left -= given - Math.max(0, shared.fuel);
      shared.fuel = given = Math.max(0, Math.min(this.effort.each, this.left));
    };
    refuel();
    return { shared, walker: new Walker(this.design, shared, { refuel, visit }) };
  }

  /** Starts again for as long as arrays turn out to be no memories. */
  extract(seat: Seat, tracePath: readonly string[]): { graph: Graph; findings: Finding[] } {
    for (;;) {
      const before = this.notMemories.size;
      const assembly = new Assembly(this.startWalk(), seat);
      if (this.notMemories.size === before) return assembly.finish(tracePath);
    }
  }
}

function globalBinding(shared: Shared, object: ObjectDeclaration): Binding {
  const home = object.package;
  if (!home) return new Unsupported(`"${object.name}" is not known here`);
  const context = { ...contextIn(shared, shared.globals), inLibrary: home.standardName !== undefined };
  if (object.role === 'alias') return localBinding(context, object);
  if (object.class === 'signal') return tried(() => portPlace(context, object, shapeOf(context, object.subtype)));
  if (object.class !== 'constant')
    return new Unsupported(`the ${object.class} "${object.name}" of a package is not hardware`);
  const full = object.value
    ? object
    : home.body?.declarations.find((each) => each.kind === 'object' && each.completes === object);
  return full
    ? localBinding(context, full as ObjectDeclaration)
    : new Unsupported(`the constant "${object.name}" has no value`);
}

class Assembly {
  private readonly shared: Shared;
  private readonly walker: Walker;
  private readonly seat: Seat;
  private readonly ports: Set<Leaf>;
  private readonly inputs: Node[] = [];
  private readonly outputs: Output[] = [];

  constructor({ shared, walker }: { shared: Shared; walker: Walker }, seat: Seat) {
    this.shared = shared;
    this.walker = walker;
    this.seat = seat;
    this.ports = walker.walkTop(seat);
  }

  finish(tracePath: readonly string[]): { graph: Graph; findings: Finding[] } {
    const { shared, walker, inputs, outputs } = this;
    const { b, updates, writes, boxes } = shared;
    const leaves = [...shared.leaves.values()];
    const resolution = new Resolution(shared);
    for (const leaf of leaves) {
      const isFromOutside = this.ports.has(leaf)
        ? leaf.object.mode === 'in' || (leaf.object.mode === 'inout' && leaf.drivers.length === 0)
        : leaf.object.package && leaf.drivers.length === 0;
      if (isFromOutside) leaf.drivers.push({ lowest: 0, tree: this.input(leaf), span: leaf.object.span });
      if (isFromOutside) this.ports.delete(leaf);
    }
    for (const leaf of leaves) {
      const value = this.withUndrivenBits(leaf, resolution.of(leaf));
      b.drive(leaf.wire, this.ports.has(leaf) ? this.output(leaf, value, resolution.enableOf(leaf)) : value);
    }
    const nets = leaves.filter(({ object }) => object.class === 'signal' && !walker.passingPorts.has(object));
    this.findUnused(nets);

    const parts = { name: this.seat.architecture.entity.name, inputs, outputs, updates, writes };
    const wired = assemble({ ...parts, probes: nets.map(({ wire }) => wire), extracted: { boxes, nets, tracePath } });
    const graph = narrow(removeWires(wired));
    const images = new Map(wired.probes.map((wire, index) => [wire, graph.probes[index]]));
    boxes.forEach((box, index) =>
      box.outputs.forEach((output, at) => images.set(output, graph.extracted!.boxes[index].outputs[at])),
    );
    return {
      graph,
      findings: shared.findings.map((finding) => ({
        ...finding,
        nodes: finding.nodes.flatMap((node) => images.get(node) ?? []),
      })),
    };
  }

  private input({ name, wire, origin }: Leaf): Node {
    const { b } = this.shared;
    b.origin = origin;
    return this.inputs[this.inputs.push(b.input(name, wire.width)) - 1];
  }

  /** Returns what the design itself reads from the port. */
  private output(leaf: Leaf, value: Node, enable: Node): Node {
    const { b } = this.shared;
    const { name, origin, object, wire } = leaf;
    const isBidirectional = object.mode === 'inout' && enable !== b.high;
    this.outputs.push({
      name,
      origin,
      node: isBidirectional ? value : wire,
      enable: enable === b.high ? undefined : enable,
      isBidirectional,
    });
    if (!isBidirectional) return value;
    const outside = this.input(leaf);
    return enable.width === 1
      ? b.mux(enable, value, outside)
      : b.or(b.and(enable, value), b.and(b.not(enable), outside));
  }

  /** Bits that are wanted, and have neither a driver nor an initial value, get a node that says so. */
  private withUndrivenBits(leaf: Leaf, { value, undriven }: { value: Node; undriven: bigint }): Node {
    const { b, findings, updates } = this.shared;
    const { object, wire, origin } = leaf;
    const isOutput = object.mode === 'out' || object.mode === 'buffer';
    const wanted = undriven & (isOutput ? ones(wire.width) : leaf.read);
    const isExcused =
      object.class !== 'signal' || object.value || (object.mode && !isOutput) || this.walker.passingPorts.has(object);
    if (wanted === 0n || isExcused) return value;
    const isWanted = (bit: number): boolean => ((wanted >> BigInt(bit)) & 1n) === 1n;
    const cuts = Array.from({ length: wire.width }, (_, bit) => bit).filter(
      (bit) => bit > 0 && isWanted(bit) !== isWanted(bit - 1),
    );
    const pieces = piecesBetween(cuts, wire.width).filter(({ lowest }) => isWanted(lowest));
    const name = leaf
      .partName(pieces[0].lowest, pieces[0].width)
      .slice(origin.scope.join('.').length)
      .replace(/^\./, '');
    findings.push({ ...FINDINGS.undriven(name, isOutput), origin, nodes: [wire] });
    b.origin = origin;
    return pieces.reduce((whole, { lowest, width }) => {
      const register = b.register(
        leaf.partName(lowest, width),
        width,
        b.plain(b.slice(leaf.initial, lowest, width)).value,
      );
      updates.push({ register, enable: b.low, next: register, unclocked: 'undriven', net: leaf });
      return b.replace(whole, lowest, register);
    }, value);
  }

  private findUnused(nets: readonly Leaf[]): void {
    const byObject = Map.groupBy(nets, ({ object }) => object);
    const reported = new Set<ObjectDeclaration>();
    for (const { object, position } of this.walker.signals) {
      if ((object.mode ?? 'in') !== 'in' || position.usage.read.has(object) || reported.has(object)) continue;
      reported.add(object);
      this.shared.findings.push({
        ...FINDINGS.unused(object.name, object.mode !== undefined),
        origin: { scope: position.path, span: object.span },
        nodes: byObject.get(object)?.map(({ wire }) => wire) ?? [],
      });
    }
  }
}
