/** Lowers names to the places that they denote. */
import type { AccessType, Dereference, Expression, IndexedName, ObjectName, SliceName } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { reshape } from './conform.ts';
import type { Context } from './context.ts';
import { checkPlain, isOutside, rangeOperands, typeIndex } from './faults.ts';
import { compileMessages } from './messages.ts';
import { add, both, choose, compare, either, isKnown, isNonZero, isZero, subtract, type Word } from './operand.ts';
import type { Binding, ProtectedObject, Scope } from './scope.ts';
import { boundsOf, closeShape, isOpen, withBounds, type ArrayShape, type Bounds, type Shape } from './shape.ts';
import { partOfPlace, placeOfPart, wholeOf, type SignalPart } from './signal.ts';
import { copyOf, elementOf, fieldOf, inMemory, select, sliceOf } from './storage.ts';
import { scalar, wordOf, type Local, type Place, type Scalar, type Stored, type Value } from './value.ts';

export function bindingOf(context: Context, { object, span }: Pick<ObjectName, 'object' | 'span'>): Binding {
  const { program, scope } = context;
  if (!scope.get(object) && object.package) {
    const atRoot = context.with({ scope: program.root, code: program.immediateCode });
    if (object.package.standardName) atRoot.declare([completionOf(object)]);
    else program.settings.requirePackage(object.package);
  }
  const binding = scope.get(object);
  if (!binding) throw new Fault(compileMessages.notElaborated(object.name), span);
  return binding;
}

function completionOf(object: ObjectName['object']): ObjectName['object'] {
  if (object.class !== 'constant' || object.value) return object;
  const full = object.package?.body?.declarations.find((item) => item.kind === 'object' && item.completes === object);
  return full?.kind === 'object' ? full : object;
}

/** What an alias denotes, in the scope of its declaration. */
export function aliased(context: Context, { value, subtype, span }: ObjectName['object']): Value | Local {
  const target = denotation(context, value as Expression);
  if (target.kind === 'scalar' || target.kind === 'local' || target.shape.kind === 'scalar') return target;
  return reshape(context, target, context.shape(subtype), span);
}

function objectDenotation(context: Context, name: ObjectName): Value | Local {
  const binding = bindingOf(context, name);
  if (binding.kind === 'signal') return placeOfPart(wholeOf(binding.signal));
  if (binding.kind === 'late-alias') return aliased(context.with({ scope: binding.scope }), name.object);
  return unlessProtected(binding, name);
}

function unlessProtected(denoted: Value | Local | ProtectedObject, { span }: Expression): Value | Local {
  if (denoted.kind === 'protected')
    throw new Fault(compileMessages.unsupported('this use of a protected object'), span);
  return denoted;
}

export function protectedScope(context: Context, name: Expression): Scope {
  if (name.kind === 'object' && name.object.role === 'alias')
    return protectedScope(context, name.object.value as Expression);
  const external = name.kind === 'external' ? context.program.settings.externalName(context, name) : undefined;
  const binding = name.kind === 'object' ? bindingOf(context, name) : external;
  if (binding?.kind === 'protected') return binding.scope;
  throw new Fault(compileMessages.unsupported('a protected object that is part of another object'), name.span);
}

const storedPrefix = (context: Context, prefix: Expression): Stored => context.place(prefix) as Stored;

/** How many places from the left an index lies. */
export const offsetIn = ({ left, ascending }: Bounds, index: Word): Word =>
  choose(isNonZero(ascending), subtract(index, left), subtract(left, index));

const laneIn = ({ right, ascending }: Bounds, index: Word): Word =>
  choose(isNonZero(ascending), subtract(right, index), subtract(index, right));

export function checkIndex(context: Context, index: Scalar, bounds: Bounds, at: Expression, array: Expression): Word {
  if (isOutside(index, bounds) === false) return wordOf(index);
  const word = context.code.pin(wordOf(index));
  context.code.check(isOutside({ ...index, code: word }, bounds), 'indexFault', () => [
    context.site(at.span),
    context.program.runtime.sites.indexOf(array.span),
    typeIndex(context, at.type),
    word,
    ...rangeOperands(bounds),
  ]);
  return word;
}

