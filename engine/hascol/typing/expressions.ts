/** Checks types and expressions, and makes the logic of the expressions. */
import { spanText, type Span } from '../../core/source.ts';
import type { Builder, ExternalFunction, Node, VhdlType } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import type { Endpoint } from '../lowering/channels.ts';
import type { Storage } from '../lowering/storage.ts';
import { MESSAGES } from '../messages.ts';
import type { Binding, Declaration, Expression, Name, OfKind, TypeSyntax } from '../syntax/tree.ts';
import { binary, cast, checkWidth, choose, convert, literalValue, numeric, unary } from './operators.ts';
import { addressOf, readPart, type Part } from './parts.ts';
import type { Meaning, Scope } from './scope.ts';
import {
  arrayOf,
  BOOL,
  commonType,
  describeType,
  isNumber,
  MAX_WIDTH,
  numberOf,
  offsetOf,
  recordOf,
  tupleOf,
} from './types.ts';
import type { Type, Value } from './types.ts';

const MAX_ARRAY_LENGTH = 2 ** 20;
const MAX_NODES = 2_000_000;
const MAX_CALL_DEPTH = 64;
const SUBCHANNELS = ['data', 'ready', 'commit'] as const;
const VHDL_TYPES: Partial<Record<Type['kind'], VhdlType>> = {
  bool: 'boolean',
  integer: 'signed',
  unsigned: 'unsigned',
};

export type Subchannel = (typeof SUBCHANNELS)[number];
export type Selector = OfKind<Expression, 'index' | 'slice' | 'field'>;

export interface ChannelPath {
  readonly endpoint: Endpoint;
  readonly subchannel?: Subchannel;
}

/** What an expression can read besides the declarations. A constant or a function has no hardware to read. */
export interface Surroundings {
  variable(name: Name): Value | undefined;
  readonly hardware?: {
    /** `read` gives the bits that are wanted of the storage as it is in this cycle. */
    storage(storage: Storage, read: () => Node): Node;
    presence(path: ChannelPath): Node;
  };
}

export const NOWHERE: Surroundings = { variable: () => undefined };

export function checkSize(b: Builder, span: Span): void {
  if (b.count > MAX_NODES) throw new Fault(MESSAGES.limit('the number of nodes', MAX_NODES), span);
}

export function distinct(names: readonly Name[]): void {
  const seen = new Set<string>();
  for (const { text, span } of names) {
    if (seen.has(text)) throw new Fault(MESSAGES.duplicate(text), span);
    seen.add(text);
  }
}

export function wrongKind({ text, span }: Name, meaning: Meaning, wanted: string, hint?: string): Fault {
  return new Fault(MESSAGES.wrongKind(text, `a ${meaning.kind}`, wanted, hint), span);
}

/** The results of functions, by their arguments, so that nested calls cost no more than the logic they make. */
const results = new WeakMap<Meaning, Map<string, Value>>();

export class Evaluator {
  private readonly b: Builder;
  private readonly scope: Scope;
  private readonly around: Surroundings;
  private readonly callers: readonly Declaration[];

  constructor(builder: Builder, scope: Scope, around = NOWHERE, callers: readonly Declaration[] = []) {
    this.b = builder;
    this.scope = scope;
    this.around = around;
    this.callers = callers;
  }

  /** Only the type of a memory may be wider than a value can be. */
  type(syntax: TypeSyntax, isStored = false): Type {
    const type = this.uncheckedType(syntax);
    checkWidth(isStored && type.kind === 'array' ? type.element.width : type.width, syntax.span);
    return type;
  }

