/** Walks a design from its top, through instances, blocks and generates. */
import { locate, type Span } from '../../core/source.ts';
import { FINDINGS } from '../../rtl/index.ts';
import { architectureOf } from '../elaboration/top.ts';
import type * as model from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { image } from '../runtime/images.ts';
import { addBox } from './boxes.ts';
import { Scope, type Context, type Leaf, type Shared } from './context.ts';
import { evaluateCondition } from './conversions.ts';
import { declareLocal, localBinding, storageFor } from './declarations.ts';
import { tried, Unsupported } from './failures.ts';
import { bindGenerics, bindPorts, portPlace } from './interfaces.ts';
import { Mentions, usageIn, type Usage } from './mentions.ts';
import { constantPlace, windowsOf } from './places.ts';
import { extractProcess } from './processes.ts';
import { contextIn } from './recursion.ts';
import { atPosition, boundsOfRange } from './shapes.ts';
import { matches } from './statements.ts';
import { BothEdges } from './storage.ts';
import { rangeOf, shapeOf } from './subtypes.ts';
import { indexAt, known } from './values.ts';

export const MAX_DEPTH = 200;
export const MAX_NODES = 3_000_000;

/** A level of the hierarchy. */
export interface Position {
  readonly scope: Scope;
  /** Below the top. */
  readonly path: readonly string[];
  readonly usage: Usage;
  readonly configuration?: model.BlockConfiguration;
}

/** An instance of an entity, with its generics and ports in `position.scope`. */
export interface Seat {
  readonly architecture: model.Architecture;
  readonly position: Position;
}

export interface WalkRules {
  /** Fills the fuel for one more declaration or statement. */
  refuel(): void;
  /** Makes the walk a survey, which leaves out the processes. It goes into an instance only if this says so. */
  readonly visit?: (seat: Seat) => boolean;
}

export class TooLarge extends Error {}

export class Walker {
  /** The ports of components, which only pass signals on to those of entities. */
  readonly passingPorts = new Set<model.ObjectDeclaration>();
  /** The signals and the ports of entities. */
  readonly signals: { readonly object: model.ObjectDeclaration; readonly position: Position }[] = [];
  private readonly design: model.Design;
  private readonly shared: Shared;
  private readonly rules: WalkRules;

  constructor(design: model.Design, shared: Shared, rules: WalkRules) {
    this.design = design;
    this.shared = shared;
    this.rules = rules;
  }

  contextAt({ scope, path }: Position, span: Span): Context {
    const { b } = this.shared;
    if (b.count > MAX_NODES) throw new TooLarge();
    b.origin = { scope: path, span };
    this.rules.refuel();
    return contextIn(this.shared, scope);
  }

  /** Takes an instance for the top, with ports of its own. Returns their wires. */
  walkTop({ architecture, position: given }: Seat): Set<Leaf> {
    const position = { ...given, scope: new Scope(given.scope), path: [] };
    const leaves = architecture.entity.ports.flatMap((port) => {
      const context = this.contextAt(position, port.span);
      const outside = given.scope.objects.get(port);
      const place = tried(() =>
        portPlace(context, port, outside && 'shape' in outside ? outside.shape : shapeOf(context, port.subtype)),
      );
      position.scope.objects.set(port, place);
      return place instanceof Unsupported
        ? []
        : windowsOf(context, place.root.value).map(({ whole }) => this.shared.leaves.get(whole)!);
    });
    this.walkEntity({ architecture, position });
    return new Set(leaves);
  }

  private walkEntity({ architecture, position }: Seat): void {
    const { entity } = architecture;
    for (const object of entity.ports) this.signals.push({ object, position });
    this.walkBody(position, {
      declarations: [...entity.declarations, ...architecture.declarations],
      statements: [...entity.statements, ...architecture.statements],
    });
  }

  private walkBody(position: Position, { declarations, statements }: model.Body): void {
    for (const declaration of declarations) {
      declareLocal(this.contextAt(position, declaration.span), declaration, (context, object) => {
        if (object.role === 'alias' || object.class === 'constant') return localBinding(context, object);
        if (object.class === 'signal') this.signals.push({ object, position });
        const storage = tried(() => storageFor(context, object, position.usage));
        if (storage instanceof Unsupported) storage.span ??= object.span;
        return storage;
      });
    }
    for (const statement of statements) {
      const failure = tried(() => this.walkStatement(position, statement));
      if (failure) this.box(position, statement, failure);
    }
  }

  private box(position: Position, statement: model.ConcurrentStatement, why: Unsupported): void {
    const { kind, name, span } = statement;
    const { all } = new Mentions().concurrent([statement]);
    const unit = kind === 'instance' && statement.unit.kind === 'component' ? ` : ${statement.unit.name}` : '';
    const context = this.contextAt(position, span);
    // A process drives the whole of each static prefix, which is more than what it is seen to assign.
    const driven = kind === 'process' ? statement.driven.flatMap((target) => new Mentions().write(target).all) : [];
    const mentions =
      kind === 'process' ? [...driven, ...all.filter(({ isWrite, object }) => !isWrite || object.shared)] : all;
    addBox(context, (name || `process at line ${locate(span).line}`) + unit, span, why, mentions);
    if (why instanceof BothEdges) {
      const { outputs } = this.shared.boxes.at(-1)!;
      this.shared.findings.push({
        ...FINDINGS.bothEdgesInOne(why.message),
        origin: { scope: position.path, span: why.span },
        nodes: outputs,
      });
    }
  }

