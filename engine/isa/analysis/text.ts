/** `syntax`, `image` and the messages of `trace`. */
import type { Span } from '../../core/source.ts';
import type { Piece, Text } from '../ir/code.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Expression, ExpressionOf } from '../syntax/tree.ts';
import { stringOf } from './builtins.ts';
import { instanceOf, instanceScope, runAttribute } from './instances.ts';
import { find, inline, lower, snapshot, typed, type Instance, type Scope } from './scope.ts';
import { conditionOf } from './values.ts';

type Purpose = 'syntax' | 'image' | 'trace';

/** The text of an instance. It runs `init` first. */
export function textAttribute(scope: Scope, instance: Instance, name: 'syntax' | 'image', span: Span): Text {
  const { rule, args } = instance;
  const attribute =
    rule.declaration.body.attributes.get(name) ?? fail('no-attribute', `${rule.name} has no ${name}`, span);
  const value = attribute.value ?? fail('bad-attribute', `${name} needs a string or a format`, attribute.name.span);
  runAttribute(scope, instance, { text: 'init', span });
  if (name === 'syntax' && rule.declaration.modifiers.includes('label')) {
    const [term, here] = [...args.values()].map((arg) => (arg.kind === 'value' ? typed(arg.value).read() : undefined));
    return [{ kind: 'label', term: term ?? fail('bad-label-mode', 'a label mode needs a parameter', span), here }];
  }
  const inner = instanceScope(scope, instance);
  const read = (): Text =>
    value.kind === 'if'
      ? argumentText(inner, value, 's', 0, name)
      : (textOf(inner, value, name) ?? fail('needs-string', `${name} needs a string or a format`, value.span));
  return inline(scope, value, { text: `${rule.name}.${name}`, span }, read);
}

function textOf(scope: Scope, expression: Expression, purpose: Purpose): Text | undefined {
  if (expression.kind === 'string') return [{ kind: 'literal', text: expression.text }];
  if (expression.kind === 'call' && expression.callee.text === 'format') return formatted(scope, expression, purpose);
  if (expression.kind === 'name') {
    const binding = find(scope, expression.text);
    return binding?.kind === 'string' ? [{ kind: 'literal', text: binding.text }] : undefined;
  }
  if (expression.kind !== 'member') return undefined;
  const { text, span } = expression.member;
  if (text !== 'syntax' && text !== 'image') return undefined;
  if (purpose !== text && purpose !== 'trace') fail('bad-attribute', `${purpose} may not use .${text}`, span);
  const instance = instanceOf(scope, expression.base);
  return instance && textAttribute(scope, instance, text, span);
}

function argumentText(scope: Scope, argument: Expression, letter: string, width: number, purpose: Purpose): Text {
  const { span } = argument;
  if (argument.kind === 'if') {
    const condition = snapshot(scope, conditionOf(scope, argument.condition));
    const [then, otherwise] = [argument.then, argument.otherwise].map((arm) =>
      argumentText(scope, arm, letter, width, purpose),
    );
    return [{ kind: 'choice', condition, then, otherwise }];
  }
  const text = textOf(scope, argument, purpose);
  if (text) return letter === 's' ? text : fail('bad-format', `%${letter} needs a number, not text`, span);
  const value = lower(scope, argument);
  const radix = letter === 'd' ? 10 : letter === 's' || letter === 'b' ? 2 : 16;
  if (radix === 2 && !value.type && !width) fail('needs-type', `%${letter} needs a value with a width`, span);
  const place = typed(value);
  const term = snapshot(scope, radix === 2 && !value.type ? value.at(width) : place.read());
  if (radix === 2 && width && width !== term.width)
    fail('bad-format', `%${width}${letter} is given ${term.width} bits`, span);
  return [
    { kind: 'number', term, radix, signed: radix === 10 && place.type.kind === 'int', upperCase: letter === 'X' },
  ];
}

export function formatted(scope: Scope, { args, span }: ExpressionOf<'call'>, purpose: Purpose): Text {
  const [pattern = fail('argument-count', 'the format string is missing', span), ...values] = args;
  const pieces: Piece[] = [];
  let used = 0;
  for (const [whole, digits, letter] of stringOf(pattern).matchAll(/%(?:<label>)?(\d{0,4})(.?)|[^%]+/g)) {
    if (letter === undefined || letter === '%') {
      pieces.push({ kind: 'literal', text: letter ?? whole });
    } else {
      if (!/^[dxXsb]$/.test(letter))
        fail('bad-format', `${whole} is not a marker`, pattern.span, 'Use %d, %x, %X, %s or %b.');
      const argument = values[used++] ?? fail('argument-count', 'the format has more markers than arguments', span);
      pieces.push(...argumentText(scope, argument, letter, Number(digits), purpose));
    }
  }
  if (used < values.length) fail('argument-count', 'the format has no marker for this argument', values[used].span);
  return pieces;
}

/** An image as one term. Undefined unless it is binary digits of a fixed length; blanks are passed over. */
export function imageTerm(text: Text): T.Term | undefined {
  const parts = text.map((piece): T.Term | undefined => {
    if (piece.kind === 'number') return piece.radix === 2 ? piece.term : undefined;
    if (piece.kind === 'label') return undefined;
    if (piece.kind === 'choice') {
      const [then, otherwise] = [piece.then, piece.otherwise].map(imageTerm);
      if (piece.condition.op === 'const') return piece.condition.value ? then : otherwise;
      return then && then.width === otherwise?.width ? T.ite(piece.condition, then, otherwise) : undefined;
    }
    const digits = piece.text.replace(/\s/g, '');
    return /^[01]*$/.test(digits) ? T.constant(digits.length, BigInt(`0b0${digits}`)) : undefined;
  });
  return parts.every((part) => part !== undefined) ? T.concat(...parts) : undefined;
}

export interface ImageVariant {
  readonly when: T.Term;
  readonly image: T.Term;
}

const MAX_VARIANTS = 256;

/** An image whose length depends on the operands, as images of fixed lengths. None, if it is not binary digits. */
export function imageVariants(text: Text): ImageVariant[] {
  let variants: ImageVariant[] = [{ when: T.TRUE, image: T.constant(0, 0) }];
  for (const piece of text) {
    const fixed = imageTerm([piece]);
    const under = (when: T.Term, arm: Text): ImageVariant[] =>
      imageVariants(arm).map((variant) => ({ ...variant, when: T.all([when, variant.when]) }));
    const choices = fixed
      ? [{ when: T.TRUE, image: fixed }]
      : piece.kind === 'choice'
        ? [...under(piece.condition, piece.then), ...under(T.not(piece.condition), piece.otherwise)]
        : [];
    if (variants.length * choices.length > MAX_VARIANTS) return [];
    variants = variants.flatMap((head) =>
      choices.map((tail) => ({ when: T.all([head.when, tail.when]), image: T.concat(head.image, tail.image) })),
    );
  }
  return variants;
}