  private uncheckedType(syntax: TypeSyntax): Type {
    switch (syntax.kind) {
      case 'bool':
        return BOOL;
      case 'array':
        return arrayOf(this.type(syntax.element), this.constantIn(syntax.length, 'the length', 1, MAX_ARRAY_LENGTH));
      case 'tuple':
        return tupleOf(syntax.items.map((item) => this.type(item)));
      case 'struct':
        distinct(syntax.fields.map(({ name }) => name));
        return recordOf(
          'struct',
          syntax.fields.map(({ name, type }) => ({ name: name.text, type: this.type(type) })),
        );
      case 'named': {
        const meaning = this.scope.find(syntax.name);
        if (meaning.kind !== 'type') throw wrongKind(syntax.name, meaning, 'a type');
        return meaning.type;
      }
      default:
        return { kind: syntax.kind, width: this.constantIn(syntax.width, 'the width', 1, MAX_WIDTH) };
    }
  }

  constant(binding: Omit<Binding, 'name'>, what: string): Value {
    const value = this.bound(binding);
    if (value.node.op !== 'const') throw new Fault(MESSAGES.notConstant(what), binding.value.span);
    return value;
  }

  private constantIn(expression: Expression, what: string, low: number, high: number): number {
    const { type, node } = numeric(this.constant({ value: expression }, what), expression.span);
    const value = numberOf(type, node.value);
    if (value < low || value > high) throw new Fault(MESSAGES.range(what, value, low, high), expression.span);
    return Number(value);
  }

  bound({ type, value }: Omit<Binding, 'name'>): Value {
    if (!type) return this.value(value);
    const declared = this.type(type);
    return { type: declared, node: this.as(declared, value) };
  }

  as(type: Type, expression: Expression): Node {
    return convert(this.b, this.value(expression), type, expression.span);
  }

  value(expression: Expression): Value {
    const { b } = this;
    const outer = b.origin;
    checkSize(b, expression.span);
    b.origin = { scope: outer.scope, span: expression.span };
    const value = this.evaluate(expression);
    b.origin = outer;
    return value;
  }

  /** The channel that `c`, `P.c` or `c.ready` names; undefined for any other expression. */
  channel(expression: Expression): ChannelPath | undefined {
    if (expression.kind === 'name') {
      const meaning = this.meaningOf(expression);
      return meaning?.kind === 'channel' ? { endpoint: meaning.endpoint } : undefined;
    }
    if (expression.kind !== 'field') return undefined;
    const { whole, field } = expression;
    const owner = this.meaningOf(whole);
    const outer = this.channel(whole);
    const subchannel = SUBCHANNELS.find((name) => name === field.text);
    if (outer && subchannel && !outer.subchannel) return { ...outer, subchannel };
    if (owner?.kind !== 'process' && !outer) return undefined;
    const inner = owner?.kind === 'process' ? owner.inner.own(field.text) : undefined;
    const endpoint = inner?.kind === 'channel' ? inner.endpoint.fromOutside() : undefined;
    if (!endpoint) throw new Fault(MESSAGES.undeclared(spanText(expression.span)), field.span);
    return { endpoint };
  }

  /** The declared thing that an expression names, unless a variable hides it. */
  meaningOf(expression: Expression): Meaning | undefined {
    return expression.kind === 'name' && !this.around.variable(expression.name)
      ? this.scope.find(expression.name)
      : undefined;
  }

  /** The part of a value of type `whole` that a selector picks. */
  part(whole: Type, selector: Selector): Part {
    if (selector.kind === 'field') {
      const index = 'fields' in whole ? whole.fields.findIndex(({ name }) => name === selector.field.text) : -1;
      if (!('fields' in whole) || index < 0) {
        throw new Fault(MESSAGES.noField(describeType(whole), selector.field.text), selector.field.span);
      }
      return { type: whole.fields[index].type, offset: offsetOf(whole, index) };
    }
    if (!isNumber(whole) && whole.kind !== 'array') {
      throw new Fault(MESSAGES.mismatch('a number or an array', describeType(whole)), selector.whole.span);
    }
    const element: Type = whole.kind === 'array' ? whole.element : { kind: 'bits', width: 1 };
    const count = whole.width / element.width;
    if (selector.kind === 'slice') {
      const high = this.constantIn(selector.high, 'the upper bound', 0, count - 1);
      const low = this.constantIn(selector.low, 'the lower bound', 0, high);
      const type: Type =
        whole.kind === 'array' ? arrayOf(element, high - low + 1) : { kind: 'bits', width: high - low + 1 };
      return { type, offset: low * element.width };
    }
    const index = numeric(this.value(selector.index), selector.index.span);
    if (index.node.op !== 'const' || !index.type.literal)
      return { type: element, count, address: addressOf(this.b, index, count) };
    return { type: element, offset: this.constantIn(selector.index, 'the index', 0, count - 1) * element.width };
  }

