/** The operations that are declared implicitly with each type (clauses 5 and 9.2). */
import type { Span } from '../../../core/source.ts';
import type { ArrayType, FileType, Mode, ObjectDeclaration, Subtype, Type } from '../../model/index.ts';
import { declareImplicit, findHomograph, standardSubtype, type Context } from '../context.ts';
import { denoted, isOverloadable, type Callable, type Declared } from '../symbols.ts';
import {
  isBit,
  isBoolean,
  isDiscrete,
  isScalar,
  isStdUlogic,
  isUniversal,
  isVector,
  UNIVERSAL_INTEGER,
  UNIVERSAL_REAL,
} from './classes.ts';
import { baseSubtype, hasBounds } from './subtypes.ts';

const ORDERING = ['"<"', '"<="', '">"', '">="'];
const LOGICAL = ['"and"', '"or"', '"nand"', '"nor"', '"xor"', '"xnor"'];
const SHIFTS = ['"sll"', '"srl"', '"sla"', '"sra"', '"rol"', '"ror"'];
const EXTREMES = ['minimum', 'maximum'];
const STRING_ALIASES = [
  ['to_bstring', 'to_string'],
  ['to_binary_string', 'to_string'],
  ['to_octal_string', 'to_ostring'],
  ['to_hex_string', 'to_hstring'],
];

/** Collects the operations of one type. */
class Operations {
  readonly list: Callable[] = [];
  private readonly context: Context;
  private readonly span: Span;
  private since2008: true | undefined;

  constructor(context: Context, span: Span) {
    this.context = context;
    this.span = span;
  }

  standard(name: string): Subtype {
    return standardSubtype(this.context, name);
  }

  parameter(
    name: string,
    subtype: Subtype,
    objectClass: ObjectDeclaration['class'] = 'constant',
    mode: Mode = 'in',
  ): ObjectDeclaration {
    return { kind: 'object', name, span: this.span, class: objectClass, role: 'parameter', subtype, mode };
  }

  add(names: readonly string[], parameters: readonly ObjectDeclaration[], result?: Subtype): void {
    const { span, since2008 } = this;
    for (const name of names) {
      const predefined = name[0] === '"' ? name.slice(1, -1) : name;
      const pure = result !== undefined;
      this.list.push({ kind: 'subprogram', name, span, parameters, result, pure, predefined, since2008 });
    }
  }

  unary(names: readonly string[], operand: Subtype, result: Subtype): void {
    this.add(names, [this.parameter('l', operand)], result);
  }

  binary(names: readonly string[], left: Subtype, right: Subtype, result: Subtype): void {
    this.add(names, [this.parameter('l', left), this.parameter('r', right)], result);
  }

  from2008(addThem: () => void): void {
    if (!this.context.session.declares2008) return;
    this.since2008 = true;
    addThem();
    this.since2008 = undefined;
  }
}

function addSigns(operations: Operations, self: Subtype): void {
  operations.unary(['"+"', '"-"', '"abs"'], self, self);
  operations.binary(['"+"', '"-"'], self, self, self);
}

function addArithmetic(operations: Operations, self: Subtype): void {
  const integer = baseSubtype(operations.standard('integer').type);
  addSigns(operations, self);
  if (self.type.kind === 'physical') {
    for (const factor of [integer, operations.standard('real')]) {
      operations.binary(['"*"', '"/"'], self, factor, self);
      operations.binary(['"*"'], factor, self, self);
    }
    operations.binary(['"/"'], self, self, baseSubtype(UNIVERSAL_INTEGER));
    operations.from2008(() => operations.binary(['"mod"', '"rem"'], self, self, self));
    return;
  }
  operations.binary(self.type.kind === 'integer' ? ['"*"', '"/"', '"mod"', '"rem"'] : ['"*"', '"/"'], self, self, self);
  operations.binary(['"**"'], self, integer, self);
  if (self.type === UNIVERSAL_REAL) {
    operations.binary(['"*"', '"/"'], self, baseSubtype(UNIVERSAL_INTEGER), self);
    operations.binary(['"*"'], baseSubtype(UNIVERSAL_INTEGER), self, self);
  }
}

function addScalarOperations(operations: Operations, self: Subtype): void {
  const { type } = self;
  const boolean = operations.standard('boolean');
  const isTwoValued = isBit(type) || isBoolean(type);
  operations.binary(ORDERING, self, self, boolean);
  if (type.kind !== 'enumeration') addArithmetic(operations, self);
  if (isTwoValued) {
    operations.binary(LOGICAL, self, self, self);
    operations.unary(['"not"'], self, self);
  }
  operations.from2008(() => {
    operations.binary(EXTREMES, self, self, self);
    operations.add(['to_string'], [operations.parameter('value', self)], operations.standard('string'));
    if (isTwoValued)
      operations.add(['rising_edge', 'falling_edge'], [operations.parameter('s', self, 'signal')], boolean);
    if (!isBit(type) && !isStdUlogic(type)) return;
    operations.unary(['"??"'], self, boolean);
    operations.binary(['"?="', '"?/="', '"?<"', '"?<="', '"?>"', '"?>="'], self, self, self);
  });
}

