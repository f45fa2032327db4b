/** A reference interpreter that follows the paper's projections word for word. It shares only the parser. */
import { parseDevice } from '../../../engine/hascol/syntax/parser.ts';
import type { Binding, Declaration, Expression, Item, OfKind, Statement } from '../../../engine/hascol/syntax/tree.ts';
import { ALWAYS, Channel, Clock, finishedFlag, fork, Link, merge, type Sender } from './reference-protocol.ts';
import {
  assigner,
  elementOf,
  evaluate,
  truth,
  wrapLike,
  zeroOf,
  type Names,
  type Num,
  type Val,
} from './reference-values.ts';

type Store = ReadonlyMap<object, Val>;
/** `store` is the state when the variable was bound, for the `data` elements that it indexes. */
interface Variable {
  value: Val;
  definition: object;
  bound?: { order: number; store: Store };
}
interface Message {
  variables: Record<string, Variable>;
  store: Store;
}
type Sequel = 'none' | 'eager' | 'chained';

interface Block {
  parent?: Block;
  items: readonly Item[];
  constants: Record<string, Val>;
  channels: Record<string, { channel: Channel; port?: number }>;
  cells: Record<string, { isData: boolean; ports: string[] }>;
}

const nameOf = (expression: Expression) => (expression as OfKind<Expression, 'name'>).name.text;
const terms = (each: Expression): Expression[] =>
  each.kind === 'binary' && each.operator === 'and' ? [each.left, each.right].flatMap(terms) : [each];
const mentioned = (expression: Expression) =>
  expression.span.source.text.slice(expression.span.start, expression.span.end).match(/\w+/g) ?? [];

function hasStages(statement?: Statement): boolean {
  if (statement?.kind === 'if') return hasStages(statement.then) || hasStages(statement.otherwise);
  return (
    statement?.kind === 'loop' ||
    statement?.kind === 'sequence' ||
    (!!statement && 'parts' in statement && statement.parts.some(hasStages))
  );
}

export class Reference {
  readonly clock = new Clock();
  readonly top: Block;
  private store: Store = new Map();
  private readonly writers: { port: number; write: () => [object, (old: Val) => Val] | undefined }[] = [];
  private order = 0;

  constructor(text: string) {
    this.top = this.block(parseDevice({ path: 'reference', text }, []), undefined, {}, {});
    this.clock.onTick(() => {
      const store = new Map(this.store);
      for (const [cell, change] of this.writers
        .toSorted((a, b) => b.port - a.port)
        .flatMap(({ write }) => [write()].filter((each) => each !== undefined))) {
        store.set(cell, change(store.get(cell)!));
      }
      return () => void (this.store = store);
    });
  }

  private declared(block: Block | undefined, name: string): Declaration | undefined {
    return (
      block &&
      (block.items.find((item): item is Declaration => 'name' in item && item.name.text === name) ??
        this.declared(block.parent, name))
    );
  }

  private names(block: Block, message: Message = { variables: {}, store: this.store }): Names {
    const { variables } = message;
    const names: Names = {
      value: (name) => {
        const cell = block.cells[name];
        if (variables[name]) return variables[name].value;
        if (cell) return (cell.isData ? message.store : this.store).get(cell)!;
        if (block.channels[name]) return block.channels[name].channel.valid();
        return block.constants[name] ?? this.valueOf(this.declared(block, name) as Binding, names);
      },
      element: (name, index) => {
        const cell = block.cells[name];
        if (variables[name] || !cell?.isData) return undefined;
        const [latest] = mentioned(index)
          .flatMap((each) => variables[each]?.bound ?? [])
          .sort((a, b) => b.order - a.order);
        return elementOf((latest ?? message).store.get(cell)!, evaluate(index, names));
      },
      type: (name) => (this.declared(block, name) as OfKind<Declaration, 'type'>).type,
      call: (name, args) => {
        const callee = this.declared(block, name) as OfKind<Declaration, 'function' | 'type'>;
        if (callee.kind === 'type') return wrapLike(zeroOf(callee.type, names), args[0]);
        const { parameters, result, body } = callee;
        const bound = parameters.map(({ name, type }, index) => [
          name.text,
          { value: wrapLike(zeroOf(type, names), args[index]) },
        ]);
        return this.valueOf(
          { type: result, value: body },
          this.names(block, { ...message, variables: Object.fromEntries(bound) }),
        );
      },
    };
    return names;
  }

  private valueOf({ type, value }: Omit<Binding, 'name'>, names: Names) {
    return type ? wrapLike(zeroOf(type, names), evaluate(value, names)) : evaluate(value, names);
  }