  private hardware({ span }: Expression): NonNullable<Surroundings['hardware']> {
    if (this.around.hardware) return this.around.hardware;
    throw new Fault(MESSAGES.invisible(spanText(span), 'constants and functions cannot read hardware'), span);
  }

  private evaluate(expression: Expression): Value {
    const { b } = this;
    const { span } = expression;
    const channel = this.channel(expression);
    if (channel) return { type: BOOL, node: this.hardware(expression).presence(channel) };
    switch (expression.kind) {
      case 'number':
        return literalValue(b, expression.value);
      case 'boolean':
        return { type: BOOL, node: expression.value ? b.high : b.low };
      case 'name':
        return this.around.variable(expression.name) ?? this.declared(expression);
      case 'unary':
        return unary(b, expression.operator, this.value(expression.operand), span);
      case 'binary': {
        const operand = (side: Expression): Value =>
          expression.operator === '++' ? this.sized(side) : this.value(side);
        return binary(b, expression.operator, operand(expression.left), operand(expression.right), span);
      }
      case 'conditional': {
        const select = this.as(BOOL, expression.condition);
        return choose(b, select, this.value(expression.then), this.value(expression.otherwise), 'this value', span);
      }
      case 'index':
      case 'slice':
      case 'field':
        return this.selected(expression);
      case 'call':
        return this.call(expression);
      case 'cast':
        return cast(b, this.value(expression.operand), this.type(expression.type), span);
      default:
        return this.aggregate(expression);
    }
  }

  private declared(expression: OfKind<Expression, 'name'>): Value {
    const meaning = this.scope.find(expression.name);
    if (meaning.kind === 'constant') return meaning.value;
    if (meaning.kind !== 'register') throw wrongKind(expression.name, meaning, 'a value');
    const { storage } = meaning;
    checkWidth(storage.type.width, expression.span);
    return { type: storage.type, node: this.hardware(expression).storage(storage, () => storage.whole()) };
  }

  private sized(expression: Expression): Value {
    if (expression.kind === 'number' && expression.digitBits) {
      const width = expression.digitBits;
      return { type: { kind: 'bits', width }, node: this.b.constant(width, expression.value) };
    }
    const value = this.value(expression);
    if (isNumber(value.type) && value.type.literal) throw new Fault(MESSAGES.unsizedLiteral(), expression.span);
    return value;
  }

  private selected(selector: Selector): Value {
    const meaning = selector.kind === 'index' ? this.meaningOf(selector.whole) : undefined;
    if (meaning?.kind === 'register' && meaning.storage.type.kind === 'array') {
      const { storage } = meaning;
      const node = this.hardware(selector.whole).storage(storage, () =>
        storage.element(this.part(storage.type, selector)),
      );
      return { type: meaning.storage.type.element, node };
    }
    let whole = this.value(selector.whole);
    if (isNumber(whole.type) && whole.type.literal) {
      whole = cast(this.b, whole, { kind: 'bits', width: Math.max(32, whole.type.width) }, selector.span);
    }
    const part = this.part(whole.type, selector);
    return { type: part.type, node: readPart(this.b, whole.node, part) };
  }