function addVectorOperations(operations: Operations, self: Subtype, { element }: ArrayType): void {
  const isTwoValued = isBit(element.type) || isBoolean(element.type);
  for (const left of [self, element])
    for (const right of [self, element]) operations.binary(['"&"'], left, right, self);
  if (isDiscrete(element.type)) operations.binary(ORDERING, self, self, operations.standard('boolean'));
  if (isTwoValued) {
    operations.binary(LOGICAL, self, self, self);
    operations.unary(['"not"'], self, self);
    operations.binary(SHIFTS, self, operations.standard('integer'), self);
  }
  operations.from2008(() => {
    if (isDiscrete(element.type)) operations.binary(EXTREMES, self, self, self);
    if (isScalar(element.type)) operations.unary(EXTREMES, self, element);
    if (isBit(element.type) || isStdUlogic(element.type)) {
      operations.binary(['"?="', '"?/="'], self, self, baseSubtype(element.type));
    }
    if (element.type.kind === 'enumeration' && element.type.literals.every(({ name }) => name.startsWith("'"))) {
      operations.add(['to_string'], [operations.parameter('value', self)], operations.standard('string'));
    }
    if (!isTwoValued) return;
    operations.unary(LOGICAL, self, element);
    operations.binary(LOGICAL, self, element, self);
    operations.binary(LOGICAL, element, self, self);
  });
}

function addFileOperations(operations: Operations, self: Subtype, { element }: FileType, span: Span): void {
  const file = operations.parameter('f', self, 'file');
  const openKind = operations.standard('file_open_kind');
  const readMode = { kind: 'literal', span, type: openKind.type, staticness: 'local', value: 0 } as const;
  const opening = [
    file,
    operations.parameter('external_name', operations.standard('string')),
    { ...operations.parameter('open_kind', openKind), value: readMode },
  ];
  const status = operations.parameter('status', operations.standard('file_open_status'), 'variable', 'out');
  const reading = [file, operations.parameter('value', element, 'variable', 'out')];
  operations.add(['file_open'], opening);
  operations.add(['file_open'], [status, ...opening]);
  operations.add(['file_close'], [file]);
  operations.add(['read'], reading);
  if (!hasBounds(element)) {
    operations.add(
      ['read'],
      [...reading, operations.parameter('length', operations.standard('natural'), 'variable', 'out')],
    );
  }
  operations.add(['write'], [file, operations.parameter('value', element)]);
  operations.add(['endfile'], [file], operations.standard('boolean'));
  operations.from2008(() => operations.add(['flush'], [file]));
}

/** The forms of `to_string` that only certain types of `standard` have. */
function addFormatting(operations: Operations, self: Subtype): void {
  const string = operations.standard('string');
  const value = operations.parameter('value', self);
  const withOption = (name: string, subtype: Subtype): void =>
    operations.add(['to_string'], [value, operations.parameter(name, subtype)], string);
  if (self.type.name === 'time') withOption('unit', self);
  if (self.type.name === 'bit_vector') operations.add(['to_ostring', 'to_hstring'], [value], string);
  if (self.type.name !== 'real') return;
  withOption('digits', operations.standard('natural'));
  withOption('format', string);
}

function operationsOf(context: Context, type: Type, span: Span): Callable[] {
  const operations = new Operations(context, span);
  const self = baseSubtype(type);
  if (type.kind === 'file') addFileOperations(operations, self, type, span);
  else if (type.kind !== 'protected') operations.binary(['"="', '"/="'], self, self, operations.standard('boolean'));
  if (isScalar(type)) addScalarOperations(operations, self);
  if (isVector(type)) addVectorOperations(operations, self, type);
  if (type.kind === 'access') operations.add(['deallocate'], [operations.parameter('p', self, 'variable', 'inout')]);
  if (type.standardName?.startsWith('std.standard.')) operations.from2008(() => addFormatting(operations, self));
  return operations.list;
}

export function declareOperations(context: Context, type: Type, span: Span): void {
  const operations = operationsOf(context, type, span);
  for (const operation of operations) {
    // The type is new, so only a name that cannot be overloaded, or a sign declared early, can be in the way.
    const [other] = context.scope.inRegion(operation.name);
    if (isUniversal(type) || (other && !isOverloadable(other))) declareImplicit(context, operation);
    else context.scope.add(operation);
  }
  if (type.standardName !== 'std.standard.bit_vector') return;
  for (const [name, targetName] of STRING_ALIASES) {
    const target = operations.find((operation) => operation.name === targetName);
    if (target) declareImplicit(context, { kind: 'alias', name, span, target, implicit: true });
  }
}

/** The package `standard` needs these to write the bounds of its first types. */
export function declareUniversalSigns(context: Context, span: Span): void {
  const operations = new Operations(context, span);
  for (const type of [UNIVERSAL_INTEGER, UNIVERSAL_REAL]) addSigns(operations, baseSubtype(type));
  for (const operation of operations.list) declareImplicit(context, operation);
}

/** The predefined `=` and `/=`, which are all that a generic type offers. */
export function equalityOperations(context: Context, type: Type, span: Span): Callable[] {
  return operationsOf(context, type, span).filter(({ predefined }) => predefined === '=' || predefined === '/=');
}

/** The literals, units and operations that come with a type, or the explicit homographs that took their place. */
export function companionsOf(context: Context, type: Type, span: Span): Declared[] {
  const home = context.session.scopeDeclaring(type);
  if (!home) return [];
  const operations = operationsOf(context, type, span).flatMap((operation) => {
    const declared = findHomograph(home.exported(operation.name, context.scope.rules), operation);
    return declared && denoted(declared).kind === 'subprogram' ? [denoted(declared)] : [];
  });
  if (type.kind === 'enumeration') return [...type.literals, ...operations];
  return type.kind === 'physical' ? [...type.units.flatMap(({ name }) => home.local(name)), ...operations] : operations;
}
