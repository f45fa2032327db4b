/** Attribute names, and the predefined attributes of types, arrays and signals (clauses 8.6 and 16.2). */
import type { Span } from '../../../core/source.ts';
import type {
  BoundsAttribute,
  BoundsPrefix,
  Expression,
  ImplicitSignal,
  Range,
  ScalarAttribute,
  SignalAttribute,
  Subtype,
  Type,
} from '../../model/index.ts';
import { syntaxMessages } from '../../syntax/messages.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  fail,
  isStrict,
  report,
  reportCertainFailure,
  reportOutOfRange,
  since,
  standardType,
  type Context,
} from '../context.ts';
import { attributeMessages as say } from '../messages/attributes.ts';
import { isComposite, isScalar, typeName, UNIVERSAL_INTEGER } from '../types/classes.ts';
import { baseSubtype, elementSubtype, hasBounds, subtypeOfValue } from '../types/subtypes.ts';
import { soleArgument } from './actuals.ts';
import { namedEntityAttribute } from './entity-attributes.ts';
import { evaluateScalar, scalarBounds } from './evaluation.ts';
import { showScalar } from './fitting.ts';
import { foldedLiteral } from './literals.ts';
import { describeMeaning, subtypeIn, valueMeaning, type Meaning } from './meanings.ts';
import { dereferenced, designatedType } from './names.ts';
import { checkRead, classOf, describeValue, objectOf } from './objects.ts';
import { fixedReading } from './readings.ts';
import { buildAlone, resolve, resolveAlone, resolveStandard } from './resolution.ts';
import { boundsStaticness, nameStaticness, subtypeStaticness, weaker } from './staticness.ts';

interface AttributeUse {
  readonly context: Context;
  readonly name: string;
  readonly span: Span;
  readonly syntax: Syntax.Attribute;
  readonly prefix: Meaning;
  readonly argument?: Syntax.Expression;
}

type Handler = (use: AttributeUse) => Meaning;

const GROUPS: readonly (readonly [names: string, handler: Handler, takesArgument: boolean])[] = [
  ['left right low high length ascending', boundsAttribute, true],
  ['range reverse_range', rangeAttribute, true],
  ['image value pos val succ pred leftof rightof', scalarAttribute, true],
  ['delayed stable quiet', implicitSignal, true],
  ['transaction', implicitSignal, false],
  ['event active last_event last_active last_value driving driving_value', signalAttribute, false],
  ['base subtype element', subtypeAttribute, false],
];
const PREDEFINED = new Map(
  GROUPS.flatMap(([names, handler, takesArgument]) =>
    names.split(' ').map((name) => [name, { handler, takesArgument }]),
  ),
);

const PREDEFINED_NAMES = [...PREDEFINED.keys(), 'simple_name', 'path_name', 'instance_name'];

export function takesArgument({ designator }: Syntax.Attribute): boolean {
  return PREDEFINED.get(designator.name)?.takesArgument ?? false;
}

export function attributeMeaning(
  context: Context,
  syntax: Syntax.Attribute,
  application?: Syntax.Application,
): Meaning {
  const { name } = syntax.designator;
  const argument = application && (soleArgument(application) ?? fail(context, application, say.oneArgument(name)));
  const prefix = prefixMeaning(context, syntax.prefix, PREDEFINED.get(name)?.handler === boundsAttribute);
  const isUserDefined = name === 'element' && context.scope.lookup(name)[0]?.kind === 'attribute';
  const predefined = isUserDefined ? undefined : PREDEFINED.get(name);
  if (!predefined) return valueMeaning(fixedReading(namedEntityAttribute(context, syntax, prefix, PREDEFINED_NAMES)));
  if (syntax.signature) fail(context, syntax.signature, say.signatureNotAllowed());
  if (name === 'base') fail(context, syntax, say.baseAlone());
  return predefined.handler({ context, name, span: (application ?? syntax).span, syntax, prefix, argument });
}

/**
 * `'base` may stand only as the prefix of another attribute. The standard leaves the bounds of a numeric base type to
 * the tool; we tell those of the type declaration, which say nothing of the machine.
 */
function prefixMeaning(context: Context, syntax: Syntax.Expression, isForBounds = false): Meaning {
  if (syntax.kind !== 'attribute' || syntax.designator.name !== 'base') return context.meaningOf(syntax);
  const use = { context, name: 'base', span: syntax.span, syntax, prefix: prefixMeaning(context, syntax.prefix) };
  let first = prefixSubtype(use);
  while (first.parent) first = first.parent;
  return {
    kind: 'subtype',
    subtype: isForBounds && isScalar(first.type) && first.name ? first : baseSubtype(first.type),
  };
}

