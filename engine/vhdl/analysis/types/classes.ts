/** Questions about types. */
import type { ArrayType, IntegerType, RealType, ScalarType, Subtype, Type } from '../../model/index.ts';

export const UNIVERSAL_INTEGER: IntegerType = { kind: 'integer', name: 'universal_integer', bits: 64, universal: true };
export const UNIVERSAL_REAL: RealType = { kind: 'real', name: 'universal_real', universal: true };

export function isUniversal(type: Type): boolean {
  return type === UNIVERSAL_INTEGER || type === UNIVERSAL_REAL;
}

export function isDiscrete(type: Type): boolean {
  return type.kind === 'enumeration' || type.kind === 'integer';
}

export function isAbstractNumeric(type: Type): boolean {
  return type.kind === 'integer' || type.kind === 'real';
}

export function isScalar(type: Type): type is ScalarType {
  return isDiscrete(type) || type.kind === 'real' || type.kind === 'physical';
}

export function isComposite(type: Type): boolean {
  return type.kind === 'array' || type.kind === 'record';
}

export function isVector(type: Type): type is ArrayType & { readonly indexes: readonly [Subtype] } {
  return type.kind === 'array' && type.indexes.length === 1;
}

export function isCharacterType(type: Type): boolean {
  return type.kind === 'enumeration' && type.literals.some((literal) => literal.name.startsWith("'"));
}

/** Whether a string literal can have this type. */
export function isCharacterVector(type: Type): boolean {
  return isVector(type) && isCharacterType(type.element.type);
}

export function isBoolean(type: Type): boolean {
  return type.standardName === 'std.standard.boolean';
}

export function isBit(type: Type): boolean {
  return type.standardName === 'std.standard.bit';
}

export function isStdUlogic(type: Type): boolean {
  return type.standardName === 'ieee.std_logic_1164.std_ulogic';
}

/** Whether the type, or any part of it at any depth, is of the kind. */
export function contains(type: Type, kind: Type['kind'], seen?: Set<Type>): boolean {
  if (type.kind === kind) return true;
  if (type.kind === 'array') return contains(type.element.type, kind, seen);
  if (type.kind !== 'record' || seen?.has(type)) return false;
  const records = (seen ?? new Set<Type>()).add(type);
  return type.fields.some((field) => contains(field.subtype.type, kind, records));
}

/** Whether one converts to the other (clause 9.3.6). VHDL-2008 is freer about arrays. */
export function areCloselyRelated(first: Type, second: Type, as2008: boolean): boolean {
  if (first === second || (isAbstractNumeric(first) && isAbstractNumeric(second))) return true;
  if (first.kind !== 'array' || second.kind !== 'array' || first.indexes.length !== second.indexes.length) return false;
  if (as2008) return areCloselyRelated(first.element.type, second.element.type, true);
  return (
    first.element.type === second.element.type &&
    first.indexes.every((index, dimension) => areCloselyRelated(index.type, second.indexes[dimension].type, false))
  );
}

const FAMILIAR_NAMES = new Map([
  ['std_ulogic', 'std_logic'],
  ['std_ulogic_vector', 'std_logic_vector'],
  ['unresolved_unsigned', 'unsigned'],
  ['unresolved_signed', 'signed'],
  ['unresolved_ufixed', 'ufixed'],
  ['unresolved_sfixed', 'sfixed'],
  ['unresolved_float', 'float'],
]);

/** The name that people know the type by, which for some IEEE types is that of their resolved subtype. */
export function typeName(type: Type): string {
  if (isUniversal(type)) return type.kind;
  return (type.standardName && FAMILIAR_NAMES.get(type.name)) ?? type.name;
}
