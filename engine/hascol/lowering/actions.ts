/** The base level's simple statements, and `send`. Each answers the link of its token. */
import { spanText } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Expression, OfKind, Statement } from '../syntax/tree.ts';
import { wrongKind, type ChannelPath, type Evaluator, type Selector } from '../typing/expressions.ts';
import { readPart, type Part } from '../typing/parts.ts';
import { offsetOf, tupleOf, type Type } from '../typing/types.ts';
import { portIndex } from './channels.ts';
import type { Handler } from './handler.ts';
import type { Token } from './stages.ts';

export type Action = OfKind<Statement, 'send' | 'inform' | 'assign'>;

export function requireChannel(evaluator: Evaluator, expression: Expression): ChannelPath {
  const path = evaluator.channel(expression);
  if (path) return path;
  const meaning = evaluator.meaningOf(expression);
  throw new Fault(
    MESSAGES.wrongKind(spanText(expression.span), `a ${meaning?.kind ?? 'value'}`, 'a channel'),
    expression.span,
  );
}

function lowerSend(handler: Handler, statement: OfKind<Statement, 'send' | 'inform'>, token: Token): void {
  const { circuit } = handler;
  const { b } = circuit;
  const { kind, args, span } = statement;
  const name = spanText(statement.channel.span);
  const { endpoint, subchannel } = handler.read(token, (evaluator) =>
    requireChannel(evaluator, statement.channel),
  ).result;
  const { channel } = endpoint;
  const isAnswer = subchannel === 'ready' || subchannel === 'commit';
  const types = isAnswer ? [] : channel.types;
  if (subchannel && kind === 'send') {
    throw new Fault(MESSAGES.wrongKind(name, 'a part of the protocol', 'a channel to send on', 'Use "inform".'), span);
  }
  endpoint.require(isAnswer ? 'in' : 'out', name, statement.channel.span);

  const { result: values, isSteady } = handler.read(token, (evaluator): Node[] => {
    if (args.length === types.length) return args.map((arg, index) => evaluator.as(types[index], arg));
    if (args.length !== 1 || types.length === 0)
      throw new Fault(MESSAGES.count(`"${name}"`, 'value', types.length, args.length), span);
    const tuple = tupleOf(types);
    const whole = evaluator.as(tuple, args[0]);
    return types.map((type, index) => readPart(b, whole, { type, offset: offsetOf(tuple, index) }));
  });
  if (kind === 'inform') circuit.answer(token.link, circuit.always);
  if (isAnswer) {
    channel.byHand[subchannel].push(token.link.valid);
    return;
  }
  const { stage, branch } = token;
  const port = endpoint.portFor(name, statement.port, statement.channel.span);
  if (kind === 'inform') {
    channel.addSender({ span, port, link: circuit.link(token.link.valid), values, steady: b.low, branch });
  } else {
    channel.addSender({ span, port, link: token.link, values, steady: isSteady ? b.high : b.low, branch, stage });
    stage.sends.push({ channel, link: token.link });
  }
}

function lowerAssignment(handler: Handler, statement: OfKind<Statement, 'assign'>, token: Token): void {
  const selectors: Selector[] = [];
  let root = statement.target;
  for (; root.kind === 'index' || root.kind === 'slice' || root.kind === 'field'; root = root.whole)
    selectors.unshift(root);
  if (root.kind !== 'name') throw new Fault(MESSAGES.notAssignable(), root.span);
  const { name } = root;
  if (token.variables.has(name.text)) {
    throw new Fault(
      MESSAGES.wrongKind(name.text, 'a local variable', 'a register', 'Define it anew with "=".'),
      name.span,
    );
  }
  const meaning = handler.scope.find(name);
  if (meaning.kind !== 'register') throw wrongKind(name, meaning, 'a register');
  const { storage } = meaning;
  if (storage.type.kind === 'array' && selectors[0]?.kind === 'slice' && selectors.length > 1) {
    throw new Fault(MESSAGES.notAssignable(), statement.target.span);
  }
  const port = portIndex(name.text, storage.ports, statement.port, name.span);
  handler.read(token, (evaluator) => {
    const path: Part[] = [];
    const typeAtEnd = (): Type => path.at(-1)?.type ?? storage.type;
    for (const selector of selectors) path.push(evaluator.part(typeAtEnd(), selector));
    const value = evaluator.as(typeAtEnd(), statement.value);
    storage.assign({
      span: statement.span,
      port,
      enable: token.link.valid,
      path,
      value,
      stage: token.stage,
      branch: token.branch,
    });
  });
  handler.circuit.answer(token.link, handler.circuit.always);
}

export function lowerAction(handler: Handler, action: Action, token: Token): void {
  handler.at(action.span, token.stage);
  token.stage.activity.push(token.link.valid);
  if (action.kind === 'assign') lowerAssignment(handler, action, token);
  else lowerSend(handler, action, token);
}