function wrongPrefix({ context, name, syntax, prefix }: AttributeUse, wanted: string, found?: string): never {
  fail(context, syntax.prefix, say.wrongPrefix(name, wanted, found ?? describeMeaning(prefix, syntax.prefix)));
}

function prefixSubtype(use: AttributeUse): Subtype {
  return subtypeIn(use.context, use.prefix, use.syntax.prefix) ?? wrongPrefix(use, 'a type');
}

function prefixValue(use: AttributeUse, isWanted?: (type: Type) => boolean): Expression {
  return buildAlone(use.context, use.context.asOperand(use.prefix, use.syntax.prefix), isWanted);
}

function expressionMeaning(expression: Expression): Meaning {
  return valueMeaning(fixedReading(foldedLiteral(expression), expression.type === UNIVERSAL_INTEGER));
}

/** `a'range'low` and the like. */
function rangeAsSubtype({ context, prefix }: AttributeUse): Subtype | undefined {
  const range = prefix.kind === 'range' && since(context, '08') ? prefix.build(undefined) : undefined;
  return range && { type: range.type, constraint: { kind: 'range', range } };
}

/** The prefix of an attribute that tells bounds, the dimension meant, and the type of those bounds. */
function resolveBounds(use: AttributeUse): { prefix: BoundsPrefix; dimension: number; type: Type } {
  const { context, name, argument } = use;
  const subtype = rangeAsSubtype(use) ?? subtypeIn(context, use.prefix, use.syntax.prefix);
  const needsArray = name === 'length' || name.endsWith('range');
  // The range of a scalar type came with VHDL-2019, and vendors' tools took it long before.
  if (subtype && isScalar(subtype.type) && name !== 'length') {
    if (argument) fail(context, argument, say.noArgument(name));
    return { prefix: { kind: 'subtype', subtype }, dimension: 0, type: subtype.type };
  }
  // Bounds are no part of the value, so a pure function may ask for those of any object.
  const outside = {
    ...use,
    context: { ...context, subprogram: use.prefix.kind === 'symbols' ? undefined : context.subprogram },
  };
  const prefix: BoundsPrefix = subtype
    ? { kind: 'subtype', subtype }
    : {
        kind: 'value',
        value: dereferenced(
          context,
          prefixValue(outside, (type) => designatedType(type).kind === 'array'),
        ),
      };
  const { type } = prefix.kind === 'subtype' ? prefix.subtype : prefix.value;
  if (type.kind !== 'array') {
    wrongPrefix(
      use,
      needsArray ? 'an array' : 'an array or a scalar type',
      `${subtype ? 'the type' : 'a value of type'} ${typeName(type)}`,
    );
  }
  if (subtype && !hasBounds(subtype)) fail(context, use.syntax.prefix, say.prefixUnconstrained(name, typeName(type)));
  const dimension = argument ? resolveDimension(context, argument, type.indexes.length) : 0;
  return { prefix, dimension, type: type.indexes[dimension].type };
}

function resolveDimension(context: Context, syntax: Syntax.Expression, count: number): number {
  const given = resolveAlone(context, syntax, (type) => type.kind === 'integer');
  const value = given.type.kind === 'integer' && given.staticness === 'local' ? evaluateScalar(given) : undefined;
  return value !== undefined && value >= 1 && value <= count
    ? Number(value) - 1
    : fail(context, syntax, say.badDimension(count));
}

function boundsAttribute(use: AttributeUse): Meaning {
  const { prefix, dimension, type: indexType } = resolveBounds(use);
  const attribute = use.name as BoundsAttribute['attribute'];
  const type =
    attribute === 'length'
      ? UNIVERSAL_INTEGER
      : attribute === 'ascending'
        ? standardType(use.context, 'boolean')
        : indexType;
  const staticness = boundsStaticness(prefix);
  return expressionMeaning({
    kind: 'bounds-attribute',
    span: use.span,
    type,
    staticness,
    attribute,
    prefix,
    dimension,
  });
}

function rangeAttribute(use: AttributeUse): Meaning {
  const bounds = resolveBounds(use);
  const staticness = boundsStaticness(bounds.prefix);
  const range: Range = {
    kind: 'attribute',
    span: use.span,
    staticness,
    ...bounds,
    reverse: use.name === 'reverse_range',
  };
  return { kind: 'range', build: () => range };
}

