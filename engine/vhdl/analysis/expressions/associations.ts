/** Associates actuals with the parameters of a call, or with the generics or ports of a map (clause 6.5.7). */
import type { Span } from '../../../core/source.ts';
import type {
  Association,
  AssociationList,
  Converter,
  Expression,
  Mode,
  ObjectDeclaration,
  Type,
} from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { abandon, attempt, fail, report, since, type Context } from '../context.ts';
import { associationMessages as say } from '../messages/associations.ts';
import { noteDriver } from '../statements/signals.ts';
import { closest } from '../suggestions.ts';
import { actualSubprogram, type Callable } from '../symbols.ts';
import { areCloselyRelated, typeName } from '../types/classes.ts';
import { isFullyConstrained, subtypeOfValue } from '../types/subtypes.ts';
import { contextOfFormal, findFormal, firstName, soleArgument, type Actual, type FormalPart } from './actuals.ts';
import { checkFits, checkOthersHasBounds, checkOverflow, checkValueFits } from './fitting.ts';
import { overloadsOf, subtypeIn, symbolIn } from './meanings.ts';
import { checkRead, checkUpdate, classOf, describeValue, objectOf } from './objects.ts';
import { checkPartsCover } from './partial-associations.ts';
import { cheapest, costAs, NO_FIT, type Operand } from './readings.ts';
import { buildAlone, buildAs } from './resolution.ts';
import { nameStaticness } from './staticness.ts';

export interface AssociationSite {
  readonly kind: 'parameter' | 'generic' | 'port';
  /** The name of the subprogram or unit that has the formals. */
  readonly owner: string;
  readonly span: Span;
  /** Set on an incremental binding, which may leave any formal out. */
  readonly isPartial?: boolean;
}

export function associate(
  context: Context,
  site: AssociationSite,
  formals: readonly ObjectDeclaration[],
  actuals: readonly Actual[],
): AssociationList {
  const list: Association[][] = formals.map(() => []);
  let previous = -1;
  let isDamaged = false;
  actuals.forEach((actual, index) => {
    const succeeded = attempt(() => {
      const part = placeActual(context, site, formals, actuals, index);
      const position = part?.position ?? index;
      const association = associateOne(context, formals[position], part, actual);
      const earlier = list[position];
      if (earlier.length > 0 && (!association.part || !earlier[0].part)) {
        fail(context, actual.syntax, say.associatedTwice(site.kind, formals[position].name));
      }
      if (earlier.length > 0 && previous !== position)
        report(context, actual.syntax, say.partsNotTogether(formals[position].name));
      earlier.push(association);
      previous = position;
      return true;
    });
    isDamaged ||= !succeeded;
  });
  if (isDamaged) abandon();
  formals.forEach((formal, position) => {
    if (list[position][0]?.part) checkPartsCover(context, formal, list[position]);
    else if (!list[position][0]?.actual && !site.isPartial) checkMayBeOpen(context, site, formal, list[position][0]);
  });
  return list;
}

/** Gives nothing for a positional actual. */
function placeActual(
  context: Context,
  site: AssociationSite,
  formals: readonly ObjectDeclaration[],
  actuals: readonly Actual[],
  index: number,
): FormalPart | undefined {
  const { syntax } = actuals[index];
  if (!syntax.formal) {
    if (index > 0 && actuals[index - 1].syntax.formal) fail(context, syntax, say.positionalAfterNamed());
    if (index === formals.length) report(context, syntax, say.tooManyActuals(site.kind, site.owner, formals.length));
    return index < formals.length ? undefined : abandon();
  }
  const part = findFormal(formals, syntax.formal);
  if (part.position >= 0) return part;
  const name = firstName(syntax.formal)?.name;
  if (name === undefined) fail(context, syntax.formal, say.badFormal());
  const names = formals.map((formal) => formal.name);
  return fail(context, syntax.formal, say.noSuchFormal(site.kind, site.owner, name, closest(name, names), names));
}

export function checkMayBeOpen(
  context: Context,
  site: AssociationSite,
  formal: ObjectDeclaration,
  open?: Association,
): void {
  const needsValue = site.kind !== 'port' || formal.mode === 'in';
  if (needsValue ? !formal.value : !isFullyConstrained(formal.subtype)) {
    report(context, open ?? site, say.missingActual(site.kind, site.owner, formal.name, needsValue));
  }
}

