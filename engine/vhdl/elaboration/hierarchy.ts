/** Walks the design from the top, elaborating every declaration and collecting its processes and connections. */
import { diagnose } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import { choiceTest, lowerSelector } from '../codegen/case.ts';
import type { Context } from '../codegen/context.ts';
import { containsWait } from '../codegen/effects.ts';
import { Scope } from '../codegen/scope.ts';
import { wholeOf } from '../codegen/signal.ts';
import { scalar, type Value } from '../codegen/value.ts';
import type * as model from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import type { ElaboratedDesign, Level } from './design.ts';
import type { GenericOverrides } from './given-generics.ts';
import { bindInterface, type GenericOverride } from './interfaces.ts';
import { elaborationMessages } from './messages.ts';
import { declareSignal, specifyDisconnection } from './signals.ts';
import { architectureOf, type Top } from './top.ts';

export const MAX_HIERARCHY_DEPTH = 400;
export const MAX_HIERARCHY_SIZE = 1_000_000;

/** Where in the hierarchy the walk is. */
interface Position {
  readonly level: Level;
  readonly context: Context;
  readonly depth: number;
  readonly configuration?: model.BlockConfiguration;
}

const NO_MAPS: model.Maps = { genericMap: [], portMap: [] };

const needsBody = (declaration: model.Declaration): boolean =>
  declaration.kind === 'object' &&
  declaration.class === 'constant' &&
  declaration.role === 'declared' &&
  !declaration.value;

export class HierarchyWalker {
  private readonly root: Context;
  private readonly analysed: model.Design;
  private readonly design: ElaboratedDesign;
  private readonly packages = new Set<model.Package>();
  private readonly warned = new Set<Span>();
  private readonly libraryUnits: ReadonlySet<object>;
  private overrides?: GenericOverrides;
  private size = 0;

  constructor(root: Context, analysed: model.Design, design: ElaboratedDesign) {
    this.root = root;
    this.analysed = analysed;
    this.design = design;
    this.libraryUnits = new Set(analysed.units);
  }

  elaborateTop({ entity, architecture, configuration }: Top, overrides: GenericOverrides): void {
    this.overrides = overrides;
    this.requirePackages([...(configuration?.uses ?? []), ...entity.uses, ...architecture.uses]);
    const scope = new Scope(this.root.scope);
    const { name } = entity;
    const level = {
      name,
      path: `:${name}`,
      instancePath: `:${name}(${architecture.name})`,
      scope,
      children: [],
      objects: [],
    };
    scope.level = level;
    this.design.roots.unshift(level);
    const position = { level, context: this.root.with({ scope }), depth: 0, configuration: configuration?.block };
    this.elaborateEntity(position, this.root, architecture, NO_MAPS);
    overrides.checkAllUsed();
  }

  requirePackage(unit: model.Package): void {
    if (unit.standardName || this.packages.has(unit)) return;
    this.packages.add(unit);
    this.requirePackages(unit.uses);
    const path = `:${unit.library}:${unit.name}`;
    const level = { name: unit.name, path, instancePath: path, scope: this.root.scope, children: [], objects: [] };
    this.design.roots.push(level);
    this.elaboratePackage({ level, context: this.root, depth: 0 }, unit);
  }

  private requirePackages(units: readonly model.Package[]): void {
    for (const unit of units) this.requirePackage(unit);
  }

  private elaboratePackage(position: Position, unit: model.Package): void {
    if (!unit.body && unit.declarations.some(needsBody))
      throw new Fault(elaborationMessages.noPackageBody(unit.name), unit.span);
    this.declareAll(position, unit.declarations);
    this.requirePackages(unit.body?.uses ?? []);
    this.declareAll(position, unit.body?.declarations ?? []);
  }

  private warnOnce(message: Parameters<typeof diagnose>[1], span: Span): void {
    if (!this.warned.has(span)) this.design.warnings.push(diagnose('warning', message, span));
    this.warned.add(span);
  }

