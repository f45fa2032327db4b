/**
 * Operands of generated code, and arithmetic on them that folds constants.
 *
 * An operand is a constant, or JavaScript with no side effects that needs no further parentheses.
 */

export type Operand = number | bigint | string;
/** An operand that fits 32 bits: an address, a length, a word. */
export type Word = number | string;
/** A condition that is decided already, or JavaScript that gives a boolean. */
export type Test = boolean | string;

export const isKnown = <Known>(operand: Known | string): operand is Known => typeof operand !== 'string';

function format(operand: Operand | Test): string {
  if (typeof operand === 'string') return operand;
  if (typeof operand === 'boolean') return String(operand);
  const text = typeof operand === 'bigint' ? `${operand}n` : `${operand}`;
  return operand < 0 ? `(${text})` : text;
}

/** Writes operands into a piece of JavaScript. */
export function js(pieces: TemplateStringsArray, ...operands: readonly (Operand | Test)[]): string {
  let text = pieces[0];
  for (let i = 0; i < operands.length; i++) text += format(operands[i]) + pieces[i + 1];
  return text;
}

/** `Array.from` does the same, but takes many times as long, and this runs for every vector that is compiled. */
export function tabulate<Item>(count: number, itemAt: (index: number) => Item): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < count; index++) items.push(itemAt(index));
  return items;
}

export const list = (operands: readonly Operand[]): string => operands.map(format).join(', ');

export function add(a: Word, b: Word): Word {
  if (isKnown(a) && isKnown(b)) return a + b;
  return a === 0 ? b : b === 0 ? a : js`(${a} + ${b})`;
}

export function subtract(a: Word, b: Word): Word {
  if (isKnown(a) && isKnown(b)) return a - b;
  return b === 0 ? a : js`(${a} - ${b})`;
}

export function multiply(a: Word, b: Word): Word {
  if (isKnown(a) && isKnown(b)) return a * b + 0;
  if (a === 0 || b === 0) return 0;
  return a === 1 ? b : b === 1 ? a : js`(${a} * ${b})`;
}

export const larger = (a: Word, b: Word): Word =>
  isKnown(a) && isKnown(b) ? Math.max(a, b) : js`Math.max(${a}, ${b})`;

export function bitAnd(a: Word, b: Word): Word {
  if (isKnown(a) && isKnown(b)) return a & b;
  if (a === 0 || b === 0) return 0;
  return a === -1 ? b : b === -1 ? a : js`(${a} & ${b})`;
}

export function bitOr(a: Word, b: Word): Word {
  if (isKnown(a) && isKnown(b)) return a | b;
  return a === 0 || a === b ? b : b === 0 ? a : js`(${a} | ${b})`;
}

export function bitXor(a: Word, b: Word): Word {
  if (isKnown(a) && isKnown(b)) return a ^ b;
  return a === 0 ? b : b === 0 ? a : js`(${a} ^ ${b})`;
}

export const bitNot = (a: Word): Word => (isKnown(a) ? ~a : `(~${a})`);

export const anyBits = (words: readonly Word[]): Word =>
  words.filter((word, i) => words.indexOf(word) === i).reduce(bitOr, 0);

export function shiftLeft(a: Word, count: Word): Word {
  if (isKnown(a) && isKnown(count)) return a << count;
  return count === 0 || a === 0 ? a : js`(${a} << ${count})`;
}

/** Fills with zeros. The count must not be 0 at run time unless the result is masked or the top bit is clear. */
export function shiftRight(a: Word, count: Word): Word {
  if (isKnown(a) && isKnown(count)) return (a >>> count) | 0;
  return count === 0 || a === 0 ? a : js`(${a} >>> ${count})`;
}

export function shiftRightSigned(a: Word, count: Word): Word {
  if (isKnown(a) && isKnown(count)) return a >> count;
  return count === 0 || a === 0 ? a : js`(${a} >> ${count})`;
}

export type Relation = '===' | '!==' | '<' | '<=' | '>' | '>=';

const RELATIONS: Record<Relation, (a: number | bigint, b: number | bigint) => boolean> = {
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function compare(a: Operand, relation: Relation, b: Operand): Test {
  return isKnown(a) && isKnown(b) ? RELATIONS[relation](a, b) : js`(${a} ${relation} ${b})`;
}

export const isZero = (a: Operand): Test => compare(a, '===', 0);
export const isNonZero = (a: Operand): Test => compare(a, '!==', 0);

export const not = (test: Test): Test => (isKnown(test) ? !test : `(!${test})`);

export function both(a: Test, b: Test): Test {
  if (a === false || b === false) return false;
  return a === true ? b : b === true ? a : `(${a} && ${b})`;
}

export function either(a: Test, b: Test): Test {
  if (a === true || b === true) return true;
  return a === false ? b : b === false ? a : `(${a} || ${b})`;
}

export function choose<Result extends Operand | Test>(test: Test, yes: Result, no: Result): Result | string {
  if (isKnown(test)) return test ? yes : no;
  return yes === no ? yes : js`(${test} ? ${yes} : ${no})`;
}
