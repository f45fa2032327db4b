/** Elaborates declarations other than signals: at once in a design unit or process, and as code in a subprogram. */
import type { Declaration, Expression, ObjectDeclaration, ProtectedType, SubtypeDeclaration } from '../model/index.ts';
import { Fault } from '../runtime/fault.ts';
import { storeUniform } from './aggregates.ts';
import type { Context } from './context.ts';
import { compileMessages } from './messages.ts';
import { aliased } from './names.ts';
import { Scope, type Binding } from './scope.ts';
import { isOpen, type Shape } from './shape.ts';
import { allocate, copyOf, filled, initialise, inMemory, pinPlace, store } from './storage.ts';
import { stringOperands } from './strings.ts';
import { typeShape } from './subtypes.ts';
import { isConstant, pinScalar, scalar, type Stored, type Value } from './value.ts';

const describe = (object: ObjectDeclaration): string => `${object.class} ${object.name}`;

/** A value that stays as it is for as long as its declaration lasts. */
export function keep(context: Context, value: Value): Value {
  if (value.kind === 'scalar') return pinScalar(context.code, value);
  if (isConstant(value)) return inMemory(context, value);
  return filled(copyOf(context.code, value, value.shape), context.code.immediate);
}

/** Gives new memory the initial value of an object. */
export function initialiseObject(context: Context, object: ObjectDeclaration, place: Stored): void {
  const { value } = object;
  context.code.withTemporaries(() => {
    if (!value) initialise(context.code, place);
    else if (!storeUniform(context, place, value))
      store(context.code, place, context.valueAs(value, place.shape, describe(object)));
  });
}

function declareVariable(context: Context, object: ObjectDeclaration, shape: Shape): Binding {
  const { code } = context;
  if (shape.kind === 'scalar' && !code.immediate) {
    const initial = object.value ? context.valueAs(object.value, shape, describe(object)) : scalar(shape.range.left);
    return { kind: 'local', shape, name: code.variable(initial.kind === 'scalar' ? initial.code : 0) };
  }
  if (isOpen(shape)) {
    if (!object.value) throw new Fault(compileMessages.openShape(), object.span);
    const initial = context.valueAs(object.value, shape) as Stored;
    return copyOf(code, initial, initial.shape);
  }
  const place = allocate(code, shape);
  initialiseObject(context, object, place);
  return filled(place);
}

function declareFile(context: Context, { opening, span }: ObjectDeclaration): Binding {
  const { code } = context;
  const file = code.compute('declareFile');
  if (opening) {
    const name = stringOperands(context, context.value(opening.name));
    code.call('openFile', file, ...name, opening.kind ? context.scalar(opening.kind).code : 0, 1, context.site(span));
  }
  return scalar(file);
}

function declareProtected(context: Context, type: ProtectedType, object: ObjectDeclaration): Binding {
  if (!type.body) throw new Fault(compileMessages.noBody(type.name), object.span);
  const scope = new Scope(context.scope.declaring(type) ?? context.program.root, context.scope.owner);
  scope.isProtectedBody = true;
  scope.isGlobal = context.scope.isGlobal;
  context.with({ scope }).declare(type.body);
  return { kind: 'protected', scope };
}

function declareAlias(context: Context, object: ObjectDeclaration): Binding {
  const late = { kind: 'late-alias', scope: context.scope } as const;
  if (object.value?.kind === 'external' || object.subtype.type.kind === 'protected') return late;
  const target = aliased(context, object);
  if (target.kind === 'stored' && target.of && context.code.immediate) return late;
  if (target.kind === 'stored') return pinPlace(context.code, target);
  return target.kind === 'local' ? target : keep(context, target);
}

function bindObject(context: Context, object: ObjectDeclaration): Binding | undefined {
  const { type } = object.subtype;
  if (object.role === 'alias') return declareAlias(context, object);
  if (object.class === 'file') return declareFile(context, object);
  if (type.kind === 'protected') return declareProtected(context, type, object);
  if (object.class === 'constant' && !object.value) return undefined;
  const shape = context.shape(object.subtype);
  if (object.class === 'variable') return declareVariable(context, object, shape);
  return keep(context, context.valueAs(object.value as Expression, shape, describe(object)));
}

function declareSubtype(context: Context, { subtype }: SubtypeDeclaration): void {
  const { scope } = context;
  const { type } = subtype;
  if (type.kind === 'protected') return scope.set(type, true);
  if (type.kind === 'array') for (const index of type.indexes) scope.set(index, context.shape(index));
  if (type.kind === 'array' || type.kind === 'record') scope.set(type, typeShape(context, type));
  scope.set(subtype, context.shape(subtype));
}

export function declare(context: Context, declaration: Declaration): void {
  switch (declaration.kind) {
    case 'subprogram':
      return context.scope.set(declaration, true);
    case 'subtype':
      return declareSubtype(context, declaration);
    case 'package':
      return context.declare([...declaration.declarations, ...(declaration.body?.declarations ?? [])]);
    case 'disconnection':
      throw new Fault(compileMessages.unsupported('a disconnection specification in this place'), declaration.span);
    case 'object': {
      const binding = bindObject(context, declaration);
      if (binding) context.scope.set(declaration, binding);
      if (binding && declaration.completes) context.scope.set(declaration.completes, binding);
    }
  }
}
