/** The pipeline level: statements pass a message and its variables on to whatever follows them. */
import type { Span } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Binding, OfKind, Statement } from '../syntax/tree.ts';
import { checkSize } from '../typing/expressions.ts';
import { choose, convert } from '../typing/operators.ts';
import { isNumber, type Type } from '../typing/types.ts';
import { lowerAction, type Action } from './actions.ts';
import { lowerChoice } from './conditions.ts';
import { mentions, type Handler } from './handler.ts';
import type { Link } from './links.ts';
import type { Token, Variable, Variables } from './stages.ts';

/** What follows a statement: nothing, a stage that may take the message at once, or the right side of `=>`. */
type Sequel = 'none' | 'eager' | 'chained';

const SERIAL_WIDTH = 31;
const LOOP_COUNTER_WIDTH = 32;
const ONE_BRANCH = 'only one branch of an "if" defines it';
const BOTH_SIDES = 'both sides of a "|" define it';

function isPlain({ kind }: Statement): boolean {
  return kind === 'skip' || kind === 'define' || kind === 'send' || kind === 'inform' || kind === 'assign';
}

function takesACycle(statement: Statement | undefined): boolean {
  if (statement?.kind === 'if') return takesACycle(statement.then) && takesACycle(statement.otherwise);
  if (statement?.kind === 'parallel') return statement.parts.every(takesACycle);
  return statement?.kind === 'sequence' || (statement?.kind === 'chain' && statement.parts.some(takesACycle));
}

/** The variables that a statement may define, but for those that waits name. */
function definedIn(statement: Statement | undefined): string[] {
  const names = (bindings: readonly Binding[]): string[] => bindings.map(({ name }) => name.text);
  if (statement?.kind === 'define') return names(statement.bindings);
  if (statement?.kind === 'if') return [...definedIn(statement.then), ...definedIn(statement.otherwise)];
  if (statement?.kind === 'loop')
    return [...names(statement.start), ...names(statement.step), ...definedIn(statement.body)];
  return statement && 'parts' in statement ? statement.parts.flatMap(definedIn) : [];
}

/** After `|`: the incoming variables, and those that exactly one side defines. */
function afterParallel(incoming: Variables, sides: readonly Variables[]): Map<string, Variable | string> {
  const identity = (variable?: Variable | string): unknown =>
    typeof variable === 'object' ? variable.definition : variable;
  const variables = new Map<string, Variable | string>();
  const defined = new Set<string>();
  for (const [name, variable] of sides.flatMap((side) => [...side])) {
    if (identity(variable) !== identity(incoming.get(name))) {
      variables.set(name, defined.has(name) ? BOTH_SIDES : variable);
      defined.add(name);
    } else if (!variables.has(name)) {
      variables.set(name, variable);
    }
  }
  return variables;
}

class PipelineLowering {
  private readonly handler: Handler;

  constructor(handler: Handler) {
    this.handler = handler;
  }

  /** Gives the token for the sequel, unless there is none. */
  lower(statement: Statement, token: Token, sequel: Sequel): Token | undefined {
    checkSize(this.handler.circuit.b, statement.span);
    this.handler.at(statement.span, token.stage);
    switch (statement.kind) {
      case 'if':
        return this.conditional(statement, token, sequel);
      case 'loop':
        return this.loop(statement, token, sequel);
      case 'parallel':
        return statement.parts.every(isPlain)
          ? this.plain(statement.parts, token, sequel)
          : this.parallel(statement, token, sequel);
      case 'chain':
      case 'sequence': {
        const [first, ...rest] = statement.parts;
        let previous = first;
        for (const part of rest) {
          token = this.lower(previous, token, statement.kind === 'chain' ? 'chained' : 'eager')!;
          if (statement.kind === 'sequence') token = this.buffer(token, part.span);
          previous = part;
        }
        return this.lower(previous, token, sequel);
      }
      default:
        return this.plain([statement], token, sequel);
    }
  }

