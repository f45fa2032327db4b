/** Calls, which are inlined. */
import type { Span } from '../../core/source.ts';
import type {
  Association,
  AssociationList,
  Call,
  Converter,
  Expression,
  ObjectDeclaration,
  ProcedureCall,
  Subprogram,
} from '../model/index.ts';
import {
  at,
  emptyState,
  Scope,
  spend,
  type Binding,
  type Cell,
  type Context,
  type Flow,
  type Place,
} from './context.ts';
import { converted, evaluateAs } from './conversions.ts';
import { declareLocal, variablePlace } from './declarations.ts';
import { isAtEdge } from './edges.ts';
import { Impossible, tried, Unsupported } from './failures.ts';
import { land, RETURN } from './flow.ts';
import { applyIntrinsic, hasIntrinsics } from './packages.ts';
import { assign, constantPlace, isMemoryLike, noteValueName, placeOf, read, viewedAs } from './places.ts';
import { applyPredefined } from './predefined.ts';
import { closedBy, conform, defaultValue } from './shapes.ts';
import { shapeOf } from './subtypes.ts';
import { bit, isBitLike, type Bit, type Shape, type Value } from './values.ts';

export const MAX_CALL_DEPTH = 200;

export function applyConverter(context: Context, converter: Converter | undefined, value: Value, span: Span): Value {
  if (!converter) return value;
  if (converter.kind === 'type') return converted(context, value, shapeOf(context, converter.subtype));
  return applyFunction(context, converter.function, [value], span);
}

/** The value that a formal takes, which may come in parts. Undefined where it is left to its default. */
export function actualValue(
  context: Context,
  formal: ObjectDeclaration,
  parts: readonly Association[],
  shape: Shape,
): Value | undefined {
  const { b } = context;
  const valueOf = ({ actual, toFormal, span }: Association, hint: Shape): Value =>
    applyConverter(context, toFormal, context.evaluate(actual!, hint), span);
  if (!parts[0]?.part) return parts[0]?.actual && conform(b, valueOf(parts[0], shape), shape);
  const inner = { ...context, scope: new Scope(context.scope), state: emptyState() };
  const whole = variablePlace(inner, formal.name, shape, defaultValue(b, shape));
  inner.scope.objects.set(formal, whole);
  for (const association of parts.filter(({ actual }) => actual)) {
    const part = placeOf(inner, association.part!);
    assign(inner, part, valueOf(association, part.shape), association.span);
  }
  return read(inner, whole, formal.span);
}

function enter(context: Context, callee: Subprogram): Scope {
  if (!callee.body) throw new Unsupported(`"${callee.name.replaceAll('"', '')}" has no meaning in hardware`);
  if (context.depth >= MAX_CALL_DEPTH) throw new Unsupported(`its calls nest more than ${MAX_CALL_DEPTH} deep`);
  spend(context);
  return new Scope(context.scope.homeOf(callee));
}

function runFunction(
  context: Context,
  callee: Subprogram,
  bind: (inner: Context, parameter: ObjectDeclaration, index: number) => Binding,
): Value {
  const inLibrary = context.inLibrary || callee.package?.standardName !== undefined;
  const inner: Context = {
    ...context,
    caller: context,
    scope: enter(context, callee),
    state: emptyState(),
    depth: context.depth + 1,
    inLibrary,
  };
  const { parameters, declarations, statements } = callee.body!;
  parameters.forEach((parameter, index) => inner.scope.objects.set(parameter, bind(inner, parameter, index)));
  for (const declaration of declarations) declareLocal(inner, declaration);
  inner.result = shapeOf(inner, callee.result!);
  const jump = inner.execute(statements).jumps.get(RETURN);
  if (!jump) throw inner.deadEnd ?? new Impossible('a function ends without a result');
  return jump.state.result!;
}

export function applyFunction(context: Context, callee: Subprogram, operands: readonly Value[], span: Span): Value {
  const { b } = context;
  at(context, span);
  if (callee.predefined) return applyPredefined(context, callee, operands);
  return (
    (hasIntrinsics(callee) ? applyIntrinsic(b, callee, operands) : undefined) ??
    runFunction(context, callee, (inner, { subtype }, index) => {
      const shape = shapeOf(inner, subtype);
      return constantPlace(conform(b, operands[index], shape), shape);
    })
  );
}

/** What a parameter of mode `in` stands for. A signal, and a memory, is passed as itself. */
function parameterBinding(
  context: Context,
  inner: Context,
  formal: ObjectDeclaration,
  parts: readonly Association[],
): Binding {
  const binding = tried(() => {
    const shape = shapeOf(inner, formal.subtype);
    const actual = parts[0]?.part ? undefined : parts[0]?.actual;
    const place =
      actual && (formal.class === 'signal' || actual.kind === 'object') && !parts[0].toFormal
        ? placeOf(context, actual)
        : undefined;
    if (place && (formal.class === 'signal' || isMemoryLike(place, shape))) return viewedAs(context, place, shape);
    if (formal.class === 'signal' && formal.mode !== 'in')
      throw new Unsupported('a signal parameter is associated in parts');
    return constantPlace(actualValue(context, formal, parts, shape) ?? evaluateAs(inner, formal.value!, shape), shape);
  });
  if (binding instanceof Impossible) throw binding;
  return binding;
}

