/** Concurrent statements (clause 11). */
import type {
  Block,
  Body,
  ConcurrentStatement,
  ForGenerate,
  IfGenerate,
  Interface,
  ObjectDeclaration,
  Process,
  Region,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  abandon,
  attempt,
  conditionally,
  declare,
  enterRegion,
  fail,
  quietly,
  report,
  standardSubtype,
  warn,
  withScope,
  type Context,
  type Place,
  type ProcessState,
} from '../context.ts';
import { checkCompleted } from '../declarations/completion.ts';
import { bindGenerics } from '../declarations/generics.ts';
import { analyseInterfaceList } from '../declarations/interfaces.ts';
import { resolveCondition } from '../expressions/conditions.ts';
import { symbolIn } from '../expressions/meanings.ts';
import { statementMessages as say } from '../messages/statements.ts';
import { setScopeOf, type Scope } from '../scope.ts';
import type { Mutable } from '../symbols.ts';
import { associateMaps } from '../units/aspects.ts';
import { analyseInstance } from '../units/instances.ts';
import { checkConcurrentAssignment } from './assignments.ts';
import { analyseBodyStatements } from './bodies.ts';
import { analyseSelection } from './cases.ts';
import { NameList } from './name-list.ts';
import { analyseIteration, declareLabels, labelOf, resolveSensitivity } from './sequential.ts';
import { SensitivitySet } from './signals.ts';

/** The declarations and statements of an entity, an architecture, a block or a generate statement. */
export function analyseBody(context: Context, syntax: Syntax.Body): Body {
  declareLabels(context, syntax.statements);
  const declarations = context.analyseDeclarations(syntax.declarations);
  checkCompleted(context, declarations);
  const statements = syntax.statements.flatMap(
    (statement) => attempt(() => analyseConcurrent(context, statement)) ?? [],
  );
  return { declarations, statements };
}

function analyseConcurrent(context: Context, syntax: Syntax.ConcurrentStatement): ConcurrentStatement {
  const isAllowedInEntity =
    syntax.kind === 'process' || (syntax.kind === 'implied-process' && syntax.statement.kind !== 'assignment');
  if (context.place === 'entity' && !isAllowedInEntity) fail(context, syntax, say.notInEntity());
  switch (syntax.kind) {
    case 'process':
      return analyseProcess(context, syntax);
    case 'implied-process': {
      const instance = asBareInstance(context, syntax);
      return instance
        ? labelled(context, syntax, analyseInstance(context, instance))
        : analyseImpliedProcess(context, syntax);
    }
    case 'block':
      return analyseBlock(context, syntax);
    case 'instance':
      return labelled(context, syntax, analyseInstance(context, syntax));
    case 'for-generate':
      return analyseForGenerate(context, syntax);
    case 'if-generate':
      return analyseIfGenerate(context, syntax);
  }
}

function labelled<Kind extends ConcurrentStatement>(
  context: Context,
  syntax: Syntax.ConcurrentStatement,
  statement: Kind,
): Kind {
  const label = labelOf(context, syntax);
  if (label) label.statement = statement;
  return statement;
}

function enter(
  context: Context,
  syntax: Syntax.ConcurrentStatement,
  place: Place,
  region: Region & ConcurrentStatement,
): Context {
  return enterRegion(context, place, labelled(context, syntax, region), context.scope.nested(labelOf(context, syntax)));
}

function nameOf(syntax: Syntax.ConcurrentStatement): { name: string; span: Syntax.Name['span'] } {
  return { name: syntax.label?.name ?? '', span: syntax.span };
}

/** `u : c;` is an instance when `c` is a component. */
function asBareInstance(
  context: Context,
  { statement, label, span }: Syntax.ImpliedProcess,
): Syntax.Instance | undefined {
  if (statement.kind !== 'call' || !label || context.place === 'entity') return undefined;
  const name = statement.call;
  const kind =
    name.kind === 'application' ? undefined : quietly(context, () => symbolIn(context.meaningOf(name)))?.kind;
  const isUnit = kind === 'component' || kind === 'generic-component' || kind === 'entity';
  return isUnit ? { kind: 'instance', span, label, unit: { kind: 'component', span: name.span, name } } : undefined;
}

function openProcess(
  context: Context,
  syntax: Syntax.Process | Syntax.ImpliedProcess,
  hasSensitivityList: boolean,
): { process: Mutable<Process>; inside: Context; state: ProcessState } {
  const state: ProcessState = { driven: new NameList(), hasSensitivityList, isPassive: context.place === 'entity' };
  const { postponed } = syntax;
  const process: Process = {
    kind: 'process',
    ...nameOf(syntax),
    postponed,
    driven: state.driven.names,
    declarations: [],
    statements: [],
  };
  return { process, inside: { ...enter(context, syntax, 'process', process), process: state }, state };
}