  /** Simple statements side by side share one hand-over to the sequel, in place of one each and a join. */
  private plain(statements: readonly Statement[], token: Token, sequel: Sequel): Token | undefined {
    const { handler } = this;
    const { circuit } = handler;
    const actions = statements.filter((each): each is Action => each.kind !== 'skip' && each.kind !== 'define');
    const waitsForActions = sequel === 'chained' && actions.length > 0;
    const [start, chained] = waitsForActions ? circuit.chain(token.link) : [token.link];
    const handsOver = sequel === 'none' ? actions.length < statements.length : !waitsForActions;
    const links = circuit.fork(start, actions.length + Number(handsOver));
    const link = chained ?? links[actions.length] ?? token.link;
    if (handsOver && sequel === 'none') circuit.answer(link, circuit.always);
    const sides = statements.flatMap((each) =>
      each.kind === 'define' ? [handler.bind(token, each.bindings, link)] : [],
    );
    actions.forEach((action, index) => lowerAction(handler, action, { ...token, link: links[index] }));
    return sequel === 'none'
      ? undefined
      : { ...token, link, variables: afterParallel(token.variables, [token.variables, ...sides]) };
  }

  private parallel({ parts, span }: OfKind<Statement, 'parallel'>, token: Token, sequel: Sequel): Token | undefined {
    const { handler } = this;
    const links = handler.circuit.fork(token.link, parts.length);
    const results = parts.map((part, index) => this.lower(part, { ...token, link: links[index] }, sequel));
    if (sequel === 'none') return undefined;
    const sides = results as Token[];
    handler.at(span, token.stage);
    const link = handler.circuit.join(sides.map((side) => side.link));
    const variables = afterParallel(
      token.variables,
      sides.map((side) => side.variables),
    );
    if (sides.every(({ stage }) => stage === token.stage)) return { ...token, link, variables };
    return { link, variables, stage: handler.openStage('meeting', span, link, sides[0].stage.serial, sides) };
  }

  private conditional(statement: OfKind<Statement, 'if'>, token: Token, sequel: Sequel): Token | undefined {
    const { handler } = this;
    const { circuit } = handler;
    const { b } = circuit;
    const { span } = statement;
    const choice = lowerChoice(handler, statement.condition, token, true);
    const then = this.lower(statement.then, choice.then, sequel);
    const otherwise = this.lower(statement.otherwise ?? { kind: 'skip', span }, choice.otherwise, sequel);
    if (!then || !otherwise) return undefined;

    handler.at(span, token.stage);
    const link = circuit.link(b.or(then.link.valid, otherwise.link.valid));
    if (then.stage === token.stage && otherwise.stage === token.stage) {
      circuit.answer(then.link, link);
      circuit.answer(otherwise.link, link);
      return { ...token, link, variables: this.afterChoice(choice.select, then, otherwise, link, span) };
    }
    const [select] = circuit.arbitrate([then.link, otherwise.link], link);
    const serial = b.mux(select, then.stage.serial, otherwise.stage.serial);
    const stage = handler.openStage('meeting', span, link, serial, [then, otherwise]);
    return { link, stage, variables: this.afterChoice(select, then, otherwise, link, span) };
  }

  /** After `if`: the variables that both branches have. */
  private afterChoice(select: Node, then: Token, otherwise: Token, since: Link, span: Span): Variables {
    const { handler } = this;
    const variables = new Map<string, Variable | string>();
    for (const [name] of handler.live(new Map([...then.variables, ...otherwise.variables]), span.end)) {
      const [x = ONE_BRANCH, y = ONE_BRANCH] = [then.variables.get(name), otherwise.variables.get(name)];
      if (typeof x === 'string' || x === y) {
        variables.set(name, x);
      } else if (typeof y === 'string') {
        variables.set(name, y);
      } else {
        const definition = x.definition === y.definition ? x.definition : {};
        variables.set(name, { ...choose(handler.circuit.b, select, x, y, `"${name}"`, span), definition, since });
      }
    }
    return variables;
  }

  /** `;`: a register for one message, which takes the next in the cycle in which this one leaves. */
  private buffer(token: Token, span: Span): Token {
    const { handler } = this;
    const { circuit } = handler;
    const { b } = circuit;
    const prefix = handler.nextStageName();
    handler.at(span);
    const full = b.register(`${prefix}_full`, 1, 0n, true);
    const link = circuit.link(full);
    const room = b.wire(`${prefix}.room`, 1, true);
    b.drive(room, b.or(b.not(full), link.commit));
    circuit.answer(token.link, { ready: room, commit: room });
    circuit.updates.push({ register: full, enable: room, next: token.link.valid });

    function stored(name: string, next: Node): Node {
      if (next.op === 'const') return next;
      const register = b.register(`${prefix}_${name}`, next.width, 0n);
      circuit.updates.push({ register, enable: b.and(token.link.valid, room), next });
      return register;
    }
    const variables = new Map<string, Variable | string>();
    for (const [name, variable] of handler.live(token.variables, span.start)) {
      variables.set(
        name,
        typeof variable === 'string' ? variable : { ...variable, node: stored(name, variable.node), since: link },
      );
    }
    return {
      link,
      variables,
      stage: handler.openStage('buffer', span, link, stored('serial', token.stage.serial), [token]),
    };
  }

