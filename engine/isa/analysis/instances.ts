/** Modes and ops applied to arguments. */
import type { Span } from '../../core/source.ts';
import { variable } from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Action, Expression, Name } from '../syntax/tree.ts';
import { argumentsOf } from './builtins.ts';
import {
  alternativesOf,
  capture,
  find,
  inline,
  isRule,
  lower,
  lowerActions,
  newVariable,
  valueOf,
  variablePlace,
  type Binding,
  type Instance,
  type Rule,
  type Scope,
  type Value,
} from './scope.ts';
import { fitted } from './values.ts';

export function instanceScope({ unit }: Scope, instance: Instance): Scope {
  return { unit, language: 'nml', locals: instance.args, instance };
}

/** An instance with unknown arguments, which stands for any instance of a rule while a declaration is checked. */
export function placeholder(scope: Scope, declared: Rule): Instance {
  const [rule] = alternativesOf(declared);
  if (!rule) fail('empty-rule', `${declared.name} has no alternative in this revision`, declared.declaration.name.span);
  if (--scope.unit.budget < 0)
    fail('too-large', `${declared.name} has too many operands`, declared.declaration.name.span);
  const args = rule.parameters.map(({ name, type }): [string, Binding] => [
    name,
    isRule(type)
      ? placeholder(scope, type)
      : { kind: 'value', value: variablePlace(scope, variable(name, type.width), type) },
  ]);
  return { kind: 'instance', rule, args: new Map(args), declared };
}

/** The instance that an expression denotes, if it does. Immediate arguments are passed by value. */
export function instanceOf(scope: Scope, expression: Expression): Instance | undefined {
  if (expression.kind === 'name' || expression.kind === 'member') {
    const binding =
      expression.kind === 'name'
        ? find(scope, expression.text)
        : instanceOf(scope, expression.base)?.args.get(expression.member.text);
    return binding?.kind === 'instance' ? binding : undefined;
  }
  const rule = expression.kind === 'call' ? scope.unit.globals[scope.language].get(expression.callee.text) : undefined;
  if (expression.kind !== 'call' || rule?.kind !== 'and-rule') return undefined;
  const written = argumentsOf(expression, rule.parameters.length);
  const args = rule.parameters.map(({ name, type }, index): [string, Binding] => {
    const { span } = written[index];
    if (!isRule(type)) {
      const term = fitted(scope, lower(scope, written[index]), type, span);
      return [
        name,
        { kind: 'value', value: term.op === 'const' ? valueOf(type, term) : newVariable(scope, name, type, term) },
      ];
    }
    const instance = instanceOf(scope, written[index]);
    if (!instance || !alternativesOf(type).includes(instance.rule)) {
      if (!instance) lower(scope, written[index]);
      fail('bad-argument', `the parameter ${name} of ${rule.name} needs an instance of ${type.name}`, span);
    }
    return [name, { ...instance, declared: type }];
  });
  return { kind: 'instance', rule, args: new Map(args) };
}

/** What a mode denotes. The alternatives of an or-rule all take the type of the first. */
export function modeValue(scope: Scope, instance: Instance, span: Span): Value {
  const { rule, declared } = instance;
  const expression = rule.declaration.value ?? fail('not-a-value', `${rule.name} denotes no value`, span);
  const value = inline(scope, expression, { text: rule.name, span }, () =>
    lower(instanceScope(scope, instance), expression),
  );
  if (declared?.kind !== 'or-rule' || declared.alternatives[0] === rule) return value;
  const [, { type }] = capture(scope, () => modeValue(scope, placeholder(scope, declared), span));
  if (!type) return value;
  if (!value.type) return valueOf(type, value.at(type.width));
  if (value.type.width === type.width) return { ...value, type };
  const text = `${rule.name} denotes ${value.type.width} bits, but ${declared.alternatives[0].name} denotes ${type.width}`;
  return fail('unlike-alternatives', text, declared.declaration.name.span);
}

/** Inlines one attribute of an instance. `action` runs after `init`; both are empty by default. */
export function runAttribute(scope: Scope, instance: Instance, name: Name, always = false): void {
  const attribute = instance.rule.declaration.body.attributes.get(name.text);
  if (attribute ? name.text === 'syntax' || name.text === 'image' : name.text !== 'action' && name.text !== 'init') {
    fail('no-attribute', `${instance.rule.name} has no block named ${name.text}`, name.span);
  }
  // An earlier rule has been checked already. Any other is followed, since it may lead back here.
  const mayRecur = instance.rule.order >= (scope.instance?.rule.order ?? Infinity) || scope.unit.inlining.length > 1;
  if (scope.unit.checking && !always && !mayRecur) return;
  if (name.text === 'action') runAttribute(scope, instance, { ...name, text: 'init' });
  if (!attribute) return;
  const { block, value } = attribute;
  if (!block && !value) fail('bad-attribute', `${name.text} needs a block`, attribute.name.span);
  const actions: Action[] = block ?? [{ kind: 'do', expression: value!, span: value!.span }];
  const inner = instanceScope(scope, instance);
  // An op that takes another op may meet its own kind again; an instance of it that it builds itself has no end.
  const depth = scope.unit.inlining.filter((body) => Array.isArray(body) && body[0] === attribute).length;
  if (depth > 8) fail('recursion', `${instance.rule.name}.${name.text} uses itself`, name.span);
  inline(scope, [attribute], name, () => lowerActions(inner, actions));
}
