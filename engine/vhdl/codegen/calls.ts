/** Decides how each call is carried out: inline, at compile time, or by a compiled body. */
import type { Span } from '../../core/source.ts';
import type { Call, Expression, ProcedureCall, Subprogram, Subtype } from '../model/index.ts';
import { evaluateArguments, type Argument } from './arguments.ts';
import { conform } from './conform.ts';
import type { Context } from './context.ts';
import { speculate } from './evaluate.ts';
import { lowerIntrinsic } from './intrinsics/index.ts';
import { protectedScope } from './names.ts';
import { lowerPredefined } from './predefined.ts';
import { Scope } from './scope.ts';
import { invokeFunction, invokeProcedure, type Invocation } from './subprograms.ts';
import { lowerSuppliedProcedure } from './supplied-procedures.ts';
import { isConstant, type Value } from './value.ts';

function declaringScope({ scope, program }: Context, callee: Subprogram): Scope {
  const method = callee.package || callee.predefined ? undefined : scope.protectedBody();
  // An implicit operation needs only the shapes of its types, which any scope that can call it knows.
  return scope.declaring(callee) ?? method ?? (callee.package && !callee.predefined ? program.root : scope);
}

function invocationOf(context: Context, call: Call | ProcedureCall): Invocation {
  const { callee, receiver, span } = call;
  const declaring = receiver ? protectedScope(context, receiver) : declaringScope(context, callee);
  return { callee, declaring, span, argumentList: evaluateArguments(context, declaring, callee, call.arguments) };
}

function isFoldable({ program, runsOnce }: Context, { callee, declaring, argumentList }: Invocation): boolean {
  const isFixed = ({ value }: Argument): boolean => value.kind !== 'protected' && isConstant(value);
  const isCompiling = (program.openVariants.get(callee) ?? 0) > 0;
  const isIsolated =
    callee.pure && !declaring.owner && !declaring.protectedBody() && callee.result?.type.kind !== 'access';
  if (program.settings.coverage && !callee.package?.standardName) return false;
  return isIsolated && !runsOnce && !isCompiling && callee.body !== undefined && argumentList.every(isFixed);
}

function callFunction(context: Context, invocation: Invocation): Value {
  const { callee, argumentList, span } = invocation;
  const inline =
    callee.package?.standardName &&
    lowerIntrinsic({
      context,
      callee,
      span,
      name: callee.name.startsWith('"') ? callee.name.slice(1, -1) : callee.name,
      operands: argumentList.map(({ value }) => value as Value),
      viaBody: () => invokeFunction(context, { ...invocation, generic: true }),
    });
  if (inline) return inline;
  const folded = isFoldable(context, invocation)
    ? speculate(context, (inner) => invokeFunction(inner, invocation))
    : undefined;
  const takesVector = argumentList.some(
    ({ value }) => 'shape' in value && value.shape.kind === 'array' && value.shape.packed,
  );
  if (!folded && takesVector && callee.package?.standardName && !context.inLibrary)
    context.code.unit.generalAt.push(span);
  return folded ?? invokeFunction(context, invocation);
}

export function lowerCall(context: Context, call: Call): Value {
  return call.callee.predefined ? lowerPredefined(context, call) : callFunction(context, invocationOf(context, call));
}

/** Predefined functions are lowered from expressions, so the values are first given the names of the parameters. */
function callPredefined(context: Context, callee: Subprogram, values: readonly Value[], span: Span): Value {
  const scope = new Scope(context.scope);
  const associations = callee.parameters.map((object, i) => {
    scope.set(object, values[i]);
    return [{ span, actual: { kind: 'object', object, span, type: object.subtype.type, staticness: 'none' } as const }];
  });
  const { type } = callee.result as Subtype;
  return lowerPredefined(context.with({ scope }), {
    kind: 'call',
    callee,
    arguments: associations,
    span,
    type,
    staticness: 'none',
  });
}

export function callWith(context: Context, callee: Subprogram, values: readonly Value[], span: Span): Value {
  if (callee.predefined) return callPredefined(context, callee, values, span);
  const declaring = declaringScope(context, callee);
  const declared = context.with({ scope: declaring });
  const argumentList = callee.parameters.map((formal, i) => {
    const shape = declared.shape(formal.subtype);
    return {
      value: values[i] ? conform(context, values[i], shape, span) : declared.valueAs(formal.value as Expression, shape),
    };
  });
  return callFunction(context, { callee, declaring, argumentList, span });
}

export function lowerProcedureCall(context: Context, call: ProcedureCall): void {
  const invocation = invocationOf(context, call);
  const { callee } = call;
  const isSupplied = callee.predefined !== undefined || (callee.package?.standardName !== undefined && !callee.body);
  if (isSupplied) lowerSuppliedProcedure(context, invocation);
  else invokeProcedure(context, invocation);
}
