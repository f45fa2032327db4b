/** Subprogram declarations, bodies and instances (clause 4). */
import type { Declaration, Subprogram } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  declare,
  declaredHere,
  depthOf,
  fail,
  findHomograph,
  isStrict,
  report,
  since,
  type Context,
  type SubprogramState,
} from '../context.ts';
import { describeMeaning } from '../expressions/meanings.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { analyseBodyStatements } from '../statements/bodies.ts';
import { declareLabels } from '../statements/sequential.ts';
import { denoted, type Callable, type GenericSubprogram } from '../symbols.ts';
import { inTemplate, planTrial, supplyBody, whenBodyIsKnown } from '../units/templates.ts';
import { checkCompleted } from './completion.ts';
import { findNonconformance, textsConform } from './conformance.ts';
import { bindGenericsAsConstants, type GenericActuals } from './generics.ts';
import { analyseSpecification, type Specified } from './specifications.ts';

export function analyseSubprogram(context: Context, syntax: Syntax.SubprogramDeclaration): Declaration[] {
  const { specification, body } = syntax;
  if (specification.generics) return analyseGenericSubprogram(context, syntax);
  const specified = analyseSpecification(context, specification);
  const declared = body && awaitingBody(context, specified.subprogram, specification);
  if (!declared) declare(context, specified.subprogram);
  if (body) analyseBody(context, declared ?? specified.subprogram, specified, syntax);
  else context.session.specifications.set(specified.subprogram, specification);
  return declared ? [] : [specified.subprogram];
}

/** The earlier declaration that a body belongs to. */
function awaitingBody(
  context: Context,
  written: Subprogram,
  syntax: Syntax.SubprogramSpecification,
): Subprogram | undefined {
  const { specifications } = context.session;
  const waiting = context.scope
    .inRegion(written.name)
    .filter((symbol) => symbol.kind === 'subprogram' && specifications.has(symbol));
  const declared = findHomograph(waiting, written);
  if (declared?.kind !== 'subprogram') return undefined;
  const earlier = specifications.get(declared) ?? syntax;
  specifications.delete(declared);
  const afterName = ({ span, name }: Syntax.SubprogramSpecification): Syntax.Name['span'] => ({
    ...span,
    start: name.span.end,
  });
  const isWordedAlike =
    !isStrict(context) || since(context, '08') || textsConform(afterName(earlier), afterName(syntax));
  const difference = findNonconformance(context, declared, written) ?? (isWordedAlike ? undefined : written);
  if (difference && context.instanceDepth === 0)
    report(context, difference, say.bodyDiffers(written.name), declaredHere(declared));
  return declared;
}

function analyseBody(
  context: Context,
  subprogram: Subprogram,
  { subprogram: { parameters }, scope }: Specified,
  syntax: Syntax.SubprogramDeclaration,
): void {
  const { declarations: declarationList = [], statements: statementList = [] } = syntax.body ?? {};
  const outer = context.subprogram;
  const depth = depthOf(context) + 1;
  const state: SubprogramState = {
    subprogram,
    depth,
    pureFunction: subprogram.pure ? { subprogram, depth } : outer?.pureFunction,
    isInFunction: subprogram.result !== undefined || outer?.isInFunction === true,
  };
  scope.owner = subprogram;
  const path = `${context.path}${subprogram.name}:`;
  const inside: Context = {
    ...context,
    scope,
    place: 'subprogram',
    package: undefined,
    subprogram: state,
    path,
    loops: [],
  };
  declareLabels(inside, statementList);
  const declarations = inside.analyseDeclarations(declarationList);
  checkCompleted(inside, declarations);
  subprogram.body = {
    span: syntax.span,
    parameters,
    declarations,
    statements: analyseBodyStatements(inside, statementList),
  };
}

function analyseGenericSubprogram(context: Context, syntax: Syntax.SubprogramDeclaration): Declaration[] {
  const { name, span } = syntax.name;
  const { specification } = syntax;
  const earlier = context.scope
    .inRegion(name)
    .find(
      (symbol): symbol is GenericSubprogram =>
        symbol.kind === 'generic-subprogram' &&
        !symbol.body.found &&
        textsConform(symbol.syntax.specification.span, specification.span),
    );
  const template: GenericSubprogram = (syntax.body && earlier) ?? {
    kind: 'generic-subprogram',
    name,
    span,
    syntax,
    context,
    body: { waiting: [] },
  };
  if (syntax.body) supplyBody(template.body, syntax, context);
  if (template === earlier) return [];
  declare(context, template);
  planTrial(template, (actuals) => instantiate(template, syntax.name, actuals));
  return specification.genericMap
    ? instantiate(template, syntax.name, { context, map: specification.genericMap, owner: name, span })
    : [];
}

export function analyseSubprogramInstance(context: Context, syntax: Syntax.SubprogramInstance): Declaration[] {
  const meaning = context.meaningOf(syntax.template);
  const { signature } = syntax;
  const fits = ({ syntax: { specification } }: GenericSubprogram): boolean => {
    const count = specification.parameters.reduce(
      (sum, item) => sum + (item.kind === 'interface-object' ? item.names.length : 1),
      0,
    );
    return (
      syntax.isFunction === (specification.result !== undefined) &&
      (!signature || signature.parameters.length === count)
    );
  };
  const templates = (meaning.kind === 'symbols' ? meaning.symbols : [])
    .map(denoted)
    .filter((symbol): symbol is GenericSubprogram => symbol.kind === 'generic-subprogram' && fits(symbol));
  if (templates.length !== 1) {
    fail(
      context,
      syntax.template,
      say.notAGenericSubprogram(
        describeMeaning(meaning, syntax.template),
        syntax.isFunction ? 'function' : 'procedure',
      ),
    );
  }
  const [template] = templates;
  return instantiate(template, syntax.name, {
    context,
    map: syntax.genericMap,
    owner: template.name,
    span: syntax.name.span,
  });
}

function instantiate(template: GenericSubprogram, name: Syntax.Name, actuals: GenericActuals): Declaration[] {
  const { context } = actuals;
  context.session.untried.delete(template);
  const { specification } = template.syntax;
  const inside = inTemplate(context, template.context, name);
  const constants = bindGenericsAsConstants(inside, specification.generics ?? [], actuals);
  const subprogram: Callable = analyseSpecification(inside, specification, name).subprogram;
  inside.scope.add({ kind: 'alias', name: template.name, span: template.span, target: subprogram });
  declare(context, subprogram);
  context.session.bodiesElsewhere.add(subprogram);
  whenBodyIsKnown(template.body, (syntax, bodyContext) => {
    const around = inTemplate(inside, bodyContext, name);
    const within = { ...around, scope: inside.scope.reopenedIn(around.scope) };
    analyseBody(within, subprogram, analyseSpecification(within, syntax.specification, name), syntax);
  });
  return [...constants, subprogram];
}