/** The whole of a formal, with no conversion. */
export function associateValue(context: Context, formal: ObjectDeclaration, operand: Operand): Association {
  const actual = buildAs(context, operand, formal.subtype.type);
  if (formal.class !== 'constant')
    return checkedAssociation(context, formal, { span: actual.span, actual }, operand.syntax);
  checkOthersHasBounds(context, checkRead(context, actual), formal.subtype);
  return { span: actual.span, actual };
}

function associateOne(
  context: Context,
  formal: ObjectDeclaration,
  written: FormalPart | undefined,
  element: Actual,
): Association {
  const { span, actual: syntax, inertial } = element.syntax;
  const part =
    written && written.designator.kind !== 'name' ? resolvePart(context, formal, written.designator) : undefined;
  if (inertial && (formal.role !== 'port' || formal.mode !== 'in'))
    report(context, element.syntax, say.misplacedInertial());
  if (element.isOpen) {
    if (part || written?.converter) fail(context, element.syntax, say.openPart());
    return { span };
  }
  const type = part?.type ?? formal.subtype.type;
  if (written?.converter && (formal.mode === 'in' || formal.class === 'constant')) {
    fail(context, written.converter, say.conversionAgainstFlow('formal', 'in'));
  }
  if (formal.class === 'constant') {
    const actual = checkRead(context, buildAs(context, element.operand(), type));
    checkOverflow(context, actual);
    checkFits(context, actual, part ? subtypeOfValue(part) : formal.subtype);
    return { span, part, actual };
  }

  const converted = inertial ? undefined : convertedActual(context, formal, element, type);
  if (converted && formal.mode === 'out') fail(context, syntax, say.conversionAgainstFlow('actual', 'out'));
  const isOneWayOut = written?.converter !== undefined && !converted && formal.mode !== 'inout';
  const actual =
    converted?.actual ??
    (isOneWayOut ? buildAlone(context, element.operand()) : buildAs(context, element.operand(), type));
  const toActual = written?.converter && findConverter(context, written.converter, type, actual.type);
  if (converted && !toActual && formal.mode !== 'in' && actual.type !== type) {
    fail(context, syntax, say.conversionOneWay(formal.name));
  }
  const association = { span, part, actual, toFormal: converted?.converter, toActual, inertial: inertial || undefined };
  return checkedAssociation(context, formal, association, syntax);
}

function resolvePart(context: Context, formal: ObjectDeclaration, designator: Syntax.Expression): Expression {
  const inside = contextOfFormal(context, formal);
  const part = buildAlone(inside, inside.operandOf(designator));
  const staticness = nameStaticness(part);
  if (staticness === 'none' || (staticness === 'global' && !since(context, '08'))) {
    fail(context, designator, say.formalNotStatic());
  }
  return part;
}

/** Recognises `f(name)` and `t(name)`, where the name is of the formal's class. */
function convertedActual(
  context: Context,
  formal: ObjectDeclaration,
  element: Actual,
  type: Type,
): { actual: Expression; converter: Converter } | undefined {
  const syntax = element.syntax.actual;
  const inner = soleArgument(syntax);
  if (syntax.kind !== 'application' || !inner || (!firstName(inner) && inner.kind !== 'attribute')) return undefined;
  if (syntax.prefix.kind !== 'name' && syntax.prefix.kind !== 'selected') return undefined;
  const kind = symbolIn(context.meaningOf(syntax.prefix))?.kind;
  if (kind !== 'subtype' && kind !== 'subprogram') return undefined;
  if (costAs(element.operand(), type) === NO_FIT) return undefined;
  const { readings } = context.operandOf(inner);
  const actual = readings.length === 1 && readings[0].type ? readings[0].build() : undefined;
  if (!actual || classOf(actual) !== formal.class || (nameStaticness(actual) === 'none' && formal.class === 'signal'))
    return undefined;
  const converter = converterIn(context, syntax.prefix, actual.type, type);
  return converter && { actual, converter };
}