  /** A message that comes round again goes before a new one, and both are tested in the cycle in which they come. */
  private loop(statement: OfKind<Statement, 'loop'>, token: Token, sequel: Sequel): Token | undefined {
    const { handler } = this;
    const { circuit, pinned } = handler;
    const { b } = circuit;
    const { start, condition, step, body, span } = statement;
    if (!takesACycle(body)) throw new Fault(MESSAGES.instantLoop(), body.span);
    const entering = new Map([...token.variables, ...handler.bind(token, start, token.link)]);
    const changed = new Set([...step.map(({ name }) => name.text), ...definedIn(body)]);

    const again = circuit.link(b.wire(undefined, 1, true));
    const link = circuit.link(b.or(again.valid, token.link.valid));
    const [isAgain] = circuit.arbitrate([again, token.link], link);
    const carried = new Map<string, { readonly wire: Node; readonly type: Type; readonly definition: object }>();
    const variables = new Map<string, Variable | string>();
    for (const [name, variable] of handler.live(entering, span.start)) {
      variables.set(name, variable);
      if (typeof variable === 'string') continue;
      const counts = isNumber(variable.type) && variable.type.literal && changed.has(name);
      const type: Type = counts
        ? {
            kind: 'integer',
            width: Math.max(LOOP_COUNTER_WIDTH, variable.type.width + Number(variable.type.kind !== 'integer')),
          }
        : variable.type;
      const wire = b.wire(undefined, type.width);
      const node = b.named(handler.scope.qualified(name), b.mux(isAgain, wire, convert(b, variable, type, span)));
      const definition = changed.has(name) ? {} : variable.definition;
      carried.set(name, { wire, type, definition });
      variables.set(name, { type, node, definition, since: link });
    }
    const serial = b.wire(undefined, SERIAL_WIDTH);
    const stage = handler.openStage('loop', condition.span, link, b.mux(isAgain, serial, token.stage.serial), [token]);
    const { then, otherwise } = lowerChoice(handler, condition, { link, variables, stage }, false);

    handler.pinned = new Set([
      ...pinned,
      ...carried.keys(),
      ...step.flatMap(({ value }) => [...mentions(value.span).keys()]),
    ]);
    const last = this.lower(body, then, 'eager')!;
    handler.pinned = pinned;
    handler.at(span, last.stage);
    const returning = new Map([...last.variables, ...handler.bind(last, step, last.link)]);
    for (const [name, { wire, type }] of carried) {
      const variable = returning.get(name)!;
      if (typeof variable === 'string') throw new Fault(MESSAGES.invisible(name, variable), body.span);
      b.drive(wire, convert(b, variable, type, step.find((each) => each.name.text === name)?.value.span ?? body.span));
    }
    b.drive(serial, last.stage.serial);
    b.drive(again.valid, last.link.valid);
    circuit.answer(last.link, again);
    handler.leadTo(last, stage);
    return this.plain([], otherwise, sequel);
  }
}

export function lowerHandler(handler: Handler, body: Statement): void {
  const { circuit, pipeline } = handler;
  const { b } = circuit;
  handler.at(pipeline.span);
  const link = circuit.link(b.high);
  const serial = b.register(`${pipeline.name}_serial`, SERIAL_WIDTH, 0n);
  const stage = handler.openStage('start', body.span, link, serial, []);
  new PipelineLowering(handler).lower(body, { link, variables: new Map(), stage }, 'none');
  handler.at(pipeline.span);
  const next = b.binary('add', serial, b.constant(SERIAL_WIDTH, 1n));
  circuit.updates.push({
    register: serial,
    enable: b.and(b.any([...stage.activity, circuit.busy(link)]), link.commit),
    next,
  });
}