  private declareAll(position: Position, declarations: readonly model.Declaration[]): void {
    const { level, context } = position;
    for (const declaration of declarations) {
      this.design.current = { span: declaration.span, path: level.path };
      if (declaration.kind === 'object') level.objects.push(declaration);
      if (declaration.kind === 'disconnection') {
        specifyDisconnection(context, declaration);
      } else if (declaration.kind === 'package') {
        const { name } = declaration;
        const inner = {
          ...level,
          name,
          path: `${level.path}:${name}`,
          instancePath: `${level.instancePath}:${name}`,
          children: [],
          objects: [],
        };
        level.children.push(inner);
        context.scope.set(declaration, inner);
        this.requirePackages(declaration.uses);
        this.elaboratePackage({ ...position, level: inner }, declaration);
      } else if (declaration.kind === 'object' && declaration.class === 'signal' && declaration.role !== 'alias') {
        declareSignal(context, this.design, level, declaration);
      } else {
        context.declare([declaration]);
      }
    }
  }

  private count(depth: number, span: Span): void {
    if (depth > MAX_HIERARCHY_DEPTH) throw new Fault(elaborationMessages.tooDeep(MAX_HIERARCHY_DEPTH), span);
    if (++this.size > MAX_HIERARCHY_SIZE) throw new Fault(elaborationMessages.tooLarge(MAX_HIERARCHY_SIZE), span);
  }

  /** A level below another. Its names are looked up in `around`, which for an entity is the scope of the packages. */
  private enter(outer: Position, name: string, span: Span, around = outer.context.scope, suffix = ''): Position {
    const parent = outer.level;
    const scope = new Scope(around);
    const instancePath = `${parent.instancePath}:${name}${suffix}`;
    const level = { name, path: `${parent.path}:${name}`, instancePath, parent, scope, children: [], objects: [] };
    scope.level = level;
    this.count(outer.depth + 1, span);
    this.design.current = { span, path: level.path };
    return { level, context: outer.context.with({ scope }), depth: outer.depth + 1 };
  }

  private enterRegion(outer: Position, region: model.Region, name = region.name): Position {
    const position = this.enter(outer, name, region.span);
    outer.level.children.push(position.level);
    position.context.scope.set(region, position.level);
    return position;
  }

  private bind(
    position: Position,
    outer: Context,
    unit: model.Interface,
    maps: model.Maps,
    override?: GenericOverride,
  ): void {
    const { level, context: inner } = position;
    level.objects.push(...unit.generics, ...unit.ports);
    bindInterface({ design: this.design, level, outer, inner }, unit, maps, override);
  }

  private elaborateEntity(
    position: Position,
    outer: Context,
    architecture: model.Architecture,
    maps: model.Maps,
  ): void {
    const { entity } = architecture;
    position.context.scope.set(entity, position.level);
    position.context.scope.set(architecture, position.level);
    this.bind(position, outer, entity, maps, this.overrides?.of(entity, position.level.path));
    this.elaborateBody(position, {
      declarations: [...entity.declarations, ...architecture.declarations],
      statements: [...entity.statements, ...architecture.statements],
    });
  }

  private elaborateBody(position: Position, { declarations, statements }: model.Body): void {
    this.declareAll(position, declarations);
    for (const statement of statements) {
      this.design.current = { span: statement.span, path: position.level.path };
      if (statement.kind === 'process') this.elaborateProcess(position, statement);
      else if (statement.kind === 'block') this.elaborateBlock(position, statement);
      else if (statement.kind === 'instance') this.elaborateInstance(position, statement);
      else if (statement.kind === 'for-generate') this.elaborateForGenerate(position, statement);
      else this.elaborateIfGenerate(position, statement);
    }
  }

  private elaborateProcess(outer: Position, process: model.Process): void {
    const scope = new Scope(outer.context.scope);
    const path = `${outer.level.path}:${process.name}`;
    const context = outer.context.with({ scope });
    const level = {
      ...outer.level,
      path,
      instancePath: `${outer.level.instancePath}:${process.name}`,
      children: [],
      objects: [],
    };
    this.count(outer.depth, process.span);
    scope.set(process, level);
    this.declareAll({ ...outer, level, context }, process.declarations);
    if (!process.sensitivity && !containsWait(process.statements))
      this.warnOnce(elaborationMessages.neverWaits(), process.span);
    this.design.processes.push({ process, path, context });
  }

  private elaborateBlock(outer: Position, block: model.Block): void {
    const position = this.enterRegion(outer, block);
    const { level, context } = position;
    if (block.guard) {
      const guard = declareSignal(context, this.design, level, block.guard.signal);
      level.objects.push(block.guard.signal);
      this.design.followers.push({
        target: wholeOf(guard),
        expression: block.guard.condition,
        isGuard: true,
        context: outer.context,
      });
    }
    this.bind(position, context, block, block);
    const configuration = outer.configuration?.blocks.find(({ statement }) => statement === block)?.block;
    this.elaborateBody({ ...position, configuration }, block);
  }