function scalarAttribute(use: AttributeUse): Meaning {
  const { context, span } = use;
  const attribute = use.name as ScalarAttribute['attribute'];
  const prefix = prefixSubtype(use);
  const isTextual = attribute === 'image' || attribute === 'value';
  if (!isScalar(prefix.type) || (prefix.type.kind === 'real' && !isTextual)) {
    wrongPrefix(use, isTextual ? 'a scalar type' : 'a discrete or physical type', `the type ${typeName(prefix.type)}`);
  }
  if (!use.argument) fail(context, use, say.oneArgument(attribute));
  const string = standardType(context, 'string');
  const argument =
    attribute === 'val'
      ? resolveAlone(context, use.argument, (type) => type.kind === 'integer')
      : resolve(context, use.argument, attribute === 'value' ? string : prefix.type);
  if (attribute === 'val' && argument.type.kind !== 'integer') fail(context, argument, say.positionNotInteger());

  const type = attribute === 'image' ? string : attribute === 'pos' ? UNIVERSAL_INTEGER : prefix.type;
  const staticness = weaker(argument.staticness, subtypeStaticness(prefix));
  const result: Expression = { kind: 'scalar-attribute', span, type, staticness, attribute, prefix, argument };
  const given = !isTextual && staticness === 'local' && scalarBounds(prefix) ? evaluateScalar(argument) : undefined;
  if (given !== undefined && evaluateScalar(result) === undefined) {
    reportOutOfRange(
      context,
      use,
      say.noSuchValue(attribute, showScalar(argument.type, given), prefix.name ?? typeName(type)),
    );
  }
  return expressionMeaning(result);
}

function prefixSignal(use: AttributeUse): Expression {
  const signal = prefixValue(use);
  if (classOf(signal) !== 'signal') wrongPrefix(use, 'a signal', describeValue(signal));
  if (nameStaticness(signal) === 'none' && isStrict(use.context))
    fail(use.context, signal, say.signalNotStatic(use.name));
  return signal;
}

function signalAttribute(use: AttributeUse): Meaning {
  const { context, span } = use;
  const attribute = use.name as SignalAttribute['attribute'];
  const prefix = prefixSignal(use);
  if (attribute.startsWith('driving')) {
    const mode = objectOf(prefix)?.mode;
    if (!context.process && !context.subprogram) report(context, use, say.drivingOutsideProcess(attribute));
    else if (mode === 'in' || mode === 'linkage') report(context, use, say.drivingOfInput(attribute));
  } else checkRead(context, prefix);
  const isTime = attribute === 'last_event' || attribute === 'last_active';
  const type = attribute.endsWith('_value') ? prefix.type : standardType(context, isTime ? 'time' : 'boolean');
  return expressionMeaning({ kind: 'signal-attribute', span, type, staticness: 'none', attribute, prefix });
}

function implicitSignal(use: AttributeUse): Meaning {
  const { context, span } = use;
  const attribute = use.name as ImplicitSignal['attribute'];
  const prefix = checkRead(context, prefixSignal(use));
  if (nameStaticness(prefix) === 'none') fail(context, prefix, say.signalNotStatic(attribute));
  if (objectOf(prefix)?.role === 'parameter') report(context, use, say.implicitSignalOfParameter(attribute));
  const delay = use.argument && resolveStandard(context, use.argument, 'time');
  if (delay?.staticness === 'none') report(context, delay, say.delayNotStatic(attribute));
  else if (delay && (evaluateScalar(delay) ?? 0) < 0) reportCertainFailure(context, delay, say.negativeDelay());
  const type =
    attribute === 'delayed' ? prefix.type : standardType(context, attribute === 'transaction' ? 'bit' : 'boolean');
  return expressionMeaning({ kind: 'implicit-signal', span, type, staticness: 'none', attribute, prefix, delay });
}

function subtypeAttribute(use: AttributeUse): Meaning {
  const { context, name } = use;
  if (!since(context, '08')) fail(context, use, syntaxMessages.needsRevision(`the attribute '${name}`, '08'));
  const element = name === 'element';
  const mark = element ? subtypeIn(context, use.prefix, use.syntax.prefix) : undefined;
  const value = mark ? undefined : prefixValue({ ...use, context: { ...context, subprogram: undefined } });
  const object = value && element ? dereferenced(context, value) : value;
  const whole = object ? subtypeOfValue(object) : prefixSubtype(use);
  if (element && whole.type.kind !== 'array') wrongPrefix(use, 'an array');
  if (object && !element && !classOf(object)) wrongPrefix(use, 'an object');
  const known = element ? elementSubtype(whole) : whole;
  const source = object ?? whole.ofObject?.object;
  if (!source || !isComposite(known.type) || (!object && whole.ofObject?.element))
    return { kind: 'subtype', subtype: known };
  return { kind: 'subtype', subtype: { type: known.type, ofObject: { object: source, element } } };
}
