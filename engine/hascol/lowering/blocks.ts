/** Declarations, blocks and their instances. */
import type { Diagnostic } from '../../core/diagnostic.ts';
import { spanText } from '../../core/source.ts';
import { attempt, Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Connection, Declaration, Expression, Item, OfKind } from '../syntax/tree.ts';
import { checkSize, distinct, Evaluator } from '../typing/expressions.ts';
import { convert } from '../typing/operators.ts';
import { Scope, type Meaning } from '../typing/scope.ts';
import { describeType, tupleOf, type Type } from '../typing/types.ts';
import { requireChannel } from './actions.ts';
import { Channel, Endpoint } from './channels.ts';
import { Handler } from './handler.ts';
import { Circuit } from './links.ts';
import { lowerHandler } from './pipelines.ts';
import type { Pipeline } from './stages.ts';
import { Storage } from './storage.ts';

const MAX_INSTANCES = 20_000;
const MAX_BLOCK_DEPTH = 64;
const MAX_MEMORY_WORDS = 2 ** 22;

type Process = OfKind<Declaration, 'process'>;

/** How the channels of a block are connected, and the block that does it. */
interface Outside {
  readonly scope: Scope;
  readonly connections: readonly Connection[];
}

/** The text of a block, the scope that it was written in, and the constants that it is given. */
interface Blueprint {
  readonly items: readonly Item[];
  readonly home: Scope;
  readonly parameters: OfKind<Declaration, 'block'>['parameters'];
  readonly args: readonly Expression[];
  readonly caller: Scope;
}

export class Design {
  readonly circuit = new Circuit();
  readonly channels: Channel[] = [];
  /** The `in` and `out` channels of the device. */
  readonly ports: Endpoint[] = [];
  readonly storages: Storage[] = [];
  readonly pipelines: Pipeline[] = [];
  private readonly diagnostics: Diagnostic[];
  private readonly contents = new Map<
    Scope,
    { readonly items: readonly Item[]; readonly within: readonly (readonly Item[])[] }
  >();
  private memoryWords = 0;

  constructor(items: readonly Item[], diagnostics: Diagnostic[]) {
    this.diagnostics = diagnostics;
    const scope = new Scope([]);
    this.declareAll(scope, items);
    this.lowerAll(scope);
  }

  private declareAll(scope: Scope, items: readonly Item[], outside?: Outside): void {
    this.contents.set(scope, { items, within: [...(outside ? this.contents.get(outside.scope)!.within : []), items] });
    for (const declaration of items) {
      if (declaration.kind === 'handler') continue;
      const isShared = !['channel', 'reg', 'data', 'process'].includes(declaration.kind);
      const resolve = (): Meaning => {
        const { b } = this.circuit;
        const { origin } = b;
        b.origin = { scope: scope.path, span: declaration.name.span };
        const meaning = this.resolve(scope, declaration, outside);
        b.origin = origin;
        return meaning;
      };
      attempt(this.diagnostics, () => scope.declare({ name: declaration.name, isShared, declaration, resolve }));
    }
  }

  /** Handlers are lowered in source order, which is the order in which readers are offered a message. */
  private lowerAll(scope: Scope): void {
    const { circuit, diagnostics } = this;
    for (const item of this.contents.get(scope)!.items) {
      attempt(diagnostics, () => {
        if (item.kind === 'handler') {
          const handler = new Handler(circuit, scope, item.span);
          this.pipelines.push(handler.pipeline);
          return lowerHandler(handler, item.body);
        }
        const meaning = scope.own(item.name.text)!;
        if (meaning.kind === 'process' && item.kind === 'process') this.lowerAll(meaning.inner);
        if (meaning.kind === 'channel' && scope.path.length === 0 && meaning.endpoint.direction !== 'local')
          this.ports.push(meaning.endpoint);
        if (meaning.kind === 'function') {
          distinct(meaning.declaration.parameters.map(({ name }) => name));
          new Evaluator(circuit.b, scope).apply(meaning, ({ width }) => circuit.b.wire(undefined, width));
        }
      });
    }
  }