function converterIn(context: Context, name: Syntax.Expression, from: Type, to: Type): Converter | undefined {
  const meaning = context.meaningOf(name);
  const subtype = subtypeIn(context, meaning, name);
  if (subtype) {
    return subtype.type === to && areCloselyRelated(from, to, since(context, '08'))
      ? { kind: 'type', subtype }
      : undefined;
  }
  const fitting = overloadsOf(meaning).filter(
    (overload): overload is Callable =>
      overload.kind === 'subprogram' &&
      overload.result?.type === to &&
      overload.parameters[0]?.subtype.type === from &&
      overload.parameters.slice(1).every(({ value }) => value),
  );
  const best = cheapest(fitting, ({ parameters }) => parameters.length);
  return best.length === 1 ? { kind: 'function', function: actualSubprogram(best[0]) } : undefined;
}

function findConverter(context: Context, name: Syntax.Expression, from: Type, to: Type): Converter {
  return converterIn(context, name, from, to) ?? fail(context, name, say.noConverter(typeName(from), typeName(to)));
}

/** The rules for a formal that is not a constant. */
function checkedAssociation(
  context: Context,
  formal: ObjectDeclaration,
  association: Association & { readonly actual: Expression },
  syntax: Syntax.Expression,
): Association {
  const { actual, part, toFormal, toActual } = association;
  const isName = syntax.kind !== 'parenthesised' && classOf(actual) === formal.class;
  if (formal.role === 'port') {
    if (!toFormal && !toActual) checkValueFits(context, actual, part ? subtypeOfValue(part) : formal.subtype);
    const isSignal = isName && !association.inertial && nameStaticness(actual) !== 'none';
    if (!isSignal) return portExpression(context, formal, association);
    checkPortModes(context, formal, actual);
    return association;
  }
  if (!isName) {
    const found = syntax.kind === 'parenthesised' ? 'an expression in parentheses' : describeValue(actual);
    fail(context, actual, say.wrongClass(formal.name, formal.class, found));
  }
  if (formal.class === 'file') return association;
  if (formal.mode !== 'out') checkRead(context, actual);
  if (formal.mode !== 'in') checkUpdate(context, actual);
  if (formal.class === 'signal') {
    if (toFormal || toActual) report(context, association, say.signalParameterConverted());
    if (nameStaticness(actual) === 'none') report(context, actual, say.actualNotStatic(formal.name));
    else if (formal.mode !== 'in') noteDriver(context, actual);
  }
  return association;
}

function portExpression(
  context: Context,
  formal: ObjectDeclaration,
  association: Association & { readonly actual: Expression },
): Association {
  const { actual, part } = association;
  const isStatic = actual.staticness !== 'none' && context.session.standard !== '87';
  if (formal.mode !== 'in' || (!isStatic && !since(context, '08'))) {
    if (classOf(actual) === 'signal') fail(context, actual, say.actualNotStatic(formal.name));
    fail(
      context,
      actual,
      formal.mode === 'in'
        ? say.portExpression(formal.name)
        : say.wrongClass(formal.name, 'signal', describeValue(actual)),
    );
  }
  checkRead(context, actual);
  if (!part) checkOthersHasBounds(context, actual, formal.subtype);
  return isStatic ? association : { ...association, inertial: true };
}

const ACTUAL_MODES: Readonly<Record<Mode, readonly Mode[]>> = {
  in: ['in', 'inout', 'buffer'],
  out: ['out', 'inout'],
  inout: ['inout'],
  buffer: ['buffer'],
  linkage: ['in', 'out', 'inout', 'buffer', 'linkage'],
};

export function checkPortModes(context: Context, formal: ObjectDeclaration, actual: Expression): void {
  const mode = formal.mode ?? 'in';
  const outer = objectOf(actual)?.mode;
  if (!outer) {
    if (mode !== 'in' && mode !== 'linkage') checkUpdate(context, actual);
    return;
  }
  if (ACTUAL_MODES[mode].includes(outer)) return;
  const drives = (each: Mode): boolean => each === 'out' || each === 'inout' || each === 'buffer';
  const readsOut = outer === 'out' && (mode === 'in' || mode === 'inout');
  if (readsOut && since(context, '08')) checkRead(context, actual);
  else if (readsOut || !drives(mode) || !drives(outer) || !since(context, '02')) {
    report(context, actual, say.portModesClash(formal.name, mode, describeValue(actual), outer));
  }
}
