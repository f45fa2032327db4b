/** Case statements. */
import type { Case, Choice, Expression, Statement } from '../model/index.ts';
import { LOGIC_1 } from '../runtime/logic.ts';
import { equalComposites, lengthOfValue } from './array-operators.ts';
import type { Context } from './context.ts';
import { checkLength, checkPlain, isOutside } from './faults.ts';
import { compare, either, isKnown, js, not, type Operand, type Test } from './operand.ts';
import { match } from './predefined.ts';
import { isLogic } from './shape.ts';
import { bitsOf, inMemory, packed } from './storage.ts';
import { arrayShapeOf, isConstant, pinScalar, type Composite, type Scalar, type Value } from './value.ts';

/** Stands for a vector with metavalues in a switch on the values of the others. */
const NO_KEY = 'null';

export function lowerSelector(context: Context, selector: Expression): Value {
  const value = context.value(selector);
  if (value.kind === 'scalar') return pinScalar(context.code, value);
  const bits = bitsOf(context.code, value);
  return bits ? packed(arrayShapeOf(value), bits) : inMemory(context, value);
}

export function choiceTest(context: Context, selector: Value, choice: Choice, matching = false): Test {
  if (choice.kind === 'others') return true;
  if (choice.kind === 'range') return not(isOutside(selector as Scalar, context.range(choice.range)));
  const { type, span } = choice.value;
  const value = context.value(choice.value, selector.kind === 'scalar' ? undefined : selector.shape);
  if (selector.kind !== 'scalar') checkLength(context, lengthOfValue(value), lengthOfValue(selector), span);
  if (matching && isLogic(type.kind === 'array' ? type.element.type : type)) {
    return compare(match(context, selector, value, true).code, '===', LOGIC_1);
  }
  if (selector.kind === 'scalar') return compare(selector.code, '===', (value as Scalar).code);
  return equalComposites(context, selector, value as Composite);
}

/** The one word by which a selector or a choice can go through a JavaScript switch. */
function switchKey(context: Context, value: Value): Operand | undefined {
  if (value.kind === 'scalar') return value.code;
  const bits = bitsOf(context.code, value);
  if (!bits || bits.limbs.length !== 1) return undefined;
  const [{ v, m }] = bits.limbs;
  if (isKnown(m)) return m === 0 ? v : undefined;
  return js`(${m} === 0 ? ${v} : ${bits.width < 32 ? -1 : NO_KEY})`;
}

/** For each alternative its keys, or nothing for `others`. Undefined when some choice has no constant key. */
function switchLabels(
  context: Context,
  selector: Value,
  { alternatives }: Case,
): (Operand[] | undefined)[] | undefined {
  const labels: (Operand[] | undefined)[] = [];
  for (const { choices } of alternatives) {
    const keys: Operand[] = [];
    for (const choice of choices) {
      if (choice.kind === 'range') return undefined;
      if (choice.kind === 'others') continue;
      const value = context.value(choice.value, selector.kind === 'scalar' ? undefined : selector.shape);
      const key = switchKey(context, value);
      if (key === undefined || !isKnown(key)) return undefined;
      if (selector.kind !== 'scalar' && lengthOfValue(value) !== lengthOfValue(selector)) return undefined;
      keys.push(key);
    }
    labels.push(choices.some(({ kind }) => kind === 'others') ? undefined : keys);
  }
  return labels;
}

/** Emits the choice of an alternative. Returns what to switch on, with the labels of each alternative. */
function dispatch(context: Context, statement: Case): [Operand, (Operand[] | undefined)[]] {
  const { code } = context;
  const selector = lowerSelector(context, statement.selector);
  const key = statement.matching || isConstant(selector) ? undefined : switchKey(context, selector);
  const labels = key === undefined ? undefined : switchLabels(context, selector, statement);
  if (key !== undefined && labels) return [code.pin(key), labels];
  const tests = statement.alternatives.map(({ choices }) =>
    choices.map((choice) => choiceTest(context, selector, choice, statement.matching)).reduce(either, false),
  );
  const numbers = tests.map((_, i) => [i]);
  if (tests.every(isKnown)) return [tests.indexOf(true), numbers];
  const chosen = code.variable(-1);
  tests.forEach((test, i) => code.emit(js`if (${chosen} < 0 && ${test}) ${chosen} = ${i};`));
  return [chosen, numbers];
}

export function lowerCase(
  context: Context,
  statement: Case,
  lowerAlternative: (statements: readonly Statement[]) => void,
): void {
  const { code } = context;
  const { alternatives, span } = statement;
  const [key, labels] = code.withTemporaries(() => dispatch(context, statement));
  const lowerArm = (arm: number): void => {
    context.program.settings.coverage?.countArm(code, statement, arm);
    lowerAlternative(alternatives[arm].statements);
  };
  if (isKnown(key)) {
    checkPlain(context, key < 0, 'noAlternative', span);
    if (key >= 0) lowerArm(Number(key));
    return;
  }
  code.block(js`switch (${key})`, () => {
    alternatives.forEach((_, i) => {
      code.block(labels[i]?.map((label) => js`case ${label}:`).join(' ') ?? 'default:', () => {
        lowerArm(i);
        code.emit('break;');
      });
    });
    const hasOthers = labels.includes(undefined);
    if (!hasOthers) code.block('default:', () => checkPlain(context, true, 'noAlternative', span));
  });
}