  private walkStatement(position: Position, statement: model.ConcurrentStatement): undefined {
    if (statement.kind === 'block') this.walkBlock(position, statement);
    else if (statement.kind === 'instance') this.walkInstance(position, statement);
    else if (statement.kind === 'for-generate') this.walkForGenerate(position, statement);
    else if (statement.kind === 'if-generate') this.walkIfGenerate(position, statement);
    else if (!this.rules.visit)
      extractProcess(
        this.contextAt({ ...position, scope: new Scope(position.scope) }, statement.span),
        statement,
        position.usage,
      );
  }

  private enter(
    outer: Position,
    name: string,
    configuration?: model.BlockConfiguration,
    around = outer.scope,
  ): Position {
    if (outer.path.length >= MAX_DEPTH) throw new TooLarge();
    return { ...outer, scope: new Scope(around), path: [...outer.path, name], configuration };
  }

  private bind(outer: Position, inner: Position, unit: model.Interface, maps: model.Maps, span: Span): void {
    // The logic of the actuals is drawn inside, so that each port's wire has the scope of its instance.
    const boundary = { outer: this.contextAt(outer, span), inner: this.contextAt(inner, span) };
    bindGenerics(boundary, unit, maps);
    bindPorts(boundary, unit, maps);
  }

  private walkBlock(outer: Position, block: model.Block): void {
    const position = this.enter(
      outer,
      block.name,
      outer.configuration?.blocks.find(({ statement }) => statement === block)?.block,
    );
    if (block.guard)
      position.scope.objects.set(block.guard.signal, { condition: block.guard.condition, scope: outer.scope });
    this.bind(position, position, block, block, block.span);
    this.walkBody(position, block);
  }

  private walkForGenerate(outer: Position, generate: model.ForGenerate): void {
    const context = this.contextAt(outer, generate.span);
    const { b } = context;
    const range = rangeOf(context, generate.range);
    const bounds = boundsOfRange(b, range);
    const candidates = outer.configuration?.blocks.filter(({ statement }) => statement === generate) ?? [];
    if (bounds.length > MAX_NODES) throw new TooLarge();
    for (let offset = 0; offset < bounds.length; offset++) {
      const index = indexAt(bounds, offset);
      const value = atPosition(b, known(index), range.type);
      const configured = candidates.find(
        ({ index: choice }) => !choice || matches(context, value, range.type, choice) === b.high,
      );
      const position = this.enter(outer, `${generate.name}(${image(range.type, index)})`, configured?.block);
      position.scope.objects.set(generate.parameter, constantPlace(value, range));
      this.walkBody(position, generate.body);
    }
  }

  private walkIfGenerate(outer: Position, generate: model.IfGenerate): void {
    const { selector, branches, span, name } = generate;
    const context = this.contextAt(outer, span);
    const { b } = context;
    const value = selector && context.evaluate(selector);
    const chosen = branches.findIndex(({ condition, choices }) => {
      const holds =
        value && choices
          ? b.any(choices.map((choice) => matches(context, value, selector.type, choice)))
          : condition
            ? evaluateCondition(context, condition)
            : b.high;
      if (holds.op !== 'const') throw new Unsupported('its condition is not known', span);
      return holds === b.high;
    });
    const configured = outer.configuration?.blocks.find(
      ({ statement, branch = 0 }) => statement === generate && branch === chosen,
    );
    if (chosen >= 0) this.walkBody(this.enter(outer, name, configured?.block), branches[chosen].body);
  }

  private walkInstance(outer: Position, instance: model.Instance): void {
    const { unit, name, span } = instance;
    if (unit.kind !== 'component') return this.instantiate(outer, outer, instance, this.boundTo(unit, span), instance);
    const configured = outer.configuration?.components.find(({ instances }) => instances.includes(instance));
    const binding = configured?.binding ?? instance.binding ?? this.design.defaultBinding(instance).binding;
    if (!binding?.aspect) throw new Unsupported(`no entity is bound to the component "${unit.name}"`);
    const bound = this.boundTo(binding.aspect, span, configured?.inner);
    const local = this.enter(outer, name);
    for (const port of unit.ports) this.passingPorts.add(port);
    this.bind(outer, local, unit, instance, span);
    const failure = tried(() => this.instantiate(outer, local, instance, bound, binding));
    if (!failure) return;
    const mentions = unit.ports.map((object) => ({
      name: { kind: 'object', object, span, type: object.subtype.type, staticness: 'none' } as const,
      object,
      isWrite: object.mode !== 'in',
    }));
    addBox(this.contextAt(local, span), unit.name, span, failure, mentions);
  }

  private boundTo(
    aspect: model.EntityAspect,
    span: Span,
    inner?: model.ComponentConfiguration['inner'],
  ): { architecture: model.Architecture; block?: model.BlockConfiguration } {
    if (aspect.kind === 'configuration-aspect') return aspect.configuration;
    try {
      return inner ?? { architecture: architectureOf(this.design, aspect.entity, aspect.architecture, span) };
    } catch (error) {
      throw error instanceof Fault ? new Unsupported(error.message, span) : error;
    }
  }

  private instantiate(
    outer: Position,
    actuals: Position,
    { name, span }: model.Instance,
    { architecture, block }: ReturnType<Walker['boundTo']>,
    maps: model.Maps,
  ): undefined {
    const { entity } = architecture;
    // An entity that was specialised for its generic types may name what is declared around its instance.
    const around = this.design.units.includes(entity) ? this.shared.globals : actuals.scope;
    const seat = {
      architecture,
      position: { ...this.enter(outer, name, block, around), usage: usageIn(architecture) },
    };
    this.bind(actuals, seat.position, entity, maps, span);
    if (this.rules.visit?.(seat) ?? true) this.walkEntity(seat);
  }
}