/** The right side is not looked at where the left decides, and does not matter where looking at it would fail. */
function shortCircuit(context: Context, { callee, span }: Call, left: Expression, right: Expression): Value {
  const { b } = context;
  const first = context.evaluate(left) as Bit;
  const decisive = callee.predefined!.endsWith('and') ? b.low : b.high;
  const second = first.node === decisive ? first : tried(() => context.evaluate(right));
  if (second instanceof Unsupported && (!(second instanceof Impossible) || first.node.op === 'const')) throw second;
  return applyFunction(context, callee, [first, second instanceof Unsupported ? bit(decisive) : second], span);
}

/** A long chain of operators recurs through here, and a loop takes less of the stack than `map`. */
function operandValues(context: Context, { parameters }: Subprogram, list: AssociationList): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < parameters.length; index++) {
    const formal = parameters[index];
    const first: Association | undefined = list[index][0];
    const value =
      first?.actual && !first.part && !first.actual.kind.endsWith('aggregate')
        ? context.evaluate(first.actual)
        : actualValue(context, formal, list[index], shapeOf(context, formal.subtype));
    values.push(value ?? context.evaluate(formal.value!));
  }
  return values;
}

export function callFunction(context: Context, call: Call): Value {
  const { callee, span, arguments: list } = call;
  const [left, right] = list.map((parts) => parts[0]?.actual);
  if (call.receiver) throw new Unsupported('a protected type is not hardware');
  const isBuiltIn = callee.predefined !== undefined || hasIntrinsics(callee);
  if (isBuiltIn && /^(rising|falling)_edge$/.test(callee.name))
    return bit(isAtEdge(context, left!, [callee.name === 'falling_edge'], span));
  if (/^n?(and|or)$/.test(callee.predefined ?? '') && right && isBitLike(left!.type) && isBitLike(right.type))
    return shortCircuit(context, call, left!, right);
  if (isBuiltIn) {
    const operands = operandValues(context, callee, list);
    if (callee.name === '"="' && right) noteValueName(context, operands[0], operands[1], right);
    return applyFunction(context, callee, operands, span);
  }
  return runFunction(context, callee, (inner, _, index) => {
    const binding = parameterBinding(context, inner, callee.parameters[index], list[index]);
    inner.scope.objects.set(callee.parameters[index], binding);
    at(context, span);
    return binding;
  });
}

/** A variable parameter is copied in, and back when the procedure ends. */
function copiedParameter(
  context: Context,
  inner: Context,
  formal: ObjectDeclaration,
  [association]: readonly Association[],
): [Place, () => void] {
  const { b } = context;
  if (association.part || !association.actual) throw new Unsupported('a variable parameter is associated in parts');
  const { actual, toFormal, toActual, span } = association;
  const target = placeOf(context, actual);
  const declared = shapeOf(inner, formal.subtype);
  const startsAnew = formal.mode === 'out' && (declared.kind === 'scalar' || toActual !== undefined);
  const value = startsAnew
    ? defaultValue(b, declared)
    : conform(b, applyConverter(context, toFormal, read(context, target, span), span), declared);
  const place = variablePlace(context, formal.name, closedBy(declared, value), value);
  return [
    place,
    () => assign(context, target, applyConverter(context, toActual, read(context, place, span), span), span),
  ];
}

export function callProcedure(context: Context, { callee, arguments: list, receiver, span }: ProcedureCall): Flow {
  if (receiver) throw new Unsupported('a protected type is not hardware');
  const { scope, depth, inLibrary, path } = context;
  const inner = { ...context, scope: enter(context, callee) };
  const { parameters, declarations, statements } = callee.body!;
  const copiesBack: (() => void)[] = [];
  parameters.forEach((parameter, index) => {
    const formal = callee.parameters[index];
    const isCopied = formal.class === 'variable' && formal.mode !== 'in' && formal.subtype.type.kind !== 'access';
    const [binding, copyBack] = isCopied
      ? copiedParameter(context, inner, formal, list[index])
      : [parameterBinding(context, inner, formal, list[index])];
    inner.scope.objects.set(parameter, binding).set(formal, binding);
    if (copyBack) copiesBack.push(copyBack);
  });
  try {
    Object.assign(context, {
      scope: inner.scope,
      depth: depth + 1,
      inLibrary: inLibrary || callee.package?.standardName !== undefined,
    });
    for (const declaration of declarations) declareLocal(context, declaration);
    const flow = land(context, context.execute(statements), RETURN, path);
    Object.assign(context, { scope, inLibrary });
    at(context, span);
    if (flow.goesOn) for (const copyBack of copiesBack) copyBack();
    for (const cell of ownCells(inner.scope)) context.state.variables.delete(cell);
    return flow;
  } finally {
    Object.assign(context, { scope, depth, inLibrary });
  }
}

function ownCells({ objects }: Scope): Cell[] {
  return [...objects].flatMap(([{ role }, binding]) =>
    role !== 'alias' && 'root' in binding && binding.root.kind === 'variable' ? binding.root.cell : [],
  );
}