function indexedPlace(context: Context, name: IndexedName): Stored {
  return name.indexes.reduce(
    (array, expression) => {
      const shape = array.shape as ArrayShape;
      const [bounds] = boundsOf(shape);
      const index = checkIndex(context, context.scalar(expression), bounds, expression, name.prefix);
      return shape.packed
        ? select(array, shape.element, 0, laneIn(bounds, index))
        : elementOf(array, offsetIn(bounds, index));
    },
    storedPrefix(context, name.prefix),
  );
}

function slicePlace(context: Context, name: SliceName): Stored {
  const array = storedPrefix(context, name.prefix);
  const parent = array.shape as ArrayShape;
  const [outer] = boundsOf(parent);
  const bounds = context.bounds(name.range);
  const isFilled = compare(bounds.length, '>', 0);
  const escapes = either(isOutside(scalar(bounds.left), outer), isOutside(scalar(bounds.right), outer));
  const isReversed = bounds.ascending === outer.ascending ? false : compare(bounds.ascending, '!==', outer.ascending);
  context.code.check(both(isFilled, either(isReversed, escapes)), 'sliceFault', () => [
    context.site(name.range.span),
    context.program.runtime.sites.indexOf(name.prefix.span),
    typeIndex(context, name.range.type),
    ...rangeOperands(bounds),
    ...rangeOperands(outer),
  ]);
  const shape = withBounds(parent, [bounds]);
  const directed = outer.ascending === bounds.ascending ? outer : { ...outer, ascending: bounds.ascending };
  if (!parent.packed) return sliceOf(array, choose(isFilled, offsetIn(directed, bounds.left), 0), shape);
  const lane = choose(isFilled, laneIn(directed, bounds.right), 0);
  const isWhole = lane === 0 && array.lane === undefined && isKnown(bounds.length) && bounds.length === outer.length;
  return select(array, shape, 0, isWhole ? undefined : lane);
}

/** An object on the heap begins with the bounds that its access type leaves open. */
export function designatedPlace(context: Context, designated: Shape, pointer: Word): Stored {
  const { code } = context;
  let header = 0;
  const shape = isOpen(designated)
    ? closeShape(designated, () => code.pin(code.load(add(pointer, header++))))
    : designated;
  return { kind: 'stored', shape, address: add(pointer, header) };
}

function dereferencedPlace(context: Context, { prefix, span }: Dereference): Stored {
  const pointer = context.code.pin(wordOf(context.scalar(prefix)));
  checkPlain(context, isZero(pointer), 'nullAccess', span);
  return designatedPlace(context, context.shape((prefix.type as AccessType).designated), pointer);
}

export function staticPart(context: Context, name: Expression): SignalPart {
  const place = context.place(name);
  const part = place.kind === 'stored' ? partOfPlace(place) : undefined;
  if (!part) throw new Fault(compileMessages.notStatic(), name.span);
  return part;
}

const NAME_KINDS = new Set(['object', 'index', 'slice', 'field', 'dereference', 'implicit-signal', 'external']);
export const isName = (expression: Expression): boolean => NAME_KINDS.has(expression.kind);

/** A place for a name, except that a scalar constant is its value; for any other expression, its value. */
export function denotation(context: Context, expression: Expression): Value | Local {
  switch (expression.kind) {
    case 'object':
      return objectDenotation(context, expression);
    case 'index':
      return indexedPlace(context, expression);
    case 'slice':
      return slicePlace(context, expression);
    case 'field':
      return fieldOf(storedPrefix(context, expression.prefix), expression.field);
    case 'dereference':
      return dereferencedPlace(context, expression);
    case 'external':
      return unlessProtected(context.program.settings.externalName(context, expression), expression);
    case 'implicit-signal': {
      const delay = expression.delay ? context.scalar(expression.delay).code : 0;
      if (!isKnown(delay)) throw new Fault(compileMessages.notStatic(), expression.span);
      const signal = context.program.settings.implicitSignal(expression, staticPart(context, expression.prefix), delay);
      return placeOfPart(wholeOf(signal));
    }
    default:
      return context.value(expression);
  }
}

export function lowerPlace(context: Context, expression: Expression): Place {
  const denoted = denotation(context, expression);
  if (denoted.kind === 'packed') return inMemory(context, denoted);
  if (denoted.kind !== 'scalar') return denoted;
  const subtype = expression.kind === 'object' ? expression.object.subtype : { type: expression.type };
  return copyOf(context.code, denoted, context.shape(subtype));
}