  private aggregate(expression: OfKind<Expression, 'tuple' | 'array' | 'struct'>): Value {
    const { b } = this;
    const values =
      expression.kind === 'struct'
        ? expression.fields.map((field) => this.bound(field))
        : expression.items.map((item) => this.value(item));
    checkWidth(
      values.reduce((sum, { type }) => sum + type.width, 0),
      expression.span,
    );
    if (expression.kind === 'array') {
      const element = values.reduce((type, next) => commonType(type, next.type) ?? type, values[0].type);
      const nodes = values.map((value, index) => convert(b, value, element, expression.items[index].span));
      return { type: arrayOf(element, values.length), node: b.concat(nodes.reverse()) };
    }
    const node = b.concat(values.map((value) => value.node));
    if (expression.kind !== 'struct') return { type: tupleOf(values.map(({ type }) => type)), node };
    distinct(expression.fields.map(({ name }) => name));
    return {
      type: recordOf(
        'struct',
        expression.fields.map(({ name }, index) => ({ name: name.text, type: values[index].type })),
      ),
      node,
    };
  }

  private call({ callee, args, span }: OfKind<Expression, 'call'>): Value {
    const name = { text: spanText(callee.span), span: callee.span };
    const channel = this.channel(callee);
    if (channel && args.length === 0) return this.value(callee);
    if (channel) throw new Fault(MESSAGES.misplacedWait(name.text), span);
    const meaning = this.meaningOf(callee);
    if (meaning?.kind !== 'type' && meaning?.kind !== 'function') {
      throw new Fault(MESSAGES.wrongKind(name.text, `a ${meaning?.kind ?? 'value'}`, 'a function'), name.span);
    }
    const wanted = meaning.kind === 'type' ? 1 : meaning.declaration.parameters.length;
    if (args.length !== wanted)
      throw new Fault(MESSAGES.count(`"${name.text}"`, 'argument', wanted, args.length), span);
    if (meaning.kind === 'type') return cast(this.b, this.value(args[0]), meaning.type, span);
    return this.apply(meaning, (type, index) => this.as(type, args[index]));
  }

  apply(meaning: OfKind<Meaning, 'function'>, argument: (type: Type, index: number) => Node): Value {
    const { declaration, scope } = meaning;
    const { name, parameters } = declaration;
    if (this.callers.includes(declaration)) throw new Fault(MESSAGES.circular(name.text), name.span);
    if (this.callers.length >= MAX_CALL_DEPTH)
      throw new Fault(MESSAGES.limit('the depth of calls', MAX_CALL_DEPTH), name.span);
    const values = new Map<string, Value>();
    const inside = new Evaluator(this.b, scope, { variable: ({ text }) => values.get(text) }, [
      ...this.callers,
      declaration,
    ]);
    const types = parameters.map(({ type }) => inside.type(type));
    const nodes = types.map(argument);
    if (declaration.kind === 'external') {
      const type = inside.type(declaration.result);
      return { type, node: this.b.call(externalFunction(declaration.path, types, type), type.width, nodes) };
    }
    parameters.forEach((parameter, index) =>
      values.set(parameter.name.text, { type: types[index], node: nodes[index] }),
    );
    const known = results.get(meaning) ?? new Map<string, Value>();
    const key = nodes.map(({ id }) => id).join();
    results.set(meaning, known);
    if (!known.has(key)) known.set(key, inside.bound({ type: declaration.result, value: declaration.body }));
    return known.get(key)!;
  }
}

function externalFunction({ text, span }: Name, parameters: readonly Type[], result: Type): ExternalFunction {
  if (!/^[a-z](_?[a-z\d])*(\.[a-z](_?[a-z\d])*){2}$/i.test(text)) throw new Fault(MESSAGES.externalName(text), span);
  if (parameters.length === 0) throw new Fault(MESSAGES.count('an external function', 'argument', 1, 0), span);
  const inVhdl = ({ kind }: Type): VhdlType => VHDL_TYPES[kind] ?? 'std_logic_vector';
  return { path: text, parameters: parameters.map(inVhdl), result: inVhdl(result) };
}