function analyseProcess(context: Context, syntax: Syntax.Process): Process {
  const { process, inside, state } = openProcess(context, syntax, syntax.sensitivity !== undefined);
  if (syntax.sensitivity && syntax.sensitivity !== 'all')
    process.sensitivity = resolveSensitivity(context, syntax.sensitivity);
  const errorsBefore = context.session.errorCount;
  declareLabels(inside, syntax.statements);
  process.declarations = inside.analyseDeclarations(syntax.declarations);
  checkCompleted(inside, process.declarations);
  process.statements = analyseBodyStatements(inside, syntax.statements);
  if (syntax.sensitivity === 'all') {
    const reads = new SensitivitySet(true);
    reads.addStatements(process.statements);
    process.sensitivity = reads.names;
  }
  const { wait, procedures } = context.session.effects.of(state);
  if (!syntax.sensitivity && !wait && procedures.size === 0 && context.session.errorCount === errorsBefore) {
    warn(context, syntax.label ?? syntax, say.processNeverWaits());
  }
  return process;
}

function analyseImpliedProcess(context: Context, syntax: Syntax.ImpliedProcess): Process {
  const { process, inside } = openProcess(context, syntax, false);
  process.statements = analyseBodyStatements(inside, [syntax.statement]);
  if (syntax.statement.kind === 'assignment') checkConcurrentAssignment(context, syntax.statement, process.driven);
  const reads = new SensitivitySet();
  reads.addStatements(process.statements);
  process.sensitivity = reads.names;
  return process;
}

function analyseBlock(context: Context, syntax: Syntax.Block): Block {
  const nothing = { generics: [], ports: [], genericMap: [], portMap: [], declarations: [], statements: [] };
  const block: Mutable<Block> = { kind: 'block', ...nameOf(syntax), ...nothing };
  const inside = enter(context, syntax, 'block', block);
  setScopeOf(block, inside.scope);
  // The actuals of the maps see the guard, but not the formals that may bear their names.
  const outside = withScope(context, context.scope.nested());
  const { guard } = syntax;
  if (guard) {
    const subtype = standardSubtype(context, 'boolean');
    const signal: ObjectDeclaration = {
      kind: 'object',
      name: 'guard',
      span: guard.span,
      class: 'signal',
      role: 'guard',
      subtype,
    };
    const condition = attempt(() => resolveCondition(context, guard));
    block.guard = condition && { signal, condition };
    declare(inside, signal);
    outside.scope.add(signal);
  }
  const site = { context: outside, owner: block.name, span: syntax.label.span };
  const { generics, constantMap } = bindGenerics(inside, syntax.generics, { ...site, map: syntax.genericMap });
  const header: Interface = { generics, ports: analyseInterfaceList(inside, syntax.ports, 'port') };
  const maps = attempt(() => associateMaps(site, header, { genericMap: constantMap, portMap: syntax.portMap }));
  return Object.assign(block, header, maps, analyseBody(inside, syntax));
}

function analyseGenerateBody(context: Context, syntax: Syntax.Body, scope: Scope): Body {
  const body = analyseBody({ ...conditionally(context), scope }, syntax);
  setScopeOf(body, scope);
  return body;
}

function analyseForGenerate(context: Context, syntax: Syntax.ForGenerate): ForGenerate {
  // The parameter and the body refer to the statement as their region, so it exists before they do.
  const generate = { kind: 'for-generate', ...nameOf(syntax) } as Mutable<ForGenerate>;
  const inside = enter(context, syntax, 'generate', generate);
  const iteration = analyseIteration(context, inside, syntax, 'generate');
  if (iteration?.range.staticness === 'none') report(context, iteration.range, say.generateNotStatic('range'));
  generate.body = analyseGenerateBody(inside, syntax.body, inside.scope);
  return Object.assign(generate, iteration ?? abandon());
}

function analyseIfGenerate(context: Context, syntax: Syntax.IfGenerate): IfGenerate {
  const generate: Mutable<IfGenerate> = { kind: 'if-generate', ...nameOf(syntax), branches: [] };
  const inside = enter(context, syntax, 'generate', generate);
  const { selector } = syntax;
  const lists = syntax.branches.map(({ choices }) => choices ?? []);
  const selection = selector && attempt(() => analyseSelection(context, selector, lists, false));
  generate.selector = selection?.selector;
  if (selection?.selector.staticness === 'none') report(context, selection.selector, say.generateNotStatic('selector'));

  generate.branches = syntax.branches.map((branch, index) => {
    const { condition: written, label } = branch;
    const condition = written && attempt(() => resolveCondition(conditionally(context), written));
    if (condition?.staticness === 'none') report(context, condition, say.generateNotStatic('condition'));
    const scope = context.scope.nested(inside.scope.owner);
    if (label) declare(inside, { kind: 'label', name: label.name, span: label.span, syntax: branch });
    return {
      condition,
      choices: selection?.choices[index],
      body: analyseGenerateBody({ ...inside, reach: 'switched' }, branch.body, scope),
    };
  });
  return generate;
}
