/** Types, as each language writes them. */
import type { Span } from '../../core/source.ts';
import { initialValue } from '../ir/specification.ts';
import type { Field, Type } from '../ir/storage.ts';
import { fail } from '../problem.ts';
import type { Expression, Typed } from '../syntax/tree.ts';
import { capture, card, find, lookUp, lower, MAX_WIDTH, typed, type Scope } from './scope.ts';
import { constantOf } from './values.ts';

const FLOAT_FORMATS = ['10,5', '23,8', '52,11', '64,15', '112,15'];

export function checkedWidth(width: bigint | number, span: Span, least = 1): number {
  if (width < least || width > MAX_WIDTH)
    fail('bad-width', `a width must be from ${least} to ${MAX_WIDTH}, not ${width}`, span);
  return Number(width);
}

export function typeOf(scope: Scope, expression: Expression): Type {
  const { span } = expression;
  if (expression.kind === 'name') {
    const binding = lookUp(scope, expression);
    if (binding.kind === 'type') return binding.type;
  }
  if (expression.kind === 'member' && expression.base.kind === 'name' && expression.member.text === 'entry') {
    const binding = find(scope, expression.base.text);
    if (binding?.kind === 'buffer') return binding.buffer.entryType;
  }
  if (expression.kind === 'call') {
    const { callee, args } = expression;
    if ((callee.text === 'card' || callee.text === 'int') && args.length === 1) {
      return { kind: callee.text, width: checkedWidth(constantOf(scope, args[0]), span) };
    }
    if (callee.text === 'type_of' && args.length === 1)
      return capture(scope, () => typed(lower(scope, args[0])).type)[1];
    if (callee.text === 'float') {
      const sizes = args.map((arg) => Number(constantOf(scope, arg)));
      const hint = `The formats are ${FLOAT_FORMATS.map((pair) => `float(${pair})`).join(', ')}.`;
      if (!FLOAT_FORMATS.includes(sizes.join()))
        fail('bad-float', 'there is no such floating-point format', span, hint);
      return { kind: 'float', width: sizes[0] + sizes[1] + 1, format: { fraction: sizes[0], exponent: sizes[1] } };
    }
  }
  if (scope.language === 'nml') fail('not-a-type', 'expected a type, such as card(8)', span);
  return card(checkedWidth(constantOf(scope, expression), span));
}

/** The first field is the least significant in nML and the most significant in the MMU language. */
export function structOf(scope: Scope, declared: readonly Typed[], span: Span): Type {
  const types = declared.map((field) => typeOf(scope, field.type));
  const width = checkedWidth(
    types.reduce((sum, type) => sum + type.width, 0),
    span,
  );
  let used = 0;
  const fields = declared.map(({ name, initial }, index): Field => {
    if (declared.findIndex((other) => other.name.text === name.text) < index) {
      fail('duplicate', `there are two fields named ${name.text}`, name.span);
    }
    const type = types[index];
    const low = scope.language === 'nml' ? used : width - used - type.width;
    used += type.width;
    const value = initial ? BigInt.asUintN(type.width, constantOf(scope, initial)) : initialValue(type);
    return { name: name.text, low, type, initial: value };
  });
  return { kind: 'card', width, fields };
}