  private block(
    items: readonly Item[],
    parent: Block | undefined,
    constants: Block['constants'],
    channels: Block['channels'],
  ) {
    const block: Block = { parent, items, constants, channels, cells: {} };
    const names = this.names(block);
    for (const item of items) {
      if (item.kind !== 'channel' && item.kind !== 'reg' && item.kind !== 'data') continue;
      const ports = item.ports.map(({ text }) => text);
      if (item.kind === 'channel') {
        channels[item.name.text] ??= {
          channel: new Channel(
            this.clock,
            item.types.map((type) => zeroOf(type, names)),
            ports,
          ),
        };
      } else {
        const cell = (block.cells[item.name.text] = { isData: item.kind === 'data', ports });
        this.store = new Map(this.store).set(
          cell,
          item.initial ? this.valueOf({ type: item.type, value: item.initial }, names) : zeroOf(item.type, names),
        );
      }
    }
    for (const item of items) {
      if (item.kind === 'handler')
        this.run(
          block,
          item.body,
          new Link(
            this.clock,
            () => true,
            () => ({ variables: {}, store: this.store }),
          ),
          'none',
        );
      if (item.kind !== 'process') continue;
      const { body, connections } = item;
      const original =
        'items' in body ? body : (this.declared(block, body.copyOf.text) as OfKind<Declaration, 'block'>);
      const given =
        'args' in body && 'parameters' in original
          ? original.parameters.map(({ name, type }, index) => [
              name.text,
              this.valueOf({ type, value: body.args[index] }, names),
            ])
          : [];
      const connected = connections.map(({ inner, outer, port }) => {
        const end = channels[nameOf(outer)];
        return [inner.text, port ? { ...end, port: end.channel.ports.indexOf(port.text) } : end];
      });
      this.block(original.items, block, Object.fromEntries(given), Object.fromEntries(connected));
    }
    return block;
  }

  /** The same transaction with another payload. */
  private mapped(link: Link<Message>, adapt: (message: Message) => Message) {
    const next = new Link(this.clock, link.valid, () => adapt(link.payload()));
    link.receiver = next;
    return next;
  }

  private readonly newStage = ({ variables }: Message): Message => ({
    variables: Object.fromEntries(
      Object.entries(variables).map(([name, variable]) => [name, { ...variable, bound: undefined }]),
    ),
    store: this.store,
  });

  private define(block: Block, bindings: readonly Binding[], link: Link<Message>) {
    const order = this.order++;
    return this.mapped(link, (message) => {
      const bound = bindings.map((binding) => [
        binding.name.text,
        {
          value: this.valueOf(binding, this.names(block, message)),
          definition: binding,
          bound: { order, store: this.store },
        },
      ]);
      return { ...message, variables: { ...message.variables, ...Object.fromEntries(bound) } };
    });
  }

  private act(block: Block, action: OfKind<Statement, 'send' | 'inform' | 'assign'>, link: Link<Message>) {
    const names = () => this.names(block, link.payload());
    if (action.kind === 'assign') {
      const cell = block.cells[mentioned(action.target)[0]];
      const write = (): [object, (old: Val) => Val] | undefined => {
        if (!link.valid()) return undefined;
        const value = evaluate(action.value, names());
        return [cell, assigner(action.target, names(), (old) => wrapLike(old, value))[1]];
      };
      this.writers.push({ port: cell.ports.indexOf(action.port?.text ?? ''), write });
      return;
    }
    const { channel, port } = block.channels[nameOf(action.channel)];
    const values = () => action.args.map((arg, index) => wrapLike(channel.zeros[index], evaluate(arg, names())));
    const sender: Sender = { port: port ?? channel.ports.indexOf(action.port?.text ?? ''), valid: link.valid, values };
    channel.senders.push(sender);
    link.receiver = action.kind === 'send' ? channel.answerTo(sender) : ALWAYS;
  }

  private choose(block: Block, condition: Expression, link: Link<Message>): [Link<Message>, Link<Message>] {
    const order = this.order++;
    const waits = terms(condition).flatMap((term) => {
      if (term.kind !== 'call') return [];
      const looks = term.callee.kind === 'field';
      const end = block.channels[mentioned(term.callee)[0]];
      return end ? { term, channel: end.channel, looks } : [];
    });
    const received = (): Message => {
      const message = link.payload();
      const bound = waits.flatMap(({ term, channel }) =>
        term.args.map((arg, index) => [
          nameOf(arg),
          { value: channel.winner()!.values()[index], definition: arg, bound: { order, store: this.store } },
        ]),
      );
      return { ...message, variables: { ...message.variables, ...Object.fromEntries(bound) } };
    };
    const tests =
      waits.length === 0 ? [condition] : terms(condition).filter((term) => !waits.some((wait) => wait.term === term));
    const holds = (): boolean =>
      waits.every(({ channel, looks }) => (looks ? channel.valid() : channel.offeredTo(then))) &&
      tests.every((test) => truth(evaluate(test, this.names(block, received()))));
    const then: Link<Message> = new Link(
      this.clock,
      () => link.valid() && (then.busy || (!otherwise.busy && holds())),
      received,
    );
    const otherwise: Link<Message> = new Link(this.clock, () => link.valid() && !then.valid(), link.payload);
    link.receiver = {
      ready: () => then.ready() || otherwise.ready(),
      commit: () => then.commit() || otherwise.commit(),
    };
    for (const { channel, looks } of waits) if (!looks) channel.readers.push(then);
    return [then, otherwise];
  }

