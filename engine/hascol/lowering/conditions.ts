/** The choice between two branches, with the waits in its condition. */
import { spanText } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Expression, Name } from '../syntax/tree.ts';
import { distinct, type ChannelPath } from '../typing/expressions.ts';
import { BOOL, tupleOf, type Value } from '../typing/types.ts';
import type { Channel } from './channels.ts';
import type { Handler } from './handler.ts';
import type { Link } from './links.ts';
import type { Token, Variable } from './stages.ts';

interface Wait {
  readonly term: Expression;
  readonly channel: Channel;
  readonly names: readonly Name[];
  /** `c.data(x)` looks at a message and leaves the answer to the source. */
  readonly takes: boolean;
  readonly offered: Node;
}

export interface Choice {
  /** 1 while the first branch has the message. */
  readonly select: Node;
  readonly then: Token;
  readonly otherwise: Token;
}

function termsOf(condition: Expression): Expression[] {
  return condition.kind === 'binary' && condition.operator === 'and'
    ? [...termsOf(condition.left), ...termsOf(condition.right)]
    : [condition];
}

function waitIn(handler: Handler, term: Expression, token: Token): Wait | undefined {
  if (term.kind !== 'call') return undefined;
  const path: ChannelPath | undefined = handler.read(token, (evaluator) => evaluator.channel(term.callee)).result;
  if (!path || (path.subchannel && path.subchannel !== 'data')) return undefined;
  const { channel } = path.endpoint;
  const name = spanText(term.callee.span);
  const takes = !path.subchannel;
  if (takes) path.endpoint.require('in', name, term.callee.span);
  handler.at(term.span, token.stage);
  const names = term.args.map((arg) => {
    if (arg.kind !== 'name') throw new Fault(MESSAGES.waitParameter(), arg.span);
    return arg.name;
  });
  if (names.length !== channel.types.length && (names.length > 1 || channel.types.length === 0)) {
    throw new Fault(MESSAGES.count(`"${name}"`, 'value', channel.types.length, names.length), term.span);
  }
  return {
    term,
    channel,
    names,
    takes,
    offered: takes ? handler.circuit.b.wire(`${channel.name}.offered`, 1, true) : channel.valid,
  };
}

/** The values of a message under the names that a wait gives them. Keep is needed only after an unsteady sender. */
function received(handler: Handler, { channel, names, takes }: Wait, busy: Node, since: Link): [string, Variable][] {
  const { circuit } = handler;
  const { b } = circuit;
  const holds = takes ? b.and(busy, b.not(channel.steady)) : busy;
  const values = channel.values.map((wire, index): Value => ({
    type: channel.types[index],
    node: circuit.keep(channel.valueName(index), wire, holds),
  }));
  const whole = { type: tupleOf(channel.types), node: b.concat(values.map(({ node }) => node)) };
  return names.map((name, index) => [
    name.text,
    { ...(names.length === values.length ? values[index] : whole), definition: name, since },
  ]);
}

/** A branch that has started a transaction keeps the message until it commits, whatever the condition does. */
export function lowerChoice(handler: Handler, condition: Expression, token: Token, mayWait: boolean): Choice {
  const { circuit } = handler;
  const { b } = circuit;
  const { link, stage, branch } = token;
  handler.at(condition.span, stage);
  const terms = termsOf(condition);
  const waits = mayWait ? terms.flatMap((term) => waitIn(handler, term, token) ?? []) : [];
  const twice = waits.find((wait, index) => waits.findIndex(({ channel }) => channel === wait.channel) < index);
  if (twice) throw new Fault(MESSAGES.waitedTwice(twice.channel.name), twice.term.span);
  distinct(waits.flatMap(({ names }) => names).filter(({ text }) => text !== '_'));

  handler.at(condition.span, stage);
  const thenLink = circuit.link(b.wire(undefined, 1, true));
  const inThen = circuit.busy(thenLink, 'in_then');
  const variables = new Map([
    ...token.variables,
    ...waits.flatMap((wait) => received(handler, wait, inThen, thenLink)),
  ]);
  const tests = terms.filter((term) => !waits.some((wait) => wait.term === term));
  const { result: holds, isSteady } = handler.read({ ...token, variables }, (evaluator) =>
    waits.length === 0 ? evaluator.as(BOOL, condition) : b.all(tests.map((term) => evaluator.as(BOOL, term))),
  );

  const canChange = waits.length > 0 || !isSteady;
  const inElse = canChange ? circuit.flag('in_else') : b.low;
  const allowed = b.and(b.not(inElse), holds);
  const met = b.and(allowed, b.all(waits.map(({ offered }) => offered)));
  const select = canChange ? b.or(inThen, met) : met;
  const elseLink = circuit.link(b.and(link.valid, b.not(select)));
  b.drive(thenLink.valid, b.and(link.valid, select));
  if (canChange) circuit.track(inElse, elseLink);
  circuit.answer(link, {
    ready: b.mux(select, thenLink.ready, elseLink.ready),
    commit: b.mux(select, thenLink.commit, elseLink.commit),
  });

  const details = { reached: link.valid, condition: holds, channels: waits.map(({ channel }) => channel) };
  for (const wait of waits.filter(({ takes }) => takes)) {
    const others = waits.filter((other) => other !== wait).map(({ offered }) => offered);
    const wants = b.and(link.valid, b.all([allowed, ...others]));
    wait.channel.readers.push({
      span: wait.term.span,
      branch,
      stage,
      offered: wait.offered,
      wants,
      busy: inThen,
      answer: thenLink,
      wait: details,
    });
  }
  if (waits.length > 0) stage.activity.push(thenLink.valid);
  const choice = {};
  return {
    select,
    then: { link: thenLink, variables, stage, branch: { choice, isThen: true, outer: branch } },
    otherwise: { ...token, link: elseLink, branch: { choice, isThen: false, outer: branch } },
  };
}