  private elaborateForGenerate(outer: Position, generate: model.ForGenerate): void {
    const { left, length, ascending } = outer.context.bounds(generate.range);
    const { type } = generate.range;
    const candidates = outer.configuration?.blocks.filter(({ statement }) => statement === generate) ?? [];
    if (this.size + Number(length) > MAX_HIERARCHY_SIZE)
      throw new Fault(elaborationMessages.tooLarge(MAX_HIERARCHY_SIZE), generate.span);
    for (let step = 0; step < Number(length); step++) {
      const index = Number(left) + (ascending ? step : -step);
      const position = this.enterRegion(
        outer,
        generate,
        `${generate.name}(${type.kind === 'enumeration' ? type.literals[index].name : index})`,
      );
      const isChosen = ({ index: choice }: (typeof candidates)[number]): boolean =>
        !choice || choiceTest(outer.context, scalar(index), choice) === true;
      position.context.scope.set(generate.parameter, scalar(index));
      position.level.objects.push(generate.parameter);
      this.elaborateBody({ ...position, configuration: candidates.find(isChosen)?.block }, generate.body);
    }
  }

  private elaborateIfGenerate(outer: Position, generate: model.IfGenerate): void {
    const { context } = outer;
    const selector: Value | undefined = generate.selector && lowerSelector(context, generate.selector);
    const chosen = generate.branches.findIndex(({ condition, choices }) => {
      if (selector && choices) return choices.some((choice) => choiceTest(context, selector, choice) === true);
      return !condition || context.scalar(condition).code === 1;
    });
    if (chosen < 0) return;
    const configured = outer.configuration?.blocks.find(
      ({ statement, branch = 0 }) => statement === generate && branch === chosen,
    );
    this.elaborateBody(
      { ...this.enterRegion(outer, generate), configuration: configured?.block },
      generate.branches[chosen].body,
    );
  }

  private defaultBinding(instance: model.Instance): model.Binding | undefined {
    const { binding, diagnostics } = this.analysed.defaultBinding(instance);
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error)
      throw new Fault({ code: error.code, text: error.message, hint: error.hint }, instance.span, error.related);
    return binding;
  }

  private elaborateInstance(outer: Position, instance: model.Instance): void {
    const { unit, name, span } = instance;
    if (unit.kind !== 'component') return this.instantiate(outer, outer.context, instance, unit, instance);
    const configured = outer.configuration?.components.find(({ instances }) => instances.includes(instance));
    const local = this.enter(outer, name, span);
    this.bind(local, outer.context, unit, instance);
    const binding = configured?.binding ?? instance.binding ?? this.defaultBinding(instance);
    if (!binding) this.warnOnce(elaborationMessages.unbound(name, unit.name), span);
    if (binding?.aspect) this.instantiate(outer, local.context, instance, binding.aspect, binding, configured?.inner);
    else outer.level.children.push(local.level);
  }

  private instantiate(
    outer: Position,
    actuals: Context,
    { name, span }: model.Instance,
    aspect: model.EntityAspect,
    maps: model.Maps,
    inner?: model.ComponentConfiguration['inner'],
  ): void {
    const configured = aspect.kind === 'configuration-aspect' ? aspect.configuration : inner;
    const architecture =
      configured?.architecture ??
      architectureOf(
        this.analysed,
        (aspect as model.EntityAspect & { kind: 'entity-aspect' }).entity,
        'architecture' in aspect ? aspect.architecture : undefined,
        span,
      );
    const { entity } = architecture;
    this.requirePackages([
      ...(aspect.kind === 'configuration-aspect' ? aspect.configuration.uses : []),
      ...entity.uses,
      ...architecture.uses,
    ]);
    // An entity that was specialised for its generic types may name what is declared around its instance.
    const around = this.libraryUnits.has(entity) ? this.root.scope : actuals.scope;
    const position = this.enter(outer, name, span, around, `@${entity.name}(${architecture.name})`);
    outer.level.children.push(position.level);
    this.elaborateEntity({ ...position, configuration: configured?.block }, actuals, architecture, maps);
  }
}
