/** Names of objects, and the rules on who may read and update them (clauses 4.3 and 6.5.2). */
import type { Span } from '../../../core/source.ts';
import type { Expression, ObjectDeclaration, ObjectName } from '../../model/index.ts';
import { report, since, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { kindOf } from '../symbols.ts';
import { ultimateRootOf } from './staticness.ts';

export function nameOfObject(object: ObjectDeclaration, span: Span): ObjectName {
  return { kind: 'object', span, type: object.subtype.type, staticness: object.staticness ?? 'none', object };
}

/** The declared object that a name is a part of, behind any aliases. */
export function objectOf(name: Expression): ObjectDeclaration | undefined {
  const root = ultimateRootOf(name);
  return root.kind === 'object' ? root.object : undefined;
}

/** Undefined when the expression is not the name of an object. */
export function classOf(name: Expression): ObjectDeclaration['class'] | undefined {
  const root = ultimateRootOf(name);
  if (root.kind === 'object') return root.object.class;
  if (root.kind === 'external') return root.class;
  return root.kind === 'dereference' ? 'variable' : root.kind === 'implicit-signal' ? 'signal' : undefined;
}

/** `the signal 's'`, or `this expression`. */
export function describeValue(value: Expression): string {
  const object = objectOf(value);
  return object ? `the ${kindOf(object)} '${object.name}'` : 'this expression';
}

export function checkRead<Value extends Expression>(context: Context, value: Value): Value {
  const object = objectOf(value);
  if (object?.mode !== 'out' && object?.mode !== 'linkage') return value;
  const isSignalParameter = object.class === 'signal' && object.role === 'parameter';
  if (object.mode === 'linkage' || isSignalParameter || !since(context, '08')) {
    report(context, value, say.cannotRead(describeValue(value), object.mode, object.role === 'port'));
  } else if (object.role === 'port') {
    object.isRead = true;
    context.session.readPorts.add(object);
  }
  return value;
}

export function checkUpdate(context: Context, name: Expression): void {
  const object = objectOf(name);
  if (object?.mode === 'in' || object?.mode === 'linkage') {
    report(context, name, say.cannotUpdate(describeValue(name), object.mode));
  } else if (object?.role === 'guard' || ultimateRootOf(name).kind === 'implicit-signal') {
    report(context, name, say.implicitSignalUpdated());
  }
}