  private buffer(link: Link<Message>) {
    let held: Message | undefined;
    const next = new Link(
      this.clock,
      () => held !== undefined,
      () => this.newStage(held!),
    );
    const isEmpty = this.clock.greatest(() => held === undefined || next.commit());
    link.receiver = { ready: isEmpty, commit: isEmpty };
    this.clock.onTick(() => {
      const message = link.commit() ? link.payload() : next.commit() ? undefined : held;
      return () => void (held = message);
    });
    return next;
  }

  private loop(block: Block, { start, condition, step, body }: OfKind<Statement, 'loop'>, link: Link<Message>) {
    const entering = this.define(block, start, link);
    const models: Record<string, Val> = {};
    const fresh = this.mapped(entering, (message) => {
      for (const [name, { value }] of Object.entries(message.variables)) {
        const isCounter = start.some(
          (binding) => binding.name.text === name && !binding.type && binding.value.kind === 'number',
        );
        if (isCounter || (start.some((binding) => binding.name.text === name) && (value as Num).width))
          models[name] = isCounter ? { n: 0n, width: 32, signed: true } : value;
      }
      return message;
    });
    const again: Link<Message> = new Link(
      this.clock,
      () => last.valid(),
      () => {
        const { variables, store } = last.payload();
        const wrapped = Object.entries(models).map(([name, model]) => [
          name,
          { ...variables[name], value: wrapLike(model, variables[name].value) },
        ]);
        return { store, variables: { ...variables, ...Object.fromEntries(wrapped) } };
      },
    );
    const [then, otherwise] = this.choose(block, condition, merge(this.clock, [again, fresh], this.newStage));
    const last = this.define(block, step, this.run(block, body, then, 'eager'));
    last.receiver = again;
    return otherwise;
  }

  private parallel(block: Block, statement: OfKind<Statement, 'parallel'>, link: Link<Message>, sequel: Sequel) {
    const sides = fork(this.clock, link, statement.parts.length).map((each, index) =>
      this.run(block, statement.parts[index], each, sequel),
    );
    if (sequel === 'none') return link;
    const joined = new Link(
      this.clock,
      () => sides.every((side) => side.valid()),
      () => {
        const variables = { ...sides[0].payload().variables };
        sides.forEach((side, index) => {
          const { start, end } = statement.parts[index].span;
          for (const [name, variable] of Object.entries(side.payload().variables)) {
            const { span } =
              'span' in variable.definition
                ? (variable.definition as Expression)
                : (variable.definition as Binding).name;
            if (span.start >= start && span.end <= end) variables[name] = variable;
          }
        });
        const message = { variables, store: sides[0].payload().store };
        return hasStages(statement) ? this.newStage(message) : message;
      },
    );
    for (const side of sides) side.receiver = joined;
    return joined;
  }

  /** Gives the statement's outControl. With no sequel, nothing is connected to that. */
  private run(block: Block, statement: Statement, link: Link<Message>, sequel: Sequel): Link<Message> {
    switch (statement.kind) {
      case 'skip':
        return link;
      case 'define':
        return this.define(block, statement.bindings, link);
      case 'if': {
        const [then, otherwise] = this.choose(block, statement.condition, link);
        const ends = [
          this.run(block, statement.then, then, sequel),
          statement.otherwise ? this.run(block, statement.otherwise, otherwise, sequel) : otherwise,
        ];
        return sequel === 'none' ? link : merge(this.clock, ends, hasStages(statement) ? this.newStage : undefined);
      }
      case 'loop':
        return this.loop(block, statement, link);
      case 'parallel':
        return this.parallel(block, statement, link, sequel);
      case 'chain':
      case 'sequence': {
        const isChain = statement.kind === 'chain';
        for (const part of statement.parts.slice(0, -1)) {
          link = isChain ? this.run(block, part, link, 'chained') : this.buffer(this.run(block, part, link, 'eager'));
        }
        return this.run(block, statement.parts.at(-1)!, link, sequel);
      }
      default: {
        if (sequel !== 'chained') {
          const [acting, out] = sequel === 'eager' ? fork(this.clock, link, 2) : [link, link];
          this.act(block, statement, acting);
          return out;
        }
        const { link: acting, finished } = finishedFlag(this.clock, link);
        const out = new Link(this.clock, () => link.valid() && finished(), link.payload);
        this.act(block, statement, acting);
        link.receiver = { ready: acting.ready, commit: out.commit };
        return out;
      }
    }
  }
}