  private resolve(scope: Scope, declaration: Declaration, outside?: Outside): Meaning {
    const evaluator = new Evaluator(this.circuit.b, scope);
    switch (declaration.kind) {
      case 'const':
        return { kind: 'constant', value: evaluator.constant(declaration, 'this value') };
      case 'type':
        return { kind: 'type', type: evaluator.type(declaration.type, true) };
      case 'function':
      case 'external':
        return { kind: 'function', declaration, scope };
      case 'block':
        return { kind: 'block', declaration, scope };
      case 'channel':
        return { kind: 'channel', endpoint: this.endpoint(scope, declaration, outside) };
      case 'process':
        return { kind: 'process', inner: this.instantiate(scope, declaration) };
      default: {
        const { name, kind, ports } = declaration;
        distinct(ports);
        const type = evaluator.type(declaration.type, true);
        this.memoryWords += type.kind === 'array' ? type.length : 0;
        if (this.memoryWords > MAX_MEMORY_WORDS)
          throw new Fault(MESSAGES.limit('the number of memory words', MAX_MEMORY_WORDS), name.span);
        const initial = this.initialWords(evaluator, type, declaration.initial);
        const storage = new Storage(
          this.circuit,
          scope.qualified(name.text),
          type,
          initial,
          kind === 'data',
          ports.map(({ text }) => text),
        );
        this.storages.push(storage);
        return { kind: 'register', storage };
      }
    }
  }

  /** An array starts from a list, which zeros complete, or from one value for every element. */
  private initialWords(evaluator: Evaluator, type: Type, initial: Expression | undefined): bigint[] {
    const { b } = this.circuit;
    const [element, length] = type.kind === 'array' ? [type.element, type.length] : [type, 1];
    const words = new Array<bigint>(length).fill(0n);
    const word = (value: Expression, as: Type): bigint =>
      convert(b, evaluator.constant({ value }, 'an initial value'), as, value.span).value;
    if (!initial) return words;
    if (type.kind === 'array' && initial.kind === 'array') {
      if (initial.items.length > length)
        throw new Fault(MESSAGES.count('this array', 'value', length, initial.items.length), initial.span);
      return words.map((zero, index) => (index < initial.items.length ? word(initial.items[index], element) : zero));
    }
    if (type.kind !== 'array' || evaluator.value(initial).type.kind !== 'array')
      return words.fill(word(initial, element));
    const whole = word(initial, type);
    return words.map((_, index) => BigInt.asUintN(element.width, whole >> BigInt(index * element.width)));
  }

  private endpoint(scope: Scope, declaration: OfKind<Declaration, 'channel'>, outside?: Outside): Endpoint {
    const { circuit } = this;
    const { name, direction, ports } = declaration;
    const types = declaration.types.map((type) => new Evaluator(circuit.b, scope).type(type));
    const connection = outside?.connections.find(({ inner }) => inner.text === name.text);
    distinct(ports);
    if (direction === 'in' && ports.length > 0 && (connection || !outside))
      throw new Fault(MESSAGES.inputPorts(name.text), ports[0].span);
    const own = (): Channel => {
      const channel = new Channel(
        circuit,
        scope.qualified(name.text),
        types,
        ports.map(({ text }) => text),
      );
      this.channels.push(channel);
      return channel;
    };
    if (!connection || direction === 'local') return new Endpoint(own(), direction);

    const { span } = connection.outer;
    const { endpoint: outer, subchannel } = requireChannel(new Evaluator(circuit.b, outside!.scope), connection.outer);
    if (subchannel) throw new Fault(MESSAGES.wrongKind(spanText(span), 'a part of the protocol', 'a channel'), span);
    const [wanted, found] = [types, outer.channel.types].map((each) => describeType(tupleOf(each)));
    if (wanted !== found) throw new Fault(MESSAGES.mismatch(`a channel of ${wanted}`, `one of ${found}`), span);
    outer.require(direction, spanText(span), span);
    if (direction === 'in' && connection.port) throw new Fault(MESSAGES.inputPorts(name.text), connection.port.span);
    if (direction === 'in') return new Endpoint(outer.channel, direction, outer.port);
    const port = outer.portFor(spanText(span), connection.port, span);
    if (ports.length === 0) return new Endpoint(outer.channel, direction, port);

    // Ports of its own make it an arbiter, whose winner is one sender outside.
    const channel = own();
    const link = circuit.link(channel.valid);
    outer.channel.addSender({ span, port, link, values: channel.values, steady: channel.steady });
    channel.addOutsideReader(link);
    return new Endpoint(channel, direction);
  }

  private blueprint(scope: Scope, { body }: Process, copies: readonly Process[] = []): Blueprint {
    if ('items' in body) return { items: body.items, home: scope, parameters: [], args: [], caller: scope };
    const { copyOf, args } = body;
    const found = scope.declarationOf(copyOf.text);
    if (!found) throw new Fault(MESSAGES.undeclared(copyOf.text), copyOf.span);
    const { declaration } = found;
    if (declaration?.kind !== 'block' && declaration?.kind !== 'process') {
      throw new Fault(MESSAGES.wrongKind(copyOf.text, `a ${declaration?.kind ?? 'constant'}`, 'a block'), copyOf.span);
    }
    const parameters = declaration.kind === 'block' ? declaration.parameters : [];
    if (args.length !== parameters.length)
      throw new Fault(MESSAGES.count(`"${copyOf.text}"`, 'constant', parameters.length, args.length), copyOf.span);
    if (declaration.kind === 'block')
      return { items: declaration.items, home: found.scope, parameters, args, caller: scope };
    if (copies.includes(declaration) || copies.length > MAX_BLOCK_DEPTH)
      throw new Fault(MESSAGES.circular(copyOf.text), copyOf.span);
    return this.blueprint(found.scope, declaration, [...copies, declaration]);
  }

  private instantiate(scope: Scope, process: Process): Scope {
    const { b } = this.circuit;
    const { name, connections } = process;
    const { items, home, parameters, args, caller } = this.blueprint(scope, process);
    const { within } = this.contents.get(scope)!;
    checkSize(b, name.span);
    if (within.includes(items)) throw new Fault(MESSAGES.circular(name.text), name.span);
    if (within.length > MAX_BLOCK_DEPTH)
      throw new Fault(MESSAGES.limit('the nesting of blocks', MAX_BLOCK_DEPTH), name.span);
    if (this.contents.size > MAX_INSTANCES)
      throw new Fault(MESSAGES.limit('the number of blocks', MAX_INSTANCES), name.span);
    connections.forEach(({ inner }, index) => {
      const isPort = items.some(
        (item) => item.kind === 'channel' && item.direction !== 'local' && item.name.text === inner.text,
      );
      if (!isPort) throw new Fault(MESSAGES.undeclared(`${name.text}.${inner.text}`), inner.span);
      if (connections.findIndex((other) => other.inner.text === inner.text) < index)
        throw new Fault(MESSAGES.connectedTwice(inner.text), inner.span);
    });

    const inner = new Scope([...scope.path, name.text], home);
    parameters.forEach((parameter, index) => {
      const given = new Evaluator(b, caller).constant({ value: args[index] }, 'a parameter');
      const type = parameter.type && new Evaluator(b, inner).type(parameter.type);
      const value = type ? { type, node: convert(b, given, type, args[index].span) } : given;
      inner.declare({ name: parameter.name, isShared: true, resolve: () => ({ kind: 'constant', value }) });
    });
    this.declareAll(inner, items, { scope, connections });
    return inner;
  }
}
